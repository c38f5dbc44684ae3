"""Paragraphs, headings and list items: the blocks that no sentence crosses.

A blank line always ends a block. A single line break does unless it is a hard wrap, which shows in the line being as
long as its neighbours and in how the next one starts.
"""

import re
from collections.abc import Iterator
from itertools import accumulate

from mianownik.text.passage import Span
from mianownik.text.wordlists import word_set

_LINE_ENDS = r"\r\n\v\x1c-\x1e\x85\u2028"
# A file that was converted to Windows line ends twice has "\r\r\n".
_LINE_END = rf"(?:\r{{0,2}}\n|[{_LINE_ENDS}])"
_LINE = re.compile(rf"[^{_LINE_ENDS}]*+{_LINE_END}|.+")
_WHITE_FROM_LINE_END = re.compile(rf"[{_LINE_ENDS}\f\u2029]\s*+")
_PARAGRAPH_END = re.compile(rf"(?>{_LINE_END})[^{_LINE_ENDS}]*+[{_LINE_ENDS}]|[^\f\u2029]*+[\f\u2029]")
_ITEM = re.compile(
    r"(?P<bullet>[•◦▪▫■□●○‣⁃∙·►▶➢➤→✓✔☐]|[*+]\s)"
    r"|[\"„]?(?:(?P<dash>[-–—]\s)"
    r"|(?P<number>\(?(?:\d{1,3}[a-z]{0,2}|[a-z]|[ivx]{2,4})\)\s|(?:\d{1,3}[a-z]?\.|[IVX]{1,4}\.){1,4}\s++[^\W\d])"
    r"|(?P<article>(?:Art\.|§)\s*+\d++[a-z]*+\.))"
)
_CLOSERS = "\"'”’»)]"
_NEIGHBOURS = 4
# Text set in a proportional font wraps at a varying number of characters.
_FULL = 0.85
_WIDEST_WRAP = 132
_LONGEST_HEADING = 60
_LONGEST_LIST_ENTRY = 4


def blocks(text: str, line_breaks: str = "auto") -> Iterator[Span]:
    """The spans of the blocks, in order. They may start or end with white space."""
    start = 0
    wraps = False
    for white in _WHITE_FROM_LINE_END.finditer(text):
        if line_breaks == "always" or _PARAGRAPH_END.match(white[0]):
            yield from _paragraph(text, start, white.start()) if wraps else [(start, white.start())]
            # The next line keeps its indent, which counts towards its length.
            start, wraps = white.start() + len(white[0].rstrip(" \t\xa0")), False
        else:
            wraps = line_breaks == "auto"
    yield from _paragraph(text, start, len(text)) if wraps else [(start, len(text))]


def _paragraph(text: str, start: int, end: int) -> Iterator[Span]:
    """The blocks of a paragraph of several lines."""
    raw = _LINE.findall(text, start, end)
    starts = list(accumulate(map(len, raw), initial=start))
    lines = _Lines([line.rstrip() for line in raw])
    first = 0
    for number in range(1, len(raw)):
        if lines.starts_block(number, first):
            yield starts[first], starts[number]
            first = number
    yield starts[first], end


class _Lines:
    """The lines of one paragraph."""

    def __init__(self, lines: list[str]) -> None:
        self._widths = list(map(len, lines))
        self._lines = [line.lstrip() for line in lines]
        self._bare_list = self._is_bare_list()

    def starts_block(self, number: int, first: int) -> bool:
        """Whether this line starts a block, given that the current one began at line `first`."""
        above, line = self._lines[number - 1], self._lines[number]
        if self._bare_list or not above or not line:
            return True
        if item := _ITEM.match(line):
            return self._is_item(item, number, first)
        if line.lstrip('(„"')[:1].islower():
            return False
        last_word = above.rsplit(None, 1)[-1]
        if above[-1] in ",(" or (last_word.lower() if above.isupper() else last_word) in word_set("unfinished"):
            return False
        if not self._is_full(number - 1):
            return True
        if self._wraps_near(number):
            return False
        if self._widths[number - 1] > _WIDEST_WRAP:
            return True
        return not (above.rstrip(_CLOSERS).endswith((".", "!", "?", "…")) or _runs_on(above, line))

    def _is_item(self, item: re.Match[str], number: int, first: int) -> bool:
        """A wrapped line, too, can start with a dash, or with the "2)" that closes "(zob. tabela 2)"."""
        above = self._lines[number - 1]
        if item.lastgroup == "bullet" or above[-1] in ":;" or not self._is_full(number - 1):
            return True
        if item.lastgroup == "article":
            return item[0].lstrip('"„')[0] == "A" or not above[-1].isalpha()
        if above.rfind("(") > above.rfind(")"):
            return False
        opening = _ITEM.match(self._lines[first])
        if opening and opening.lastgroup == item.lastgroup:
            return True
        return item[0].rstrip().endswith(")") or not self._wraps_near(number)

    def _is_full(self, number: int) -> bool:
        """Whether the next line's first word would not have fitted on this one."""
        width = max(self._widths[max(number - _NEIGHBOURS, 0) : number + _NEIGHBOURS + 1])
        next_word = self._lines[number + 1].partition(" ")[0]
        return self._widths[number] + 1 + len(next_word) > _FULL * width

    def _wraps_near(self, number: int) -> bool:
        """Whether a line close by plainly continues a sentence."""
        near = self._lines[max(number - _NEIGHBOURS, 1) : number + _NEIGHBOURS + 1]
        return any(line[:1].islower() and line[1:2] != ")" for line in near)

    def _is_bare_list(self) -> bool:
        """Keywords, one to a line, with no bullets and no punctuation."""
        entries = self._lines[1:] if self._lines[0].endswith(":") else self._lines
        return len(entries) > 2 and all(map(_is_entry, entries))


def _is_entry(line: str) -> bool:
    words = line.split(None, _LONGEST_LIST_ENTRY)
    if not 0 < len(words) <= _LONGEST_LIST_ENTRY or words[-1] in word_set("unfinished"):
        return False
    return not any(mark in line for mark in ".,;!?")


def _runs_on(above: str, line: str) -> bool:
    """With no other lines to go by: is `above` the start of a sentence that goes on with a capital, or a heading?"""
    if above.isupper() != line.isupper():
        return False
    before, after = above.split(), line.split(None, 2)
    in_name = (len(before) > 1 and before[-1][0].isupper()) or (len(after) > 1 and after[1][0].isupper())
    return in_name or len(above) > _LONGEST_HEADING or ". " in above or not after[0].isalpha()
