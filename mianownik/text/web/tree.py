"""A page as elements and paragraphs that know their offsets, which the trees of HTML libraries do not.

Unclosed and stray tags are mended roughly as a browser does. A paragraph is the text between two block tags, or two
line breaks in a row.
"""

import re
from collections import Counter
from collections.abc import Iterator, Set
from dataclasses import dataclass, field
from html import unescape

from mianownik.errors import InputError
from mianownik.text.edits import MOST_EDITS
from mianownik.text.hypertext import Tag, attributes_of, is_block, tags_of
from mianownik.text.vocabulary import config_pattern

_VOID = frozenset(
    {"area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "source", "track", "wbr"}
)
HEADINGS = frozenset({"h1", "h2", "h3", "h4", "h5", "h6"})
# What an opening tag closes, and the elements that it does not look beyond.
_CLOSES = {
    "li": ({"li"}, {"ul", "ol", "menu"}),
    "dt": ({"dt", "dd"}, {"dl"}),
    "dd": ({"dt", "dd"}, {"dl"}),
    "td": ({"td", "th"}, {"table"}),
    "th": ({"td", "th"}, {"table"}),
    "tr": ({"tr"}, {"table"}),
    "option": ({"option"}, {"select"}),
    "a": ({"a"}, {"div", "li", "td"}),
    "body": ({"head"}, set()),
}
_DEEPEST = 200
_MOST_TITLE_PIECES = 20
_UNSHOWN = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_SHOWN_WHEN_WIDE = re.compile(r"\b(?:d-)?(?:sm|md|lg|xl)[:-](?:block|flex|inline|grid)")


@dataclass(eq=False, slots=True)
class Element:
    """An element from its opening tag to the end of its closing one. Its paragraphs are `first:last`."""

    name: str
    attributes: dict[str, str]
    parent: "Element | None"
    start: int
    first: int
    end: int = 0
    last: int = 0
    is_hidden: bool = False
    is_link: bool = False
    holds_blocks: bool = False

    def lineage(self) -> Iterator["Element"]:
        """This element and those round it, from the inside out."""
        element: Element | None = self
        while element:
            yield element
            element = element.parent

    def holds(self, other: "Element | Paragraph") -> bool:
        """Whether the other is this element, or inside it."""
        return self.start <= other.start < self.end


@dataclass(eq=False, slots=True)
class Paragraph:
    """Text that a browser would show as one block. `linked` counts its characters that are in links."""

    element: Element
    start: int
    end: int = 0
    text: str = ""
    linked: int = 0
    is_titled: bool = False  # a link is its title, and a new sentence or line follows


@dataclass(slots=True)
class Page:
    """Elements and paragraphs, each in the order in which they start. The first element is the whole page."""

    elements: list[Element]
    paragraphs: list[Paragraph] = field(default_factory=list)

    def within(self, element: Element) -> list[Paragraph]:
        """An element's paragraphs."""
        return self.paragraphs[element.first : element.last]


def parse(html: str) -> Page:
    """The page that some HTML describes."""
    builder = _Builder(html)
    done = 0
    for count, tag in enumerate(tags_of(html)):
        if count > MOST_EDITS:
            raise InputError(f"the page has over {MOST_EDITS:,} tags; split the document", "too_large")
        builder.text(done, tag.start)
        builder.tag(tag)
        done = tag.end
    builder.text(done, len(html))
    return builder.finished()


class _Builder:
    def __init__(self, html: str) -> None:
        self._html = html
        self._open = [Element("", {}, None, 0, 0)]
        self._names: Counter[str] = Counter()
        self._page = Page([self._open[0]])
        self._paragraph: Paragraph | None = None
        self._pieces: list[str] = []
        self._edge = 0  # where the next paragraph's markup starts
        self._after_break = self._after_link = False

    def text(self, start: int, end: int) -> None:
        piece = self._html[start:end]
        if not (words := unescape(piece).strip()):
            self._pieces += " " * bool(piece)
            return
        inner = self._open[-1]
        if self._paragraph is None:
            block = next(each for each in inner.lineage() if is_block(each.name) or not each.parent)
            self._paragraph = Paragraph(block, max(self._edge, block.start))
            self._page.paragraphs.append(self._paragraph)
        if self._after_link and not inner.is_link:
            self._paragraph.is_titled |= self._starts_anew(words, self._paragraph.linked)
        self._after_link = inner.is_link
        self._pieces.append(piece)
        self._paragraph.end = end
        self._paragraph.linked += len(" ".join(words.split())) * inner.is_link
        self._after_break = False

    def _starts_anew(self, words: str, linked: int) -> bool:
        before = " ".join("".join(self._pieces).split()) if len(self._pieces) < _MOST_TITLE_PIECES else ""
        is_title = 0 < len(before) < 1.3 * linked and (self._after_break or before.count(" ") > 2)
        return is_title and words[0].isupper() and not before.endswith(".")

    def tag(self, tag: Tag) -> None:
        if tag.name == "br":
            if self._after_break:
                self._end_paragraph(tag.end)
            self._pieces.append(" ")
            self._after_break = True
        elif is_block(tag.name):
            self._end_paragraph(tag.start if tag.opening else tag.end)
        if tag.unseen or not tag.name or tag.name in _VOID:
            return
        if tag.opening:
            self._start(tag)
        elif tag.name in HEADINGS:
            self._close(HEADINGS, {"td", "th"}, tag.start, tag.end)
        elif self._names[tag.name] and tag.name not in ("body", "html"):
            # A stray </span> or </div> closes no cell, and </b> no block.
            walls = {"td", "th"} if tag.name not in ("table", "tr", "tbody") else set()
            self._close({tag.name}, walls, tag.start, tag.end)

    def finished(self) -> Page:
        self._end_paragraph(len(self._html))
        while self._open:
            self._pop(len(self._html))
        # Teasers come in lists. One alone is a sentence: "<a>Minister pracy i polityki społecznej</a> Anna Kos mówi".
        titled = {number for number, paragraph in enumerate(self._page.paragraphs) if paragraph.is_titled}
        for number in titled:
            self._page.paragraphs[number].is_titled = any(number + step in titled for step in (-2, -1, 1, 2))
        return self._page

    def _start(self, tag: Tag) -> None:
        if is_block(tag.name) and self._names["p"]:
            self._close({"p"}, {"td", "th", "button"}, tag.start, tag.start)
        if tag.name in _CLOSES:
            self._close(*_CLOSES[tag.name], tag.start, tag.start)
        if is_block(tag.name) and self._open[-1].name == "head":
            self._pop(tag.start)
        source = self._html[tag.start : tag.end]
        is_empty = source.endswith("/>") and tag.name != "a"  # <a href=/sport/> is open
        if is_empty or len(self._open) > _DEEPEST:
            return
        attributes, parent = attributes_of(source), self._open[-1]
        element = Element(tag.name, attributes, parent, tag.start, len(self._page.paragraphs))
        element.is_hidden = _is_hidden(tag.name, attributes)
        element.is_link = parent.is_link or (tag.name == "a" and _leads_away(attributes.get("href")))
        self._open.append(element)
        self._names[tag.name] += 1
        self._page.elements.append(element)

    def _close(self, names: Set[str], walls: Set[str], inner_end: int, end: int) -> None:
        """Close the innermost element of one of these names, with all that is open in it."""
        is_inline = "a" not in names and not any(map(is_block, names))  # a link may be round blocks
        for depth in range(len(self._open) - 1, 0, -1):
            name = self._open[depth].name
            if name in names:
                while len(self._open) > depth + 1:
                    self._pop(inner_end)
                self._pop(end)
                return
            if name in walls or (is_block(name) and is_inline):
                return

    def _pop(self, end: int) -> None:
        element = self._open.pop()
        element.end, element.last = end, len(self._page.paragraphs)
        self._names[element.name] -= 1
        if element.parent and (element.holds_blocks or is_block(element.name)):
            element.parent.holds_blocks = True

    def _end_paragraph(self, edge: int) -> None:
        if self._paragraph:
            self._paragraph.text = " ".join(unescape("".join(self._pieces)).split())
        self._paragraph, self._edge = None, edge
        self._pieces.clear()


def _leads_away(address: str | None) -> bool:
    """A subheading may link to itself. A bare "#" is a button."""
    return address is not None and not (address.startswith("#") and len(address) > 1)


def _is_hidden(name: str, attributes: dict[str, str]) -> bool:
    if name in ("html", "body") or not attributes:
        return False  # a script shows them once the page has loaded
    classes = attributes.get("class", "")
    by_class = any(map(config_pattern("pages", "names", "hidden").fullmatch, classes.split()))
    if by_class and not _SHOWN_WHEN_WIDE.search(classes):
        return True
    unshown = _UNSHOWN.search(attributes.get("style", "")) is not None
    return (
        unshown or attributes.get("hidden", "until-found") != "until-found" or attributes.get("aria-hidden") == "true"
    )
