"""What a matcher reads and what it proposes."""

from collections.abc import Iterable
from typing import Final, NamedTuple, Protocol

from mianownik.document import Kind
from mianownik.morphology.word import Word

_PLAIN_MARKS: Final = str.maketrans("„”“«»‘’‚–—", '"""""' + "'''" + "--")


class Analysed(NamedTuple):
    """A run of sentences, analysed once for all matchers.

    `words` has EDGE first, last and between sentences, so every real word has two neighbours. Nothing that a matcher
    proposes for a sentence may depend on what lies beyond its edges.
    """

    text: str
    words: list[Word]
    starts: list[int]  # where each word begins in `text`

    def gap(self, index: int) -> str:
        """A space if any white space stands before the word, else nothing."""
        return " " if self.starts[index] > self.starts[index - 1] + len(self.words[index - 1].text) else ""


class BaseForm(NamedTuple):
    """One way to read a run of words as a concept. It holds plain values only, as it travels on concepts.found."""

    key: str
    lemma: str  # singular, unless the concept has no singular or is a name or an entry that is plural
    plural: str  # the base form in the plural when the words can only be plural and `lemma` is not; else ""
    head: str  # the head word as it stands in `lemma`
    kind: Kind
    inflected: tuple[int, ...]  # which of the words inflect, counted from the first
    weight: float  # the rule paper's weight of this one mention
    chance: float  # how likely it is against rival base forms of the same words
    structure: str
    source: str  # the matcher: "rules", "names", "dictionary" or "patterns"
    entry: str = ""  # the user's id of a dictionary entry
    output: int = 0  # forms with different outputs are not rivals: one annotation can yield several concepts


# The first word, the word after the last, and the possible base forms, likeliest first. A bare tuple, because one is
# made for every other word of a text; the base forms are shared between all mentions of the same words.
Candidate = tuple[int, int, tuple[BaseForm, ...]]


class Matcher(Protocol):
    """Proposes candidates. The rules, the name runs, the dictionary and the syntactic patterns are matchers."""

    def match(self, analysed: Analysed) -> Iterable[Candidate]: ...


def concept_key(singular: str, kind: Kind) -> str:
    """A term's key is in lower case and a name's keeps its capitals, so "Łódź" is not "łódź". Typography is evened."""
    if not singular.replace(" ", "").isalpha():
        singular = singular.translate(_PLAIN_MARKS)
    return singular if kind == "name" or singular.islower() else singular.lower()
