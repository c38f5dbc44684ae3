"""An article's wikitext as running text with the places of its links."""

import re
from collections.abc import Collection

import mwparserfromhell
from mwparserfromhell.nodes import ExternalLink, Heading, HTMLEntity, Tag, Text, Wikilink
from mwparserfromhell.wikicode import Wikicode

from mianownik.tools.expressions.articles import Mark

_QUOTES_AND_SWITCHES = re.compile(r"'{2,}|__[A-Z]+__")
_TRAIL = re.compile(r"[a-ząćęłńóśźż]+")
_OTHER_WIKI = re.compile(r"[a-z][a-z-]{0,11}:\S")
_INLINE_TAG = re.compile("abbr|b|big|blockquote|center|cite|div|em|font|i|nowiki|p|s|small|span|strong|sub|sup|u")
_BREAKING_TAG = re.compile("br|dd|dt|hr|li|table")


def page_name(target: str) -> str:
    """A link's target as the title that MediaWiki makes of it."""
    name = " ".join(target.partition("#")[0].replace("_", " ").split())
    return name[:1].upper() + name[1:]


def read_wikitext(wikitext: str, namespaces: Collection[str]) -> tuple[str, list[Mark]]:
    """The prose of an article and its links to other articles. `namespaces` are in lower case."""
    prose = _Prose(namespaces)
    prose.add(mwparserfromhell.parse(wikitext, skip_style_tags=True))
    return "".join(prose.pieces), prose.marks


class _Prose:
    def __init__(self, namespaces: Collection[str]) -> None:
        self.pieces: list[str] = []
        self.marks: list[Mark] = []
        self._namespaces = namespaces
        self._length = 0

    def add(self, code: Wikicode) -> None:
        linked = False
        for node in code.nodes:
            if isinstance(node, Text):
                # Letters straight after a link belong to it: "[[kot]]a".
                if linked and (trail := _TRAIL.match(node.value)):
                    self.marks[-1] = self.marks[-1]._replace(end=self._length + trail.end())
                # A line of wikitext is a paragraph or an item of a list.
                self._write(_QUOTES_AND_SWITCHES.sub("", node.value).replace("\n", "\n\n"))
            elif isinstance(node, HTMLEntity):
                self._write(character if (character := node.normalize()).isprintable() else " ")
            elif isinstance(node, ExternalLink) and node.title:
                self.add(node.title)
            elif isinstance(node, Heading):
                self._write("\n\n")
            elif isinstance(node, Tag):
                name = str(node.tag).strip().lower()
                if _INLINE_TAG.fullmatch(name) and node.contents:
                    self.add(node.contents)
                elif _BREAKING_TAG.fullmatch(name):
                    self._write("\n\n")
            linked = isinstance(node, Wikilink) and self._link(node)

    def _link(self, link: Wikilink) -> bool:
        target = str(link.title).strip()
        prefix, colon, _ = target.removeprefix(":").partition(":")
        elsewhere = colon and (
            prefix.strip().lower() in self._namespaces or _OTHER_WIKI.match(target.removeprefix(":"))
        )
        if elsewhere and not target.startswith(":"):  # a picture, a category or the article in another language
            return False
        start = self._length
        self.add(link.text or link.title)
        if elsewhere or not page_name(target):
            return False
        self.marks.append(Mark(start, self._length, page_name(target)))
        return True

    def _write(self, text: str) -> None:
        self.pieces.append(text)
        self._length += len(text)
