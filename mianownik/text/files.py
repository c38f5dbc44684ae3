"""The documents in one file or stream: text, HTML, Markdown, JSON Lines or a JSON array, packed with gzip or not."""

import io
import re
import zlib
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import PurePath
from typing import Any

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.text.decoding import GZIP, check_encoding, decode, wide_encoding
from mianownik.text.message import (
    Deletion,
    change_from_json,
    document_from_fields,
    looks_like_json,
    most_json_bytes,
    parse_json,
    too_large,
)
from mianownik.text.settings import TextSettings
from mianownik.text.signatures import refuse_binary

KINDS = ("auto", "text", "html", "markdown", "jsonl")
STANDARD_INPUT = "-"
_EXTENSIONS = {
    ".txt": "text",
    ".html": "html",
    ".htm": "html",
    ".xhtml": "html",
    ".md": "markdown",
    ".markdown": "markdown",
    ".jsonl": "jsonl",
    ".ndjson": "jsonl",
    ".json": "jsonl",
}
_HTML_START = re.compile(r"\s*+(?:<\?xml[^>]*+>\s*+)?<(?:!doctype\s+html|html[\s>])", re.IGNORECASE)
_OPEN_ARRAY = re.compile(r"\s*+\[\s*+(?:\{|$)")
Line = tuple[int, str | InputError]
Item = Document | Deletion | InputError


def read_documents(
    stream: io.BufferedReader, name: str, settings: TextSettings, kind: str = "auto", encoding: str = "auto"
) -> Iterator[Item]:
    """Each document as soon as it is read. A bad one is an error in its place, and the rest go on."""
    label = "standard input" if name == STANDARD_INPUT else name
    try:
        if stream.peek().startswith(GZIP):
            import gzip

            stream = io.BufferedReader(gzip.GzipFile(fileobj=stream))
        refuse_binary(stream.peek(), label)
        kind = _kind_of(name, stream.peek()) if kind == "auto" else kind
        if kind == "jsonl":
            yield from _JsonReader(label, settings).read(lines_of(stream, label, encoding, most_json_bytes(settings)))
        else:
            yield _whole_file(stream, name, label, kind, encoding, settings)
    except InputError as error:
        yield error
    except (OSError, EOFError, zlib.error) as error:
        yield InputError(f"{label}: {getattr(error, 'strerror', None) or f'damaged gzip data: {error}'}", "unreadable")


def lines_of(stream: io.BufferedReader, name: str, encoding: str = "auto", most_bytes: int = -1) -> Iterator[Line]:
    """Every line with its number and without its end, which is LF, CRLF or CR. A line that is not text is an error."""
    wide = wide_encoding(stream.peek()) if encoding == "auto" else check_encoding(encoding)
    wide = wide if wide and wide.startswith(("utf-16", "utf-32")) else None
    # Latin-1 gives the bytes back unchanged, so each line can be decoded, or fail, by itself.
    reader = io.TextIOWrapper(stream, wide or "latin-1", "replace", newline=None)
    try:
        for number, line in enumerate(iter(lambda: reader.readline(most_bytes), ""), 1):
            if len(line) == most_bytes:
                while line and not line.endswith("\n"):
                    line = reader.readline(1 << 20)
                advice = "put one document on each line, or raise text.max_document_chars"
                yield (
                    number,
                    InputError(f"{name}:{number}: the line is over {most_bytes:,} bytes; {advice}", "too_large"),
                )
                continue
            line = line.removesuffix("\n")
            try:
                plain = wide or (line.isascii() and encoding == "auto")
                text = line if plain else decode(line.encode("latin-1"), f"{name}:{number}", encoding)
            except InputError as error:
                yield number, error
            else:
                yield number, text.removeprefix("\ufeff")
    except UnicodeError as error:
        raise InputError(f"{name}: not text in {wide}: {error}", "not_text") from None
    finally:
        if not stream.closed:
            reader.detach()


