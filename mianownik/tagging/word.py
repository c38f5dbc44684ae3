"""A token with its readings: what every matcher works on."""

from collections.abc import Callable
from typing import Any, Final, Generic, Literal, NamedTuple, TypeVar

from mianownik.morphology.reading import Reading

T = TypeVar("T")
Casing = Literal["lower", "title", "upper", "mixed"]
NOT_WORDS: Final = frozenset({"edge", "punctuation", "symbol"})
_NOTE_PLACES: Final[dict[str, int]] = {}


def casing_of(text: str) -> Casing:
    """Tell "bank" (and "12", ",") from "Bank" (and "J", "Bielsko-Biała"), "NBP" and "iPhone" or "SQL-a"."""
    if text == text.lower():
        return "lower"
    if text.isupper() and len(text) > 1:
        return "upper"
    return "title" if text[0].isupper() and not text[1:2].isupper() else "mixed"


class Word:
    """A form and its readings, likeliest first; their chances add up to 1.

    Words are shared and hashed by identity, so a word, or a tuple of them, is a cheap cache key. A word never changes;
    what later steps work out about it is kept through a `Note`.
    """

    __slots__ = ("all_readings", "casing", "notes", "readings", "text", "type")

    def __init__(
        self, text: str, type: str, casing: Casing, readings: tuple[Reading, ...], all_readings: tuple[Reading, ...]
    ) -> None:
        self.text = text
        self.type = type  # the tokeniser's token type
        self.casing = casing
        self.readings = readings  # in a sentence, only those that the context leaves likely
        self.all_readings = all_readings  # whatever the context
        self.notes: list[Any] = [None] * len(_NOTE_PLACES)

    def __repr__(self) -> str:
        return f"Word({self.text!r})"


EDGE: Final = Word("", "edge", "lower", (), ())


class Note(Generic[T]):
    """Something that one step works out about each word, once: `Note("length", lambda w: len(w.text)).of(word)`.

    A step looks at every word of a text, so the answer is kept with the word: it costs no hashing, and goes when the
    word does. Notes of one name share their answers. None is never an answer.
    """

    def __init__(self, name: str, work_out: Callable[[Word], T]) -> None:
        self._place = _NOTE_PLACES.setdefault(name, len(_NOTE_PLACES))
        self._work_out = work_out

    def of(self, word: Word) -> T:
        """The answer for that word."""
        try:
            kept: T | None = word.notes[self._place]
        except IndexError:  # the word is older than the note
            word.notes += [None] * (len(_NOTE_PLACES) - len(word.notes))
            kept = None
        return self.renew(word) if kept is None else kept

    def renew(self, word: Word) -> T:
        """Replace an answer that `of` gave, because it was worked out for other rules or weights."""
        answer = word.notes[self._place] = self._work_out(word)
        return answer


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
    return len([word for word in words if word.type not in NOT_WORDS])
