"""A saved web page: one document, with the title, date, site and address that the page states.

The text stays the page as it is, so that offsets count in it. Its article is found later, by `mianownik.text.web`.
"""

import re
from collections.abc import Iterator
from html import unescape

from mianownik.text.dates import milliseconds
from mianownik.text.hypertext import attributes_of, html_title
from mianownik.text.readers.source import Item, Source

_STATEMENT = re.compile(r"<(?:meta|link)\s[^<>]*+>", re.IGNORECASE)
_LINKED_DATE = re.compile(r'"datePublished"\s*+:\s*+"([^"]{1,80})"')
_HEADLINE = re.compile(r"<h1[\s>](?:(?<=>)|[^<>]*+>)(.{1,1000}?)</h1", re.IGNORECASE | re.DOTALL)
_TAG = re.compile(r"<[^<>]*+>")
_SITE_AFTER = re.compile(r"\s+[-–—|•·»:]+\s")


def read(source: Source) -> Iterator[Item]:
    """The page."""
    page = source.text()
    stated = _statements(page)
    dates = (stated.get("article:published_time"), stated.get("datepublished"), *_LINKED_DATE.findall(page)[:1])
    yield source.document(
        {
            "text": page,
            "format": "html",
            "title": _title(page, stated),
            "published": next((date for date in dates if milliseconds(date) is not None), None),
            "source": stated.get("og:site_name"),
            "url": stated.get("canonical") or stated.get("og:url"),
        }
    )


def _statements(page: str) -> dict[str, str]:
    stated: dict[str, str] = {}
    for tag in _STATEMENT.findall(page):
        attributes = attributes_of(tag)
        name = next((attributes[key] for key in ("property", "itemprop", "name", "rel") if key in attributes), "")
        stated.setdefault(name.lower(), unescape(attributes.get("content") or attributes.get("href", "")).strip())
    return stated


def _title(page: str, stated: dict[str, str]) -> str | None:
    """`<title>`, without the site's name where the headline shows which part that is: "Stopy w dół - Portal"."""
    title = html_title(page) or stated.get("og:title", "")
    headlines = [unescape(_TAG.sub("", found)) for found in _HEADLINE.findall(page)[:5]]
    for headline in (" ".join(each.split()) for each in (*headlines, stated.get("og:title", ""))):
        if len(headline) * 4 > len(title) and title.startswith(headline) and _SITE_AFTER.match(title, len(headline)):
            return headline
    return title or None
