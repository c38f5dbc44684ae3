"""The documents in one file or stream, packed with gzip or not.

A PDF or an office file is known by its first bytes, whatever it is called. Any other is known by its extension, or else
by how it starts. Then the format's module in `readers` takes over.
"""

import io
import re
import zlib
from collections.abc import Iterator
from importlib import import_module
from pathlib import PurePath

from mianownik.errors import InputError
from mianownik.text.decoding import GZIP, wide_encoding
from mianownik.text.lines import lines_of
from mianownik.text.message import looks_like_json
from mianownik.text.readers.source import STANDARD_INPUT, Item, Source
from mianownik.text.settings import TextSettings
from mianownik.text.signatures import refuse_binary

__all__ = ["KINDS", "STANDARD_INPUT", "Item", "lines_of", "read_documents"]

# Each value of --input, with its module and its extensions.
_FORMATS = {
    "text": ("plain", ".txt"),
    "html": ("webpage", ".html .htm .xhtml"),
    "markdown": ("plain", ".md .markdown"),
    "jsonl": ("jsonl", ".jsonl .ndjson .json"),
    "csv": ("delimited", ".csv"),
    "tsv": ("delimited", ".tsv .tab"),
    "xlsx": ("zipped", ".xlsx .xlsm"),
    "pdf": ("pdf", ".pdf"),
    "docx": ("zipped", ".docx"),
    "odt": ("zipped", ".odt"),
    "feed": ("feed", ".rss .atom"),
    "mail": ("mail", ".eml .mbox .mbx"),
    "subtitles": ("subtitles", ".srt .vtt"),
}
KINDS = ("auto", *_FORMATS)
_EXTENSIONS = {extension: kind for kind, (_, extensions) in _FORMATS.items() for extension in extensions.split()}
_SIGNATURES = {"pdf": rb"(?:\xef\xbb\xbf)?\s*%PDF-", "docx": rb"PK\x03\x04"}
_PROLOGUE = r"\s*+(?:(?:<\?[^>]*+>|(?><!--.*?-->))\s*+)*+"
_HEADER = r"[\w-]++:.*+\n(?:[ \t].*+\n)*+"
_STARTS = {
    "html": rf"(?is){_PROLOGUE}<(?:!doctype\s+html|html[\s>])",
    "feed": rf"(?s){_PROLOGUE}<(?:!DOCTYPE\s+)?(?:(?:rss|feed)[\s>]|rdf:RDF\s[^>]*purl\.org/rss)",
    "mail": rf"(?i)From \S+ .*\d:\d\d.*\n{_HEADER}"
    rf"|(?=(?:{_HEADER})*?From:)(?:{_HEADER})*?(?:Message-ID|MIME-Version|Received):",
    "subtitles": r"WEBVTT\b|\s*+\d++\s++\d++:\d\d:\d\d[,.]\d++ *+-->",
}
_HEAD = 8192


def read_documents(
    stream: io.BufferedReader, name: str, settings: TextSettings, kind: str = "auto", encoding: str = "auto"
) -> Iterator[Item]:
    """Each document as soon as it is read. A bad one is an error in its place, and the rest go on."""
    label = "standard input" if name == STANDARD_INPUT else name
    try:
        if stream.peek().startswith(GZIP):
            import gzip

            stream = io.BufferedReader(gzip.GzipFile(fileobj=stream))
        kind = _kind_of(name, label, stream.peek()[:_HEAD], kind, settings)
        reader = import_module(f"mianownik.text.readers.{_FORMATS[kind][0]}")
        yield from reader.read(Source(stream, name, kind, encoding, settings))
    except InputError as error:
        yield error
    except (OSError, EOFError, zlib.error) as error:
        yield InputError(f"{label}: {getattr(error, 'strerror', None) or f'damaged gzip data: {error}'}", "unreadable")


def _kind_of(name: str, label: str, head: bytes, asked: str, settings: TextSettings) -> str:
    for kind, signature in _SIGNATURES.items():
        if re.match(signature, head) and (asked == "auto" or _FORMATS[asked][0] == _FORMATS[kind][0]):
            return kind
    named = _EXTENSIONS.get(PurePath(name.lower().removesuffix(".gz")).suffix) if asked == "auto" else asked
    if head.startswith(b"\xd0\xcf\x11\xe0") and named in ("docx", "xlsx"):
        problem = "it is encrypted, or an old Office file under a new name"
        raise InputError(f"{label}: {problem}; save a copy as {named.upper()} without a password", "encrypted")
    if not head and named not in (None, "text", "html", "markdown", "jsonl"):
        raise InputError(f"{label}: the file is empty", "no_text")
    refuse_binary(head, label)
    return named or _kind_by_start(head, settings)


def _kind_by_start(head: bytes, settings: TextSettings) -> str:
    start = head.decode(wide_encoding(head) or "utf-8", "replace").removeprefix("\ufeff")
    if looks_like_json(start):
        return "jsonl"
    known = next((kind for kind, pattern in _STARTS.items() if re.match(pattern, start)), None)
    if known is None and re.match(r".*[,;\t]", start):
        from mianownik.text.readers.delimited import starts_with_header

        known = "csv" if starts_with_header(head, settings) else None
    return known or "text"
