"""One way to understand a word form."""

from typing import NamedTuple

NOUNS = frozenset({"subst", "depr", "ger"})
ADJECTIVES = frozenset({"adj", "ppas", "pact"})


class Reading(NamedTuple):
    """A form as one word of the language, with every tag that it can have as that word.

    "stopy" has one reading of "stopa" with two tags. Another class, gender of a noun, degree or negation makes
    another reading.
    """

    lemma: str  # with no homonym suffix; a participle or a verbal noun has its verb's
    lexeme: str  # names the paradigm that synthesis uses: readings with one lexeme inflect alike
    pos: str  # the tags' class: "subst", "adj", "ger"
    tags: tuple[int, ...]  # bit masks of the engine's tagset, each a set of tags as the dot shorthand writes it
    cells: int  # the tags' places in the declension grid; for a preposition, the cases that it governs
    source: str  # the analyser that gave it
    labels: frozenset[str] = frozenset()  # kinds of name and usage notes as in Morfeusz: "nazwisko", "daw."
    chance: float = 1.0  # how likely it is among the form's readings
