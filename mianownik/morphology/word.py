"""A token with its readings: what every matcher works on."""

from dataclasses import dataclass
from typing import Literal

from mianownik.morphology.reading import Reading

Casing = Literal["lower", "title", "upper", "mixed"]


def casing_of(text: str) -> Casing:
    """Tell "bank" (and "12", ",") from "Bank" (and "J", "Bielsko-Biała"), "NBP" and "iPhone" or "SQL-a"."""
    if text == text.lower():
        return "lower"
    if text.isupper() and len(text) > 1:
        return "upper"
    return "title" if text[0].isupper() and not text[1:2].isupper() else "mixed"


@dataclass(slots=True, eq=False)
class Word:
    """A form and its readings, likeliest first; their chances add up to 1.

    Words are shared, hashed by identity and never changed, so a word, or a tuple of them, is a cheap cache key.
    """

    text: str
    type: str  # the tokeniser's token type
    casing: Casing
    readings: tuple[Reading, ...]  # in a sentence, only those that the context leaves likely
    all_readings: tuple[Reading, ...]  # whatever the context


EDGE = Word("", "edge", "lower", (), ())
