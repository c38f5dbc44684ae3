"""Whether a text that came with no `format` is HTML.

It is if an element that HTML has is opened and closed, if it has a tag that needs no closing, or if it has an entity.
"a < b", "<jan@example.org>" and "znacznik <p> otwiera akapit" are plain text.
"""

import re

from mianownik.document import Format

_ELEMENTS = (
    "a|abbr|article|aside|b|big|blockquote|body|center|cite|code|dd|del|div|dl|dt|em|figcaption|figure|font|footer|h[1-6]"
    "|head|header|html|i|iframe|ins|li|main|mark|nav|ol|p|pre|q|s|script|section|small|span|strong|style|sub|sup|table"
    "|td|th|title|tr|u|ul"
)
_ATTRIBUTES = r"(?:\s++[\w:-]++\s*+=[^<>]*+|\s*+/?)>"
_CLOSING = re.compile(rf"</({_ELEMENTS})\s*+>", re.IGNORECASE)
_STANDALONE = re.compile(
    rf"<(?:br|hr|img(?=\s)){_ATTRIBUTES}|<!doctype\s+html|<(?:p|div|span|a)\s++(?:class|style|href)=", re.IGNORECASE
)
_OPENING = re.compile(rf"\s*+<(?:html|body|p|div|h[1-6]|ul){_ATTRIBUTES}", re.IGNORECASE)
_ENTITY = re.compile(
    r"&(?:nbsp|amp|quot|apos|lt|gt|shy|[oO]acute|[nm]dash|[blr][ds]quo|hellip|#\d{2,6}|#x[\da-fA-F]{2,5});"
)


def format_of(text: str) -> Format:
    """The format that a text seems to have."""
    has_tags = "<" in text and (_OPENING.match(text) or _STANDALONE.search(text) or _has_element(text))
    return "html" if has_tags or ("&" in text and _ENTITY.search(text)) else "text"


def _has_element(text: str) -> bool:
    closed = {name.lower() for name in _CLOSING.findall(text)}
    return any(re.search(rf"<{name}[\s>]", text, re.IGNORECASE) for name in closed)
