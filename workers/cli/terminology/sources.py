"""The files behind `terms`: documents, saved records and ranked lists, told apart by their first line."""

import argparse
import gzip
import io
import shutil
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any, TypeVar, cast

import orjson

from mianownik.document import Record
from mianownik.errors import InputError
from mianownik.text.decoding import GZIP
from mianownik.text.files import STANDARD_INPUT, Item, lines_of, read_documents
from mianownik.tools.terms.saved import Tombstone, is_saved, read_saved
from mianownik.tools.terms.term import Term
from workers.cli.inputs import Inputs
from workers.settings import Settings

T = TypeVar("T")
_OPENING_LINES = 3  # `tail` or a cut may have broken the first


class Sources(Inputs):
    """Iterates over documents, and hands saved records to `on_saved` and the terms of ranked lists to `on_term`."""

    def __init__(
        self,
        args: argparse.Namespace,
        settings: Settings,
        on_saved: Callable[[Record | Tombstone], None],
        on_term: Callable[[Term], None] | None = None,
    ) -> None:
        super().__init__(args, settings)
        self._on_saved = on_saved
        self._on_term = on_term or _refuse_term
        self._kind, self._encoding, self._text = args.input, args.encoding, settings.text

    def _read(self, path: str) -> Iterator[Item]:
        name = _name(path)
        try:
            with ExitStack() as stack:
                stream = open_seekable(path, stack)
                opening = self._opening(stream) if self._kind in ("auto", "jsonl") else []
                stream.seek(0)
                if any(map(is_saved, opening)):
                    yield from self._each(stream, name, read_saved, self._on_saved)
                elif any(map(_is_term, opening)):
                    yield from self._each(stream, name, Term.from_json, self._on_term)
                else:
                    yield from read_documents(
                        stream, path if path == STANDARD_INPUT else name, self._text, self._kind, self._encoding
                    )
        except (OSError, EOFError, zlib.error) as error:
            yield InputError(f"{name}: {getattr(error, 'strerror', None) or f'damaged gzip data: {error}'}")

    def _opening(self, stream: io.BufferedReader) -> list[Any]:
        values: list[Any] = []
        lines = lines_of(_unpacked(stream), "", self._encoding, 1 << 28)
        try:
            for _, line in lines:
                if isinstance(line, str) and line.strip():
                    values.append(_json_or_none(line))
                if len(values) == _OPENING_LINES:
                    break
        except InputError:
            return []  # the reader of documents will say what is wrong
        finally:
            cast(Any, lines).close()
        # The first line that is JSON tells.
        return [value for value in values if isinstance(value, dict)][:1]

    def _each(
        self, stream: io.BufferedReader, name: str, parse: Callable[[Any], T], take: Callable[[T], None]
    ) -> Iterator[InputError]:
        for number, line in lines_of(_unpacked(stream), name, self._encoding):
            if isinstance(line, InputError):
                yield line
            elif line.strip("\0\x1a \t\xa0"):
                try:
                    item = parse(orjson.loads(line))
                except orjson.JSONDecodeError as error:
                    yield InputError(f"{name}:{number}: not JSON: {error.msg}")
                except InputError as error:
                    yield InputError(f"{name}:{number}: {error}")
                else:
                    take(item)


def _is_term(value: Any) -> bool:
    """Whether a JSON value is meant as a line of a ranked list."""
    return isinstance(value, dict) and "lemma" in value and "text" not in value


def _name(path: str) -> str:
    """A file's name for ids and messages."""
    return "standard input" if path == STANDARD_INPUT else path.encode(errors="backslashreplace").decode()


def open_seekable(path: str, stack: ExitStack) -> io.BufferedReader:
    """A file that can be read twice. A pipe is copied to a temporary one."""
    if path == STANDARD_INPUT and sys.stdin is None:
        raise InputError("standard input is closed", "unreadable")
    stream = sys.stdin.buffer if path == STANDARD_INPUT else stack.enter_context(Path(path).open("rb"))  # noqa: SIM115
    if path != STANDARD_INPUT and stream.seekable():
        return cast(io.BufferedReader, stream)
    copy = stack.enter_context(tempfile.TemporaryFile())  # noqa: SIM115
    shutil.copyfileobj(stream, copy)
    copy.seek(0)
    return cast(io.BufferedReader, copy)


def _unpacked(stream: io.BufferedReader) -> io.BufferedReader:
    return io.BufferedReader(gzip.GzipFile(fileobj=stream, mode="rb")) if stream.peek().startswith(GZIP) else stream


def _json_or_none(line: str) -> Any:
    try:
        return orjson.loads(line)
    except orjson.JSONDecodeError:
        return None


def _refuse_term(term: Term) -> None:
    raise InputError("this is a ranked list, and `terms rank` needs the documents or their records")
