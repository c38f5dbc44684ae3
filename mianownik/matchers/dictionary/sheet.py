"""A glossary as a CSV table: a base form, an id, a type and synonyms to a row."""

import csv
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from mianownik.document import NAME_TYPES, NameType
from mianownik.errors import InputError
from mianownik.matchers.dictionary.entry import Entry, parse_stars, report
from mianownik.matchers.dictionary.listing import bare_lines
from mianownik.resources import config
from mianownik.spreadsheet import plain_text

_DELIMITERS = (";", "\t", ",")
_LOOKAHEAD = 20
_MOST_STRANGE = 5
_ID = re.compile(r"\S*(?:\d|://|_)\S*")

Row = tuple[int, list[str]]


def has_header(lines: Sequence[str]) -> bool:
    """Whether one of the first lines names two of a glossary's columns."""
    return any(len(set(_roles(line.split(mark))) - {""}) > 1 for line in lines[:3] for mark in _DELIMITERS)


def parse_sheet(text: str, name: str) -> Iterator[Entry]:
    """The entries of a table. The header names the columns; without one, their contents tell."""
    lines = text.split("\n")
    if lines[0].startswith("sep="):  # Excel's own note on the delimiter
        lines[0] = ""
    delimiter, header, roles = _layout(lines, name)
    rows = _rows(lines, delimiter, name)
    strange: set[str] = set()
    for number, cells in _as_list(list(rows), name) if roles == ["lemma"] and not header else rows:
        if number < header:
            report(f"{name}:{number}", "stands above the header; skipped")
        elif number > header:
            yield from _entries(cells, roles, f"{name}:{number}", strange)


def _as_list(rows: Sequence[Row], name: str) -> Iterator[Row]:
    """One column with no header is a list."""
    bare = bare_lines([(f"{name}:{number}", cells[0]) for number, cells in rows])
    return ((number, [line, *cells[1:]]) for (number, cells), (_, line) in zip(rows, bare, strict=True))


def _entries(cells: list[str], roles: list[str], where: str, strange: set[str]) -> Iterator[Entry]:
    if any(cells[len(roles) :]) and roles[-1] != "synonyms":
        report(where, f"has more than {len(roles)} cells; put a cell that holds the delimiter in quotes; skipped")
        return
    columns = list(zip(roles + ["synonyms"] * len(cells), cells, strict=False))
    named = dict(columns)
    lemma, inflecting = parse_stars(named.get("lemma", ""))
    if not lemma:
        report(where, "has no base form; skipped")
        return
    entry = Entry(lemma, lemma, named.get("id", ""), inflecting or None, where=where)
    entry = entry._replace(type=_type_of(named.get("type", ""), where, strange))
    yield entry
    for role, cell in columns:
        # A comma parts synonyms only where nothing plainer does, and never inside "2,5".
        for synonym in re.split(r"[|;\n]" if re.search(r"[|;\n]", cell) else r"(?<!\d),|,(?!\d)", cell):
            if role == "synonyms" and synonym.strip():
                label, inflecting = parse_stars(synonym.strip())
                yield entry._replace(label=label, inflecting=inflecting or None)


def _type_of(cell: str, where: str, strange: set[str]) -> NameType | None:
    """The type that a cell names. Each of the first few values that name none is reported, and kept in `strange`."""
    value, names = cell.lower(), config("mwe/columns")
    stated = next((kind for kind in NAME_TYPES if value == kind or value in names[kind]), None)
    known = stated or not value or value in names["term"] or value in strange
    if not known and len(strange) < _MOST_STRANGE:
        strange.add(value)
        report(where, f'"{cell}" is none of the types ({", ".join(NAME_TYPES)}); the entry is used without it')
    return stated


def _rows(lines: Sequence[str], delimiter: str, name: str, *, strict: bool = True) -> Iterator[Row]:
    """The rows that are not empty, each with the number of its first line."""
    position = 0
    while position < len(lines):
        rest = (lines[index] + "\n" for index in range(position, len(lines)))
        reader = csv.reader(rest, delimiter=delimiter, skipinitialspace=True, strict=True)
        offset = position
        try:
            for cells in reader:
                if any(map(str.strip, cells)) and not cells[0].startswith("# "):
                    yield position + 1, [plain_text(cell.strip()) for cell in cells]
                position = offset + reader.line_num
        except csv.Error:
            position += 1
            if strict:
                report(f"{name}:{position}", "has a quotation mark that is not closed or not doubled; skipped")


