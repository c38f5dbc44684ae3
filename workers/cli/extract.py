"""`extract`: the whole analysis, with no server."""

import argparse
import sys
from collections.abc import Iterable, Iterator

import orjson

from mianownik.document import Record
from mianownik.export.records import csv_table, text_table
from workers.cli.inputs import Inputs, add_inputs, warn
from workers.cli.options import add_model, add_with, positive
from workers.jobs import extract_lines
from workers.settings import Settings

_TABLE_ROWS = 20


def configure(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--format", choices=("table", "jsonl", "csv", "owl", "skos"), default="table")
    parser.add_argument(
        "--top", type=positive, metavar="N", help=f"only each document's best N concepts (a table shows {_TABLE_ROWS})"
    )
    parser.add_argument("--jobs", type=positive, default=1, metavar="N", help="processes to use (default: 1)")
    add_with(parser)
    why = "show what raised and what lowered each score, in a table or in jsonl"
    parser.add_argument("--explain", dest="concepts.explain", action="store_const", const=True, help=why)
    ontology = parser.add_argument_group("owl and skos")
    ontology.add_argument("--syntax", choices=("turtle", "xml"), default="turtle", help="(default: turtle)")
    ontology.add_argument("--base-iri", metavar="IRI", help="what every concept's IRI begins with")
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    inputs = Inputs(args, settings, warns=False)
    top = args.top or (_TABLE_ROWS if args.format == "table" else None)
    lines = extract_lines(inputs, settings, top, args.jobs, inputs.report)
    sys.stdout.buffer.writelines(lines if args.format == "jsonl" else _formatted(map(orjson.loads, lines), args))
    return inputs.status


def _formatted(records: Iterable[Record], args: argparse.Namespace) -> Iterator[bytes]:
    if args.format != "table":
        records = _warned(records)
    if args.format in ("owl", "skos"):
        from mianownik.export.ontology import BASE_IRI, write_ontology

        return iter([write_ontology(records, args.format, args.syntax, args.base_iri or BASE_IRI)])
    return map(str.encode, csv_table(records) if args.format == "csv" else text_table(records))


def _warned(records: Iterable[Record]) -> Iterator[Record]:
    """For a format that has no place for warnings, they go to standard error."""
    for record in records:
        warn(record["id"], record.get("warnings", ()))
        yield record
