"""`inflect`: every case and number of each phrase."""

import argparse

import orjson

from mianownik.morphology.grid import CASES, NUMBERS
from mianownik.phrases.lemmatizer import Inflection
from workers.cli.inputs import read_lines
from workers.cli.lemmatize import add_phrases, load_lemmatizer
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    add_phrases(parser)
    parser.add_argument("--format", choices=("table", "jsonl"), default="table")


def run(args: argparse.Namespace, settings: Settings) -> int:
    lemmatizer = load_lemmatizer(settings)
    for line in read_lines(args.phrases):
        inflection = lemmatizer.inflect(line)
        print(
            orjson.dumps(inflection).decode() if args.format == "jsonl" else _table(inflection), flush=not args.phrases
        )
    return 0


def _table(inflection: Inflection) -> str:
    forms = {(form["number"], form["case"]): form["form"] for form in inflection["forms"]}
    if not forms:
        return f"{inflection['lemma']}\n  (does not inflect)\n"
    width = max(map(len, forms.values()))
    numbers = [number for number in NUMBERS if any(key[0] == number for key in forms)]
    rows = [("", *numbers), *((case, *(forms.get((number, case), "–") for number in numbers)) for case in CASES)]
    lines = [
        "  " + "  ".join([label.ljust(4), *(cell.ljust(width) for cell in cells)]).rstrip() for label, *cells in rows
    ]
    return "\n".join([inflection["lemma"], *lines, ""])
