"""`tagset`: a tagset's classes and attributes, or the single tags that some tags stand for."""

import argparse
import sys

from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.morphology.definitions import shipped
from mianownik.morphology.tagset import TAGSETS, Tagset
from workers.cli.inputs import read_lines
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("tags", metavar="TAG", nargs="*", help="tags to check and expand, or - to read them as lines")
    parser.add_argument(
        "--tagset", default="morfeusz", help=f"a file, or one of {', '.join(shipped(TAGSETS))} (default: morfeusz)"
    )


def run(args: argparse.Namespace, settings: Settings) -> int:
    tagset = Tagset.load(args.tagset)
    if not args.tags:
        print("Attributes", *(f"  {name}: {' '.join(values)}" for name, values in tagset.attributes.items()), sep="\n")
        print("Classes", *(f"  {tagset.layout(pos)}" for pos in tagset.classes), sep="\n")
        return 0
    status = 0
    for line in read_lines([] if args.tags == ["-"] else args.tags):
        for tag in line.split():
            try:
                print(*map(tagset.format, tagset.expand(tagset.parse(tag))))
            except InputError as error:
                print(f"mianownik: {printable(error)}", file=sys.stderr)
                status = 2
    return status
