"""Word's DOCX: the body with its tables and text boxes, then the notes.

Headers, footers and comments are parts of their own, and are never opened. Tracked changes are read as accepted.
Hidden text, field codes and the table of contents are left out.
"""

import re
from collections.abc import Iterable, Iterator
from typing import IO
from zipfile import ZipFile

from mianownik.text.readers.source import Item, Source
from mianownik.text.readers.zipped import Event, Paragraphs, events, stated_title

_BODY = re.compile(r"word/document\d*\.xml")
_NOTES = ("word/footnotes.xml", "word/endnotes.xml")
# A text box is written twice, the second time as a Fallback for older programs.
_LEFT_OUT = frozenset({"del", "moveFrom", "Fallback", "tabs", "rt", "pPrChange", "rPrChange"})
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_TITLE_STYLE = re.compile(r"title|tytu.?", re.IGNORECASE)
_CONTENTS_STYLE = re.compile(r"(?:toc|spistre.?ci)\d", re.IGNORECASE)


def read(source: Source, archive: ZipFile, _: IO[bytes]) -> Iterator[Item]:
    """The file's one document."""
    names = archive.namelist()
    paragraphs = Paragraphs(source)
    body = next(filter(_BODY.fullmatch, names), "word/document.xml")
    title = _gather(events(archive, body, source), paragraphs)
    for part in _NOTES:
        if part in names:
            _gather(events(archive, part, source), paragraphs)
    yield paragraphs.document(title or stated_title(archive, "docProps/core.xml", source))


def _gather(part: Iterable[Event], paragraphs: Paragraphs) -> str:
    """Add a part's paragraphs, and give the first that is styled as a title."""
    title = style = ""
    left_out = 0
    in_text = hidden = False
    for name, attributes, text in part:
        starts = attributes is not None
        if name in _LEFT_OUT:
            left_out += 1 if starts else -1
        elif left_out:
            continue
        elif name == "t":
            in_text = starts
        elif name == "r":
            hidden = bool(_CONTENTS_STYLE.fullmatch(style))
        elif name == "p" and starts:
            paragraphs.start()
            style = ""
        elif name == "p":
            ended = paragraphs.end()
            title = title or (ended if _TITLE_STYLE.fullmatch(style) else "")
        elif attributes is None:
            paragraphs.add(text if in_text and not hidden else "")
        elif name == "pStyle":
            style = attributes.get("val", "")
        elif name == "vanish":
            hidden = attributes.get("val") not in ("0", "false", "off")
        elif name in _CHARACTERS and not hidden:
            paragraphs.add(_CHARACTERS[name])
    return title
