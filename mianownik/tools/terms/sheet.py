"""Review in a spreadsheet: the candidates go out as CSV, and come back with decisions."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from urllib.parse import quote, unquote

from mianownik.concepts.decisions import ACCEPT, CORRECT, REJECT, Decision, one_line
from mianownik.errors import InputError
from mianownik.resources import config
from mianownik.spreadsheet import Cell, csv_lines, plain_text
from mianownik.tools.terms.term import Term

COLUMNS = (
    *("lemma", "decision", "correction", "count", "score", "structure", "kind", "documents", "forms", "examples"),
    *("key", "ref"),
)
# A spreadsheet makes "prawda" PRAWDA and "marzec 2020" a date, and a code page loses letters. So `ref` repeats the
# base form and the keys in ASCII that it leaves alone, after the sheet's version.
_VERSION = "1"
_REF = re.compile(r"t(\d+)/(.+)")
_MANGLED = re.compile(
    r"PRAWDA|FAŁSZ|TRUE|FALSE|.*[?\ufffd].*|#.*|(?:\w{3}[-. ])?\d[-\d\s.,:/%E+]*(?:\w{3}(?:[-. ]\d+)?)?"
)
_DELIMITERS = (";", "\t", ",")
_HEADER_WITHIN = 10


def sheet_lines(terms: Iterable[Term]) -> Iterator[str]:
    """A row for each term, with empty cells for the decision and the correction."""
    return csv_lines(COLUMNS, map(_row, terms))


def _row(term: Term) -> Sequence[Cell]:
    examples = " | ".join(f"{before}[{mention}]{after}" for _, before, mention, after in term.examples)
    ref = "/".join([f"t{_VERSION}", *(quote(text, safe="") for text in (term.lemma, *term.keys))])
    numbers = term.count, float(term.score)
    described = term.structure, term.kind, term.documents, " | ".join(term.forms), examples
    return term.lemma, "", "", *numbers, *described, term.key, ref


def is_review_sheet(text: str) -> bool:
    """Whether a file's first line names the columns that only a sheet for review has."""
    return {"decision", "ref"} <= set(re.findall(r"\w+", text[:1000].partition("\n")[0]))


def parse_sheet(text: str, name: str) -> Iterator[Decision | InputError]:
    """The decision of each row that has one. A row that cannot be understood is an error in its place."""
    words = config("terms/sheet")
    verdicts = {word: verdict for verdict, spellings in words["decisions"].items() for word in spellings}
    rows = list(_rows(text, name, {word: column for column, names in words["columns"].items() for word in names}))
    listed = {_reference(row.get("ref", ""), f"{name}:{number}")[0] for number, row in rows}
    for number, row in rows:
        where = f"{name}:{number}"
        lemma, *keys = _reference(row.get("ref", ""), where)
        shown, said, correction = row.get("lemma", ""), row.get("decision", ""), row.get("correction", "")
        verdict = verdicts.get(said.lower())
        edited = bool(lemma and shown) and shown != lemma and not _MANGLED.fullmatch(shown)
        if said and not verdict:
            advice = "write accept or reject (a, r, tak, nie), and a base form under correction"
            yield InputError(f'{where}: "{said}" is no decision; {advice}')
        elif edited and shown in listed:
            advice = "if only some columns were sorted, undo that; to merge two terms, write one under correction"
            yield InputError(f'{where}: the row was written for "{lemma}" and now says "{shown}"; {advice}')
        elif (said or correction) and not (lemma or shown):
            yield InputError(f"{where}: the row has a decision and no term")
        elif said or correction or edited:
            lemma, correction = lemma or shown, correction or (shown if edited else "")
            if verdict == REJECT:
                yield Decision(REJECT, lemma, "", tuple(keys))
            elif correction and correction != lemma:
                yield Decision(CORRECT, lemma, correction, tuple(keys))
            elif verdict == CORRECT and not correction:
                yield InputError(f'{where}: write the right base form of "{lemma}" under correction')
            else:
                yield Decision(ACCEPT, lemma, "", tuple(keys))


def _reference(cell: str, where: str) -> list[str]:
    """The base form as it was written, or "", and then the keys."""
    found = _REF.fullmatch(cell)
    if found and found[1] != _VERSION:
        raise InputError(f"{where}: a sheet of version {found[1]} needs a newer mianownik")
    lemma, *keys = [one_line(unquote(piece)) for piece in found[2].split("/")] if found else [""]
    return [lemma, *filter(None, keys)]


def _rows(text: str, name: str, columns: dict[str, str]) -> Iterator[tuple[int, dict[str, str]]]:
    """Each row under the header, by its line, whatever the delimiter and the order of the columns."""
    lines = io.StringIO(text.replace("\0", ""), newline=None).readlines()
    for skipped, line in enumerate(lines[:_HEADER_WITHIN]):
        for delimiter in _DELIMITERS:
            header = [columns.get(one_line(cell).strip('" ').lower(), "") for cell in line.split(delimiter)]
            if "decision" in header and {"lemma", "ref"}.intersection(header):
                yield from _body(lines, skipped + 1, delimiter, header, name)
                return
    raise InputError(f"{name}: no header names the columns lemma and decision; start from `terms rank --format csv`")


def _body(
    lines: Sequence[str], skipped: int, delimiter: str, header: Sequence[str], name: str
) -> Iterator[tuple[int, dict[str, str]]]:
    reader = csv.reader(lines[skipped:], delimiter=delimiter, skipinitialspace=True, strict=True)
    number = skipped + 1
    try:
        for cells in reader:
            row = {column: one_line(plain_text(cell)) for column, cell in zip(header, cells, strict=False)}
            if row.get("decision", "").lower() != "decision":  # two sheets may have been pasted together
                yield number, row
            number = skipped + reader.line_num + 1
    except csv.Error:
        raise InputError(f"{name}:{number}: a quotation mark is not closed or not doubled") from None
