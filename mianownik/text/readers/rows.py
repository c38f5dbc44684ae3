"""A table's rows become documents, whichever format held them.

The header is the row near the top that names the most columns we know, so a title may stand above it. Names are
compared without letter case, diacritics and punctuation: "TREŚĆ_ARTYKUŁU" is "tresc artykulu". The usual ones are in
config/text/columns.toml, and --field names any other.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import chain, islice

from mianownik.errors import InputError
from mianownik.text.fields import field_paths
from mianownik.text.readers.source import Item, Source
from mianownik.text.settings import TextSettings
from mianownik.text.vocabulary import text_config

Cells = Sequence[object]
Row = tuple[int, Cells | InputError]
TOP_ROWS = 50
_LONGEST_NAME = 80
_MOST_LISTED = 30
_WHOLE_NUMBER = re.compile(r"^(\d+)[.,]0$")  # pandas writes ids so once one of them is missing
_SLASHED = re.compile(r"^(\d\d?)/(\d\d?)/")
_DAYS = re.compile(r"[2-6]\d{4}(?:[.,]\d+)?")
_DAY_ZERO = datetime(1899, 12, 30)
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z][a-z]|ID)")


class NoTextColumnError(InputError):
    """No column looks like the text, as on a workbook's sheet of notes."""


@dataclass(frozen=True)
class Header:
    """Where each field is. `number` is 0 for a table that has no header."""

    number: int
    cells: Cells
    columns: dict[str, int]


def filled(rows: Iterator[Row]) -> Iterator[Row]:
    """The rows that are not empty."""
    return (row for row in rows if isinstance(row[1], InputError) or any(map(_shown, row[1])))


def known_columns(cells: Cells, settings: TextSettings) -> int:
    """How much a row looks like the header: 0 if it names no text column."""
    found = _candidates(cells, settings)
    return len(found) if "text" in found else 0


def find_header(top: Sequence[Row], source: Source, sheet: str = "") -> Header:
    """The header among a table's first rows."""
    rows = [(number, cells) for number, cells in top if not isinstance(cells, InputError)]
    if not rows:
        raise NoTextColumnError(f"{source.label}: {_on(sheet)}the table is empty", "no_text")
    widest = max(_width(cells) for _, cells in rows)
    # A title such as "Opinie" is alone in its row, and a header is not.
    full = [row for row in rows if _width(row[1]) >= min(widest, 2)]
    number, cells = max(full, key=lambda row: (known_columns(row[1], source.settings), _width(row[1]) * 2 > widest))
    found = _candidates(cells, source.settings)
    paths = field_paths(source.settings.fields)
    numbered = {field: int(path) - 1 for field, path in paths.items() if _is_column_number(path)}
    if "text" in numbered and not found:
        number = 0
    found |= {field: [column] for field, column in numbered.items()}
    names = ", ".join(repr(_shown(cell)[:40]) for cell in cells[:_MOST_LISTED] if _shown(cell))
    for field in dict.fromkeys(("text", *paths, *found)):
        remedy = f"the columns are {names}; name one with --field {field}=COLUMN"
        if field not in found:
            problem = f"there is no column {paths[field]!r}" if field in paths else "no column is named as the text"
            kind = NoTextColumnError if field == "text" else InputError
            raise kind(f"{source.label}: {_on(sheet)}{problem}; {remedy}", "no_text")
        if field == "text" and len(found[field]) > 1:
            rivals = " or ".join(repr(_shown(cells[column])) for column in found[field])
            raise source.error(f"{_on(sheet)}the text may be in {rivals}; {remedy}", "no_text")
    return Header(number, cells, {field: columns[0] for field, columns in found.items()})


