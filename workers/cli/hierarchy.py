"""`hierarchy`: the concepts above and under one concept, as a tree."""

import argparse
import difflib
from collections.abc import Iterator

from mianownik.document import Record
from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.export.taxonomy import build_taxonomy, tree
from mianownik.extractor import Extractor
from workers.cli.inputs import Inputs, add_inputs, read_lines
from workers.cli.options import add_model
from workers.jobs import relax_collector
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("concept", metavar="CONCEPT", help='in any inflected form, such as "stopami procentowymi"')
    add_inputs(parser)
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    phrase = " ".join(next(read_lines([args.concept])).split())
    if not phrase:
        raise InputError("name a concept, such as ryzyko")
    relax_collector()
    inputs, extractor = Inputs(args, settings), Extractor(settings)
    mentioned: list[str] = []
    nodes = build_taxonomy(_records(inputs, extractor, phrase.lower(), mentioned))
    alone = extractor.extract(phrase)["concepts"]
    whole = [concept["key"] for concept in alone if any(mention["text"] == phrase for mention in concept["mentions"])]
    base = extractor.lemmatize(phrase)
    in_capitals = [key for key in nodes if key.lower() in (phrase.lower(), base.lower())]
    key = next((key for key in (phrase, *whole, base, *mentioned, *in_capitals) if key in nodes), None)
    if key is None:
        close = difflib.get_close_matches(base, nodes, n=3)
        remedy = f"did you mean {' or '.join(close)}?" if close else "`mianownik extract` lists those that they have"
        raise InputError(printable(f'the documents have no concept "{base}"; {remedy}'))
    print(*tree(nodes, key), sep="\n")
    return inputs.status


def _records(inputs: Inputs, extractor: Extractor, form: str, mentioned: list[str]) -> Iterator[Record]:
    """Each document's record. The keys of concepts that are mentioned in that very form go to `mentioned`."""
    for _, record in inputs.each(extractor.extract):
        for concept in record["concepts"]:
            if any(mention["text"].lower() == form for mention in concept["mentions"]):
                mentioned.append(concept["key"])
        yield record
