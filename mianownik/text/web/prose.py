"""What a paragraph of a page is by its own words and tag: the headline, the lead, or running text."""

import re

from mianownik.text.web.furniture import is_link, is_named, says
from mianownik.text.web.tree import HEADINGS, Page, Paragraph

_SENTENCE_END = re.compile(r"""[.!?…]["”»')\]]*(?:\s|$)""")
_WORD = re.compile(r"\w+")
_SHORTEST_PROSE = 40
_LONG = 120  # a paragraph this long is prose even with no full stop


def headline_of(page: Page, title: str) -> Paragraph | None:
    """The heading that the title repeats best, or else a plain `<h1>`."""
    words = set(_WORD.findall(title.lower()))

    def likeness(paragraph: Paragraph) -> float:
        name = paragraph.element.name
        own = set(_WORD.findall(paragraph.text.lower())) if len(paragraph.text) < 3 * _LONG else set()
        shared = len(own & words) / len(own | words) if len(own & words) > 0.7 * len(own) else 0
        rank = 0.5 if name == "h1" else 0.25 * (name in HEADINGS and shared > 0)
        if not (rank or shared > 0.4):
            return 0
        away = any(each.is_hidden or each.name in ("nav", "aside", "footer") for each in paragraph.element.lineage())
        # A logo is a link, and has the site's short name.
        linked = (0.5 if len(own) > 3 else 0.2) if is_link(paragraph) else 1
        return (shared + rank + min(len(own), 6) / 30) * linked * (0.3 if away else 1)

    best = max(page.paragraphs, key=likeness, default=None)
    return best if best and likeness(best) > 0.35 else None


def prose_in(paragraph: Paragraph) -> int:
    """How many characters of running text a paragraph has."""
    text = paragraph.text
    reads_as_prose = len(text) > _LONG or (len(text) > _SHORTEST_PROSE and _SENTENCE_END.search(text))
    if paragraph.element.name in HEADINGS:  # some sites set the lead as one
        reads_as_prose = paragraph.element.name != "h1" and (len(text) > _LONG or is_lead(paragraph))
    if not reads_as_prose or is_link(paragraph) or says(paragraph, "furniture"):
        return 0
    return len(text) - paragraph.linked


def is_lead(paragraph: Paragraph) -> bool:
    """Whether the markup calls a paragraph the lead."""
    return len(paragraph.text) > _SHORTEST_PROSE and is_named(paragraph.element, "lead") and not is_link(paragraph)
