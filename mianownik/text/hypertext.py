"""HTML as the text that a browser shows: a block becomes a paragraph, and `<br>` a line break.

Parsers that build a tree forget offsets, and `html.parser` takes quadratic time on unclosed tags, so this is a scan.
"""

import re
from collections.abc import Iterator
from html import unescape

from mianownik.text.edits import Replacement

_BLOCKS = (
    "address|article|aside|blockquote|body|button|caption|center|dd|details|dialog|div|dl|dt|fieldset|figcaption"
    "|figure|footer|form|h[1-6]|head|header|hgroup|hr|html|label|legend|li|main|menu|nav|ol|optgroup|option|p|pre"
    "|section|select|summary|table|tbody|td|textarea|tfoot|th|thead|tr|ul"
)
_BLOCK = re.compile(_BLOCKS)
_LAID_OUT = re.compile(rf"<(?:{_BLOCKS}|br)[\s/>]", re.IGNORECASE)
_HIDDEN = frozenset({"script", "style", "title", "template", "noscript", "svg", "math", "iframe", "object"})
# A footnote number or a picture must not stick to the word before it.
_SPACED = frozenset({"sup", "img", "input"})
_MARKUP = re.compile(
    r"""<(?P<closing>/?)(?P<name>[a-zA-Z][\w:-]*+)(?=[\s/>])(?:(?:[^<>"']++|"[^"]*+"|'[^']*+')*+|[^<>]*+)>"""
    r"|(?P<comment><!--.*?(?:-->|\Z))|<!\[CDATA\[|\]\]>|<[!?][^<>]*+>"
    r"|(?P<entity>&(?:#[0-9]{1,8}|#[xX][0-9a-fA-F]{1,8}|[a-zA-Z][a-zA-Z0-9]{1,31});?)"
    r"|(?P<line>[\r\n][ \t\r\n]*+)",
    re.DOTALL,
)
_CODE = re.compile(r"\s*+<code[\s>]", re.IGNORECASE)
_TITLE = re.compile(r"<title(?:\s[^<>]*+)?>([^<]*+)</title|<body[\s>]|<svg[\s>]", re.IGNORECASE)


def html_markup(text: str, keep_lines: bool = False) -> Iterator[Replacement]:
    """What to put in place of tags, entities and the source's line ends."""
    # Text with a few inline tags has only its line ends to show its paragraphs.
    keep_lines = keep_lines or not _LAID_OUT.search(text)
    preformatted = False
    unclosed: set[str] = set()
    position = 0
    while found := _MARKUP.search(text, position):
        start, position = found.span()
        if found["name"]:
            name, opening = found["name"].lower(), not found["closing"]
            hidden = name in _HIDDEN or (name == "pre" and _CODE.match(text, position))
            if hidden and opening and name not in unclosed and not found[0].endswith("/>"):
                position = _end_of_element(text, name, position, unclosed)
                yield start, position, "\n\n" if name == "pre" else " "
                continue
            if name == "pre":
                preformatted = opening
            yield start, position, _stands_for(name)
        elif found["entity"]:
            if (characters := unescape(found[0])) != found[0]:
                # "&nbspstopa" lacks its semicolon, and only its beginning is an entity.
                kept = 0 if found[0].endswith(";") or found[0][1] == "#" else len(characters) - 1
                yield start, position - kept, characters[: len(characters) - kept]
        elif not found["line"]:
            yield start, position, ""
        elif not (keep_lines or preformatted or text[start - 1 : start] in ("-", "\xad")):
            yield start, position, " "


def html_title(text: str) -> str | None:
    """The page's `<title>`."""
    found = _TITLE.search(text)
    return " ".join(unescape(found[1] or "").split()) or None if found else None


def _stands_for(name: str) -> str:
    if _BLOCK.fullmatch(name):
        return "\n\n"
    if name == "br":
        return "\n"
    return " " if name in _SPACED else ""


def _end_of_element(text: str, name: str, position: int, unclosed: set[str]) -> int:
    """Where the element whose content starts at `position` ends. `unclosed` saves looking in vain twice."""
    if closing := re.compile(rf"</{name}\s*+>", re.IGNORECASE).search(text, position):
        return closing.end()
    unclosed.add(name)
    return len(text) if name in ("script", "style") else position
