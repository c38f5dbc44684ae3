"""CSV that a Polish Excel opens as it is: a byte-order mark, semicolons and decimal commas."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

Cell = str | int | float | None

# A spreadsheet runs a cell that starts so, even after white space and in the full-width forms. A cell that already has
# apostrophes before such a start gets one more, so that `plain_text` can always take one off.
_FORMULA = re.compile(r"'*(?:[\t\r\n]|\s*[-=+@－＝＋＠])")


def csv_lines(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Iterator[str]:
    """The file line by line, with its line ends. Write it as UTF-8 with `newline=""`."""
    line = io.StringIO()
    # Text is always quoted: a spreadsheet that splits at commas must not find a formula inside a cell.
    writer = csv.writer(line, delimiter=";", quoting=csv.QUOTE_NONNUMERIC)
    line.write("\ufeff")
    for row in chain([header], rows):
        writer.writerow(map(_cell, row))
        yield line.getvalue()
        line.seek(0)
        line.truncate()


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> bytes:
    """The whole file."""
    return "".join(csv_lines(header, rows)).encode(errors="replace")


def plain_text(cell: str) -> str:
    """A text cell as it was before it was written, for reading such a file back."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


class _Decimal(float):
    def __str__(self) -> str:
        return f"{self:.6f}".rstrip("0").rstrip(".").replace(".", ",")

    __repr__ = __str__


def _cell(value: Cell) -> Cell:
    if isinstance(value, str):
        return "'" + value if _FORMULA.match(value) else value
    return _Decimal(value) if isinstance(value, float) else value
