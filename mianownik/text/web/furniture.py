"""Which elements of a page look like something other than its article, and how surely.

Four things show it: the tag or role (`<nav>`), the words of the class (`related-news`), the heading (*Zobacz także*),
and the shape: a row of like boxes that each have a linked title are teasers, and ones that each have a date or
*Odpowiedz* are comments. None of them is trusted alone, because a site may call its article's wrapper `with-sidebar`.
So each gives a doubt, by which the text inside counts for less. The words are in config/text/pages.toml.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, islice

from mianownik.text.vocabulary import config_pattern
from mianownik.text.web.tree import HEADINGS, Element, Page, Paragraph

# What is left of a text's worth inside such an element.
SURE = 0.02
LIKELY = 0.15
PERHAPS = 0.5
_TAGS = {"nav": SURE, "footer": SURE, "dialog": SURE, "select": SURE, "button": SURE, "textarea": SURE, "label": SURE}
_TAGS |= {"aside": LIKELY, "menu": LIKELY, "figcaption": LIKELY, "form": PERHAPS}
_KINDS = ("comments", "notice", "furniture", "doubtful", "body", "lead")
_ROLES = frozenset({"navigation", "banner", "contentinfo", "complementary", "dialog", "alertdialog", "search", "menu"})
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
# These tell a post's subject or the page's layout, not what the element is.
_OF_OTHER_THINGS = re.compile(
    r"(?:category|tag|format|type)-|(?:.*[-_])?(?:has|with|without|no)[-_]|.*[-_](?:enabled|open)$"
)
_WHEN = re.compile(r"\d:\d\d|\d[./-]\d\d?[./-]\d|\btemu\b|\b20\d\d\b")
_DAY = re.compile(r"\d+[./-]\d+[./-]\d+|.* temu")
_LONGEST_LABEL = 60
_LONGEST_TEASER = 700
_LONGEST_BLURB = 400
_LONGEST_BUTTON = 18
_LONGEST_NOTICE = 600
_MOST_TEASER_PARAGRAPHS = 8


def doubts(page: Page, headline: Paragraph | None) -> dict[Element, float]:
    """The doubtful elements. Nothing that holds the headline is one."""
    found = {element: doubt for element in page.elements if (doubt := _by_markup(element)) < 1}
    for element, doubt in (
        *_by_heading(page),
        *_by_shape(page),
        *_threads(page),
        *_other_articles(page, headline),
        *_pictures(page),
    ):
        found[element] = min(doubt, found.get(element, 1))
    if headline is None:
        # A menu that was never closed holds the whole page.
        before = [0, *accumulate(len(paragraph.text) for paragraph in page.paragraphs)]
        boxes = (each for each in found if each.is_hidden or before[each.last] - before[each.first] < 0.9 * before[-1])
        return {element: found[element] for element in boxes}
    for element in headline.element.lineage():
        found.pop(element, None)
    return found


def is_named(element: Element, kind: str) -> bool:
    """Whether an element's class, id or itemprop has a word of that kind."""
    names = " ".join(element.attributes.get(key, "") for key in ("class", "id", "itemprop"))
    return kind in _kinds(names[:500])


def says(paragraph: Paragraph, kind: str) -> bool:
    """Whether a paragraph starts with a phrase of that kind."""
    short = len(paragraph.text) <= (_LONGEST_NOTICE if kind == "furniture" else _LONGEST_LABEL)
    return (
        short and config_pattern("pages", "paragraphs", kind).match(paragraph.text.lstrip("[(>»►▶➡*-–— ")) is not None
    )


def is_link(paragraph: Paragraph) -> bool:
    """Whether nearly all of a paragraph is links, or it is a linked title with a few words under it."""
    return paragraph.linked > 0.75 * len(paragraph.text) or (
        paragraph.is_titled and len(paragraph.text) < _LONGEST_BLURB
    )


@lru_cache(maxsize=4096)
def _kinds(names: str) -> frozenset[str]:
    spelled = (" ".join(_WORD.findall(name)) for name in names.split() if not _OF_OTHER_THINGS.match(name))
    each = [frozenset(kind for kind in _KINDS if _has(kind, words)) for words in spelled]
    found: frozenset[str] = frozenset().union(*each)
    # "article-body ads" is the body, and "article-body__ad" is not.
    return found - {"doubtful"} if {"body"} in each or {"lead"} in each else found


def _has(kind: str, words: str) -> bool:
    return re.search(rf"\b(?:{config_pattern('pages', 'names', kind).pattern})\b", words, re.IGNORECASE) is not None


