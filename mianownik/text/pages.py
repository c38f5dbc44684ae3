"""Running headers, footers and page numbers, in a PDF or in text that was pasted out of one.

A line at a page's edge runs if it is a page number, or if a page close by has it at an edge too, with other digits
perhaps. In pasted text the pages end at form feeds, or else at lines with page numbers that count up:

    …obniżyła stopy ⏎ Raport roczny ⏎ Strona 1 z 3 ⏎ procentowe…   is read as   …obniżyła stopy ⏎ procentowe…
"""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from mianownik.text.edits import Replacement

_NUMBERED = r"(?:strona|str\.|s\.|page) ?(\d{1,4})(?: ?(?:z|ze|/|of) ?\d{1,4})?"
_PAGE_NUMBER = re.compile(rf"[-–—\[| ]*(?:{_NUMBERED}|(\d{{1,3}})(?: ?(?:/|z) ?\d{{1,4}})?)[-–—\]| ]*", re.IGNORECASE)
_WITH_PAGE_NUMBER = re.compile(r"\b(?:strona|str\.|s\.|page) ?(\d{1,4}) ?(?:z|ze|/|of) ?\d{1,4}\b", re.IGNORECASE)
_MAY_HAVE_PAGES = re.compile(r"\d[-–—\]| ]{0,4}[\r\n]|\d (?:z|of) \d")
_LINE = re.compile(r"\S(?:[^\r\n\f]*\S)?")
_DIGITS = re.compile(r"\d+")
_NEARBY = 2  # left and right pages may have headers of their own
_LONGEST = 160
_MOST_RUNNING = 3
# Numbers that stand alone and closer than this count items or fill a table.
_SHORTEST_PAGE = 400
_FULL_LINE = 30
Line = re.Match[str]


def running_lines(edges: Sequence[Sequence[Sequence[str]]]) -> list[list[int]]:
    """How many lines run at each edge of each page, given each edge's lines from the outside in."""
    shapes = [{_shape(line) for edge in page for line in edge} for page in edges]

    def runs(line: str, number: int) -> bool:
        near = (*shapes[max(number - _NEARBY, 0) : number], *shapes[number + 1 : number + _NEARBY + 1])
        repeated = len(line) <= _LONGEST and any(_shape(line) in other for other in near)
        return repeated or _page_number(line) is not None

    return [
        [next((at for at, line in enumerate(edge) if not runs(line, number)), len(edge)) for edge in page]
        for number, page in enumerate(edges)
    ]


def across_pages(above: str, below: str) -> str:
    """What stands between a page's last line and the next one's first: a line break if the sentence may go on."""
    unfinished = len(above) > _FULL_LINE and (above[-1].isalnum() or above[-1] in ",-–")
    return "\n" if below[0].islower() or unfinished else "\n\n"


def page_breaks(text: str) -> Iterator[Replacement]:
    """What to put in place of the running lines in pasted text, and of the white space round them."""
    if "\f" not in text and not _MAY_HAVE_PAGES.search(text):
        return
    pages = _pages(text)
    if len(pages) < 2:
        return
    edges = [[[line[0] for line in edge[:_MOST_RUNNING]] for edge in (page, page[::-1])] for page in pages]
    above: Line | None = None
    dropped = False
    for page, (top, bottom) in zip(pages, running_lines(edges), strict=True):
        is_last_footer = page is pages[-1] and dropped and len(page) < _MOST_RUNNING and "\f" not in text
        if top + bottom >= len(page) and not is_last_footer:
            # Short pages that say the same, as forms do, keep all but their numbers.
            top, bottom = (int(_page_number(line[0]) is not None) for line in (page[0], page[-1]))
        body = page[top : len(page) - bottom]
        if body and (dropped or top):
            yield above.end() if above else 0, body[0].start(), across_pages(above[0], body[0][0]) if above else ""
        above, dropped = (body[-1], bool(bottom)) if body else (above, True)
    if dropped and above:
        yield above.end(), len(text), ""


def _pages(text: str) -> list[list[Line]]:
    ends = [found.end() for found in re.finditer("\f", text)] or _numbered_ends(text)
    pages = (list(_LINE.finditer(text, start, end)) for start, end in pairwise((0, *ends, len(text)))) if ends else ()
    return [page for page in pages if page]


def _numbered_ends(text: str) -> list[int]:
    """The ends of the lines that are page numbers: those that say so, and bare ones that count up far apart."""
    ends: set[int] = set()
    seen: dict[int, int] = {}
    for line in _LINE.finditer(text):
        if (number := _page_number(line[0])) is None:
            continue
        if any(map(str.isalpha, line[0].replace("z", ""))) or line[0][0] == line[0][-1] in "-–—":
            ends.add(line.end())
        elif line.start() - seen.get(number - 1, len(text)) > _SHORTEST_PAGE:
            ends |= {seen[number - 1], line.end()}
        seen[number] = line.end()
    return sorted(ends)


def _page_number(line: str) -> int | None:
    if len(line) > _LONGEST:
        return None
    found = _PAGE_NUMBER.fullmatch(line) or _WITH_PAGE_NUMBER.search(line)
    # "Zob. s. 12/13 raportu." is a sentence: a footer has its number at one end.
    if found is None or (found.start() > 0 and found.end() < len(line)):
        return None
    return int(found[found.lastindex or 0])


def _shape(line: str) -> str:
    return " ".join(_DIGITS.sub(" ", line).lower().split())
