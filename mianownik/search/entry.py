"""A record as the index holds it; config/search/index.json is its mapping.

Concepts are flat lists of keys, since the engines' dashboards cannot chart nested objects. The text is kept without its
markup, for people to read, and the mentions' offsets are moved to fit it.
"""

from bisect import bisect_right
from itertools import accumulate
from typing import Any, NotRequired, TypedDict

from mianownik.concepts.events import TITLE_LENGTH
from mianownik.document import Concept, Document, Mention, Record
from mianownik.extractor import Extractor
from mianownik.tagging.lemmas import lemma_field
from mianownik.text.passage import Passage, Span

FORMAT = 1  # of the index: `_meta.mianownik` in its mapping
_LEADING = 10
_LEAST_SHARE = 0.1  # of the best score


class Mentioned(TypedDict):
    """A concept of a document. `spans` count code points in the entry's `text`; a concept of the title has none."""

    key: str
    lemma: str
    type: str  # a name's, or "term"
    score: float
    spans: list[Span]


class Entry(TypedDict):
    """One document of the index. Times are in milliseconds; `date` is `published`, or else when it was sent."""

    id: str | int
    title: str | None
    text: str
    lemmas: str
    title_lemmas: str
    source: NotRequired[str]
    url: NotRequired[str]
    published: NotRequired[int]
    date: int
    model: str
    words: int
    concepts: list[str]
    aliases: list[str]
    topics: list[str]
    by_type: dict[str, list[str]]
    mentions: list[Mentioned]
    meta: Any


class _Readable:
    """A document's text without markup, and the way to it from the original."""

    def __init__(self, passages: list[Passage]) -> None:
        self._passages = passages
        self._offsets = [passage.offset for passage in passages]
        self._starts = list(accumulate((len(passage.text) + 1 for passage in passages), initial=0))
        self.text = "\n".join(passage.text for passage in passages)

    def span(self, mention: Mention) -> Span:
        number = max(bisect_right(self._offsets, mention["start"]) - 1, 0)
        start, end = self._passages[number].from_original(mention["start"], mention["end"])
        return self._starts[number] + start, self._starts[number] + end


class Entries:
    """Makes entries. Give it the model that made the records."""

    def __init__(self, extractor: Extractor) -> None:
        self._extractor = extractor

    def of(self, record: Record, time: int) -> Entry:
        """Lemmas that the record lacks are made from its text. With no text, its mentions' words stand in for them."""
        concepts, titled = record["concepts"], record.get("title_concepts", [])
        document = Document(record["id"], record.get("text", ""), format=record.get("format", "text"))
        readable = _Readable(self._passages(document)) if document.format != "text" and document.text else None

        def spans(concept: Concept) -> list[Span]:
            mentions = concept["mentions"] if document.text else []
            return [readable.span(one) if readable else (one["start"], one["end"]) for one in mentions]

        mentioned = [_mentioned(one, spans(one)) for one in concepts] + [_mentioned(one, []) for one in titled]
        mentioned.sort(key=lambda one: -one["score"])
        worded = document if "text" in record else Document("", "\n\n".join(one["lemma"] for one in concepts))
        entry: Entry = {
            "id": record["id"],
            "title": record["title"],
            "text": readable.text if readable else document.text,
            "lemmas": record["lemmas"] if "lemmas" in record else self._lemmas(worded),
            "title_lemmas": self._lemmas(Document("", (record["title"] or "")[:TITLE_LENGTH])),
            "date": record.get("published", time),
            "model": record["model"],
            "words": record["words"],
            "concepts": [one["key"] for one in mentioned],
            "aliases": [alias for one in concepts + titled for alias in one.get("aliases", ())],
            "topics": _leading(mentioned),
            "by_type": _by_type(mentioned),
            "mentions": mentioned,
            "meta": record["meta"],
        }
        for name in ("source", "url", "published"):
            if name in record:
                entry[name] = record[name]
        return entry

    def _passages(self, document: Document) -> list[Passage]:
        return [event.passage for event in self._extractor.split(document)]

    def _lemmas(self, document: Document) -> str:
        return lemma_field(word for one in self._passages(document) for word in self._extractor.read(one).words)


def _mentioned(concept: Concept, spans: list[Span]) -> Mentioned:
    type = concept.get("type", "other") if concept["kind"] == "name" else "term"
    return {"key": concept["key"], "lemma": concept["lemma"], "type": type, "score": concept["score"], "spans": spans}


def _leading(mentioned: list[Mentioned]) -> list[str]:
    """A short text has fewer than ten subjects."""
    return [one["key"] for one in mentioned[:_LEADING] if one["score"] >= _LEAST_SHARE * mentioned[0]["score"]]


def _by_type(mentioned: list[Mentioned]) -> dict[str, list[str]]:
    """Every name, but only the leading terms: a chart of them all would show "rok" and "sprawa"."""
    keys: dict[str, list[str]] = {}
    for one in mentioned:
        keys.setdefault(one["type"], []).append(one["key"])
    return keys | {"term": _leading([one for one in mentioned if one["type"] == "term"])}
