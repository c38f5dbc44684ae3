"""A user's frequency list: a word or a term and its count on each line, in a table of any common layout."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import islice

from mianownik.concepts.decisions import one_line
from mianownik.errors import InputError
from mianownik.spreadsheet import plain_text

_DELIMITERS = ("\t", ";", ",", " ")
_SAMPLE = 60
_FEWEST_WITH_TOTAL = 3
_NUMBER = re.compile(r"\d{1,15}(?:[.,]\d+)?(?:[eE][-+]?\d{1,2})?")
_THOUSANDS = re.compile(r"[1-9]\d{0,2}([ ,.'])\d{3}(?:\1\d{3})*")
_COUNT_COLUMN = re.compile(r"(?i)count|freq(?:uency)?|f|liczba|cz[eę]sto[sś][cć]|frekwencja")


def is_frequency_list(text: str) -> bool:
    """Whether nearly all the first lines are a few words and a number."""
    return _layout(text[:20_000].splitlines()) is not None


def parse_frequencies(text: str, name: str) -> dict[str, float]:
    """The count of each lower-case entry. One that stands twice, as with two tags, has the sum."""
    lines = text.splitlines()
    layout = _layout(lines)
    if layout is None:
        raise InputError(f"{name}: expected a word or a term and its count on each line")
    delimiter, word_column, count_column = layout
    entries: list[tuple[str, str]] = []
    headed = False
    for number, cells in _rows(lines, delimiter):
        if len(cells) > max(word_column, count_column) and _is_number(cells[count_column]):
            entries.append((plain_text(cells[word_column]).lower(), cells[count_column]))
        elif entries or headed:
            raise InputError(f"{name}:{number}: expected a count in column {count_column + 1}")
        else:  # a title has one cell, and a header has more
            headed = delimiter != " " and sum(map(bool, cells)) > 1
    # "1,234" is a thousand in a list that has no "1,5" or "1234,567".
    grouped = all(count.isdecimal() or _THOUSANDS.fullmatch(count) for _, count in entries)
    counts: dict[str, float] = {}
    for entry, count in entries:
        digits = re.sub(r"\D", "", count) if grouped or not _NUMBER.fullmatch(count) else count.replace(",", ".")
        counts[entry] = counts.get(entry, 0.0) + float(digits)
    if len(counts) > _FEWEST_WITH_TOTAL and 2 * counts[entries[-1][0]] == sum(counts.values()):
        del counts[entries[-1][0]]  # a spreadsheet's row of totals
    if not any(counts.values()):
        raise InputError(f"{name}: every count is 0")
    return counts


def _rows(lines: Sequence[str], delimiter: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(lines, 1):
        if delimiter == " ":  # "stopa procentowa 12", or "12 stopa procentowa" from `uniq -c`
            line = one_line(line)
            cells = line.split(" ", 1) if _is_number(line.partition(" ")[0]) else line.rsplit(" ", 1)
        else:
            # A list may count the quotation mark itself.
            quoted = line.count('"') % 2 == 0 and len(line) < 10_000
            cells = next(csv.reader([line], delimiter=delimiter)) if quoted else line.split(delimiter)
        cells = list(map(one_line, cells))
        if any(cells) and not line.startswith(("# ", "sep=")):
            yield number, cells


def _layout(lines: Sequence[str]) -> tuple[str, int, int] | None:
    """The delimiter, and the columns of the words and of the counts."""
    for delimiter in _DELIMITERS:
        rows = [cells for _, cells in islice(_rows(lines, delimiter), _SAMPLE)]
        first = next((place for place, cells in enumerate(rows[:6]) if _is_entry(cells)), len(rows))
        header, body = rows[first - 1] if first else [], rows[first:]
        if len(body) <= first - 2 or not body or 10 * sum(map(_is_entry, body)) < 9 * len(body):
            continue
        numeric = Counter(column for cells in body for column, cell in enumerate(cells) if _is_number(cell))
        lettered = Counter(column for cells in body for column, cell in enumerate(cells) if _is_words(cell))
        counts = [column for column in sorted(numeric) if 2 * numeric[column] > len(body)]
        words = [column for column in sorted(lettered) if 2 * lettered[column] > len(body)]
        if counts and words:
            named = [column for column in counts if header[column:] and _COUNT_COLUMN.fullmatch(header[column])]
            # A number before the word is a rank, if another follows it.
            return delimiter, words[0], (named or [column for column in counts if column > words[0]] or counts[-1:])[0]
    return None


def _is_entry(cells: Sequence[str]) -> bool:
    return (
        len(cells) > 1
        and any(map(_is_number, cells))
        and not all(cell.count(" ") > 5 or _is_number(cell) for cell in cells)
    )


def _is_words(cell: str) -> bool:
    return cell.count(" ") <= 5 and any(map(str.isalpha, cell)) and not _is_number(cell)


def _is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell) or _THOUSANDS.fullmatch(cell))
