"""What a matcher proposes: the one object that stands for a mention from the match to the record."""

from collections.abc import Iterable
from typing import Protocol

from mianownik.phrases.base_form import BaseForm
from mianownik.tagging.word import Analysed


class Occurrence:
    """A run of words that may name a concept, with its rival base forms, likeliest first.

    A matcher gives the words and the forms. concepts/ adds the flags and the place in the original text, and the record
    shows that place as a `Mention`.
    """

    __slots__ = (
        *("first", "last", "forms", "flags", "chance", "doubtful", "pattern", "clues"),
        *("start", "end", "text", "sentence"),
    )

    def __init__(self, first: int, last: int, forms: tuple[BaseForm, ...], flags: int = 0) -> None:
        # The first word and the word after the last. They count in one passage's words, and do not leave `match`.
        self.first = first
        self.last = last
        self.forms = forms  # shared between all occurrences of the same words
        self.flags = flags  # those of concepts/events.py
        self.doubtful = False  # a phrase that only shipped rules propose, so the span filter weighs it in `match`
        self.chance = 1.0  # that its words are one noun phrase, by the span filter
        self.pattern = 0.0  # the syntactic patterns' score, for more than one word
        self.start = 0
        self.end = 0
        self.text = ""
        self.sentence = 0
        self.clues: tuple[str, ...] = ()  # of a name: see concepts/clues.py

    def place(self, start: int, end: int, text: str, sentence: int) -> "Occurrence":
        """Note where it stands in the original text, and give it back."""
        self.start = start
        self.end = end
        self.text = text
        self.sentence = sentence
        return self

    def read_as(self, form: BaseForm) -> "Occurrence":
        """A copy with that one base form."""
        copy = Occurrence(self.first, self.last, (form,), self.flags)
        copy.chance, copy.pattern = self.chance, self.pattern
        copy.clues = self.clues
        return copy.place(self.start, self.end, self.text, self.sentence)


class Matcher(Protocol):
    """Finds spans. The rules, the name runs, the dictionary and the syntactic patterns are matchers."""

    def match(self, analysed: Analysed) -> Iterable[Occurrence]: ...
