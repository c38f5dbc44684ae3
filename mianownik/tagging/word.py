"""A token with its readings: what every matcher works on."""

from typing import TYPE_CHECKING, Final, Literal, NamedTuple

from mianownik.morphology.reading import Reading

if TYPE_CHECKING:
    from mianownik.matchers.patterns.elements import Category
    from mianownik.matchers.rules.automaton import Symbol
    from mianownik.phrases.base_form import BaseForm
    from mianownik.tagging.context import Neighbour, Question
    from mianownik.tagging.sequences import Anchored

Casing = Literal["lower", "title", "upper", "mixed"]
_NOT_WORDS: Final = frozenset({"edge", "punctuation", "symbol"})


def casing_of(text: str) -> Casing:
    """Tell "bank" (and "12", ",") from "Bank" (and "J", "Bielsko-Biała"), "NBP" and "iPhone" or "SQL-a"."""
    if text == text.lower():
        return "lower"
    if text.isupper() and len(text) > 1:
        return "upper"
    return "title" if text[0].isupper() and not text[1:2].isupper() else "mixed"


class Word:
    """A form and its readings, likeliest first; their chances add up to 1.

    Words are shared and hashed by identity, so a word, or a tuple of them, is a cheap cache key. The five fields given
    never change. The others are notes that one step each makes when it first meets the word: a step looks at every word
    of a text, and a cache of its own would cost it more than all the rest of its work.
    """

    __slots__ = (
        *("text", "type", "casing", "readings", "all_readings"),
        *("neighbour", "question", "symbol", "alone", "category", "idle", "cues", "needs", "offers", "foreign"),
    )

    def __init__(
        self, text: str, type: str, casing: Casing, readings: tuple[Reading, ...], all_readings: tuple[Reading, ...]
    ) -> None:
        self.text = text
        self.type = type  # the tokeniser's token type
        self.casing = casing
        self.readings = readings  # in a sentence, only those that the context leaves likely
        self.all_readings = all_readings  # whatever the context
        self.neighbour: Neighbour | None = None
        self.question: Question | None = None
        self.symbol: Symbol | None = None
        self.alone: tuple[BaseForm, ...] | None = None  # by the rules that gave `symbol`
        self.category: Category | None = None
        self.idle: Anchored | None = None
        self.cues: Anchored | None = None
        self.needs = -1
        self.offers = -1
        self.foreign = -1

    def __repr__(self) -> str:
        return f"Word({self.text!r})"


EDGE: Final = Word("", "edge", "lower", (), ())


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


def count_words(words: list[Word]) -> int:
    """How many are neither marks nor edges."""
    return len([word for word in words if word.type not in _NOT_WORDS])
