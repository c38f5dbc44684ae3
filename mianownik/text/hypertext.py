"""HTML as the text that a browser shows: a block becomes a paragraph, and `<br>` a line break.

Parsers that build a tree forget offsets, and `html.parser` takes quadratic time on unclosed tags, so this is a scan.
"""

import re
from collections.abc import Iterable, Iterator
from html import unescape
from typing import NamedTuple

from mianownik.text.edits import Replacement

_BLOCKS = (
    "address|article|aside|blockquote|body|button|caption|center|dd|details|dialog|div|dl|dt|fieldset|figcaption"
    "|figure|footer|form|h1|h2|h3|h4|h5|h6|head|header|hgroup|hr|html|label|legend|li|main|menu|nav|ol|optgroup"
    "|option|p|pre|section|select|summary|table|tbody|td|textarea|tfoot|th|thead|tr|ul"
)
_BLOCK_NAMES = frozenset(_BLOCKS.split("|"))
_LAID_OUT = re.compile(rf"<(?:{_BLOCKS}|br)[\s/>]", re.IGNORECASE)
_HIDDEN = frozenset({"script", "style", "title", "template", "noscript", "svg", "math", "iframe", "object"})
# A footnote number or a picture must not stick to the word before it.
_SPACED = frozenset({"sup", "img", "input"})
_TAG = re.compile(
    r"""<(?P<closing>/?)(?P<name>[a-zA-Z][\w:-]*+)(?=[\s/>])(?:(?:[^<>"']++|"[^"]*+"|'[^']*+')*+|[^<>]*+)>"""
    r"|<!--.*?(?:-->|\Z)|<!\[CDATA\[|\]\]>|<[!?][^<>]*+>",
    re.DOTALL,
)
_ENTITY_OR_LINE_END = re.compile(
    r"(?P<entity>&(?:#[0-9]{1,8}|#[xX][0-9a-fA-F]{1,8}|[a-zA-Z][a-zA-Z0-9]{1,31});?)|[\r\n][ \t\r\n]*+"
)
_ATTRIBUTE = re.compile(r"""(?<=[\s"'])([\w:-]++)(?:\s*+=\s*+(?:"([^"]*+)"|'([^']*+)'|([^\s>]*+)))?""")
_CODE = re.compile(r"\s*+<code[\s>]", re.IGNORECASE)
_TITLE = re.compile(r"<title(?:\s[^<>]*+)?>([^<]*+)</title|<body[\s>]|<svg[\s>]", re.IGNORECASE)


class Tag(NamedTuple):
    """A tag, or a whole element that shows nothing, such as a script: that is `unseen`. A comment has no name."""

    start: int
    end: int
    name: str
    opening: bool
    unseen: bool


def tags_of(text: str, position: int = 0, until: int | None = None) -> Iterator[Tag]:
    """The tags in order. What lies between them is text."""
    unclosed: set[str] = set()
    until = len(text) if until is None else until
    while found := _TAG.search(text, position, until):
        start, position = found.span()
        name, opening = (found["name"] or "").lower(), not found["closing"]
        hidden = name in _HIDDEN or (name == "pre" and _CODE.match(text, position) is not None)
        unseen = hidden and opening and name not in unclosed and not found[0].endswith("/>")
        if unseen:
            position = _end_of_element(text, name, position, until, unclosed)
        yield Tag(start, position, name, opening, unseen)


def attributes_of(tag: str) -> dict[str, str]:
    """A tag's attributes by their names in lower case. Entities stay as they are."""
    return {name.lower(): double or single or bare for name, double, single, bare in _ATTRIBUTE.findall(tag)}


def is_block(name: str) -> bool:
    """Whether an element of this name parts paragraphs."""
    return name in _BLOCK_NAMES


def html_markup(text: str, keep_lines: bool = False, left_out: Iterable[Replacement] = ()) -> Iterator[Replacement]:
    """What to put in place of tags, entities and the source's line ends, and of the stretches that are `left_out`.

    Those come in order, and neither start nor end inside a tag.
    """
    # Text with a few inline tags has only its line ends to show its paragraphs.
    keep_lines = keep_lines or not _LAID_OUT.search(text)
    done = 0
    for gap in left_out:
        yield from _markup_within(text, done, gap[0], keep_lines)
        yield gap
        done = gap[1]
    yield from _markup_within(text, done, len(text), keep_lines)


def _markup_within(text: str, done: int, until: int, keep_lines: bool) -> Iterator[Replacement]:
    preformatted = False
    for start, end, name, opening, unseen in tags_of(text, done, until):
        if done < start:
            yield from _characters(text, done, start, keep_lines or preformatted)
        if name == "pre" and not unseen:
            preformatted = opening
        yield start, end, " " if unseen and name != "pre" else _stands_for(name)
        done = end
    yield from _characters(text, done, until, keep_lines or preformatted)


def _characters(text: str, position: int, until: int, keep_lines: bool) -> Iterator[Replacement]:
    for found in _ENTITY_OR_LINE_END.finditer(text, position, until):
        start, end = found.span()
        if not found["entity"]:
            if not (keep_lines or text[start - 1 : start] in ("-", "\xad")):
                yield start, end, " "
        elif (characters := unescape(found[0])) != found[0]:
            # "&nbspstopa" lacks its semicolon, and only its beginning is an entity.
            kept = 0 if found[0].endswith(";") or found[0][1] == "#" else len(characters) - 1
            yield start, end - kept, characters[: len(characters) - kept]


def html_title(text: str) -> str | None:
    """The page's `<title>`."""
    found = _TITLE.search(text)
    return " ".join(unescape(found[1] or "").split()) or None if found else None


def _stands_for(name: str) -> str:
    if is_block(name):
        return "\n\n"
    if name == "br":
        return "\n"
    return " " if name in _SPACED else ""


def _end_of_element(text: str, name: str, position: int, until: int, unclosed: set[str]) -> int:
    """Where the element whose content starts at `position` ends. `unclosed` saves looking in vain twice."""
    if closing := re.compile(rf"</{name}\s*+>", re.IGNORECASE).search(text, position, until):
        return closing.end()
    unclosed.add(name)
    return until if name in ("script", "style") else position
