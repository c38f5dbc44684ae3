"""Which words round a cue are no part of the story: a credit, a link, a greeting or an agency's dateline.

Each function gets the cue's first word, and gives the places of the words that it puts aside, within one sentence.
"""

from typing import Final

from mianownik.tagging.word import EDGE, Word

_OPENERS: Final = frozenset("([|/")
_CLOSERS: Final = frozenset(")]")
_PAUSES: Final = frozenset(",!.")
_LONGEST_DATELINE: Final = 9  # "Nowy Jork , 12 marca 2026 r ."


def credit_at(words: list[Word], first: int) -> range:
    """To the end of the sentence or the bracket. The cue must open one, or have a capital: not "to źródło: rzeka"."""
    stands_out = words[first - 1] is EDGE or words[first - 1].text in _OPENERS or words[first].casing != "lower"
    return _until(words, first, _CLOSERS) if stands_out else range(0)


def greeting_at(words: list[Word], first: int) -> range:
    """From the start of a sentence to its first pause: "Dzień dobry Panie Marku,"."""
    opens = words[first - 1] is EDGE or (words[first - 1].text in _PAUSES and words[first].casing == "title")
    return _until(words, first, _PAUSES) if opens else range(0)


def dateline_at(words: list[Word], first: int) -> range:
    """What stands before the agency in "Warszawa, 12.03 (PAP) - Rząd przyjął…"."""
    start = first
    while words[start - 1] is not EDGE and first - start <= _LONGEST_DATELINE:
        start -= 1
    return range(start, first) if words[start - 1] is EDGE else range(0)


def _until(words: list[Word], first: int, marks: frozenset[str]) -> range:
    last = first
    while words[last] is not EDGE and words[last].text not in marks:
        last += 1
    return range(first, last)
