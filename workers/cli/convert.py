"""`convert`: XCES in one tagset to XCES in another."""

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from io import BufferedReader
from pathlib import Path
from typing import cast

from mianownik.errors import InputError
from mianownik.morphology.conversion import CONVERSIONS, load_conversion
from mianownik.morphology.definitions import shipped
from mianownik.tools.corpora import xces
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("rules", metavar="RULES", help=f"a file of rules, or one of {', '.join(shipped(CONVERSIONS))}")
    parser.add_argument("paths", metavar="PATH", nargs="*", help="XCES files, or - for standard input (the default)")
    parser.add_argument("--tag", action="append", help="convert this tag instead of a file")


def run(args: argparse.Namespace, settings: Settings) -> int:
    conversion = load_conversion(args.rules)
    for tag in args.tag or ():
        print(*conversion.convert_tag(tag))
    if args.tag and not args.paths:
        return 0
    header = xces.HEADER
    for path in args.paths or ["-"]:
        with open_xml(path) as (stream, name):
            for item in xces.read_tagged(stream, name, conversion.source):
                if isinstance(item, list):
                    written = xces.write_tokens(conversion.convert(item), conversion.target)
                else:
                    written = xces.CLOSE if item is None else xces.open_chunk(item)
                sys.stdout.write(header + written)
                header = ""
    sys.stdout.write(header + xces.FOOTER)
    return 0


@contextmanager
def open_xml(path: str) -> Iterator[tuple[BufferedReader, str]]:
    """The bytes of a file or of standard input, and its name."""
    name = os.fsencode(path).decode("utf-8", "backslashreplace")
    if path == "-":
        if sys.stdin is None:
            raise InputError("standard input is closed", "unreadable")
        yield cast(BufferedReader, sys.stdin.buffer), name
        return
    try:
        stream = Path(path).open("rb")  # noqa: SIM115
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}", "unreadable") from None
    with stream:
        yield stream, name
