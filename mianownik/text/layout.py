"""Paragraphs, headings and list items: the blocks that no sentence crosses.

A blank line always ends a block. A single line break does unless it is a hard wrap, which shows in the line being as
long as its neighbours and in how the next one starts.
"""

import re
from collections.abc import Iterator
from itertools import accumulate
from typing import Final

from mianownik.text.passage import Span
from mianownik.text.quotes import CLOSING_QUOTES, OPENING_QUOTES
from mianownik.text.vocabulary import grammar_of, word_set

_LINE_ENDS: Final = r"\r\n\v\x1c-\x1e\x85\u2028"
# A file that was converted to Windows line ends twice has "\r\r\n".
_LINE_END: Final = rf"(?:\r{{0,2}}\n|[{_LINE_ENDS}])"
_LINE: Final = re.compile(rf"[^{_LINE_ENDS}]*+{_LINE_END}|.+")
_WHITE_FROM_LINE_END: Final = re.compile(rf"[{_LINE_ENDS}\f\u2029]\s*+")
_PARAGRAPH_END: Final = re.compile(rf"(?>{_LINE_END})[^{_LINE_ENDS}]*+[{_LINE_ENDS}]|[^\f\u2029]*+[\f\u2029]")
_OPENERS: Final = "".join(sorted(OPENING_QUOTES))
_ITEM: Final = re.compile(
    r"(?P<bullet>[•◦▪▫■□●○‣⁃∙·►▶➢➤→✓✔☐]|[*+]\s)"
    rf"|[{_OPENERS}]?(?:(?P<dash>[-–—]\s)"
    r"|(?P<number>\(?(?:\d{1,3}[a-z]{0,2}|[a-z]|[ivx]{2,4})\)\s|(?:\d{1,3}[a-z]?\.|[IVX]{1,4}\.){1,4}\s++[^\W\d])"
    r"|(?P<article>(?:Art\.|§)\s*+\d++[a-z]*+\.))"
)
_WORD: Final = re.compile(r"[^\W\d_]*")
_CLOSERS: Final = "".join(sorted(CLOSING_QUOTES)) + "'’)]"
_NEIGHBOURS: Final = 4
# Text set in a proportional font wraps at a varying number of characters.
_FULL: Final = 0.85
_NARROWEST_WRAP: Final = 30
_WIDEST_WRAP: Final = 132
_LONGEST_HEADING: Final = 60
# The full stop of "Rozdział 12. Klimat" does not make a heading running text.
_LONGEST_NUMBER: Final = 14
_LONGEST_LIST_ENTRY: Final = 4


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
        last_word = above.rsplit(None, 1)[-1]
        if above[-1] in ",(" or (last_word.lower() if above.isupper() else last_word) in word_set("unfinished"):
            return False
        if line.lstrip("(" + _OPENERS)[:1].islower():
            return self._is_unmarked_item(number, first)
        full = self._is_full(number - 1)
        if above.rstrip(_CLOSERS).endswith((".", "!", "?", "…")):
            # Where this may be a wrap, as in "prof. / Nowak", the sentence rules decide.
            return not ((full and self._widths[number - 1] <= _WIDEST_WRAP) or self._wraps_near(number))
        if self._wraps_near(number):
            return not (full or _cuts_name(above, line, doubtful=False))
        if full and self._widths[number - 1] <= _WIDEST_WRAP and above[-1] != ":":
            return not _runs_on(above, line)
        return not _cuts_name(above, line, doubtful=True)

    def _is_unmarked_item(self, number: int, first: int) -> bool:
        """A line in lower case continues the sentence, unless it follows a short line of a list."""
        above = self._lines[number - 1]
        if above[-1] == ":" and number + 1 < len(self._lines) and not self._is_full(number):
            return True
        in_list = above[-1] in ":;" or (0 < first == number - 1 and above[0].islower() and above[1:2] != ")")
        return in_list and not self._is_full(number - 1)

    def _is_item(self, item: re.Match[str], number: int, first: int) -> bool:
        """A wrapped line, too, can start with a dash, or with the "2)" that closes "(zob. tabela 2)"."""
        above = self._lines[number - 1]
        if item.lastgroup == "bullet" or above[-1] in ":;" or not self._is_full(number - 1):
            return True
        if item.lastgroup == "article":
            return item[0].lstrip(_OPENERS)[0] == "A" or not above[-1].isalpha()
        if above.rfind("(") > above.rfind(")"):
            return False
        opening = _ITEM.match(self._lines[first])
        if opening and opening.lastgroup == item.lastgroup:
            return True
        return (item[0].rstrip().endswith(")") and item[0][0] != "(") or not self._wraps_near(number)

    def _is_full(self, number: int) -> bool:
        """Whether the next line's first word would not have fitted on this one."""
        if 2 * len(self._lines[number]) < self._widths[number]:
            return False  # a centred heading
        width = max(self._widths[max(number - _NEIGHBOURS, 0) : number + _NEIGHBOURS + 1])
        next_word = self._lines[number + 1].partition(" ")[0]
        return self._widths[number] + 1 + len(next_word) > _FULL * width

    def _wraps_near(self, number: int) -> bool:
        """Whether a line close by plainly continues a sentence."""
        near = range(max(number - _NEIGHBOURS, 1), min(number + _NEIGHBOURS + 1, len(self._lines)))
        return any(
            self._lines[at][:1].islower()
            and self._lines[at][1:2] != ")"
            and not self._lines[at - 1].endswith((":", ";", "."))
            and self._is_full(at - 1)
            for at in near
        )

    def _is_bare_list(self) -> bool:
        """Keywords, one to a line, with no bullets and no punctuation."""
        entries = self._lines[1:] if self._lines[0].endswith(":") else self._lines
        if len(entries) < 3 or not all(map(_is_entry, entries)):
            return False
        return max(self._widths) < _NARROWEST_WRAP or not all(map(self._is_full, range(len(self._lines) - 1)))


def _is_entry(line: str) -> bool:
    words = line.split(None, _LONGEST_LIST_ENTRY)
    if not 0 < len(words) <= _LONGEST_LIST_ENTRY or words[-1] in word_set("unfinished"):
        return False
    return not any(mark in line for mark in ".,;!?")


def _runs_on(above: str, line: str) -> bool:
    """With no other lines to go by: does a full line go on with a capital, or is it a heading?"""
    if above.isupper() or line.isupper():
        return above.isupper() == line.isupper() and " " in above
    grammar = _first_word(line)
    if len(above) > _LONGEST_HEADING or ". " in above[_LONGEST_NUMBER:] or above.rfind("(") > above.rfind(")"):
        return True
    if " " in above and "common" not in grammar and line[0].isalpha():
        return True  # wiersze Adama / Mickiewicza
    # Narodowy Bank / Polski, przed Euro / 2012
    return _ends_in_name(above) and (line[0].isdigit() or not grammar.isdisjoint(("adj", "gen")))


def _cuts_name(above: str, line: str, doubtful: bool) -> bool:
    """Whether a short line ends inside a name, as in "2. Minister / Obrony". Few sentences start with a genitive."""
    if not _ends_in_name(above):
        return False
    grammar = _first_word(line)
    return "gen" in grammar and "prep" not in grammar and not (doubtful and "nom" in grammar)


def _ends_in_name(line: str) -> bool:
    words = line.rsplit(None, 1)
    return len(words) > 1 and len(words[1]) > 1 and words[1].istitle() and words[1].isalpha()


def _first_word(line: str) -> frozenset[str]:
    word = _WORD.match(line)
    return grammar_of(word[0] if word else "")