def _kind_of(name: str, head: bytes) -> str:
    if kind := _EXTENSIONS.get(PurePath(name.lower().removesuffix(".gz")).suffix):
        return kind
    start = head[:1024].decode(wide_encoding(head) or "utf-8", "replace").removeprefix("\ufeff")
    if looks_like_json(start):
        return "jsonl"
    return "html" if _HTML_START.match(start) else "text"


def _whole_file(
    stream: io.BufferedReader, name: str, label: str, kind: str, encoding: str, settings: TextSettings
) -> Document:
    most = 4 * settings.max_document_chars + 4
    data = bytearray()
    while len(data) <= most and (piece := stream.read(1 << 20)):
        data += piece
    if len(data) > most:
        raise too_large(f"{label}: there are more than {most:,} bytes", settings)
    fields: dict[str, Any] = {"text": decode(bytes(data), label, encoding), "format": kind}
    if kind == "html":
        from mianownik.text.hypertext import html_title

        fields["title"] = (html_title(fields["text"]) or "")[: settings.max_sentence_chars] or None
    try:
        # Standard input gets its text's hash: under one id, each text published would replace the one before.
        return document_from_fields(fields, settings, None if name == STANDARD_INPUT else name)
    except InputError as error:
        raise InputError(f"{label}: {error}", error.reason) from None


class _JsonReader:
    """Reads one JSON value a line, or one value laid out over all the lines. An array is a list of documents."""

    def __init__(self, name: str, settings: TextSettings) -> None:
        self._name = name
        self._settings = settings

    def read(self, lines: Iterator[Line]) -> Iterator[Item]:
        """The documents of a file's lines."""
        lines = (line for line in lines if isinstance(line[1], InputError) or line[1].strip("\0\x1a \t\xa0"))
        for number, line in lines:
            if isinstance(line, str) and line.lstrip()[:1] in "[{" and self._is_unfinished(line):
                return self._laid_out([(number, line)], lines)
            return self._one_a_line(chain([(number, line)], lines))
        return iter(())

    def _is_unfinished(self, line: str) -> bool:
        try:
            parse_json(line, self._settings)
        except InputError as error:
            return error.reason == "broken_json"
        return False

    def _one_a_line(self, lines: Iterable[Line]) -> Iterator[Item]:
        for number, line in lines:
            if isinstance(line, InputError):
                yield line
            else:
                yield from self._documents(line, f"{self._name}:{number}")

    def _laid_out(self, held: list[Line], lines: Iterator[Line]) -> Iterator[Item]:
        """Hold lines until they end, or until one that is a whole document shows JSON Lines with a broken start."""
        in_array = _OPEN_ARRAY.match(str(held[0][1]))
        size = 0
        for number, line in lines:
            held.append((number, line))
            if isinstance(line, str) and not in_array and line[0] == "{" and not self._is_unfinished(line):
                yield from self._one_a_line(chain(held, lines))
                return
            size += len(str(line))
            if size > most_json_bytes(self._settings):
                advice = "write it as JSON Lines, as in: jq -c '.[]' FILE"
                raise InputError(f"{self._name}: the JSON is too large to read as one value; {advice}", "too_large")
        # Blank lines are put back, so that an error names the right line.
        pieces, last = [], held[0][0]
        for number, line in held:
            if isinstance(line, InputError):
                raise line
            pieces.append("\n" * (number - last) + line)
            last = number
        yield from self._documents("".join(pieces), self._name if len(held) > 1 else f"{self._name}:{last}")

    def _documents(self, text: str, place: str) -> Iterator[Item]:
        try:
            value = parse_json(text, self._settings)
        except InputError as error:
            yield InputError(f"{place}: {error}", error.reason)
            return
        listed = isinstance(value, list)
        for number, item in enumerate(value if listed else [value], 1):
            try:
                yield change_from_json(item, self._settings)
            except InputError as error:
                yield InputError(f"{place}: item {number}: {error}" if listed else f"{place}: {error}", error.reason)
