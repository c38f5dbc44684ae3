"""Words in pieces: hyphenated across lines, or cut by a character that nobody sees."""

import re
from collections.abc import Iterator
from functools import cached_property

from mianownik.text.edits import Replacement
from mianownik.text.vocabulary import LONGEST_WORD, grammar_of, word_lists, word_set

_LINE_HYPHEN = re.compile(
    rf"-(?<=[^\W_]-)[ \t\xa0]*+(?:\r*+\n|[\r\x85\u2028])[ \t\xa0]*+(-?)(?=([^\W_]{{1,{LONGEST_WORD}}}))"
)
_WORD_BACKWARDS = re.compile(r"[^\W_]+")
_WORD = re.compile(r"\w+(?:-\w+)*")
# A zero-width space or a control character may stand inside a word or in place of a space.
UNSEEN = r"\x00-\x08\x0e-\x1b\x7f-\x84\x86-\x9f\u200b"
_UNSEEN = re.compile(f"[{UNSEEN}]+")
_CUT_WORD = re.compile(rf"(?<![^\W_])[^\W_]*+(?:[{UNSEEN}]++[^\W_]*+)+|[{UNSEEN}]+")


def unseen_characters(text: str) -> Iterator[Replacement]:
    """Drop zero-width spaces and control characters, or make them spaces where they part two words."""
    for cut in _CUT_WORD.finditer(text):
        pieces = [piece for piece in _UNSEEN.split(cut[0]) if piece]
        apart = len(pieces) > 1 and not grammar_of("".join(pieces)) and all(map(grammar_of, pieces))
        apart = apart and max(map(len, pieces)) > 2
        for unseen in _UNSEEN.finditer(text, *cut.span()):
            yield unseen.start(), unseen.end(), " " if apart else ""


def line_hyphens(text: str) -> Iterator[Replacement]:
    """Join the words that are hyphenated across lines, keeping the hyphen of a compound."""
    spelling = _Spelling(text)
    for hyphen in _LINE_HYPHEN.finditer(text):
        start, end = hyphen.span()
        backwards = _WORD_BACKWARDS.match(text[max(start - LONGEST_WORD, 0) : start][::-1])
        left, right = backwards[0][::-1] if backwards else "", hyphen[2]
        # Careful typesetting repeats a compound's hyphen on the next line: "polsko- / -niemiecki".
        joint = "-" if hyphen[1] else spelling.joint(left, right)
        if joint is not None:
            yield start, end, joint


class _Spelling:
    """Decides how two halves of a word are written together, by the document's own usage and by the dictionary."""

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def _used(self) -> frozenset[str]:
        return frozenset(_WORD.findall(self._text.lower()))

    def joint(self, left: str, right: str) -> str | None:
        """What goes between the halves: "", "-", or None when they are separate words."""
        if not (left.isalpha() and right.isalpha()) or left[-1].isupper() != right[0].isupper():
            return "-"  # COVID-19, SQL-a, Bielsko-Biała
        if f"{left}-{right}".lower() in self._used:
            return "-"
        if (left + right).lower() in self._used:
            return ""
        # Morfeusz takes any two adjectives written as one, so it cannot be asked about these.
        if re.fullmatch(word_lists()["compound_start"], left.lower()) and _is_adjective(right):
            return "-"
        if grammar_of(left + right):
            return ""
        if right.lower() in word_set("conjunctions"):
            return None
        if len(left) == 1:
            return "-"  # e-mail
        both_words = min(len(left), len(right)) > 3 and grammar_of(left) and grammar_of(right)
        return "-" if both_words and left.lower() not in word_set("prefixes") else ""


def _is_adjective(word: str) -> bool:
    return len(word) > 5 and not grammar_of(word).isdisjoint(("adj", "adja", "adv", "pact", "ppas"))
