"""`glossary check`: how a user's glossary was read, and what each entry will match."""

import argparse
import logging
import sys
import textwrap
from pathlib import Path

import orjson

from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.matchers.dictionary.automaton import is_compiled
from mianownik.matchers.dictionary.entry import Entry
from mianownik.matchers.dictionary.glossary import format_of, read_glossary
from mianownik.text.decoding import read_text
from mianownik.tools.glossary import CheckedEntry, GlossaryCheck
from workers.settings import Settings

_INDENT = "    "


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    summary = "show each entry's line, id, kind or type, and forms"
    check = actions.add_parser("check", help=summary, description=summary.capitalize() + ".")
    check.add_argument("paths", metavar="GLOSSARY", nargs="+", type=Path, help="a list, CSV, SKOS or SEJF")
    check.add_argument("--format", choices=("table", "jsonl"), default="table", help="(default: table)")
    check.add_argument("--patch", dest="morphology.patches", metavar="FILE", action="append", help="word forms")


def run(args: argparse.Namespace, settings: Settings) -> int:
    problems = _Problems()
    logging.getLogger("mianownik.mwe").addHandler(problems)
    try:
        check = GlossaryCheck([entry for path in args.paths for entry in _read(path)], settings)
    finally:
        logging.getLogger("mianownik.mwe").removeHandler(problems)
    for entry in check:
        print(orjson.dumps(entry).decode() if args.format == "jsonl" else _described(entry))
    return 2 if problems.skipped else 0


class _Problems(logging.Handler):
    """Shows what the readers report of single lines, and notes whether one was left out."""

    skipped = False

    def emit(self, record: logging.LogRecord) -> None:
        self.skipped |= record.getMessage().endswith("; skipped")
        print(f"mianownik: {printable(record.getMessage())}", file=sys.stderr)


def _read(path: Path) -> list[Entry]:
    if is_compiled(path):
        raise InputError(f"{path}: is compiled; check the glossary that it was made from", "bad_dictionary")
    entries = list(read_glossary(path))
    synonyms = sum(entry.label != entry.lemma for entry in entries)
    written_as = format_of(read_text(path), path)
    print(f"{path}: {written_as}; entries: {len(entries) - synonyms:,}, synonyms: {synonyms:,}", file=sys.stderr)
    return entries


def _described(entry: CheckedEntry) -> str:
    phrase = entry["label"] if entry["label"] == entry["lemma"] else f"{entry['label']} → {entry['lemma']}"
    facts = [
        (entry["type"] or entry["kind"]) if entry["kind"] else "unused",
        entry["id"] and f"id {entry['id']}",
        "with its capitals" * entry["needs_capitals"],
    ]
    details = {
        "matches": entry["forms"] or ["nothing"],
        "unknown, so inflected by guess": entry["unknown_words"],
        "some forms go to": entry["lost_to"],
    }
    lines = [printable(f"{entry['where']}: {phrase} ({', '.join(filter(None, facts))})")]
    for heading, values in details.items():
        if values:
            text = printable(f"{heading}: {', '.join(values)}")
            lines += textwrap.wrap(text, 100, initial_indent=_INDENT, subsequent_indent=2 * _INDENT)
    return "\n".join(lines)
