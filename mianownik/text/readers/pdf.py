"""PDF, read by PDFium: one document, with paragraphs, without running headers, footers and page numbers.

Lines come in the order in which the file draws them, which keeps columns apart. Their places on the page say which of
them stand in the margins, and where a paragraph ends. Words that were hyphenated are joined.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from statistics import median
from typing import Any, NamedTuple

from mianownik.text.edits import Edited
from mianownik.text.pages import across_pages, running_lines
from mianownik.text.readers.source import Item, Source
from mianownik.text.wordbreaks import line_hyphens

# PDFium puts one of these in place of a hyphen at a line's end, and of the line break after it.
_HYPHENS = "\x02\ufffe"
_LINE = re.compile(rf"[^\s{_HYPHENS}][^\r\n{_HYPHENS}]*+[{_HYPHENS}]?")
_FILE_NAME = re.compile(r"\.\w{3,4}$|^Microsoft |^untitled|^bez tytułu|^\(?anonymous", re.IGNORECASE)
_MARGIN = 0.08  # of the page's height
_EDGE = 0.06
_PARAGRAPH_GAP = 1.35  # of the usual distance between lines
_DETACHED = 1.6
_OTHER_SIZE = 1.2
_MOST_RUNNING = 4
# A scan may carry a stamp or a page number as text.
_FEWEST_LETTERS = 25
_MOST_LISTED = 10


class _Line(NamedTuple):
    text: str
    level: float  # from 0 at the top of the page to 1 at its bottom
    size: float


def read(source: Source) -> Iterator[Item]:
    """The file's one document."""
    import pypdfium2

    with source.seekable() as file:
        try:
            with pypdfium2.PdfDocument(file) as pdf:
                title = pdf.get_metadata_value("Title")
                pages, scanned = _pages(pdf, source)
        except pypdfium2.PdfiumError as error:
            if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
                raise source.error("the PDF is encrypted; save a copy without the password", "encrypted") from None
            raise source.error("the PDF is damaged or cut short; save or download it again") from None
    text = _text(pages)
    if not text or len(scanned) == len(pages):
        raise source.error(
            "the PDF has no text, as in a scan; read it with OCR first, as in: ocrmypdf -l pol", "no_text"
        )
    if sum(character.isalnum() or character.isspace() for character in text[:20_000]) * 3 < len(text[:20_000]):
        raise source.error("the PDF's fonts do not say which letters they draw; read it with OCR first", "no_text")
    listed = ", ".join(map(str, scanned[:_MOST_LISTED])) + ", …" * (len(scanned) > _MOST_LISTED)
    warnings = (f"pages that are pictures or scans were not read: {listed}; OCR would read them",) * bool(scanned)
    fields = {"text": text, "format": "text", "title": None if _FILE_NAME.search(title) else title}
    yield source.document(fields, warnings=warnings)


def _pages(pdf: Any, source: Source) -> tuple[list[list[_Line]], list[int]]:
    """Each page's lines, and the numbers of the pages that are only a picture."""
    from pypdfium2.raw import FPDF_PAGEOBJ_IMAGE

    if len(pdf) > source.settings.max_pages:
        limit = f"text.max_pages allows {source.settings.max_pages:,}"
        raise source.error(f"the PDF has {len(pdf):,} pages, and {limit}; split it or raise that setting", "too_large")
    pages, scanned, length = [], [], 0
    for number, page in enumerate(pdf, 1):
        pages.append(list(_lines(page)))
        letters = sum(len(line.text) for line in pages[-1])
        source.check_length(length := length + letters)
        if letters < _FEWEST_LETTERS and any(page.get_objects([FPDF_PAGEOBJ_IMAGE])):
            scanned.append(number)
        page.close()
    return pages, scanned