def _layout(lines: Sequence[str], name: str) -> tuple[str, int, list[str]]:
    """The delimiter, the header's line (0 for none) and what each column holds."""
    samples = {mark: list(islice(_rows(lines, mark, name, strict=False), _LOOKAHEAD)) for mark in _DELIMITERS}
    headers = [
        (-len(set(_roles(cells)) - {""}), number, -len(cells), mark, _roles(cells))
        for mark, rows in samples.items()
        for place, (number, cells) in enumerate(rows[:5])
        if len(set(_roles(cells)) - {""}) > 1 or (place == 0 and {"id", "lemma"}.intersection(_roles(cells)))
    ]
    if headers:
        _, number, _, delimiter, roles = min(headers)
        if "lemma" not in roles:
            names = ", ".join(config("mwe/columns")["lemma"][:4])
            raise InputError(f"{name}:{number}: no column holds the base form; call it {names}…", "bad_dictionary")
        return delimiter, number, roles
    # Synonyms are often parted by semicolons, so the delimiter is the mark that most rows have.
    delimiter = max(_DELIMITERS, key=lambda mark: sum(len(cells) > 1 for _, cells in samples[mark]))
    rows = [cells for _, cells in samples[delimiter]]
    if 2 * sum(len(cells) > 1 for cells in rows) <= len(rows):
        if len(rows) > 2 and rows[0][0].isalpha() and _stands_out(rows, 0):
            report(f"{name}:{samples[delimiter][0][0]}", 'is used as an entry; if it is a header, call it "term"')
        return "\t", 0, ["lemma"]
    for column, roles in enumerate((["id", "lemma", "synonyms"], ["lemma", "id", "synonyms"])):
        if 2 * sum(bool(cells[column:] and _ID.fullmatch(cells[column])) for cells in rows) > len(rows):
            if not _is_strange_header(rows, column):
                return delimiter, 0, roles
            number, order = samples[delimiter][0][0], ", ".join(roles).replace("lemma", "term")
            problem = f"is skipped as a header with unknown names, and the columns are read as {order}"
            report(f"{name}:{number}", f"{problem}; give them these names")
            return delimiter, number, roles
    raise InputError(f"{name}: cannot tell the columns apart; add a header such as id,term,synonyms", "bad_dictionary")


def _is_strange_header(rows: Sequence[Sequence[str]], id_column: int) -> bool:
    """Whether the first row has a name where the others have ids: "Kod ICD", or "ICD-10" above "I21" and "J45"."""
    first, *others = ("".join(cells[id_column : id_column + 1]) for cells in rows)
    if first and not _ID.fullmatch(first):
        return True
    return _shape(first) not in map(_shape, others) and _stands_out(rows, 1 - id_column)


def _shape(id: str) -> str:
    return re.sub(r"\d+", "9", re.sub(r"[^\W\d]+", "A", id))


def _stands_out(rows: Sequence[Sequence[str]], column: int) -> bool:
    """Whether only the first row starts that column with a capital."""
    first, *others = ("".join(cells[column : column + 1])[:1].isupper() for cells in rows)
    return first and not any(others)


def _roles(cells: Sequence[str]) -> list[str]:
    """What each cell of a header names, or "". Of several columns for the id or the base form, the likeliest counts."""
    names = [re.sub(r"^skos:|@pl$|[\W\d_]", "", cell.strip().lower()) if len(cell) < 40 else "" for cell in cells]
    roles = ["synonyms" if name in config("mwe/columns")["synonyms"] else "" for name in names]
    for role in ("id", "lemma", "type"):
        for known in config("mwe/columns")[role]:
            # A numbered cell is a value: "ID-7", "termin 2".
            if known in names and not any(map(str.isdigit, cells[names.index(known)])):
                roles[names.index(known)] = role
                break
    return roles
