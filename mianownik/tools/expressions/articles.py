"""A text with its marked phrases, whatever it was read from."""

from typing import NamedTuple

from mianownik.document import Document
from mianownik.matchers.dictionary.entry import Span


class Mark(NamedTuple):
    """A link, or a phrase that somebody marked."""

    start: int
    end: int
    target: str = ""  # the title that it links to, or its base form
    inflecting: tuple[Span, ...] | None = None  # the words that are starred, as spans of the document


class Article(NamedTuple):
    """A document with its marks. With a title it is a wiki's page, and a link need not be a form of its target."""

    document: Document
    marks: list[Mark]
    title: str = ""
    redirect: str = ""
