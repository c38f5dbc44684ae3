"""The documents behind PATH arguments, and the lines behind PHRASE arguments."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar, cast

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.export.records import printable
from mianownik.text.decoding import check_encoding, decode
from mianownik.text.files import KINDS, STANDARD_INPUT, Item, lines_of, read_documents
from mianownik.text.message import Deletion
from mianownik.text.signatures import refuse_binary
from workers.cli.options import add_fields
from workers.settings import Settings

T = TypeVar("T")


def add_inputs(parser: argparse.ArgumentParser) -> None:
    """PATH..., --input, --encoding and --field."""
    parser.add_argument("paths", metavar="PATH", nargs="+", help="a file, a folder, or - for standard input")
    parser.add_argument(
        "--input", choices=KINDS, default="auto", help="how to read it (default: by its extension, else by its start)"
    )
    parser.add_argument("--encoding", default="auto", help="its encoding, such as cp1250 (default: detected)")
    add_fields(parser)


class Inputs:
    """Iterates over documents as they are read. A bad file or line is reported, and the rest go on.

    A document's warnings go to standard error, unless the command shows them itself and says `warns=False`.
    """

    def __init__(self, args: argparse.Namespace, settings: Settings, warns: bool = True) -> None:
        self._warns = warns
        self._paths: list[str] = args.paths
        self._options = settings.text, args.input, args.encoding
        self.status = 0
        if args.encoding != "auto":
            check_encoding(args.encoding)

    def __iter__(self) -> Iterator[Document]:
        return (change for change in self.changes() if isinstance(change, Document))

    def changes(self) -> Iterator[Document | Deletion]:
        """The documents, and among them the deletions that a database's log has."""
        for given in self._paths:
            is_folder = given not in ("", STANDARD_INPUT) and os.path.isdir(given)  # noqa: PTH112
            for path in self._files_in(given) if is_folder else [given]:
                for item in self._read(path):
                    if isinstance(item, InputError):
                        self.report(item)
                        continue
                    if self._warns and isinstance(item, Document):
                        warn(item.id, item.warnings)
                    yield item

    def each(self, work: Callable[[Document], T]) -> Iterator[tuple[Document, T]]:
        """Each document with what `work` makes of it. One that it refuses is reported, and the rest go on."""
        for document in self:
            try:
                result = work(document)
            except InputError as error:
                self.report(InputError(f"{document.id}: {error}", error.reason))
            else:
                yield document, result

    def report(self, error: InputError) -> None:
        """Tell the user of bad input, and remember to exit with status 2."""
        print(f"mianownik: {error}", file=sys.stderr)
        self.status = 2

    def _read(self, path: str) -> Iterator[Item]:
        # A file's name need not be valid UTF-8, but an id must be.
        name = os.fsencode(path).decode("utf-8", "backslashreplace")
        if path == STANDARD_INPUT:
            yield from read_documents(_standard_input(), name, *self._options)
            return
        try:
            stream = Path(path).open("rb")  # noqa: SIM115
        except OSError as error:
            yield InputError(f"{name}: {error.strerror}", "unreadable")
            return
        with stream:
            yield from read_documents(stream, name, *self._options)

    def _files_in(self, folder: str) -> list[str]:
        """Every file under a folder, in the order of their names, without hidden ones."""
        found: list[str] = []
        for parent, folders, files in os.walk(folder, onerror=self._report_unreadable):
            folders[:] = [name for name in folders if not name.startswith(".")]
            found += (f"{parent.rstrip(os.sep)}{os.sep}{name}" for name in files if not name.startswith("."))
        if not found:
            self.report(InputError(f"{folder}: the folder has no files", "unreadable"))
        # Opening a pipe that nobody writes to would wait for ever.
        return sorted(path for path in found if not Path(path).is_fifo())

    def _report_unreadable(self, error: OSError) -> None:
        self.report(InputError(f"{error.filename}: {error.strerror}", "unreadable"))


def warn(id: str | int, warnings: Sequence[str]) -> None:
    """Show a document's warnings on standard error."""
    for warning in warnings:
        print(printable(f"mianownik: {id}: warning: {warning}"), file=sys.stderr)


def read_lines(phrases: Sequence[str]) -> Iterator[str]:
    """The arguments, or else every line of standard input, blank ones too, without its line end."""
    if phrases:
        for number, phrase in enumerate(phrases, 1):
            is_text = not any("\ud800" <= character <= "\udfff" for character in phrase)
            yield phrase if is_text else decode(os.fsencode(phrase), f"argument {number}")
        return
    stream = _standard_input()
    refuse_binary(stream.peek(), "standard input")
    for _, line in lines_of(stream, "standard input"):
        if isinstance(line, InputError):
            # The answers are matched with the lines by their order, so this line, too, must get one.
            print(f"mianownik: {line}", file=sys.stderr)
        yield line if isinstance(line, str) else ""


def _standard_input() -> io.BufferedReader:
    if sys.stdin is None:
        raise InputError("standard input is closed", "unreadable")
    buffer = sys.stdin.buffer if hasattr(sys.stdin, "buffer") else io.BytesIO(sys.stdin.read().encode())
    return cast(io.BufferedReader, buffer) if hasattr(buffer, "peek") else io.BufferedReader(io.BytesIO(buffer.read()))
