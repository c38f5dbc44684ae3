"""What people ask of an index: the hits of a query, a concept's documents, and one document.

`concept_documents` and `document` need no analysis, so a web server can call them in its event loop.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypedDict, cast

from mianownik.errors import InputError
from mianownik.search.entry import Mentioned
from mianownik.search.query import MOST_HITS, NEWEST_FIRST, Clause
from streams.search.connection import Connection

_SOURCES = 50
_FIELDS = ("id", "title", "source", "url", "published", "date", "text", "mentions")


class Facet(TypedDict):
    """A concept's key or a source, and how many of the documents have it."""

    key: str
    documents: int


class Stored(TypedDict):
    """A document of the index. `text` has no markup, and is empty if the indexer could not get it."""

    id: str | int
    title: str | None
    source: str | None
    url: str | None
    published: int | None
    date: int
    text: str
    mentions: list[Mentioned]


class Page(NamedTuple):
    """`total` counts the documents of all pages, and `sources` those of the concept whatever the filter."""

    total: int
    documents: list[Stored]
    sources: list[Facet]


class Hits(NamedTuple):
    """Each hit is its score and its fields."""

    total: int
    hits: list[tuple[float, dict[str, Any]]]
    concepts: list[Facet]


async def search(connection: Connection, body: Clause) -> Hits:
    """The answer to a body from `search_body`."""
    if (found := await _search(connection, body)) is None:
        missing = f"{connection.address} has no index {connection.settings.index}"
        raise InputError(f"{missing}; fill it with `mianownik index`, or name another with --index", "bad_index")
    facets = found["aggregations"].get("best", found["aggregations"])["concepts"]
    hits = [(hit["_score"] or 0.0, hit["_source"]) for hit in found["hits"]["hits"]]
    return Hits(found["hits"]["total"]["value"], hits, _facets(facets))


async def concept_documents(
    connection: Connection,
    key: str,
    *,
    sources: Sequence[str] = (),
    since: int | None = None,
    skip: int = 0,
    limit: int = 20,
) -> Page:
    """A concept's documents, newest first, each with that concept's mentions alone. No index yet is an empty page."""
    if skip + limit > MOST_HITS:
        raise InputError(f"pages reach the first {MOST_HITS:,} documents; choose a source or a shorter time")
    wanted: list[Clause] = [{"term": {"concepts": key}}]
    if since is not None:
        wanted.append({"range": {"date": {"gte": since}}})
    body = {
        "query": {"bool": {"filter": wanted}},
        "post_filter": {"terms": {"source": list(sources)}} if sources else {"match_all": {}},
        "aggs": {"sources": {"terms": {"field": "source", "size": _SOURCES}}},
        "sort": NEWEST_FIRST,
        "from": skip,
        "size": limit,
        "_source": _FIELDS,
        "track_total_hits": True,
    }
    if (found := await _search(connection, body)) is None:
        return Page(0, [], [])
    documents = [_stored(hit) for hit in found["hits"]["hits"]]
    for stored in documents:
        stored["mentions"] = [one for one in stored["mentions"] if one["key"] == key]
    return Page(found["hits"]["total"]["value"], documents, _facets(found["aggregations"]["sources"]))


async def document(connection: Connection, id: str | int) -> Stored | None:
    """One document with all its concepts, best first."""
    found = await _search(connection, {"query": {"term": {"id": str(id)}}, "size": 1, "_source": _FIELDS})
    return next(map(_stored, found["hits"]["hits"]), None) if found else None


async def _search(connection: Connection, body: Clause) -> dict[str, Any] | None:
    answer = await connection.call("POST", "/_search", body, allow_partial_search_results="false")
    if answer.error_type == "index_not_found_exception":
        return None
    if answer.status != 200 or "hits" not in answer.body:
        raise connection.failure("search", answer)
    return answer.body


def _stored(hit: dict[str, Any]) -> Stored:
    stored = {name: hit["_source"].get(name) for name in _FIELDS}
    stored["mentions"] = stored["mentions"] or []
    return cast(Stored, stored)


def _facets(aggregation: dict[str, Any]) -> list[Facet]:
    return [{"key": bucket["key"], "documents": bucket["doc_count"]} for bucket in aggregation["buckets"]]
