"""CSV and TSV, streamed: a document for each row.

The code page and the separator are chosen from the file's beginning. The separator is the one under which a row reads
as a header. A row whose quotation marks do not pair up is read again from its first line alone, so it cannot swallow
the rows after it.
"""

import codecs
import csv
import re
from collections import Counter, deque
from collections.abc import Iterable, Iterator
from itertools import chain, count, islice

from mianownik.errors import InputError
from mianownik.text.decoding import check_encoding, code_page_of, decode, wide_encoding
from mianownik.text.message import most_json_bytes, too_large
from mianownik.text.readers import rows
from mianownik.text.readers.source import Item, Source
from mianownik.text.settings import TextSettings

_SEPARATORS = "\t;,|^~:"
_ONE_COLUMN = "\x1f"
_DECLARED = re.compile(r'"?sep=(.)"?\s*', re.IGNORECASE)
_SAMPLE_BYTES = 1 << 18
_SAMPLE_LINES = 300
_RUNAWAY_LINES = 200
_LINE = re.compile(r"[^\r\n]*+(?:\r{0,2}\n|\r)|[^\r\n]+")
_POLISH = re.compile("[ąćęłńóśźżĄĆĘŁŃÓŚŹŻ]")


def read(source: Source) -> Iterator[Item]:
    """The table's documents."""
    csv.field_size_limit(max(csv.field_size_limit(), min(most_json_bytes(source.settings), 2**31 - 1)))
    lines = _lines(source)
    sample = list(islice(lines, _SAMPLE_LINES))
    if sample and (declared := _DECLARED.fullmatch(sample[0])):
        separator, sample[0] = declared[1], "\n"
    else:
        separator = max(_SEPARATORS, key=lambda each: _fit(sample, each, source))
    header = rows.find_header(_top(sample, separator), source)
    if len(header.cells) == 1:
        separator = _ONE_COLUMN
    yield from rows.documents(_Rows(chain(sample, lines), separator, header).read(), source)


def starts_with_header(head: bytes, settings: TextSettings) -> bool:
    """Whether a file with no telling extension is a table: its first line names a text column and one more we know."""
    try:
        line = re.split("[\r\n]", decode(head[: len(head) // 4 * 4], ""), maxsplit=1)[0]
    except InputError:
        return False
    tables = (line.split(separator) for separator in "\t;,")
    return any(rows.known_columns(cells, settings) > 1 and not line.endswith(".") for cells in tables)


def _top(sample: list[str], separator: str) -> list[rows.Row]:
    return list(islice(rows.filled(_Rows(sample, separator).read()), rows.TOP_ROWS))


def _fit(sample: list[str], separator: str, source: Source) -> tuple[int, int]:
    """How well the best row reads as a header, and how many rows agree on a width above one."""
    table = [cells for _, cells in _top(sample, separator) if not isinstance(cells, InputError)]
    widths = Counter(map(len, table))
    headers = (
        (known, widths[len(cells)] * (len(cells) > 1))
        for cells in table
        if (known := rows.known_columns(cells, source.settings)) and (len(cells) > 1 or cells is table[0])
    )
    agreeing = max((times for width, times in widths.items() if width > 1), default=0)
    return max(headers, default=(0, agreeing))


class _Rows:
    """Cuts lines into rows, numbered as a spreadsheet would."""

    def __init__(self, lines: Iterable[str], separator: str, header: rows.Header | None = None) -> None:
        self._lines = iter(lines)
        self._separator = separator
        self._header = header
        self._again: deque[str] = deque()
        self._held: list[str] = []
        self._runaway = False

    def read(self) -> Iterator[rows.Row]:
        for number in count(1):
            self._held.clear()
            try:
                cells = next(csv.reader(self._fed(), delimiter=self._separator, strict=True, skipinitialspace=True))
            except StopIteration:
                return
            except csv.Error:
                self._runaway = len(self._held) > _RUNAWAY_LINES or (self._runaway and bool(self._again))
                self._again.extendleft(reversed(self._held[1:]))
                yield number, self._loosely(self._held[0])
            else:
                yield number, self._checked(cells)

    def _fed(self) -> Iterator[str]:
        while line := self._again.popleft() if self._again else next(self._lines, ""):
            self._held.append(line)
            yield line
            if self._runaway and self._again:
                return  # or each of these lines could run through all the others again

    def _loosely(self, line: str) -> rows.Cells | InputError:
        """Databases write a quotation mark as \\", and many programs leave it bare: "Lalka" Prusa."""
        line = line.rstrip("\r\n")
        readings = [line.split(self._separator)]
        if '\\"' in line:
            readings.insert(0, next(csv.reader([line], delimiter=self._separator, escapechar="\\")))
        if line.count('"') % 2 == 0:
            readings.append(next(csv.reader([line], delimiter=self._separator)))
        elif self._separator != "\t" and '\\"' not in line:
            readings.clear()
        for cells in readings:
            if self._header is None or len(cells) == len(self._header.cells):
                return cells
        return InputError('a quotation mark is not closed; inside a quoted cell write it as ""', "bad_row")

    def _checked(self, cells: list[str]) -> rows.Cells | InputError:
        if self._header is None or not any(map(str.strip, cells)):
            return cells
        width = len(self._header.cells)
        sizes = f"the row has {len(cells)} cells and the header {width}"
        if any(map(str.strip, cells[width:])):
            return InputError(f"{sizes}; put a cell that holds {self._separator!r} in quotation marks", "bad_row")
        if len(cells) <= self._header.columns["text"]:
            return InputError(f"{sizes}; put a cell that holds a line break in quotation marks", "bad_row")
        return cells


def _lines(source: Source) -> Iterator[str]:
    """Decoded lines with their own ends."""
    piece = source.stream.read(_SAMPLE_BYTES)
    named = wide_encoding(piece) if source.encoding == "auto" else check_encoding(source.encoding)
    page = None if named else code_page_of(piece, source.label)
    # Latin-1 gives the bytes back unchanged, so each line can be decoded by itself.
    decoder = codecs.getincrementaldecoder(named or "latin-1")()
    rest = ""
    while piece or rest:
        try:
            lines = _LINE.findall(rest + decoder.decode(piece, not piece))
        except UnicodeError as error:
            raise source.error(f"not text in {named}: {error}", "not_text") from None
        rest = lines.pop() if piece and lines else ""
        if len(rest) > most_json_bytes(source.settings):
            raise too_large(f"{source.label}: a line has over {len(rest) - 1:,} characters", source.settings)
        for line in lines:
            yield (line if named or line.isascii() else _decoded(line, page)).removeprefix("\ufeff").rstrip("\x1a\0")
        piece = source.stream.read(max(_SAMPLE_BYTES, len(rest)))


def _decoded(line: str, page: str | None) -> str:
    """A line in the file's code page, unless it was added in another."""
    data = line.encode("latin-1")
    try:
        text = data.decode()
    except UnicodeDecodeError:
        try:
            return data.decode(page, "replace") if page else decode(data, "")
        except InputError:
            return data.decode(errors="replace")
    # "PÓŁ" in Windows-1250 happens to be UTF-8, but not Polish.
    return data.decode(page, "replace") if page and not _POLISH.search(text) else text
