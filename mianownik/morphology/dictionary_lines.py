"""The lines of a patch dictionary or a Morfologik dictionary."""

import re
from collections.abc import Iterator
from pathlib import Path
from unicodedata import normalize

from mianownik.errors import InputError
from mianownik.text.decoding import read_text

VERSION = 1
_LINE = re.compile(r"([^\r\n]*)(?:\r\n?|\n|$)")
_VERSION_LINE = re.compile(r"version[\s=:]+(\d+)").fullmatch
_HEADERS = ({"form", "lemma", "tag"}, {"forma", "lemat", "tag"}, {"forma", "lemat", "znacznik"})


def numbered_lines(path: Path) -> Iterator[tuple[int, str]]:
    """Every line with its number, but for blank ones, comments, a header and the version."""
    for number, found in enumerate(_LINE.finditer(normalize("NFC", read_text(path))), 1):
        line = found[1].strip(" \t\xa0\ufeff\u200b\x1a")
        if not line.strip(";,") or line[0] == "#":
            continue
        if number < 100:
            if version := _VERSION_LINE(line):
                if int(version[1]) != VERSION:
                    raise InputError(f"{path}:{number}: a dictionary of version {version[1]} needs a newer mianownik")
                continue
            if set(fields_of(line.lower())) in _HEADERS:
                continue
        yield number, line


def fields_of(line: str) -> list[str]:
    """A line's columns, set off by tabs, or else by semicolons, commas or spaces."""
    for separator in "\t;,":
        if line.count(separator) >= 2:
            fields = [field.strip() for field in line.split(separator)]
            return [
                field[1:-1] if len(field) > 2 and field[0] == field[-1] == '"' else field for field in fields if field
            ]
    return line.split()


def spellings(form: str) -> list[str]:
    """What to look up for a form: "Łódź" may be "łódź", and "ŁÓDŹ" may be either."""
    if form.islower():
        return [form]
    return list(dict.fromkeys([form, form.title(), form.lower()] if form.isupper() else [form, form.lower()]))
