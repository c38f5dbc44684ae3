"""One way to understand a word form."""

from operator import attrgetter
from typing import Final, NamedTuple

NOUNS: Final = frozenset({"subst", "depr", "ger"})
PARTICIPLES: Final = frozenset({"ppas", "pact"})
ADJECTIVES: Final = frozenset({"adj", "ppas", "pact"})
PREDICATES: Final = frozenset({"fin", "praet", "impt", "imps", "bedzie", "cond", "winien", "pred"})
VERB_FORMS: Final = PREDICATES | {"inf", "pcon", "pant"}  # all that do not decline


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


# A named tuple's own constructor is a Python function, and would be a tenth of the cost of analysing a form.
NEW_TUPLE: Final = tuple.__new__
_CHANCE: Final = attrgetter("chance")


def is_guess(reading: Reading) -> bool:
    """Whether the guesser gave the reading."""
    return reading.source == "guesser"


def is_unknown(reading: Reading) -> bool:
    """Whether no dictionary knows the word: it is a guess, or not even that."""
    return reading.source == "guesser" or reading.pos == "ign"


def with_chance(reading: Reading, chance: float) -> Reading:
    """The same reading with another chance."""
    lemma, lexeme, pos, tags, cells, source, labels, _ = reading
    return NEW_TUPLE(Reading, (lemma, lexeme, pos, tags, cells, source, labels, chance))


def likeliest_first(readings: list[Reading]) -> tuple[Reading, ...]:
    """Equally likely ones keep their order."""
    return tuple(sorted(readings, key=_CHANCE, reverse=True) if len(readings) > 1 else readings)
