"""What DOCX, ODT and XLSX share: a ZIP archive of XML parts, opened within the limits."""

import re
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, NamedTuple
from xml.parsers import expat
from zipfile import BadZipFile, ZipFile

from mianownik.errors import InputError
from mianownik.text.readers.source import Item, Source

# Office files shrink ten or thirty times. A large part that shrank this much is one thing repeated.
_MOST_SHRINKING = 250
_LARGE_PART = 30_000_000
_PARTS = {"word/": "docx", "xl/": "xlsx"}
_PIECE = 1 << 16
_DEEPEST = 1000
_LONGEST_TAG = 1 << 24


class Event(NamedTuple):
    """The start of an element, with its attributes; its end, with None; or, with no name, its text."""

    name: str
    attributes: dict[str, str] | None
    text: str = ""


def read(source: Source) -> Iterator[Item]:
    """The documents of an archive, whose parts say which format it is better than its extension does."""
    from importlib import import_module

    with _opened(source) as (archive, file):
        yield from import_module(f"{__package__}.{_format_of(archive, source)}").read(source, archive, file)


def events(archive: ZipFile, part: str, source: Source) -> Iterator[Event]:
    """A part's XML as it is unpacked, with names that have lost their prefixes."""
    found: list[Event] = []

    def refuse_entities(*_: object) -> None:
        raise source.error(f"{part} declares XML entities, which no office program writes", "too_large")

    def start(name: str, attributes: dict[str, str]) -> None:
        found.append(Event(_local(name), {_local(key): value for key, value in attributes.items()}))

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.EntityDeclHandler = refuse_entities
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda name: found.append(Event(_local(name), None))
    parser.CharacterDataHandler = lambda text: found.append(Event("", None, text))
    depth = waiting = 0
    with archive.open(part) as stream:
        # Expat reads an unfinished tag anew with each piece, so the pieces grow while it waits.
        while piece := stream.read(_PIECE + waiting):
            parser.Parse(piece)
            waiting = 0 if found else waiting + len(piece)
            depth += sum(1 if event.attributes is not None else -1 for event in found if event.name)
            if depth > _DEEPEST or waiting > _LONGEST_TAG:
                raise source.error(f"{part} is nested too deep, or has a tag that is too long", "too_large")
            yield from found
            found.clear()
        parser.Parse(b"", True)


def stated_title(archive: ZipFile, part: str, source: Source) -> str:
    """The title among a document's properties."""
    inside, title = False, ""
    for name, attributes, text in events(archive, part, source) if part in archive.namelist() else ():
        if name:
            inside = name == "title" and attributes is not None
        elif inside:
            title = (title + text)[: source.settings.max_sentence_chars]
    return title


class Paragraphs:
    """Gathers a document's text, and stops at the limit. A text box or a note is a paragraph inside a paragraph."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._open: list[list[str]] = []
        self._inner: list[str] = []
        self._done: list[str] = []
        self._length = 0

    def start(self) -> None:
        """Begin a paragraph."""
        self._open.append([])

    def add(self, text: str) -> None:
        """Add to the paragraph that is open."""
        if self._open:
            self._length += len(text)
            self._source.check_length(self._length)
            self._open[-1].append(text)

    def end(self) -> str:
        """End a paragraph, and give its text. One that interrupts another comes after it."""
        text = "".join(self._open.pop()).strip()
        if self._open:
            self._inner.append(text)
        else:
            self._done += filter(None, (text, *self._inner))
            self._inner.clear()
        return text

    def document(self, title: str) -> Item:
        """The document of all the paragraphs."""
        if not self._done:
            return self._source.error("it has no text; if it holds scanned pages, read them with OCR first", "no_text")
        return self._source.document({"text": "\n\n".join(self._done), "format": "text", "title": title})


@contextmanager
def _opened(source: Source) -> Iterator[tuple[ZipFile, IO[bytes]]]:
    try:
        with source.seekable() as file, ZipFile(file) as archive:
            _check_parts(archive, source)
            yield archive, file
    except (BadZipFile, zlib.error, EOFError, KeyError, NotImplementedError, expat.ExpatError) as error:
        raise source.error(f"the file is damaged or cut short ({error}); save it again") from None


def _check_parts(archive: ZipFile, source: Source) -> None:
    """`zipfile` gives no more of a part than the size that the archive states."""
    parts = archive.infolist()
    if any(part.flag_bits & 1 for part in parts):
        raise source.error("it is encrypted; save a copy without the password", "encrypted")
    if sum(part.file_size for part in parts) > source.settings.max_unpacked_bytes:
        raise source.unpacks_too_far()
    for part in parts:
        is_xml = part.filename.endswith((".xml", ".rels"))
        if is_xml and part.file_size > max(_LARGE_PART, _MOST_SHRINKING * part.compress_size):
            sizes = f"{part.compress_size:,} bytes to {part.file_size:,}"
            raise source.error(f"{part.filename!r} unpacks from {sizes}, too large for a real document", "too_large")


def _format_of(archive: ZipFile, source: Source) -> str:
    names = archive.namelist()
    for folder, format in _PARTS.items():
        if any(name.startswith(folder) for name in names):
            return format
    if "mimetype" in names:
        with archive.open("mimetype") as stream:
            if re.search(rb"opendocument\.text", stream.read(100)):
                return "odt"
    raise _other_archive(names, source)


def _other_archive(names: list[str], source: Source) -> InputError:
    if "META-INF/container.xml" in names:
        what = "an EPUB book; convert it to text first, as in: pandoc -t plain FILE.epub"
    elif "content.xml" in names:
        what = "an OpenDocument spreadsheet or presentation; save it as XLSX, CSV or PDF"
    elif any(name.startswith("ppt/") for name in names):
        what = "a PowerPoint file; save it as PDF"
    else:
        what = "a ZIP archive; unpack it and give the folder"
    return source.error(f"this is {what}", "not_text")


def _local(name: str) -> str:
    return name.rpartition(":")[2]
