"""The body of a search. The user's words go only into `match` and `term` clauses, which know no syntax.

A hit has a word of the query: by its lemma, as it was typed, or, if no dictionary has it, by its first letters.
The rest of the clauses only put the hits in order.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from mianownik.errors import InputError
from mianownik.extractor import Extractor
from mianownik.resources import config
from mianownik.search.question import Question, Sought
from mianownik.tagging.lemmas import BAR
from mianownik.text.dates import milliseconds

Clause = dict[str, Any]
MOST_HITS = 10_000  # an engine's `max_result_window`
NEWEST_FIRST = [{"date": "desc"}, {"id": "asc"}]
_SHOWN = ["id", "title", "text", "source", "url", "date", "topics"]
_FACETS = 10
_FACET_HITS = 200  # one word in common makes a hit, so the tail of the hits is about anything
_SLOP = 2  # "procentowa stopa", or two words between


class Filters(NamedTuple):
    """A hit has one of the `sources` and all of the `concepts`. A day given as `until` is included."""

    sources: Sequence[str] = ()
    since: object = None
    until: object = None
    concepts: Sequence[str] = ()


def search_body(question: Question, filters: Sequence[Clause] = (), top: int = 10, skip: int = 0) -> Clause:
    """The best `top` hits after the first `skip`, and the leading concepts of the best hits."""
    if top < 0 or skip < 0 or top + skip > MOST_HITS:
        raise InputError(f"a search reaches the first {MOST_HITS:,} hits; narrow it with filters")
    leading = {"terms": {"field": "topics", "size": _FACETS}}
    body: Clause = {"size": top, "from": skip, "_source": _SHOWN.copy(), "track_total_hits": True}
    if question.words:
        query = {"bool": {"should": list(_ranking(question)), "filter": [_any_word(question.words), *filters]}}
        sample = {"sampler": {"shard_size": _FACET_HITS}, "aggs": {"concepts": leading}}
        return body | {"query": query, "aggs": {"best": sample}}
    query = {"bool": {"filter": list(filters)}} if filters else {"match_none": {}}
    return body | {"query": query, "sort": NEWEST_FIRST.copy(), "aggs": {"concepts": leading}}


def filter_clauses(filters: Filters, extractor: Extractor) -> list[Clause]:
    """What every hit must satisfy."""
    clauses = [_concept(name, extractor) for name in filters.concepts]
    if filters.sources:
        clauses.append({"terms": {"source": list(filters.sources)}})
    if filters.since is not None:
        clauses.append({"range": {"date": {"gte": _moment("since", filters.since)}}})
    if filters.until is not None:
        day_end = milliseconds(f"{filters.until} 23:59:59.999")
        clauses.append({"range": {"date": {"lte": day_end or _moment("until", filters.until)}}})
    return clauses


def _ranking(question: Question) -> Iterator[Clause]:
    weights, words = config("search/query")["weights"], question.words
    yield _match("lemmas", _lemmas(words), weights["lemmas"])
    yield _match("lemmas.prefixes", _lemmas(words), weights["prefixes"])
    yield _match("text", _typed(words), weights["forms"])
    yield _match("title_lemmas", " ".join(word.terms[0] for word in words), weights["title"])
    for first, second in pairwise(words):
        near = {"query": f"{first.terms[0]} {second.terms[0]}", "slop": second.place - first.place - 1 + _SLOP}
        yield {"match_phrase": {"lemmas": near | {"boost": weights["neighbours"]}}}
    for key in question.concepts:
        yield {"term": {"phrases": {"value": key, "boost": weights["concepts"]}}}


def _any_word(words: list[Sought]) -> Clause:
    clauses = [{"terms": {"lemmas": [term for word in words for term in word.terms]}}, _match("text", _typed(words))]
    if unknown := [word.terms[0] for word in words if not word.known]:
        clauses.append(_match("lemmas.prefixes", " ".join(unknown)))
    return {"bool": {"should": clauses}}


def _match(field: str, text: str, boost: float = 1.0) -> Clause:
    return {"match": {field: {"query": text, "boost": boost}}}


def _lemmas(words: list[Sought]) -> str:
    return " ".join(dict.fromkeys(BAR.join(word.terms) for word in words))


def _typed(words: list[Sought]) -> str:
    return " ".join(dict.fromkeys(word.typed.lower() for word in words))


def _concept(name: str, extractor: Extractor) -> Clause:
    """In any inflected form. A capital tells "Łódź" from "łódź"; with none, capitals and diacritics do not matter."""
    keys = list(dict.fromkeys([name, extractor.lemmatize(name), *_record_keys(name, extractor)]))
    fields = ["phrases"] if name == name.lower() else ["concepts", "aliases"]
    return {"bool": {"should": [{"terms": {field: keys}} for field in fields]}}


def _record_keys(name: str, extractor: Extractor) -> Iterator[str]:
    """A key need not be the base form: "wybory prezydenckie" has "wybór prezydencki", and "prezes NBP" no capitals."""
    words = name.split()
    if len(words) == 1 and name != name.lower():  # alone, it would open a sentence and lose its capital
        return
    for concept in extractor.extract(name)["concepts"]:
        if any(mention["text"].split() == words for mention in concept["mentions"]):
            yield concept["key"]


def _moment(name: str, value: object) -> int:
    if (moment := milliseconds(value)) is None:
        raise InputError(f"{name}: {value!r} is no date; write it as 2026-12-21 or 21.12.2026 09:00")
    return moment
