"""A concept's documents page by page, and one document's text with the places of its concepts.

There are two sources. Redis and docs.raw know the last week, and only the newest few documents of a concept. The search
engine, if one is set, knows them all. Each stands in for the other where it can.
"""

import asyncio
from collections import Counter
from contextlib import suppress
from math import ceil

from mianownik.document import Document, Mention, Record
from mianownik.errors import MianownikError
from mianownik.search.entry import Mentioned
from mianownik.search.query import MOST_HITS
from streams.aggregates.store import AggregateStore
from streams.connections import OUTAGES, UnreachableError
from streams.search import reader
from streams.search.connection import Connection
from streams.search.reader import Facet, Stored
from workers.dashboard.analysis import Analysis
from workers.dashboard.concepts import Concepts
from workers.dashboard.guard import RefusedError
from workers.dashboard.lists import hidden_keys
from workers.dashboard.shapes import DocumentPage, MarkedConcept, Reading, RecentDocument
from workers.dashboard.snippets import Snippets, cut, telling_mention
from workers.settings import Settings

PAGE = 20
ENGINE_SECONDS = 10


def no_record(document_id: str, settings: Settings) -> RefusedError:
    """The answer for a document that is not known."""
    causes = f"it is on its way, was deleted, or is over {min(settings.aggregates.record_hours, 168):g} hours old"
    return RefusedError(404, "not_found", f"the document {document_id!r} has no record: {causes}")


class Documents:
    """`engine` is None when search.engine is not set."""

    def __init__(
        self,
        settings: Settings,
        store: AggregateStore,
        concepts: Concepts,
        analysis: Analysis,
        snippets: Snippets,
        engine: Connection | None,
    ) -> None:
        self._settings = settings
        self._hidden = hidden_keys(settings)
        self._text_chars = settings.http.text_chars if settings.http.snippet_chars else 0
        self._store = store
        self._concepts = concepts
        self._analysis = analysis
        self._snippets = snippets
        self._engine = engine

    async def page(self, key: str, source: str, number: int) -> DocumentPage:
        """From the search engine. The newest few stand in when there is none, or it fails, or has nothing yet."""
        self._concepts.check_shown(key)
        if self._engine is None:
            return await self._newest(key, source, number, None)
        try:
            async with asyncio.timeout(ENGINE_SECONDS):
                found = await reader.concept_documents(
                    self._engine, key, sources=[source] if source else [], skip=(number - 1) * PAGE, limit=PAGE
                )
        except (MianownikError, TimeoutError) as error:
            return await self._newest(key, source, number, str(error) or "the search engine did not answer in time")
        if not (found.total or found.sources):
            return await self._newest(key, source, number, "the search index has no document with this concept yet")
        return DocumentPage(
            key=key,
            complete=True,
            trouble=None,
            total=found.total,
            page=number,
            pages=ceil(min(found.total, MOST_HITS) / PAGE),
            sources=found.sources,
            documents=list(map(self._listed, found.documents)),
        )

    async def reading(self, document_id: str) -> Reading:
        """From the record and docs.raw, which are the newest. The search engine has what they no longer keep."""
        await self._store.changes()
        record = await self._store.record(document_id)
        if record is None:
            if stored := await self._indexed(document_id):
                return self._reading(stored, None)
            raise no_record(document_id, self._settings)
        stored = await self._analysis.readable(await self._with_text(record))
        if self._text_chars and not stored["text"]:
            with suppress(MianownikError, *OUTAGES):  # the concepts are worth showing without their text
                stored = await self._indexed(document_id) or stored
        return self._reading(stored, record)

    async def _newest(self, key: str, source: str, number: int, trouble: str | None) -> DocumentPage:
        newest = await self._concepts.newest(key)
        sources = Counter(each["source"] for each in newest if each["source"])
        wanted = [each for each in newest if source in ("", each["source"])]
        return DocumentPage(
            key=key,
            complete=False,
            trouble=trouble,
            total=len(wanted),
            page=number,
            pages=ceil(len(wanted) / PAGE),
            sources=[Facet(key=name, documents=count) for name, count in sources.most_common()],
            documents=wanted[(number - 1) * PAGE : number * PAGE],
        )

    def _listed(self, stored: Stored) -> RecentDocument:
        text, chars, snippet = stored["text"], self._settings.http.snippet_chars, None
        spans = [span for mentioned in stored["mentions"] for span in mentioned["spans"]]
        if spans and chars:
            mentions = [Mention(start=start, end=end, text=text[start:end]) for start, end in spans]
            snippet = cut(Document("", text), telling_mention(mentions, stored["title"]), chars)
        return RecentDocument(
            id=str(stored["id"]),
            title=stored["title"],
            source=stored["source"],
            url=stored["url"],
            published=stored["published"],
            time=stored["date"],
            count=len(spans) or None,
            snippet=snippet,
        )

    async def _with_text(self, record: Record) -> Record:
        if "text" in record or not self._text_chars:
            return record
        [version] = await self._store.versions([str(record["id"])])
        mentions = [mention for concept in record["concepts"] for mention in concept["mentions"]]
        document = await self._snippets.original(version, mentions) if version and mentions else None
        return {**record, "text": document.text, "format": document.format} if document else record

    async def _indexed(self, document_id: str) -> Stored | None:
        if self._engine is None:
            return None
        try:
            async with asyncio.timeout(ENGINE_SECONDS):
                return await reader.document(self._engine, document_id)
        except TimeoutError:
            raise UnreachableError("the search engine did not answer in time") from None

    def _reading(self, stored: Stored, record: Record | None) -> Reading:
        text = stored["text"][: self._text_chars]
        concepts = record["concepts"] + record.get("title_concepts", []) if record else []
        counts = {concept["key"]: concept["count"] for concept in concepts}

        def marked(concept: Mentioned) -> MarkedConcept:
            return MarkedConcept(
                key=concept["key"],
                lemma=concept["lemma"],
                type=concept["type"],
                score=concept["score"],
                count=counts.get(concept["key"], len(concept["spans"]) or None),
                spans=[[start, end] for start, end in concept["spans"] if end <= len(text)],
            )

        return Reading(
            id=str(stored["id"]),
            title=stored["title"],
            source=stored["source"],
            url=stored["url"],
            published=stored["published"],
            time=stored["date"],
            has_record=record is not None,
            warnings=record.get("warnings", []) if record else [],
            text=text or None,
            is_cut=0 < len(text) < len(stored["text"]),
            concepts=[marked(each) for each in stored["mentions"] if each["key"].lower() not in self._hidden],
        )