def _lines(page: Any) -> Iterator[_Line]:
    from pypdfium2.raw import FPDFText_GetCharIndexFromTextIndex

    characters = page.get_textpage()
    _, low, _, high = page.get_bbox()
    height = (high - low) or 1
    for line in _LINE.finditer(characters.get_text_range()):
        # The middle of a line is no bullet, initial or footnote's mark.
        middle = line.start() + len(line[0][: len(line[0].rstrip()) // 2 + 1].rstrip()) - 1
        index = FPDFText_GetCharIndexFromTextIndex(characters, middle)
        _, bottom, _, top = characters.get_charbox(max(index, 0), loose=True)
        text = line[0][:-1] + "-" if line[0][-1] in _HYPHENS else line[0].rstrip()
        yield _Line(text, (high - bottom) / height, (top - bottom) / height)


def _text(pages: list[list[_Line]]) -> str:
    steps = [below.level - above.level for page in pages for above, below in pairwise(page)]
    usual = sorted(step for step in steps if step > 0.003) or [0.02]
    # Where paragraphs are short, most steps are between them, so the usual one is taken from the smaller half.
    size = median([line.size for page in pages for line in page] or [1])
    pitch = min(usual[len(usual) // 3], 2.2 * size)
    edges = [_edges(page, pitch) for page in pages]
    running = running_lines([[[line.text for line in edge] for edge in both] for both in edges])
    pieces: list[str] = []
    for page, both, counts in zip(pages, edges, running, strict=True):
        dropped = {line for edge, count in zip(both, counts, strict=True) for line in edge[:count]}
        if len(dropped) == len(page):  # short pages that say the same, as forms do
            dropped = {line for line in page if not _MARGIN < line.level < 1 - _MARGIN}
        dropped |= set(_outside_text(page, size, pitch))
        above = None
        for line in (line for line in page if line not in dropped):
            if pieces:
                pieces.append(_between(above, line, pitch) if above else across_pages(pieces[-1], line.text))
            pieces.append(line.text)
            above = line
    text = "".join(pieces)
    return Edited(text).replace(line_hyphens(text)).text


def _outside_text(page: list[_Line], size: float, pitch: float) -> Iterator[_Line]:
    """Small print alone at the very edge is a header or a footer even if no other page repeats it."""
    inner = [line for line in page if _EDGE < line.level < 1 - _EDGE]
    levels = [line.level for line in inner]
    for line in page if inner else ():
        outside = not _EDGE < line.level < 1 - _EDGE
        gap = min(abs(line.level - min(levels)), abs(line.level - max(levels))) if outside else 0
        if outside and (line.size < 0.9 * size or (line.size < 1.05 * size and gap > 2.5 * pitch)):
            yield line


def _edges(page: list[_Line], pitch: float) -> tuple[list[_Line], list[_Line]]:
    """The lines that may be a header, from the top down, and those that may be a footer, from the bottom up."""
    ordered = sorted(page, key=lambda line: line.level)
    return _apart(ordered, pitch), _apart(ordered[::-1], pitch)


def _apart(lines: list[_Line], pitch: float) -> list[_Line]:
    """The outermost lines, as far as they stand in the margin or a gap parts them from the body."""
    count = 0
    for at, (line, inner) in enumerate(pairwise(lines[: _MOST_RUNNING + 1]), 1):
        from_edge = min(line.level, 1 - line.level)
        detached = abs(inner.level - line.level) > _DETACHED * pitch and from_edge < 3 * _MARGIN
        if detached or (at == 1 and from_edge < _MARGIN):
            count = at
        if detached and abs(inner.level - lines[0].level) > _MARGIN / 2:
            break
    return lines[:count]


def _between(above: _Line, line: _Line, pitch: float) -> str:
    if line.text[0].islower():
        return "\n"
    step = line.level - above.level
    if step < -pitch:
        return across_pages(above.text, line.text)  # the top of the next column
    small, large = sorted((above.size, line.size))
    return "\n\n" if step > max(_PARAGRAPH_GAP * pitch, 1.3 * large) or large > _OTHER_SIZE * small else "\n"
