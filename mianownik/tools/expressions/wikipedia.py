"""The articles and redirects of a MediaWiki pages-articles dump, one page at a time."""

import re
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, iterparse
from mwparserfromhell.parser import ParserError

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.matchers.dictionary.entry import report
from mianownik.tools.expressions.articles import Article
from mianownik.tools.expressions.wikitext import page_name, read_wikitext

# Every wiki understands the English names; the Polish ones serve a dump that has lost its <siteinfo>.
_NAMESPACES = (
    "category file help image media portal project special talk template user wikipedia wp "
    "dyskusja grafika kategoria moduł plik pomoc specjalna szablon wikipedysta wikiprojekt"
)
_REDIRECT = re.compile(r"\s*#(?:REDIRECT|PATRZ|PRZEKIERUJ|TAM)\s*:?\s*\[\[([^]|]+)", re.IGNORECASE)


def read_dump(stream: IO[bytes], name: str) -> Iterator[Article]:
    """The pages of the main namespace. Each is dropped from memory once it has been given."""
    namespaces = set(_NAMESPACES.split())
    try:
        events = iterparse(stream, events=("start", "end"))
        _, root = next(events)
        if _tag(root) != "mediawiki":
            raise InputError(f"{name}: not a MediaWiki dump: it starts with <{_tag(root)}>", "bad_dump")
        for event, element in events:
            if event != "end":
                continue
            if _tag(element) == "namespace" and element.text:
                namespaces.add(element.text.lower())
            elif _tag(element) == "page":
                if article := _article(element, namespaces, name):
                    yield article
                root.clear()
    except (ParseError, DefusedXmlException, LookupError) as error:
        raise InputError(f"{name}: the dump's XML is broken or cut short: {error}", "bad_dump") from None


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _article(page: Element, namespaces: set[str], name: str) -> Article | None:
    title = page_name(page.findtext("{*}title") or "")
    prefix, colon, _ = title.partition(":")
    number = page.findtext("{*}ns")
    if not title or (number.strip() != "0" if number else colon and prefix.lower() in namespaces):
        return None
    revisions = page.findall("{*}revision/{*}text")
    wikitext = (revisions[-1].text or "") if revisions else ""
    redirect, written = page.find("{*}redirect"), _REDIRECT.match(wikitext)
    if target := (redirect is not None and redirect.get("title")) or (written and written[1]):
        return Article(Document(title, ""), [], title, page_name(target))
    try:
        text, marks = read_wikitext(wikitext, namespaces)
    except (ParserError, RecursionError):
        report(f"{name}: {title}", "its wikitext cannot be parsed; only the title is used")
        text, marks = "", []
    return Article(Document(title, text), marks, title)
