"""Finds a page's article, and says what lies outside it.

1. The headline is the heading that the page's title repeats.
2. Each paragraph is worth its length if it reads as prose, less where `furniture` doubts an element round it, and less
   far from the headline.
3. The core is the element that holds the most worth closest to itself.
4. The article grows from the core to each element round it that adds more prose than clutter, so a body that
   advertisements cut into pieces is whole. The lead, between the headline and the body, is added.
5. Inside it, doubtful boxes, links to other articles and stock phrases such as *Czytaj też:* are left out.

HTML with no `<html>`, `<head>`, `<body>` or doctype is a fragment that somebody has chosen already, and stays whole.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate
from operator import mul

from mianownik.text.edits import Replacement
from mianownik.text.hypertext import html_title, is_block
from mianownik.text.web.furniture import LIKELY, PERHAPS, doubts, is_link, is_named, says
from mianownik.text.web.prose import headline_of, is_lead, prose_in
from mianownik.text.web.tree import HEADINGS, Element, Page, Paragraph, parse

_WHOLE_PAGE = re.compile(r"<(?:!doctype\s+html|html|head|body)[\s>]", re.IGNORECASE)
_SERIAL = re.compile(r"[-_][a-f]*\d[\da-f]*$")
_SHARES = (1, 1, 0.6, 0.35, 0.2)  # of a paragraph's worth, for its own element and those round it
_HALVING_DISTANCE = 2500  # characters of prose after the headline
_BEFORE_HEADLINE = 0.1
_LEAST_WORTH = 20
_LONGEST_CREDIT = 240
_LONGEST_LEAD = 600
_FEWEST_IN_BODY = 3
_LEAST_CLUTTER = 25  # a menu's items are short, and many
_MOST_LEAD_PARAGRAPHS = 6
_PARTS_OF_BODY = frozenset({"li", "td", "th", "dd", "dt", "blockquote", "pre", "caption"})


def outside_article(html: str) -> list[Replacement]:
    """The stretches of a page to leave out, in order, with what stands for each."""
    if not _WHOLE_PAGE.search(html):
        return []
    page = parse(html)
    article = _Article(page, headline_of(page, html_title(html) or ""))
    return list(_gaps(article.paragraphs(), article.unseen_words(), len(html)))


class _Article:
    def __init__(self, page: Page, headline: Paragraph | None) -> None:
        self._page = page
        self._headline = headline
        self._doubts = doubts(page, headline)
        self._prose = [prose_in(paragraph) for paragraph in page.paragraphs]
        self._trust = self._trusted()
        self._top = page.paragraphs.index(headline) if headline else 0

    def paragraphs(self) -> list[Paragraph]:
        """The article's paragraphs, in order."""
        if wrapper := self._misnamed_body():
            del self._doubts[wrapper]
            self._trust = self._trusted()
        self._reprieve()
        core = self._core()
        if core is None:
            # With no prose to go by, as on a page of tables, only what is plainly furniture goes.
            return [each for each in self._page.paragraphs if self._trust[each.element] > LIKELY]
        if core.last <= self._top:
            self._headline, self._top = None, 0  # it was some later heading
        self._clear(core)
        root = self._grown(core)
        body = self._trimmed([number for number in range(root.first, root.last) if self._belongs(number)], root)
        numbers = {*body, *self._lead(body[0] if body else root.first)}
        return [self._page.paragraphs[number] for number in sorted(numbers)]

    def unseen_words(self) -> list[Element]:
        """The elements inside paragraphs that are hidden, or are furniture such as a photograph's credit."""
        inline = (each for each in self._doubts if not (is_block(each.name) or each.holds_blocks))
        found = (each for each in inline if each.is_hidden or (self._fills_line(each)))
        return sorted(found, key=lambda element: element.start)

    def _fills_line(self, element: Element) -> bool:
        """A `<span class="author">` inside a sentence is a part of it."""
        own = self._page.within(element)
        is_short = len(own) == 1 and len(own[0].text) < _LONGEST_CREDIT
        return is_short and own[0].end <= element.end

    def _trusted(self) -> dict[Element, float]:
        """What is left of a text's worth in each element, after the doubts of all those round it."""
        trust: dict[Element, float] = {}
        for element in self._page.elements:
            trust[element] = min(self._doubts.get(element, 1), trust[element.parent] if element.parent else 1)
        return trust

    def _misnamed_body(self) -> Element | None:
        """A doubted box of plain prose right under the headline and the lead, where nothing else can be the body.

        An opinion piece may be in `<div class="komentarz">`. A reader's comment has a heading, a list or a name first.
        """
        if self._headline is None:
            return None
        paragraphs = self._page.paragraphs
        prose = [at for at in range(self._top + 1, len(paragraphs)) if self._prose[at]]
        first = next((at for at in prose[:2] if self._trust[paragraphs[at].element] <= LIKELY), None)
        box = paragraphs[first].element.parent if first else None
        if box is None or box.first != first or not self._is_doubted_by_name_alone(box):
            return None
        if any(says(each, "comments") or says(each, "box") for each in paragraphs[self._top : first]):
            return None
        own = [at for at in prose if paragraphs[at].element.name == "p" and paragraphs[at].element.parent is box]
        story = next(each for each in box.lineage() if each.holds(self._headline))
        rest = [at for at in prose if at < story.last and self._trust[paragraphs[at].element] >= PERHAPS]
        outweighs = sum(self._prose[at] for at in own) > sum(self._prose[at] for at in rest)
        return box if len(own) > 1 and outweighs else None

    def _is_doubted_by_name_alone(self, box: Element) -> bool:
        """Whether it is an ordinary element, in no other doubtful one, and not one of a row."""
        if box.name not in ("div", "section") or box.is_hidden or _is_box(box) or "role" in box.attributes:
            return False
        if [each for each in box.lineage() if self._doubts.get(each, 1) < PERHAPS] != [box]:
            return False
        in_row = any(
            each is not box and _shape(each) == _shape(box) and each.parent is box.parent for each in self._doubts
        )
        return not in_row and not any(says(each, "reply") for each in self._page.within(box))

    def _reprieve(self) -> None:
        """A long run of prose right after the headline and the lead is in little doubt, whatever it is called."""
        runs: defaultdict[Element, list[int]] = defaultdict(list)
        lead = 0
        for number in range(self._top, len(self._prose)) if self._headline else ():
            element, prose = self._page.paragraphs[number].element, self._prose[number]
            lead += prose * (self._trust[element] > LIKELY)
            if lead > _LONGEST_LEAD:
                return
            if not (prose and element.parent and self._trust[element] == LIKELY):
                continue
            (run := runs[element.parent]).append(prose)
            if element.name == "p" and len(run) >= _FEWEST_IN_BODY and sum(run) > _LONGEST_LEAD:
                if not any(_is_box(each) for each in element.lineage() if each in self._doubts):
                    self._doubts |= {each: PERHAPS for each in element.parent.lineage() if each in self._doubts}
                    self._trust = self._trusted()
                return

    def _core(self) -> Element | None:
        scores: defaultdict[Element, float] = defaultdict(float)
        passed = doubted = 0.0
        for number, (paragraph, prose) in enumerate(zip(self._page.paragraphs, self._prose, strict=True)):
            if not prose:
                continue
            trust = self._trust[paragraph.element]
            worth = prose * trust
            if number < self._top:
                worth *= _BEFORE_HEADLINE
            elif self._headline:
                # Doubtful text fades fast, so that a hundred comments do not outweigh a short article.
                worth /= 1 + (passed + doubted * (trust < PERHAPS)) / _HALVING_DISTANCE
                passed, doubted = passed + prose * trust, doubted + 5 * prose * (trust < PERHAPS)
            is_apart = number < self._top or trust < 1
            for element, share in zip(paragraph.element.lineage(), _SHARES, strict=False):
                if is_apart and self._headline and element.holds(self._headline):
                    break  # it may be the article, but it is no reason to take more round the headline
                scores[element] += worth * share
        for element in scores:
            scores[element] *= 1.5 if element.name == "article" or is_named(element, "body") else 1
        best = max(scores, key=scores.__getitem__, default=None)
        # A cookie notice is no article, even where it is the only prose.
        return best if best and scores[best] > _LEAST_WORTH else None

    def _clear(self, core: Element) -> None:
        """Drop the doubts that proved wrong: of what holds the core, is like it, or is most of it."""
        like = {_shape(each) for each in core.lineage() if each in self._doubts and not each.is_hidden}
        wrong = {*core.lineage(), *(each for each in self._doubts if _shape(each) in like)}
        trusted = (self._trust[each.element] >= PERHAPS for each in self._page.paragraphs)
        before = [0, *accumulate(map(mul, self._prose, trusted))]
        inside: defaultdict[tuple[str, str], list[Element]] = defaultdict(list)
        for element, doubt in self._doubts.items():
            if doubt == PERHAPS and core.holds(element):
                inside[_shape(element)].append(element)
        for elements in inside.values():
            share = sum(before[each.last] - before[each.first] for each in elements)
            if share > 0.4 * (before[core.last] - before[core.first]):
                wrong.update(elements)
        self._doubts = {element: doubt for element, doubt in self._doubts.items() if element not in wrong}
        self._trust = self._trusted()

    def _grown(self, core: Element) -> Element:
        root = inner = core
        shapes = {_setting(each) for each in self._page.within(core) if prose_in(each)}
        prose = clutter = 0.0
        for outer in list(core.lineage())[1:]:
            has_headline = self._headline is not None and inner.holds(self._headline)
            if has_headline and inner.name in ("article", "main") and inner is root:
                break
            for number in (*range(outer.first, inner.first), *range(inner.last, outer.last)):
                paragraph = self._page.paragraphs[number]
                if self._prose[number] and self._belongs(number) and number >= self._top:
                    is_alike = _setting(paragraph) in shapes
                    # The lead is added in any case, and what follows in other markup is seldom the body.
                    prose += self._prose[number] * (3 if is_alike else 0.5)
                elif self._is_clutter(paragraph):
                    clutter += max(len(paragraph.text), _LEAST_CLUTTER) * max(self._trust[paragraph.element], 0.2)
            # Past the element that has both the headline and the body, the rest must be nearly all prose.
            is_whole = outer.name == "article" or is_named(outer, "body")
            if prose > clutter * (8 if has_headline else 0.3 if is_whole else 1):
                root, prose, clutter = outer, 0, 0
            elif not clutter and not has_headline:
                root = outer
            inner = outer
        return root

    def _is_clutter(self, paragraph: Paragraph) -> bool:
        is_plain = self._trust[paragraph.element] == 1 and not is_link(paragraph)
        return not (is_plain and (paragraph.element.name in HEADINGS or _is_part_of_body(paragraph)))

    def _belongs(self, number: int) -> bool:
        paragraph = self._page.paragraphs[number]
        if paragraph is self._headline:
            return True
        if self._trust[paragraph.element] < 1 or is_link(paragraph):
            return False
        return not any(says(paragraph, kind) for kind in ("furniture", "box", "comments", "reply"))

    def _trimmed(self, numbers: list[int], root: Element) -> list[int]:
        """Without what stands above the headline or under *Komentarze*, and the bylines and buttons at both ends."""
        paragraphs = self._page.paragraphs
        total = sum(self._prose[number] for number in numbers)
        if sum(self._prose[number] for number in numbers if number < self._top) < 0.3 * total:
            numbers = [number for number in numbers if number >= self._top]
        prose = [number for number in numbers if self._prose[number]]
        if not prose:
            return numbers
        after = (at for at in range(prose[min(1, len(prose) - 1)], root.last) if self._heads_comments(paragraphs[at]))
        end = next(after, root.last)
        prose = self._without_strays([number for number in prose if number < end])
        first, last = prose[0], prose[-1]
        homes = {paragraphs[number].element.parent for number in prose}

        def stays(number: int) -> bool:
            paragraph = paragraphs[number]
            beside_prose = paragraph.element.name in ("p", *HEADINGS) and paragraph.element.parent in homes
            return first <= number <= last or beside_prose or _is_part_of_body(paragraph) or paragraph is self._headline

        return [number for number in numbers if number < end and stays(number)]

    def _without_strays(self, prose: list[int]) -> list[int]:
        """Prose after the body that stands alone, in markup of its own, is a note on the author or an appeal."""
        paragraphs = self._page.paragraphs
        amounts: Counter[object] = Counter()
        for number in prose:
            amounts[_setting(paragraphs[number])] += self._prose[number]
        main = amounts.most_common(1)[0][0]
        runs = Counter((paragraphs[at].element.parent, _shape(paragraphs[at].element)) for at in prose)

        def is_body(paragraph: Paragraph) -> bool:
            in_run = runs[paragraph.element.parent, _shape(paragraph.element)] > 1
            is_large = amounts[_setting(paragraph)] > 0.4 * amounts[main]
            return in_run or is_large or _is_part_of_body(paragraph)

        last = max(number for number in prose if is_body(paragraphs[number]))
        return [number for number in prose if number <= last]

    def _heads_comments(self, paragraph: Paragraph) -> bool:
        is_counter = is_link(paragraph) or (
            paragraph.element.name not in HEADINGS and self._trust[paragraph.element] < 1
        )
        return says(paragraph, "comments") and not is_counter

    def _lead(self, body: int) -> list[int]:
        """The headline, and the prose between it and the body."""
        if self._headline is None:
            return []
        paragraphs = self._page.paragraphs
        between = range(self._top, body)
        lead = [number for number in between if self._prose[number] and self._belongs(number)]
        near = between[:_MOST_LEAD_PARAGRAPHS]
        lead += [at for at in near if is_lead(paragraphs[at]) and self._trust[paragraphs[at].element] >= PERHAPS][:1]
        return [self._top, *lead[:_MOST_LEAD_PARAGRAPHS]]