def _by_markup(element: Element) -> float:
    if element.name in ("html", "body", "main"):
        return 1
    if element.is_hidden or is_named(element, "comments"):
        return SURE
    doubt = _TAGS.get(element.name, 1)
    if element.attributes.get("role") in _ROLES or is_named(element, "notice") or is_named(element, "furniture"):
        return min(doubt, LIKELY)
    return min(doubt, PERHAPS) if is_named(element, "doubtful") else doubt


def _other_articles(page: Page, headline: Paragraph | None) -> Iterator[tuple[Element, float]]:
    """Where the headline is in an `<article>`, one outside it with a heading of its own is another story."""
    own = [each for each in headline.element.lineage() if each.name == "article"] if headline else []
    for element in page.elements if own else ():
        is_other = element.name == "article" and not own[0].holds(element)
        if is_other and any(each.element.name in HEADINGS for each in page.within(element)[:3]):
            yield element, LIKELY


def _pictures(page: Page) -> Iterator[tuple[Element, float]]:
    """The words in a `<figure>` are a caption, unless they are a quotation or a table."""
    for element in page.elements:
        paragraphs = page.within(element) if element.name == "figure" else []
        inner = {each.name for paragraph in paragraphs[:3] for each in islice(paragraph.element.lineage(), 2)}
        if 0 < len(paragraphs) <= 3 and inner.isdisjoint(("blockquote", "td", "th", "li", "pre")):
            yield element, LIKELY


def _by_heading(page: Page) -> Iterator[tuple[Element, float]]:
    """The box that starts with *Komentarze* or *Zobacz także*."""
    for number, paragraph in enumerate(page.paragraphs):
        if is_link(paragraph) or not (says(paragraph, "comments") or says(paragraph, "box")):
            continue
        box = next((each for each in paragraph.element.lineage() if each.last > number + 1), None)
        if box and box.parent and box.first == number:
            heads_comments = says(paragraph, "comments") and paragraph.element.name in HEADINGS
            yield box, SURE if heads_comments else LIKELY


def _by_shape(page: Page) -> Iterator[tuple[Element, float]]:
    rows: defaultdict[tuple[Element | None, str, str], list[Element]] = defaultdict(list)
    for element in page.elements:
        if 1 < element.last - element.first <= _MOST_TEASER_PARAGRAPHS:
            rows[element.parent, element.name, element.attributes.get("class", "").partition(" ")[0]].append(element)
    for (_, name, _), boxes in rows.items():
        teasers = [box for box in boxes if _is_teaser(page.within(box))]
        yield from ((box, LIKELY) for box in teasers if _is_lone_teaser(page.within(box)))
        if len(teasers) > 1 and 2 * len(teasers) > len(boxes):
            yield from ((box, LIKELY) for box in teasers)
        answered = [box for box in boxes if any(says(each, "reply") for each in page.within(box))]
        if len(answered) > 1:
            yield from ((box, SURE) for box in answered)
        elif len(boxes) > 2 and name != "tr" and all(any(map(_is_dateline, page.within(box))) for box in boxes):
            yield from ((box, LIKELY) for box in boxes)


def _threads(page: Page) -> Iterator[tuple[Element, float]]:
    """Comments with no box of their own: *Odpowiedz* comes again and again, from the element's very start."""
    replies: defaultdict[Element, list[int]] = defaultdict(list)
    for number, paragraph in enumerate(page.paragraphs):
        for element in islice(paragraph.element.lineage(), 2) if says(paragraph, "reply") else ():
            replies[element].append(number)
    yield from ((box, SURE) for box, numbers in replies.items() if len(numbers) > 1 and numbers[0] < box.first + 4)


def _is_teaser(paragraphs: list[Paragraph]) -> bool:
    """A linked title stands above its words, or *Czytaj dalej* below. A piece of the body may end in other links."""
    longest = max(range(len(paragraphs)), key=lambda at: len(paragraphs[at].text))
    links = (at for at, each in enumerate(paragraphs) if 2 * each.linked > len(each.text))
    titled = any(
        paragraphs[at].element.name not in ("td", "th")
        and (at <= longest or len(paragraphs[at].text) < _LONGEST_BUTTON)
        for at in links
    )
    return titled and sum(len(each.text) for each in paragraphs) < _LONGEST_TEASER


def _is_lone_teaser(paragraphs: list[Paragraph]) -> bool:
    return len(paragraphs) <= 3 and any(is_link(each) and each.element.name in HEADINGS for each in paragraphs[:-1])


def _is_dateline(paragraph: Paragraph) -> bool:
    """A bare hour heads an entry of a live report, and a year may be in any subheading."""
    is_label = len("godz. 12:30") < len(paragraph.text) < _LONGEST_LABEL or _DAY.fullmatch(paragraph.text)
    return bool(is_label and paragraph.element.name not in HEADINGS and _WHEN.search(paragraph.text))
