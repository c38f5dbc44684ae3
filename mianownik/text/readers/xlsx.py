"""Excel's XLSX, streamed by openpyxl: a document for each row of each visible sheet that has a text column."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from typing import IO, Any
from zipfile import ZipFile

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.text.readers import rows
from mianownik.text.readers.source import Item, Source

_ESCAPED = re.compile(r"_x(00[01][0-9A-Fa-f]|005[Ff])_")
_SHEET_ROWS = 1_048_576


def read(source: Source, _: ZipFile, file: IO[bytes]) -> Iterator[Item]:
    """The workbook's documents. The first one carries a warning for each sheet that was passed over."""
    book = _opened(file, source)
    sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    named = {sheet.title if len(sheets) > 1 else "": sheet for sheet in sheets}
    tables, passed_over = {}, []
    for name, sheet in named.items():
        try:
            if top := list(islice(rows.filled(_rows(sheet, source)), rows.TOP_ROWS)):
                rows.find_header(top, source, name)
                tables[name] = sheet
        except rows.NoTextColumnError as error:
            passed_over.append((name, error))
        except InputError as error:
            yield error
    if not tables:
        yield from (error for _, error in passed_over)
    notes = tuple(f"sheet {name!r} has no text column, and was not read" for name, _ in passed_over)
    for name, sheet in tables.items():
        for item in rows.documents(_rows(sheet, source), source, name):
            if notes and isinstance(item, Document):
                item, notes = replace(item, warnings=item.warnings + notes), ()
            yield item


def _opened(file: IO[bytes], source: Source) -> Any:
    from openpyxl import load_workbook

    warnings.filterwarnings("ignore", module="openpyxl")  # of styles and extensions that it would not save again
    try:
        return load_workbook(file, read_only=True, data_only=True, keep_links=False)
    except Exception as error:  # openpyxl lets through whatever a damaged part raises
        raise _damaged(error, source) from None


def _rows(sheet: Any, source: Source) -> Iterator[rows.Row]:
    sheet.reset_dimensions()  # some programs state A1 whatever the sheet holds
    try:
        for number, cells in enumerate(sheet.iter_rows(values_only=True), 1):
            if number > _SHEET_ROWS:
                raise ValueError(f"a sheet has at most {_SHEET_ROWS:,} rows")
            yield number, [_unescaped(cell) if isinstance(cell, str) else cell for cell in cells]
    except Exception as error:
        raise _damaged(error, source) from None


def _unescaped(cell: str) -> str:
    """Excel writes a carriage return as _x000D_."""
    return _ESCAPED.sub(lambda found: chr(int(found[1], 16)), cell)


def _damaged(error: Exception, source: Source) -> InputError:
    cause = error.__cause__ or error
    if type(cause).__name__ == "EntitiesForbidden":
        return source.error("it declares XML entities, which no office program writes", "too_large")
    return source.error(f"the workbook is damaged ({str(cause)[:200]}); save it again, as XLSX or CSV")
