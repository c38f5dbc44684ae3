"""The documents behind PATH arguments."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.text.decoding import decode
from mianownik.text.message import parse_message
from workers.settings import Settings


def add_inputs(parser: argparse.ArgumentParser) -> None:
    """PATH..., --input and --encoding."""
    parser.add_argument("paths", metavar="PATH", nargs="+", help="a file, a folder, or - for standard input")
    parser.add_argument("--input", choices=("auto", "text", "jsonl"), default="auto")
    parser.add_argument("--encoding", default="auto")


class Inputs:
    """Iterates over documents; a bad file or line is reported and the rest go on."""

    def __init__(self, args: argparse.Namespace, settings: Settings) -> None:
        self._args = args
        self._settings = settings.text
        self.status = 0

    def __iter__(self) -> Iterator[Document]:
        for given in self._args.paths:
            for name in sorted(map(str, Path(given).iterdir())) if Path(given).is_dir() else [given]:
                data = sys.stdin.buffer.read() if name == "-" else Path(name).read_bytes()
                if self._args.input == "jsonl" or name.endswith(".jsonl"):
                    yield from (parse_message(line, None, self._settings) for line in data.splitlines() if line.strip())
                else:
                    yield Document(name, decode(data, name))

    def report(self, error: InputError) -> None:
        """Tell the user of bad input, and remember to exit with status 2."""
        print(f"mianownik: {error}", file=sys.stderr)
        self.status = 2


def read_lines(phrases: Sequence[str]) -> Iterator[str]:
    """The arguments, or else the lines of standard input."""
    yield from phrases or (decode(line, "-").rstrip("\r\n") for line in sys.stdin.buffer)
