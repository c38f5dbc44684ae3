"""RSS and Atom: a document for each item, with its link, its date, and the feed's title as its source.

Real feeds are often not well-formed, so each item is cut out, mended and parsed by itself: one that is broken does not
take the others with it. The parser never sees the feed's DTD, so nothing is fetched and no entity can multiply.
"""

import re
from collections.abc import Iterator
from html import unescape
from xml.etree.ElementTree import Element, TreeBuilder, tostring
from xml.parsers import expat

from mianownik.text.readers.source import Item, Source

_CDATA = r"<!\[CDATA\[.*?(?:\]\]>|\Z)"
_EDGE = re.compile(rf"{_CDATA}|<!--.*?(?:-->|\Z)|<(?P<closing>/?)(?:atom:)?(?P<name>item|entry)(?=[\s>])[^<>]*+>", re.S)
_ROOT = re.compile(r"<(?:rss|(?:atom:)?feed|rdf:RDF)[\s>]")
_END = re.compile(r"</(?:rss|(?:atom:)?feed|rdf:RDF)\s*+>")
_TITLE = re.compile(r"<(?:atom:)?title(?:\s[^<>]*+)?>\s*+(?:<!\[CDATA\[)?([^<]*?)(?:\]\]>\s*+)?<")
_DECLARATION = re.compile(r"""<!ENTITY\s++(?:(\w++)\s++(["'])((?:[^&"'<%]|&#\w++;){0,100}+)\2\s*+>)?""")
_FLAW = re.compile(rf"{_CDATA}|&(?:(?P<entity>#?\w{{1,32}});)?|<(?![\w/!?])|[\x00-\x08\x0b\x0c\x0e-\x1f]", re.S)
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f]")
_TAG = re.compile(r"</?[a-zA-Z][^<>]*+>")
_LINK = r"<a\s[^<>]*+>[^<]*+</a>"
# WordPress's plugins end every item so, which would make the site a subject of all its articles.
_FOOTER = re.compile(
    rf"<p>(?:Artykuł|Post|The post) {_LINK} (?:pochodzi z serwisu|pojawił się po ?raz pierwszy (?:w|na)"
    rf"|appeared first on|first appeared on) {_LINK}\.?</p>"
)
_TEXTS = ("content:encoded", "content", "yandex:full-text", "full-text", "description", "summary", "media:description")
_DATES = ("pubdate", "published", "dc:date", "issued", "updated", "modified")
_MOST_ENTITIES = 1000


def read(source: Source) -> Iterator[Item]:
    """The feed's items."""
    text = source.text()
    root = _ROOT.search(text)
    if not root:
        raise source.error("this is no RSS or Atom feed; to read it as it is, give --input text or --input html")
    entities = _entities(text[: root.start()], source)
    number, start, feed = 0, None, None
    for edge in _EDGE.finditer(text, root.start()):
        if not edge["name"]:
            continue
        if not edge["closing"]:
            if start is not None:
                yield source.error(f"item {number}: it is not closed")
            if not number and (title := _TITLE.search(text, 0, edge.start())):
                feed = " ".join(unescape(title[1]).split())
            number, start = number + 1, edge.start()
        elif start is not None:
            try:
                yield source.document(
                    _fields(_parsed(text[start : edge.end()], entities), feed), number, f"item {number}"
                )
            except (expat.ExpatError, RecursionError) as error:
                yield source.error(f"item {number}: broken XML: {str(error).partition(':')[0]}")
            start = None
    if start is not None or not _END.search(text):
        yield source.error(f"item {number}: the feed is cut short here")


def _entities(prologue: str, source: Source) -> dict[str, str]:
    declared = _DECLARATION.findall(prologue)
    if len(declared) > _MOST_ENTITIES or not all(name for name, _, _ in declared):
        limit = f"up to {_MOST_ENTITIES:,} are read, each of at most 100 plain characters"
        raise source.error(f"it declares XML entities that are nested, external or too large; {limit}", "too_large")
    return {name: unescape(value) for name, _, value in declared}


def _parsed(item: str, entities: dict[str, str]) -> Element:
    def mended(flaw: re.Match[str]) -> str:
        if flaw[0].startswith("<!"):
            return _CONTROL.sub(" ", flaw[0])
        meant = entities.get(flaw["entity"]) or unescape(flaw[0])
        return _CONTROL.sub(" ", meant).replace("&", "&amp;").replace("<", "&lt;").translate(_QUOTED)

    builder = TreeBuilder()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = lambda name, attributes: builder.start(_plain(name), attributes)
    parser.EndElementHandler = lambda name: builder.end(_plain(name))
    parser.CharacterDataHandler = builder.data
    parser.Parse(_FLAW.sub(mended, item), True)
    return builder.close()


_QUOTED = str.maketrans({'"': "&quot;", "'": "&apos;", ">": "&gt;"})


def _plain(name: str) -> str:
    return name.lower().removeprefix("atom:").removeprefix("xhtml:")


def _fields(item: Element, feed: str | None) -> dict[str, object]:
    parts: dict[str, Element] = {}
    for child in (*item, *(inner for group in item if group.tag == "media:group" for inner in group)):
        if _words(child):
            parts.setdefault(child.tag, child)
    said = {name: _words(part) for name, part in parts.items()}
    title = unescape(_TAG.sub("", said.get("title", "")))
    links = (link.get("href") for link in item.findall("link") if link.get("rel", "alternate") == "alternate")
    name = said.get("guid") or said.get("id")
    url = said.get("link") or next(links, None) or (name if name and name.startswith("http") else None)
    body = next((parts[each] for each in _TEXTS if each in parts), None)
    return {
        "id": name or url,
        "title": title,
        "text": title if body is None else _content(body),
        "format": "text" if body is None or body.get("type") == "text" else None,
        "published": next((said[each] for each in _DATES if each in said), None),
        "source": feed,
        "url": url,
    }


def _words(element: Element) -> str:
    return "".join(element.itertext()).strip()


def _content(body: Element) -> str:
    """The text as the feed gives it: escaped HTML, or elements of its own, without the site's stock footer."""
    inner = "".join(tostring(child, "unicode") for child in body)
    return _FOOTER.sub("", (body.text or "") + inner).strip()
