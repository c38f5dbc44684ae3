"""A corpus in a temporary database, so that learning can go over it many times in flat memory."""

import sqlite3
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import orjson

from mianownik.text.passage import Passage
from mianownik.tools.expressions.anchors import Anchor, headword, unlinked_mentions
from mianownik.tools.expressions.articles import Article, Mark
from mianownik.tools.expressions.methods import Workbench

_SCHEMA = """
CREATE TABLE documents (id INTEGER PRIMARY KEY, passages BLOB, marks BLOB);
CREATE TABLE redirects (title TEXT PRIMARY KEY, page TEXT);
CREATE TABLE anchors (target TEXT, text TEXT, opening INTEGER);
CREATE TABLE accepted (target TEXT, text TEXT, inflected BLOB, PRIMARY KEY (target, text)) WITHOUT ROWID;
"""
_BY_PAGE = """
SELECT coalesce(page, target), target, text, opening, count(*) FROM anchors LEFT JOIN redirects ON target = title
GROUP BY 1, 2, 3, 4 ORDER BY 1, 2, 3, 4
"""


class LearningExample(NamedTuple):
    """A marked run of a passage's tokens."""

    start: int
    end: int
    inflected: Sequence[int] | None = None


class Spool:
    """Takes in articles, then gives their anchors page by page and their passages with the marks that held."""

    def __init__(self, workbench: Workbench) -> None:
        self._workbench = workbench
        self._database = sqlite3.connect("")
        self._database.executescript(_SCHEMA)
        self.size = self.words = 0
        self.stray = 0  # marked spans, links aside, that are not whole tokens of one sentence

    def add(self, article: Article) -> None:
        """Store an article; InputError if its text is past a limit."""
        if " " in article.title:
            self._database.execute("INSERT INTO anchors VALUES (?, '', 0)", (article.title,))
        if article.redirect:
            self._database.execute("INSERT OR REPLACE INTO redirects VALUES (?, ?)", (article.title, article.redirect))
            return
        passages = self._workbench.splitter.split(article.document)
        offsets = [passage.offset for passage in passages]
        marks: list[list[Mark]] = [[] for _ in passages]
        for mark in article.marks:
            marks[max(bisect_right(offsets, mark.start) - 1, 0)].append(mark)
        rows = [self._rows(article.title, passage, own) for passage, own in zip(passages, marks, strict=True)]
        stored = orjson.dumps([(passage.text, passage.sentences) for passage in passages])
        self._database.execute("INSERT INTO documents VALUES (NULL, ?, ?)", (stored, orjson.dumps(rows)))
        self.size += 1
        self.words += len(article.document.text.split())

    def pages(self) -> Iterator[tuple[list[str], Counter[Anchor]]]:
        """For each page, its title and those of its redirects, and the anchors of the links to any of them."""
        for _, rows in groupby(self._database.execute(_BY_PAGE), itemgetter(0)):
            titles: dict[str, None] = {}
            anchors: Counter[Anchor] = Counter()
            for _, target, text, opening, count in rows:
                titles[target] = None
                if text:
                    anchors[Anchor(text, bool(opening))] += count
            yield list(titles), anchors

    def accept(self, targets: Iterable[str], anchors: Iterable[Anchor], inflected: Sequence[int]) -> None:
        """Record that these anchors, in links to these titles, are forms of an expression that inflects so."""
        rows = [(target, anchor.text, orjson.dumps(inflected)) for anchor in anchors for target in targets]
        self._database.executemany("INSERT OR IGNORE INTO accepted VALUES (?, ?, ?)", rows)

    def documents(self) -> Iterator[tuple[list[Passage], list[list[LearningExample]]]]:
        """Each document's passages with their examples: the accepted links, and all that somebody marked."""
        for stored, marks in self._database.execute("SELECT passages, marks FROM documents ORDER BY id"):
            passages = [Passage(text, [(a, b) for a, b in spans]) for text, spans in orjson.loads(stored)]
            yield passages, [list(self._examples(rows)) for rows in orjson.loads(marks)]

    def close(self) -> None:
        """Delete the database."""
        self._database.close()

    def _examples(self, rows: Iterable[tuple[int, int, str, str, bool, list[int] | None]]) -> Iterator[LearningExample]:
        query = "SELECT inflected FROM accepted WHERE target = ? AND text = ?"
        for start, end, target, text, trusted, starred in rows:
            accepted = self._database.execute(query, (target, text)).fetchone()
            if accepted or trusted:
                yield LearningExample(
                    start, end, starred if starred is not None else accepted and orjson.loads(accepted[0])
                )

    def _rows(self, title: str, passage: Passage, marks: Sequence[Mark]) -> list[tuple[object, ...]]:
        """A passage's multiword marks as runs of tokens. Their anchors are stored on the way."""
        texts, starts = self._workbench.lexicon.tokeniser.scan(passage.text, passage.sentences)
        runs: dict[tuple[int, int], Mark] = {}
        if " " in headword(title):
            found = unlinked_mentions(headword(title), texts, self._workbench.decliner)
            runs.update(dict.fromkeys(found, Mark(0, 0, title)))
        for mark in marks:
            if run := tokens_of(passage.from_original(mark.start, mark.end), texts, starts):
                runs[run] = mark
            elif not title:
                self.stray += 1
        rows: list[tuple[object, ...]] = []
        for (start, end), mark in runs.items():
            text = " ".join(passage.text[starts[start] : starts[end - 1] + len(texts[end - 1])].split())
            if " " not in text:
                continue
            target = " ".join((mark.target[:1].upper() + mark.target[1:]).split())
            if target:
                self._database.execute("INSERT INTO anchors VALUES (?, ?, ?)", (target, text, not texts[start - 1]))
            stars = [tokens_of(passage.from_original(*span), texts, starts) for span in mark.inflecting or ()]
            starred = None if mark.inflecting is None else [star[0] - start for star in stars if star]
            rows.append((start, end, target, text, not title, starred))
        return rows


def tokens_of(span: tuple[int, int], texts: Sequence[str], starts: Sequence[int]) -> tuple[int, int] | None:
    """The run of tokens that a span of characters is, if it is whole tokens of one sentence."""
    first, end = bisect_right(starts, span[0]) - 1, bisect_left(starts, span[1])
    whole = 0 < first < end and starts[first] == span[0] and starts[end - 1] + len(texts[end - 1]) == span[1]
    return (first, end) if whole and all(texts[first:end]) else None
