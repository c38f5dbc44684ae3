"""Redis rebuilt from the topics, in memory that does not grow with the number of documents."""

import asyncio
from collections import defaultdict
from collections.abc import Awaitable, Callable, Iterable
from contextlib import suppress
from typing import NamedTuple

from redis.asyncio import Redis

from mianownik.errors import InputError, MianownikError
from mianownik.text.message import Deletion, read_message
from mianownik.text.settings import TextSettings
from streams.aggregates.shards import BELIEVED_SECONDS, DamagedError, Shards
from streams.aggregates.store import AggregateStore
from streams.audit import Audit, Findings, Overtaken
from streams.clock import Dating, source_of
from streams.connections import OUTAGES, kafka_producer
from streams.dead import read_letters
from streams.delivery import Outgoing, deliver
from streams.events import Version, order_message, scored_version
from streams.lag import watch_progress
from streams.reading import read_topic
from streams.settings import KafkaSettings
from streams.topics import topic_names

_NEARLY_THERE = 200  # messages that came during the last reading
_MOST_READINGS = 10


class Unanswered(NamedTuple):
    """A message of docs.raw with no record, no tombstone, no dead letter and no newer version."""

    id: str | int
    version: Version
    source: Version
    deletes: bool


async def recount(audit: Audit, store: AggregateStore) -> Findings:
    """Apply every record and tombstone. What is counted already is not counted twice, so workers may run meanwhile."""
    findings = await audit.catch_up(await store.catalogue.to_write(afresh=True), recount=True)
    await store.roll()
    return findings


async def count_afresh(
    audit: Audit, store: AggregateStore, after_batch: Callable[[Findings], Awaitable[None]] | None = None
) -> Findings:
    """Fill a new generation of shards, switch everybody over to it, and delete the old ones."""
    catalogue, number = store.catalogue, store.now()
    with suppress(DamagedError):
        number = max(number, (await catalogue.to_read(afresh=True)).generation.number + 1)
    shards = catalogue.shards_of(catalogue.planned(number))
    try:
        findings = await _fill(audit, store, shards, after_batch)
    except BaseException:
        with suppress(*OUTAGES):
            await catalogue.drop(range(number, number + 1))
        raise
    if not await catalogue.switch(shards.generation._replace(switched=store.now())):
        await catalogue.drop(range(number, number + 1))
        raise MianownikError("another `rebuild --fresh` began later and has finished; its counts are in use")
    await audit.catch_up(shards)
    await asyncio.sleep(2 * BELIEVED_SECONDS)  # until nobody reads or writes the old ones
    await audit.catch_up(shards)
    await catalogue.drop(range(number))
    await catalogue.to_read(afresh=True)
    return findings


async def _fill(
    audit: Audit, store: AggregateStore, shards: Shards, after_batch: Callable[[Findings], Awaitable[None]] | None
) -> Findings:
    """The workers go on writing to the topic, so it is read until little is left."""
    findings = await audit.catch_up(shards, after_batch=after_batch)
    for _ in range(_MOST_READINGS):
        await store.roll(shards)
        if (await audit.catch_up(shards, after_batch=after_batch)).read <= _NEARLY_THERE:
            break
    return findings


class _Places:
    """A set of partitions and offsets, at one bit for each offset."""

    def __init__(self) -> None:
        self._words: dict[tuple[int, int], int] = defaultdict(int)

    def add(self, partition: int, offset: int) -> None:
        self._words[partition, offset >> 12] |= 1 << (offset & 4095)

    def has(self, partition: int, offset: int) -> bool:
        return bool(self._words.get((partition, offset >> 12), 0) >> (offset & 4095) & 1)


async def unanswered(
    kafka: KafkaSettings, text: TextSettings, redis: Redis, prefix: str, store: AggregateStore
) -> list[Unanswered]:
    """The documents whose newest message the splitter has passed, and that have come to no end. Recount first."""
    raw, dating = topic_names(kafka).raw, Dating(redis, prefix)
    async with watch_progress(kafka) as progress:
        passed = await progress.committed("splitter")
    ended = await _ended(kafka)
    missing: dict[str, Unanswered] = {}
    async for batch in read_topic(kafka, raw):
        batch = [each for each in batch if each.offset < passed[raw, each.partition]]
        batch = [each for each in batch if not ended.has(each.partition, each.offset)]
        doubtful = []
        for message, version in zip(batch, await dating.versions(batch), strict=True):
            with suppress(InputError):
                change = read_message(message.value, message.key, text)
                id = change.known_id() if isinstance(change, Deletion) else change.id
                doubtful.append(Unanswered(id, version, source_of(message), isinstance(change, Deletion)))
        for each, counted in zip(doubtful, await store.versions([str(each.id) for each in doubtful]), strict=True):
            rivals = counted, missing[str(each.id)].version if str(each.id) in missing else None
            if all(rival is None or each.version > rival for rival in rivals):
                missing[str(each.id)] = each
    if missing:
        await _strike_superseded(kafka, missing)
    return sorted(missing.values(), key=lambda each: each.source[1:])


async def _ended(kafka: KafkaSettings) -> _Places:
    """Every record's message, not only the newest: with Redis gone, one that was dated ahead looks newer than edits."""
    ended, topics = _Places(), topic_names(kafka)
    async for batch in read_topic(kafka, topics.scored):
        for version in filter(None, map(scored_version, batch)):
            ended.add(version.partition, version.offset)
    async for letter in read_letters(kafka):
        if letter["topic"] == topics.raw:
            ended.add(letter["partition"], letter["offset"])
    return ended


async def _strike_superseded(kafka: KafkaSettings, missing: dict[str, Unanswered]) -> None:
    """The topic knows versions that are too old for the store."""
    async for batch in read_topic(kafka, topic_names(kafka).scored):
        for message in batch:
            id, version = (message.key or b"").decode(errors="replace"), scored_version(message)
            if version and id in missing and version >= missing[id].version:
                del missing[id]


def orders(kafka: KafkaSettings, documents: Iterable[Unanswered | Overtaken]) -> list[Outgoing]:
    """Have the aggregators read these again. They keep their place and time, so none overtakes a later edit."""
    return [
        order_message(kafka, "delete" if each.deletes else "reread", each.id, each.version, each.source)
        for each in documents
    ]


async def resubmit(kafka: KafkaSettings, documents: Iterable[Unanswered | Overtaken]) -> None:
    async with kafka_producer(kafka) as producer:
        await deliver(producer, orders(kafka, documents))