def documents(rows: Iterator[Row], source: Source, sheet: str = "") -> Iterator[Item]:
    """A document for each row below the header."""
    rows = filled(rows)
    top = list(islice(rows, TOP_ROWS))
    header = find_header(top, source, sheet)
    month_first = _has_months_first(top, header)
    for number, cells in chain(top, rows):
        place = f"{_on(sheet)}row {number}"
        if number > source.settings.max_rows:
            limit = f"text.max_rows allows {source.settings.max_rows:,} rows"
            raise source.error(f"{place}: {limit}, and the rest were not read; raise that setting", "too_large")
        if number <= header.number:
            continue
        if isinstance(cells, InputError):
            yield source.error(f"{place}: {cells}", cells.reason)
        elif not header.number or cells != header.cells:  # exports that were joined repeat their header
            fields = _fields(cells, header, month_first)
            warnings = () if _shown(fields["text"]) else (f"{place} has no text",)
            yield source.document(fields, f"{sheet}!{number}" if sheet else number, place, warnings)


def _fields(cells: Cells, header: Header, month_first: bool) -> dict[str, object]:
    row = {field: cells[column] if column < len(cells) else None for field, column in header.columns.items()}
    fields: dict[str, object] = {field: _shown(cell) or None for field, cell in row.items()}
    text = row["text"]
    fields["text"] = text if isinstance(text, str) else _shown(text)
    fields["id"] = _WHOLE_NUMBER.sub(r"\1", _shown(row.get("id"))) or None
    fields["published"] = _date(row.get("published"), month_first)
    return fields


def _date(cell: object, month_first: bool) -> object:
    """A cell that lost its format shows the days since 1900: 46377 is 21 December 2026."""
    if isinstance(cell, date):
        return cell
    if _DAYS.fullmatch(shown := _shown(cell)):
        return _DAY_ZERO + timedelta(seconds=round(float(shown.replace(",", ".")) * 86_400))
    return _SLASHED.sub(r"\2/\1/", shown) if month_first else shown


def _has_months_first(top: Sequence[Row], header: Header) -> bool:
    """Whether a date such as 12/21/2026 shows that the column was saved the American way."""
    if (column := header.columns.get("published")) is None:
        return False
    cells = (cells[column] for _, cells in top if not isinstance(cells, InputError) and column < len(cells))
    return any(int(found[2]) > 12 >= int(found[1]) for cell in cells if (found := _SLASHED.match(_shown(cell))))


def _candidates(cells: Cells, settings: TextSettings) -> dict[str, list[int]]:
    """For each field, the columns whose names suit it best."""
    names = [_folded(cell) if isinstance(cell, str) and len(cell) <= _LONGEST_NAME else "" for cell in cells]
    paths = field_paths(settings.fields)
    found: dict[str, list[int]] = {}
    for field, path in paths.items():
        if _is_column_number(path):
            continue
        exact = [at for at, cell in enumerate(cells) if cell == path]
        if columns := exact or [at for at, name in enumerate(names) if name and name == _folded(path)]:
            found[field] = columns
    for field, ranks in text_config("columns").items():
        taken = set(chain.from_iterable(found.values()))
        for pattern in () if field in paths else ranks:
            if columns := [at for at, name in enumerate(names) if at not in taken and re.fullmatch(pattern, name)]:
                found[field] = columns
                break
    return found


def _folded(name: str) -> str:
    letters = unicodedata.normalize("NFKD", _HUMP.sub(" ", name).lower().replace("ł", "l"))
    return " ".join(re.findall(r"[^\W_]+", re.sub("[\u0300-\u036f\xad\u200b]", "", letters)))


def _shown(cell: object) -> str:
    """A cell as a spreadsheet shows it: the id 17 is not 17.0."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    if isinstance(cell, datetime) and cell.time() == time():
        return str(cell.date())
    return "" if cell is None else str(cell).strip()


def _is_column_number(path: str) -> bool:
    return path.isdecimal() and int(path) > 0


def _width(cells: Cells) -> int:
    return sum(bool(_shown(cell)) for cell in cells)


def _on(sheet: str) -> str:
    return f"sheet {sheet!r}: " if sheet else ""
