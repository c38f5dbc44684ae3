"""concepts.scored → the search engine.

A batch ends when the engine has taken each change, has a later version, or has refused it and the dead letter is safe.
Anything else is waited out. The other stages do not wait for this one: concepts.scored keeps what it has yet to write.
"""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from itertools import count

import orjson

from mianownik.document import RECORD_SCHEMA, Record
from mianownik.errors import InputError, MianownikError
from mianownik.search.entry import Entries
from mianownik.text.message import parse_message
from streams.conditions import Condition
from streams.delivery import Outgoing
from streams.events import Version, scored_version
from streams.lag import watch_progress
from streams.reading import read_messages
from streams.search.writer import Change, change_of, ensure_index, write
from workers.agents.context import Context, Incoming

_LONGEST_PAUSE = 2.0
_NOTICE_SECONDS = 3600
_AWAY = "search_engine"


@dataclass
class _Job:
    message: Incoming
    id: str
    version: Version
    record: Record | None
    change: Change | None = None


class Indexer:
    """Writes each document's newest record to the index, or deletes it there."""

    batch_bytes = 2_000_000
    calm_bytes = 0
    check_seconds = 5

    def __init__(self, context: Context) -> None:
        assert context.search is not None
        self._context = context
        self._connection = context.search
        self._index = context.settings.search.index
        self._entries = Entries(context.engine.extractor)
        self._writing = False

    async def process(self, batch: Sequence[Incoming]) -> None:
        context = self._context
        letters: list[Outgoing] = []
        jobs = await context.engine.run(self._read, batch, letters)
        await self._fetch_texts([job for job in jobs if job.record is not None and "text" not in job.record])
        await context.engine.run(self._prepare, jobs, letters)
        self._writing = True
        try:
            await self._write([job for job in jobs if job.change], letters)
        finally:
            self._writing = False
        await context.send(letters)

    async def check(self) -> None:
        """A chore: an idle indexer, too, creates its index and tells of an engine that it could not write to."""
        try:
            await self._ensure_index()
            cause = ""
        except MianownikError as error:
            cause = str(error)
        if not self._writing:
            self._tell(cause, blocks=False)

    def _read(self, batch: Sequence[Incoming], letters: list[Outgoing]) -> list[_Job]:
        """One job for each document, so that sending some again cannot reorder two versions of one millisecond."""
        jobs: dict[str, _Job] = {}
        for message in batch:
            try:
                job = _job(message)
            except InputError as error:
                letters.append(self._context.letter("indexer", message, error, version=scored_version(message)))
                continue
            if job.id in jobs:
                self._context.metrics.indexed.labels("superseded").inc()
            if job.id not in jobs or jobs[job.id].version <= job.version:
                jobs[job.id] = job
        return list(jobs.values())

    async def _fetch_texts(self, jobs: list[_Job]) -> None:
        """A record has no text if it was made with no engine set, or would not fit. docs.raw may still have it."""
        if not jobs:
            return
        context, places = self._context, [job.version[1:] for job in jobs]
        found = await context.persist(partial(read_messages, context.settings.kafka, context.topics.raw, places))
        context.metrics.rereads.labels("text").inc(len(found))
        raw = [found.get(place) for place in places]
        await context.engine.run(self._add_texts, jobs, [(one.key, one.value) if one else (None, None) for one in raw])
        if any("text" not in (job.record or ()) for job in jobs):
            detail = (
                "some records have no text, and docs.raw has it no more, so only their titles and concepts are found"
            )
            remedy = "publish those documents again, to workers that have search.engine set"
            context.conditions.report(Condition("indexed_without_text", detail, remedy, "", "warning"), _NOTICE_SECONDS)

    def _add_texts(self, jobs: list[_Job], raw: list[tuple[bytes | None, bytes | None]]) -> None:
        for job, (key, value) in zip(jobs, raw, strict=True):
            with suppress(InputError):
                document = parse_message(value, key, self._context.settings.text) if value else None
                # A topic that was made anew has other messages at the old offsets.
                if job.record and document and str(document.id) == job.id and _fits(job.record, document.text):
                    job.record["text"], job.record["format"] = document.text, document.format

    def _prepare(self, jobs: list[_Job], letters: list[Outgoing]) -> None:
        for job in jobs:
            time = job.version.timestamp
            try:
                job.change = change_of(job.id, time, None if job.record is None else self._entries.of(job.record, time))
            except Exception as error:
                letters.append(self._context.letter("indexer", job.message, error, version=job.version))

    async def _write(self, jobs: list[_Job], letters: list[Outgoing]) -> None:
        for attempt in count():
            try:
                jobs, cause = await self._attempt(jobs, letters)
            except MianownikError as error:
                cause = str(error)
            # A 429 that passes at once is the engine's way of setting the pace, and no news.
            if not jobs or attempt >= 5:
                self._tell(cause, blocks=True)
            if not jobs:
                return
            self._context.metrics.retries.labels("search").inc()
            await asyncio.sleep(min(_LONGEST_PAUSE, 0.05 * 2 ** min(attempt, 10)))

    async def _attempt(self, jobs: list[_Job], letters: list[Outgoing]) -> tuple[list[_Job], str]:
        """The jobs that are left, and why."""
        await self._ensure_index()
        outcomes = await write(self._connection, [job.change for job in jobs if job.change])
        left, cause = [], ""
        for job, (result, detail) in zip(jobs, outcomes, strict=True):
            if result == "postponed":
                left.append(job)
                cause = f"the search engine at {self._connection.address} takes no writes: {detail}"
                continue
            self._context.metrics.indexed.labels(result).inc()
            if result == "refused":
                refusal = InputError(f"the search engine refused it: {detail}", "index_refused")
                letters.append(self._context.letter("indexer", job.message, refusal, version=job.version))
        return left, cause

    async def _ensure_index(self) -> None:
        if await ensure_index(self._connection) and await self._context.persist(self._has_read_before):
            detail = f"the index {self._index} was gone and has been made anew, so it lacks the earlier documents"
            remedy = "set search.index to a new name, which is filled from the beginning of concepts.scored"
            self._context.conditions.report(Condition("index_lost", detail, remedy, self._index))

    async def _has_read_before(self) -> bool:
        kafka = self._context.settings.kafka
        async with watch_progress(kafka, self._index) as progress:
            return await progress.has_finished_any("indexer")

    def _tell(self, cause: str, blocks: bool) -> None:
        self._context.metrics.server_up.labels("search").set(not cause)
        if cause:
            remedy = "mend the engine or the search settings; nothing is lost while the indexer waits"
            self._context.conditions.report(Condition(_AWAY, cause, remedy, self._index, blocks=blocks))
        else:
            self._context.conditions.clear(_AWAY, self._index)


def _job(message: Incoming) -> _Job:
    version, foreign = scored_version(message), "not a record that an aggregator wrote; publish documents to docs.raw"
    if version is None or version.timestamp < 0 or not message.key:
        raise InputError(foreign, "bad_event")
    try:
        id, record = message.key.decode(), None if message.value is None else orjson.loads(message.value)
        is_newer = message.value is not None and (record or {})["schema"] > RECORD_SCHEMA
    except (KeyError, TypeError, ValueError):
        raise InputError(foreign, "bad_event") from None
    if is_newer:
        raise InputError("a record of a newer schema; upgrade this worker and retry it", "newer_schema")
    return _Job(message, id, version, record)


def _fits(record: Record, text: str) -> bool:
    try:
        mentions = (concept["mentions"][0] for concept in record["concepts"])
        return all(text[mention["start"] : mention["end"]] == mention["text"] for mention in mentions)
    except (LookupError, TypeError):
        return False  # making its entry fails too, and gives the letter
