"""XCES as the IPI PAN corpus has it: chunks of tokens with their readings, or chunks of plain paragraphs."""

import gzip
import re
import zlib
from collections.abc import Iterable, Iterator, Mapping
from io import BufferedReader
from typing import NamedTuple
from xml.parsers import expat
from xml.sax.saxutils import escape, quoteattr

from mianownik.errors import InputError
from mianownik.morphology.corpus import Interpretation, Segment
from mianownik.morphology.tagset import Tagset
from mianownik.text.decoding import GZIP

HEADER = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE cesAna SYSTEM "xcesAnaIPI.dtd">
<cesAna version="1.0" type="lex disamb">
<chunkList>
"""
FOOTER = "</chunkList>\n</cesAna>\n"
CLOSE = "</chunk>\n"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_ROOTS = ("cesAna", "chunkList", "chunk")
_CHUNKS = ("chunk", "sentence")
_PARAGRAPHS = ("chunk", "p", "ab", "head")
_METADATA = ("cesHeader", "teiHeader")
_START, _END, _TEXT = "start", "end", "text"


class _Event(NamedTuple):
    kind: str
    value: str  # the element's name, or the text
    attributes: dict[str, str]
    line: int


def open_chunk(attributes: Mapping[str, str]) -> str:
    """The start of a chunk, which CLOSE ends."""
    return "<chunk" + "".join(f" {name}={quoteattr(_legal(value))}" for name, value in attributes.items()) + ">\n"


def write_tokens(segments: Iterable[Segment], tagset: Tagset) -> str:
    """Tokens with one <lex> for each single tag."""
    lines = []
    for text, interpretations, spaced in segments:
        lines += [] if spaced else ["<ns/>"]
        lines += "<tok>", f"<orth>{escape(_legal(text))}</orth>"
        chosen: dict[tuple[str, int], bool] = {}
        for one in interpretations:
            for tag in tagset.expand(one.tag):
                chosen[one.lemma, tag] = one.chosen or chosen.get((one.lemma, tag), False)
        for (lemma, tag), own in chosen.items():
            mark = ' disamb="1"' * own
            lines.append(
                f"<lex{mark}><base>{escape(_legal(lemma))}</base><ctag>{escape(tagset.format(tag))}</ctag></lex>"
            )
        lines.append("</tok>")
    return "".join(line + "\n" for line in lines)


def read_tagged(stream: BufferedReader, name: str, tagset: Tagset) -> Iterator[dict[str, str] | list[Segment] | None]:
    """As the file is read: the attributes of each chunk that starts, each run of tokens, and None at a chunk's end."""
    run: list[Segment] = []
    interpretations: list[Interpretation] = []
    fields: dict[str, str] = {}
    root = None
    text, spaced, chosen = "", True, False
    for kind, value, attributes, line in _events(stream, name):
        if root is None and (root := value) not in _ROOTS:
            raise InputError(f"{name}:{line}: not XCES, which starts with <cesAna> and not <{value}>")
        if kind == _END and value in _PARAGRAPHS and text.strip():
            raise InputError(f"{name}:{line}: this is plain text with no <tok>; `analyse --format xces` tags it")
        if kind == _TEXT:
            text += value
        elif value in _CHUNKS:
            text = ""
            if run:
                yield run
                run = []
            yield None if kind == _END else attributes if value == "chunk" else {**attributes, "type": "s"}
        elif kind == _START:
            text = ""
            spaced = spaced and value != "ns"
            chosen = attributes.get("disamb") in ("1", "true") if value == "lex" else chosen
        elif value in ("orth", "base", "ctag"):
            fields[value], text = text.strip(), ""
        elif value == "lex":
            lemma, tag = (_take(fields, field, f"{name}:{line}: <lex>") for field in ("base", "ctag"))
            try:
                interpretations.append(Interpretation(lemma, tagset.parse(tag), chosen))
            except InputError as error:
                raise InputError(f"{name}:{line}: {error}", error.reason) from None
        elif value == "tok":
            run.append(Segment(_take(fields, "orth", f"{name}:{line}: <tok>"), tuple(interpretations), spaced))
            interpretations, spaced = [], True
    if run:
        yield run


def read_paragraphs(stream: BufferedReader, name: str, encoding: str | None = None) -> Iterator[tuple[str | None, str]]:
    """The id and text of each <chunk> or <p>. Text beside or outside them is a paragraph too, so none is lost."""
    ids: list[str | None] = [None]
    pieces: list[str] = []
    in_metadata = False
    for kind, value, attributes, line in _events(stream, name, encoding):
        if kind == _TEXT:
            pieces += [] if in_metadata else [value]
        elif value in _METADATA:
            in_metadata = kind == _START
        elif value == "orth":
            raise InputError(f"{name}:{line}: this XCES is tagged already; `convert` reads it")
        elif value in _PARAGRAPHS:
            if text := "".join(pieces).strip():
                yield ids[-1], text
                ids[-1] = None
            pieces = []
            ids = [*ids, attributes.get("id") or attributes.get("xml:id")] if kind == _START else ids[:-1]
    if text := "".join(pieces).strip():
        yield None, text


def _events(stream: BufferedReader, name: str, encoding: str | None = None) -> Iterator[_Event]:
    events: list[_Event] = []
    parser = expat.ParserCreate(encoding)
    parser.buffer_text = True
    parser.StartElementHandler = lambda tag, own: events.append(_Event(_START, tag, own, parser.CurrentLineNumber))
    parser.EndElementHandler = lambda tag: events.append(_Event(_END, tag, {}, parser.CurrentLineNumber))
    parser.CharacterDataHandler = lambda text: events.append(_Event(_TEXT, text, {}, 0))

    def refuse_entity(entity: str, *_: object) -> None:
        # Defined entities can blow up or read files, and an undefined one would silently drop a character.
        raise InputError(f'{name}:{parser.CurrentLineNumber}: the entity "{entity}" is not read; write its text out')

    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        source = gzip.GzipFile(fileobj=stream) if stream.peek().startswith(GZIP) else stream
        piece = source.read(1 << 16)
        piece = piece.lstrip() if piece.lstrip().startswith(b"<?xml") else piece
        while True:
            parser.Parse(piece, not piece)
            yield from events
            events.clear()
            if not piece:
                return
            piece = source.read(1 << 16)
    except expat.ExpatError as error:
        problem = expat.ErrorString(error.code)
        hint = "; is it in the encoding that it declares?" * ("invalid token" in problem)
        raise InputError(f"{name}:{error.lineno}: not valid XML: {problem}{hint}") from None
    except (LookupError, ValueError, OSError, EOFError, zlib.error) as error:
        raise InputError(f"{name}: cannot be read as XML: {error}") from None


def _take(fields: dict[str, str], field: str, where: str) -> str:
    if field not in fields:
        raise InputError(f"{where} has no <{field}>")
    return fields.pop(field)


def _legal(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)
