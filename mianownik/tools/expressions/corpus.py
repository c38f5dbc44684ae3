"""Text with marked phrases, and the files that hold it."""

import bz2
import gzip
import io
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import IO, Any

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.matchers.dictionary.entry import parse_stars
from mianownik.text.decoding import decode
from mianownik.text.message import document_from_json, parse_json
from mianownik.text.settings import TextSettings
from mianownik.tools.expressions.articles import Article, Mark

_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {b"BZh": bz2.open, b"\x1f\x8b": gzip.open, b"\xfd7zXZ": lzma.open}
_DAMAGE = (EOFError, OSError, lzma.LZMAError, zlib.error)
_BRACKETED = re.compile(r"\[([^\[\]]+)\]")


class _Counted(io.RawIOBase):
    def __init__(self, file: IO[bytes], progress: Callable[[int], object]) -> None:
        self._file, self._progress = file, progress

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._file.read(len(buffer))
        buffer[: len(data)] = data
        self._progress(len(data))
        return len(data)


def read_corpus(
    name: str, settings: TextSettings, report: Callable[[InputError], None], progress: Callable[[int], object] = int
) -> Iterator[Article]:
    """The articles of a dump, of JSON Lines with spans, or of text in bracket notation; packed or not; "-" is stdin.

    `report` is given each line that cannot be used, and `progress` the number of bytes that were just read.
    """
    with nullcontext(sys.stdin.buffer) if name == "-" else Path(name).open("rb") as file:
        stream: Any = io.BufferedReader(_Counted(file, progress), 2**16)
        try:
            stream = _unpacked(stream)
            opening = stream.peek(256)[:256]
            first = opening.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")[:1]
            if first == b"<":
                from mianownik.tools.expressions.wikipedia import read_dump

                yield from read_dump(stream, name)
                return
            # Only JSON Lines in UTF-8 can be large. Other text is decoded whole, which tells its encoding best.
            is_json = first == b"{" or ".jsonl" in Path(name).suffixes
            streamed = is_json and b"\0" not in opening
            lines = stream if streamed else re.split(r"\r\n|\r|\n", decode(stream.read(), name))
            for number, line in enumerate(lines, 1):
                try:
                    if text := (decode(line, "the line") if isinstance(line, bytes) else line).strip():
                        yield _from_json(text, number, settings) if is_json else from_brackets(text, number)
                except InputError as error:
                    report(InputError(f"{name}:{number}: {error}", error.reason))
        except _DAMAGE as error:
            raise InputError(f"{name}: the file is damaged or cut short: {error}", "bad_dump") from None


def is_dump(name: str) -> bool:
    """Whether a path is a file that holds a wiki's dump, packed or not."""
    if not Path(name).is_file():
        return False
    try:
        with Path(name).open("rb") as file:
            return b"<mediawiki" in _unpacked(file).read(256)
    except _DAMAGE:
        return False


def _unpacked(stream: io.BufferedReader) -> io.BufferedReader:
    for magic, unpack in _UNPACKERS.items():
        if stream.peek(8).startswith(magic):
            return io.BufferedReader(unpack(stream), 2**16)
    return stream


def from_brackets(line: str, number: int) -> Article:
    """A document such as "Biegł w [*Lesie *Kabackim]": brackets hold a phrase, and a starred word inflects."""
    text, marks = "", []
    for index, piece in enumerate(_BRACKETED.split(line)):
        if index % 2:
            piece, stars = parse_stars(piece.strip())
            offset = len(text)
            marks.append(Mark(offset, offset + len(piece), "", tuple((offset + a, offset + b) for a, b in stars)))
        elif "[" in piece or "]" in piece:
            raise InputError("its square brackets do not pair up, or one phrase stands inside another")
        text += piece
    return Article(Document(number, text), marks)


def _from_json(line: str, number: int, settings: TextSettings) -> Article:
    value = parse_json(line, settings)
    document = document_from_json(value, settings, number)
    spans = value.get("spans") or []
    marks = []
    for span in spans if isinstance(spans, list) else [None]:
        start, end, lemma = map(span.get, ("start", "end", "lemma")) if isinstance(span, dict) else (None, None, None)
        if type(start) is not int or type(end) is not int or not isinstance(lemma, str | None):
            raise InputError('"spans" should be a list of {"start": number, "end": number, "lemma": text}')
        if not 0 <= start < end <= len(document.text):
            raise InputError(f"the span {start}..{end} does not lie within the text's {len(document.text)} characters")
        phrase = document.text[start:end]
        marks.append(Mark(end - len(phrase.lstrip()), start + len(phrase.rstrip()), lemma or ""))
    return Article(document, marks)
