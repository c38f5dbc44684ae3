"""`sentences`: the sentences of documents, with their offsets in the text as it was sent."""

import argparse

import orjson

from mianownik.export.records import printable
from mianownik.text.splitter import Splitter
from workers.cli.inputs import Inputs, add_inputs
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument(
        "--format",
        choices=("text", "jsonl"),
        default="text",
        help="text: one cleaned sentence a line, and a blank line after each document; jsonl: one document a line",
    )
    parser.add_argument("--srx", dest="text.srx", metavar="FILE", help="SRX rules to use instead of the default ones")


def run(args: argparse.Namespace, settings: Settings) -> int:
    splitter = Splitter(settings.text)
    inputs = Inputs(args, settings)
    for document, passages in inputs.each(splitter.split):
        if args.format == "jsonl":
            located = (passage.locate(*span) for passage in passages for span in passage.sentences)
            sentences = [{"start": start, "end": end, "text": text} for start, end, text in located]
            print(orjson.dumps({"id": document.id, "sentences": sentences}).decode())
        else:
            lines = (passage.text[start:end] for passage in passages for start, end in passage.sentences)
            print("".join(printable(" ".join(line.split())) + "\n" for line in lines))
    return inputs.status
