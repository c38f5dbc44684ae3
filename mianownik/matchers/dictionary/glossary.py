"""A user's glossary: which format a file has, and the two formats that are plain lines."""

import re
from collections.abc import Iterable, Iterator
from math import isfinite
from pathlib import Path
from typing import Literal, TextIO

from mianownik.errors import InputError
from mianownik.matchers.dictionary.capitals import with_own_capitals
from mianownik.matchers.dictionary.entry import Entry, parse_stars, report, with_stars
from mianownik.matchers.dictionary.listing import bare_lines
from mianownik.matchers.dictionary.sejf import looks_like_sejf, parse_sejf
from mianownik.matchers.dictionary.sheet import has_header, parse_sheet
from mianownik.text.decoding import read_text

GlossaryFormat = Literal["list", "table", "SKOS", "SEJF", "scored dictionary"]

SCORED_VERSION = 1
_SCORED_HEADER = "# mianownik scored dictionary, version "
_RDF = re.compile(r"\s*(?:#.*\s*)*+(?:<\?xml|<rdf:|<!|@prefix|@base|(?i:prefix|base)\s+\S*\s*<|<\w+:\S*>\s)")
_COLUMNS = re.compile(r"\t|;\s*[^\s;]").search


def read_glossary(path: Path) -> Iterator[Entry]:
    """The entries of a list, a CSV table, SKOS, a SEJF dictionary or what `mwe build` wrote."""
    first_use: dict[str, tuple[str, str, str]] = {}
    for entry in _synonyms_last(with_own_capitals(_parse(read_text(path), path))):
        if entry.label not in first_use:
            first_use[entry.label] = entry.lemma, entry.id, entry.where
        elif (earlier := first_use[entry.label])[:2] != (entry.lemma, entry.id):
            report(entry.where, f'"{entry.label}" already stands for "{earlier[0]}" at {earlier[2]}; skipped')
            continue
        yield entry
    if not first_use:
        raise InputError(f"{path}: the dictionary has no entry that can be used", "bad_dictionary")


def _synonyms_last(entries: Iterable[Entry]) -> Iterator[Entry]:
    """No synonym may take a phrase from the entry whose base form it is."""
    synonyms = []
    for entry in entries:
        if entry.label == entry.lemma:
            yield entry
        else:
            synonyms.append(entry)
    yield from synonyms


def format_of(text: str, path: Path) -> GlossaryFormat:
    """What a glossary is written as, by its first lines and its extension."""
    suffix, opening = path.suffix.lower(), re.split(r"\r\n?|\n", text[:5000])
    if text.startswith(_SCORED_HEADER):
        return "scored dictionary"
    if suffix in (".ttl", ".rdf", ".nt", ".n3", ".owl", ".skos", ".xml") or _RDF.match(text):
        return "SKOS"
    if suffix in (".json", ".jsonl", ".jsonld"):
        raise InputError(f"{path}: a dictionary cannot be JSON; save it as CSV, Turtle or a list", "bad_dictionary")
    if any(map(looks_like_sejf, opening)):
        return "SEJF"
    return "table" if suffix in (".csv", ".tsv") or has_header(opening) else "list"


def _parse(text: str, path: Path) -> Iterable[Entry]:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    written_as = format_of(text, path)
    if written_as == "SKOS":
        from mianownik.matchers.dictionary.skos import parse_skos

        return parse_skos(text, str(path))
    parsers = {"scored dictionary": parse_scored, "SEJF": parse_sejf, "table": parse_sheet, "list": _parse_list}
    return parsers[written_as](text, str(path))


def _parse_list(text: str, name: str) -> Iterator[Entry]:
    numbered = enumerate(map(str.strip, text.split("\n")), 1)
    lines = [(f"{name}:{number}", line) for number, line in numbered if line and line != "#" and line[:2] != "# "]
    for where, line in bare_lines(lines):
        if _COLUMNS(line):
            report(where, "a list has one base form on a line; put columns in a .csv or .tsv; skipped")
            continue
        label, inflecting = parse_stars(line)
        yield Entry(label, label, inflecting=inflecting or None, where=where)


def parse_scored(text: str, name: str) -> Iterator[Entry]:
    """The entries that `write_scored` wrote."""
    header, *lines = text.split("\n")
    if (version := header.removeprefix(_SCORED_HEADER).strip()) != str(SCORED_VERSION):
        raise InputError(f"{name}: a dictionary of version {version} needs a newer mianownik", "bad_dictionary")
    for number, line in enumerate(lines, 2):
        if not line.strip() or line.startswith("# "):
            continue
        phrase, _, written = line.strip().partition("\t")
        try:
            score = float(written.replace(",", ".") or 1)
        except ValueError:
            score = -1.0
        if isfinite(score) and score >= 0:
            label, inflecting = parse_stars(phrase.strip())
            yield Entry(label, label, inflecting=inflecting, score=score, cased=True, where=f"{name}:{number}")
        else:
            report(f"{name}:{number}", f'the score "{written}" is not a number from 0 up; skipped')


def write_scored(entries: Iterable[Entry], output: TextIO) -> int:
    """Write one entry to a line, with a star before each word that inflects, then a tab and the score."""
    output.write(f"{_SCORED_HEADER}{SCORED_VERSION}\n")
    written = 0
    for entry in entries:
        output.write(f"{with_stars(entry.label, entry.inflecting or ())}\t{entry.score:.2f}\n")
        written += 1
    return written
