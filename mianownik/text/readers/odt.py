"""OpenDocument text: the body with its tables, frames and notes.

Headers and footers are in the part of styles, which is never opened. Comments, deleted text and the table of contents
are left out.
"""

import re
from collections.abc import Iterator
from typing import IO
from zipfile import ZipFile

from mianownik.text.readers.source import Item, Source
from mianownik.text.readers.zipped import Paragraphs, events, stated_title

_LEFT_OUT = frozenset(
    {"annotation", "tracked-changes", "note-citation", "table-of-content", "binary-data", "desc", "title", "script"}
)
_CHARACTERS = {"s": " ", "tab": "\t", "line-break": "\n"}
_WHITE = re.compile(r"[ \t\r\n]+")
_MANIFEST = "META-INF/manifest.xml"


def read(source: Source, archive: ZipFile, _: IO[bytes]) -> Iterator[Item]:
    """The file's one document."""
    manifest = events(archive, _MANIFEST, source) if _MANIFEST in archive.namelist() else ()
    if any(event.name == "encryption-data" for event in manifest):
        raise source.error("it is encrypted; save a copy without the password", "encrypted")
    paragraphs = Paragraphs(source)
    title = style = ""
    left_out = 0
    for name, attributes, text in events(archive, "content.xml", source):
        if name in _LEFT_OUT:
            left_out += -1 if attributes is None else 1
        elif left_out:
            continue
        elif not name:
            paragraphs.add(_WHITE.sub(" ", text))
        elif name in ("p", "h") and attributes is not None:
            paragraphs.start()
            style = attributes.get("style-name", "")
        elif name in ("p", "h"):
            ended = paragraphs.end()
            title = title or (ended if style == "Title" else "")
        elif name in _CHARACTERS and attributes is not None:
            paragraphs.add(_CHARACTERS[name])
    yield paragraphs.document(title or stated_title(archive, "meta.xml", source))
