"""The handlers of the HTTP API."""

import asyncio
from collections.abc import Awaitable, Callable, Hashable

import orjson
from aiohttp import web

from mianownik.text.message import Deletion, read_message
from streams.aggregates.layout import WINDOWS
from streams.aggregates.store import AggregateStore
from streams.dead import DeadLetter, recent_letters
from streams.producer import Producer
from streams.publishing import deletion_message, document_message, publish
from streams.search.connection import Connection
from workers.dashboard import downloads
from workers.dashboard.analysis import Analysis
from workers.dashboard.answers import SharedAnswers
from workers.dashboard.bodies import read_body
from workers.dashboard.concepts import Concepts
from workers.dashboard.documents import Documents, no_record
from workers.dashboard.guard import RefusedError, json_response
from workers.dashboard.lists import Lists, Question
from workers.dashboard.monitor import Monitor
from workers.dashboard.parameters import (
    BY,
    FORMAT,
    ID,
    KEY,
    KEYS,
    KIND,
    LIMIT,
    LIST,
    PAGE,
    SEARCH,
    SHAPE,
    SOURCE,
    TYPE,
    WINDOW,
    typed_words,
)
from workers.dashboard.shapes import DeadLetters, Health, Published
from workers.dashboard.snippets import Snippets
from workers.settings import Settings

FRESH_SECONDS = 0.5
LETTERS_SECONDS = 2


class Api:
    """Open pages share their answers, so a hundred of them ask Redis what one does."""

    def __init__(
        self,
        settings: Settings,
        store: AggregateStore,
        snippets: Snippets,
        analysis: Analysis,
        monitor: Monitor,
        producer: Producer,
        engine: Connection | None,
    ) -> None:
        self._settings = settings
        self._store = store
        self._lists = Lists(settings, store, analysis)
        self._concepts = Concepts(settings, store, analysis, snippets)
        self._documents = Documents(settings, store, self._concepts, analysis, snippets, engine)
        self._analysis = analysis
        self._monitor = monitor
        self._producer = producer
        self._letters = SharedAnswers[list[DeadLetter]](LETTERS_SECONDS)
        self.answers = SharedAnswers[bytes](FRESH_SECONDS)

    async def top(self, request: web.Request) -> web.Response:
        question = Question(
            window=WINDOWS[WINDOW.read(request)],
            by=BY.read(request),
            kind=KIND.read(request) or None,
            shape=SHAPE.read(request) or None,
            type=TYPE.read(request) or None,
            limit=int(LIMIT.read(request)),
            search=typed_words(SEARCH.read(request)),
        )
        body = await self._shared(question, lambda: self._lists.top(question))
        if FORMAT.read(request) == "json":
            return json_response(body)
        columns = downloads.TOP_BY.get(question.by, downloads.TOP)
        return downloads.download(f"top-{question.window.name}-{question.by}", columns, orjson.loads(body)["concepts"])

    async def overview(self, request: web.Request) -> web.Response:
        window = WINDOWS[WINDOW.read(request)]
        return json_response(await self._shared(("overview", window), lambda: self._lists.overview(window)))

    async def compare(self, request: web.Request) -> web.Response:
        keys, window = KEYS.read_all(request), WINDOWS[WINDOW.read(request)]
        return json_response(await self._shared(("compare", keys, window), lambda: self._lists.compare(keys, window)))

    async def concept(self, request: web.Request) -> web.Response:
        key, window, name = KEY.read(request), WINDOWS[WINDOW.read(request)], LIST.read(request)
        body = await self._shared(("concept", key, window), lambda: self._concepts.profile(key, window))
        if FORMAT.read(request) == "json":
            return json_response(body)
        return downloads.profile_download(orjson.loads(body), name)

    async def concept_documents(self, request: web.Request) -> web.Response:
        asked = KEY.read(request), SOURCE.read(request), int(PAGE.read(request))
        body = await self._shared(("documents", asked), lambda: self._documents.page(*asked))
        if FORMAT.read(request) == "json":
            return json_response(body)
        return downloads.profile_download(orjson.loads(body), "documents")

    async def text(self, request: web.Request) -> web.Response:
        document_id = ID.read(request)
        return json_response(await self._shared(("text", document_id), lambda: self._documents.reading(document_id)))

    async def document(self, request: web.Request) -> web.Response:
        document_id = ID.read(request)
        await self._store.changes()
        record = await self._store.record(document_id)
        if record is None:
            raise no_record(document_id, self._settings)
        if FORMAT.read(request) == "json":
            return json_response(record)
        return downloads.download("document", downloads.RECORD, record["concepts"])

    async def extract(self, request: web.Request) -> web.Response:
        wanted = FORMAT.read(request)
        record = await self._analysis.extract(await read_body(request))
        if wanted == "json":
            return json_response(record)
        return await asyncio.to_thread(
            lambda: downloads.download("concepts", downloads.RECORD, orjson.loads(record)["concepts"])
        )

    async def publish(self, request: web.Request) -> web.Response:
        if not self._settings.http.publish:
            raise RefusedError(403, "read_only", "publishing is turned off here (http.publish)")
        change = await asyncio.to_thread(read_message, await read_body(request), None, self._settings.text)
        if isinstance(change, Deletion):
            id = change.known_id()
            message = deletion_message(self._settings.kafka, id)
        else:
            id = change.id
            message = await asyncio.to_thread(document_message, self._settings.kafka, change)
        async with asyncio.timeout(self._settings.kafka.timeout_seconds):
            await publish(self._producer, [message])
        return json_response(Published(id=id), 202)

    async def status(self, _: web.Request) -> web.Response:
        return json_response(self._monitor.status())

    async def dead(self, request: web.Request) -> web.Response:
        limit = int(LIMIT.read(request))
        letters = await self._letters.get(limit, lambda: recent_letters(self._settings.kafka, limit))
        if FORMAT.read(request) == "json":
            return json_response(DeadLetters(letters=letters))
        return downloads.download("dead-letters", downloads.LETTERS, letters)

    async def close(self) -> None:
        await asyncio.gather(self.answers.close(), self._letters.close())

    async def alive(self, _: web.Request) -> web.Response:
        return json_response(Health(status="ok"))

    async def ready(self, _: web.Request) -> web.Response:
        if away := [server for server, answers in self._monitor.reachable.items() if not answers]:
            raise RefusedError(503, "unavailable", f"no answer from {' or '.join(away)}")
        return json_response(Health(status="ok"))

    async def _shared(self, question: Hashable, answer: Callable[[], Awaitable[object]]) -> bytes:
        async def compute() -> bytes:
            return orjson.dumps(await answer())

        return await self.answers.get(question, compute)