def _is_box(element: Element) -> bool:
    return element.name in ("aside", "article") or is_named(element, "notice")


def _is_part_of_body(paragraph: Paragraph) -> bool:
    element = paragraph.element
    return element.name in _PARTS_OF_BODY or (element.parent is not None and element.parent.name in _PARTS_OF_BODY)


def _shape(element: Element) -> tuple[str, str]:
    """An element's tag and classes, without those that only number it."""
    return element.name, " ".join(
        name for name in element.attributes.get("class", "").split() if not _SERIAL.search(name)
    )


def _setting(paragraph: Paragraph) -> tuple[tuple[str, str], ...]:
    """The pieces of one body have the same markup round their paragraphs."""
    return tuple(_shape(element) for element, _ in zip(paragraph.element.lineage(), range(2), strict=False))


def _gaps(kept: list[Paragraph], unseen: list[Element], length: int) -> Iterator[Replacement]:
    done = 0
    waiting = unseen[::-1]
    for paragraph in kept:
        if done < paragraph.start:
            yield done, paragraph.start, "\n\n"
        done = max(done, paragraph.start)
        while waiting and waiting[-1].start < paragraph.end:
            element = waiting.pop()
            if element.start >= done:
                done = min(element.end, paragraph.end)
                yield element.start, done, ""
        done = max(done, paragraph.end)
    if done < length:
        yield done, length, "\n\n"
