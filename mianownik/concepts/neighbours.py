"""The flags that a single word gives to a phrase just before it and to one just after it."""

from typing import Final

from mianownik.concepts import events
from mianownik.tagging.word import EDGE, Note, Word
from mianownik.text.quotes import CLOSING_QUOTES, OPENING_QUOTES

_TO_THE_NEXT: Final = {
    "(": events.BRACKETED,
    ",": events.AFTER_COMMA,
    "i": events.AFTER_COMMA,
    "oraz": events.AFTER_COMMA,
    **dict.fromkeys(OPENING_QUOTES, events.AFTER_QUOTE),
}
_TO_THE_PREVIOUS: Final = {
    ")": events.BRACKETED,
    ",": events.BEFORE_COMMA,
    ".": events.BEFORE_COMMA,
    "i": events.BEFORE_COMMA,
    "oraz": events.BEFORE_COMMA,
    **dict.fromkeys(CLOSING_QUOTES, events.BEFORE_QUOTE),
}
_CLASS_TO_THE_NEXT: Final = {
    "subst": events.AFTER_NOUN,
    "ger": events.AFTER_NOUN,
    "prep": events.AFTER_PREPOSITION,
    "num": events.AFTER_NUMBER,
}
_CLASS_TO_THE_PREVIOUS: Final = {
    **dict.fromkeys(("subst", "ger", "adj"), events.BEFORE_NOUN),
    **dict.fromkeys(("fin", "praet", "bedzie"), events.BEFORE_VERB),
}
_PREDICATES: Final = frozenset({"fin", "praet", "bedzie", "impt", "imps", "pred", "winien"})


class Neighbourly:
    """One word's flags for the phrase that ends before it, and for the one that begins after it."""

    def __init__(self, word: Word) -> None:
        pos = word.readings[0].pos if word.readings else ""
        self.to_previous = _TO_THE_PREVIOUS.get(word.text, 0) or _CLASS_TO_THE_PREVIOUS.get(pos, 0)
        self.to_next = _TO_THE_NEXT.get(word.text, 0) or _CLASS_TO_THE_NEXT.get(pos, 0)
        self.is_verb = any(reading.pos in _PREDICATES for reading in word.readings)
        if word is EDGE:
            self.to_next = events.OPENING
        elif word.type == "number":
            self.to_next = events.AFTER_NUMBER


NEIGHBOURLY: Final[Note[Neighbourly]] = Note("flags for neighbours", Neighbourly)
