"""A document becomes passages: markup goes, characters are cleaned, and sentences are gathered into runs."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from operator import attrgetter
from typing import Final

from mianownik.document import Document
from mianownik.text.cleanup import clean_up
from mianownik.text.edits import Edit, Edited
from mianownik.text.layout import blocks
from mianownik.text.message import check_length
from mianownik.text.pages import page_breaks
from mianownik.text.passage import Passage, Patch, Span
from mianownik.text.sentences import Segmenter, trimmed
from mianownik.text.settings import TextSettings

# A mention quotes the markup inside it, so a sentence carries its own. It ends where it would have to carry more
# than this in one place, such as a picture's data, or in all.
_MOST_MARKUP_AT_ONCE: Final = 2000
_MOST_MARKUP_IN_SENTENCE: Final = 50_000


class Splitter:
    """Cleans a document and cuts it into runs of whole sentences."""

    def __init__(self, settings: TextSettings) -> None:
        self._settings = settings
        self._segmenter = Segmenter(settings)

    def split(self, document: Document) -> list[Passage]:
        """At least one passage, each of about `text.event_chars`. That setting has no effect on the sentences."""
        check_length(document.text, self._settings)
        cleaned = clean_up(_without_markup(document, self._settings))
        sentences: Iterable[Span] = (
            sentence
            for start, end in blocks(cleaned.text, self._settings.line_breaks)
            for sentence in self._segmenter.sentences(cleaned.text, start, end)
        )
        source = _Source(document.text, cleaned)
        if cleaned.edits:
            sentences = source.cut_at_heavy_markup(sentences)
        return [source.passage(run) for run in self._runs(sentences, source)] or [Passage("", [])]

    def _runs(self, sentences: Iterable[Span], source: "_Source") -> Iterator[list[Span]]:
        run: list[Span] = []
        markup = 0
        for start, end in sentences:
            own = source.markup.get(start, 0)
            if run and end - run[0][0] + markup + own > self._settings.event_chars:
                yield run
                run, markup = [], 0
            run.append((start, end))
            markup += own
        if run:
            yield run


def _without_markup(document: Document, settings: TextSettings) -> Edited:
    edited = Edited(document.text)
    if document.format == "text":
        return edited.replace(page_breaks(edited.text))
    from mianownik.text.hypertext import html_markup

    if document.format == "markdown":
        from mianownik.text.markdown import markdown_blocks, markdown_inlines

        edited = edited.replace(markdown_blocks(edited.text))
        edited = edited.replace(markdown_inlines(edited.text))
        return edited.replace(html_markup(edited.text, keep_lines=True))
    from mianownik.text.web.article import outside_article

    left_out = [] if settings.whole_pages else outside_article(edited.text)
    return edited.replace(html_markup(edited.text, left_out=left_out))


class _Source:
    """A document's original and clean text, from which passages are cut."""

    def __init__(self, original: str, cleaned: Edited) -> None:
        self._original = original
        self._text = cleaned.text
        self._edits = cleaned.edits
        self._starts = list(map(attrgetter("start"), cleaned.edits))
        self._ends = list(map(attrgetter("end"), cleaned.edits))
        # How much of the original each sentence carries, by the sentence's start.
        self.markup: dict[int, int] = {}

    def cut_at_heavy_markup(self, sentences: Iterable[Span]) -> Iterator[Span]:
        """The sentences, cut wherever they would carry too much markup."""
        for start, end in sentences:
            load = 0
            for edit in self._within(start, end):
                size = edit.old_end - edit.old_start
                if size > _MOST_MARKUP_AT_ONCE or load + size > _MOST_MARKUP_IN_SENTENCE:
                    yield from self._piece(start, edit.start, load)
                    start, load = edit.end, 0
                else:
                    load += size
            yield from self._piece(start, end, load)

    def passage(self, run: list[Span]) -> Passage:
        """The passage of a run of sentences."""
        first, last = run[0][0], run[-1][1]
        if edits := self._within(first, last):
            first, last = min(first, edits[0].start), max(last, edits[-1].end)
        sentences = [(start - first, end - first) for start, end in run]
        before = bisect_right(self._ends, first)
        offset = first + (self._edits[before - 1].old_end - self._ends[before - 1] if before else 0)
        return Passage(self._text[first:last], sentences, offset, self._patches(edits, sentences, first))

    def _patches(self, edits: tuple[Edit, ...], sentences: list[Span], first: int) -> list[Patch]:
        patches: list[Patch] = []
        at = 0
        for start, end, old_start, old_end in edits:
            start, end = start - first, end - first
            while sentences[at][1] <= start:
                at += 1
            inside = end > sentences[at][0]
            patches.append((start, end, self._original[old_start:old_end] if inside else old_end - old_start))
        return patches

    def _within(self, start: int, end: int) -> tuple[Edit, ...]:
        """The edits inside a span, without what was removed at its very ends."""
        return self._edits[bisect_right(self._ends, start) : bisect_left(self._starts, end)]

    def _piece(self, start: int, end: int, load: int) -> Iterator[Span]:
        start, end = trimmed(self._text, start, max(start, end))
        if start < end:
            self.markup[start] = load
            yield start, end
