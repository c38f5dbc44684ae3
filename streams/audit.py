"""The aggregates compared with concepts.scored, and mended from it.

A record is counted before it is sent, so Redis must hold the version of every message on that topic, or a newer one.
Each shard keeps marks of how far that has been checked. A flush, an old file or a replica that was behind takes the
marks back with the counts, and the topic is read again from there. Only one batch is in memory at a time.
"""

import logging
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from dataclasses import dataclass
from itertools import islice
from time import monotonic
from typing import NamedTuple

from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition

from streams.aggregates.layout import HOUR, LONGEST, handle_of
from streams.aggregates.shards import Shard, Shards, for_each
from streams.aggregates.store import AggregateStore
from streams.aggregates.writer import Change, remembered_for
from streams.connections import UnreachableError, kafka_admin, kafka_consumer
from streams.events import Version, read_scored, scored_version
from streams.settings import KafkaSettings
from streams.topics import partition_counts, topic_names

log = logging.getLogger(__name__)
_BATCH = 300
_MOST_WATCHED = 100_000
_HANDOVER_MS = 15_000  # round a switch of generations, a worker may count in the old one

Span = tuple[int, int, int]  # a partition, and the offsets from and to which it has been read


class Told(NamedTuple):
    """A message of concepts.scored that the store must still remember."""

    id: str
    version: Version
    message: ConsumerRecord


class Overtaken(NamedTuple):
    """A version that is followed on the topic by an older one, which a store that had lost it let through."""

    id: str | int
    version: Version
    deletes: bool

    @property
    def source(self) -> Version:
        """They differ only for a retry, and for a message that was dated in the future."""
        return self.version


@dataclass
class Findings:
    """Of one reading. `lost` counts records that had been in the windows, and `expired` those too old for the store."""

    read: int = 0
    lost: int = 0
    expired: int = 0


class Audit:
    """One reader of concepts.scored."""

    def __init__(self, kafka: KafkaSettings, store: AggregateStore, consumer: AIOKafkaConsumer) -> None:
        self._kafka = kafka
        self._store = store
        self._consumer = consumer
        self._mended: dict[str, Overtaken] = {}
        self._overtaken: dict[str, Overtaken] = {}

    async def catch_up(
        self, shards: Shards, recount: bool = False, after_batch: Callable[[Findings], Awaitable[None]] | None = None
    ) -> Findings:
        """Read from the shards' marks to the topic's present end, and apply what they lack; to `recount`, all of it."""
        findings, consumer = Findings(), self._consumer
        marks = dict.fromkeys(consumer.assignment(), 0) if recount else await self._marks(shards)
        ends = await consumer.end_offsets(list(marks)) if marks else {}
        await self._go_to(marks, ends)
        heard = monotonic()
        while any(marks[partition] < end for partition, end in ends.items()):
            fetched = await consumer.getmany(timeout_ms=200, max_records=_BATCH)
            reached = {partition: await consumer.position(partition) for partition in marks}
            spans = [(each.partition, marks[each], reached[each]) for each in marks if reached[each] != marks[each]]
            if spans:
                batch = [message for messages in fetched.values() for message in messages]
                await self._settle(shards, batch, spans, findings, recount)
                if after_batch:
                    await after_batch(findings)
                marks, heard = reached, monotonic()
            elif monotonic() - heard > self._kafka.timeout_seconds:
                raise UnreachableError(f"Kafka at {self._kafka.bootstrap} has stopped answering")
        return findings

    def take_overtaken(self) -> list[Overtaken]:
        """Those that have to be told again, or compaction would keep the older version."""
        overtaken, self._overtaken = list(self._overtaken.values()), {}
        return overtaken

    async def _marks(self, shards: Shards) -> dict[TopicPartition, int]:
        states = await for_each(shards.all, lambda shard: shard.read("marks", script="audit.lua"))
        marks = [dict(zip(map(int, flat[::2]), map(int, flat[1::2]), strict=True)) for flat in states]
        return {each: min(own.get(each.partition, 0) for own in marks) for each in self._consumer.assignment()}

    async def _go_to(self, marks: dict[TopicPartition, int], ends: dict[TopicPartition, int]) -> None:
        for partition, end in ends.items():
            if marks[partition] > end:  # the topic has been made anew
                marks[partition] = 0
        moved = [each for each, mark in marks.items() if await self._consumer.position(each) != mark]
        for partition, start in (await self._consumer.beginning_offsets(moved) if moved else {}).items():
            self._consumer.seek(partition, max(start, marks[partition]))

    async def _settle(
        self, shards: Shards, batch: list[ConsumerRecord], spans: list[Span], findings: Findings, recount: bool
    ) -> None:
        now, told = self._store.now(), []
        for message in batch:
            if message.key is None or (version := scored_version(message)) is None:
                continue
            if message.timestamp + remembered_for(message.value is None) > now:
                told.append(Told(message.key.decode(errors="replace"), version, message))
            else:
                findings.expired += 1
        findings.read += len(batch)
        places = shards.places(handle_of(each.id) for each in told)

        async def settle(shard: Shard) -> None:
            own = [told[place] for place in places.get(shard, [])]
            missing = await _vouch(shard, own, spans)
            if missing or recount:
                unreadable = await self._mend(shards, own if recount else missing)
                findings.lost += sum(each not in unreadable and _is_loss(each, shards, now) for each in missing)
                await _vouch(shard, [each for each in own if each not in unreadable], spans)

        await for_each(shards.all, settle)
        for each in told:
            self._watch_order(each)

    async def _mend(self, shards: Shards, missing: list[Told]) -> list[Told]:
        """Gives those that are no records of ours."""
        try:
            changes = list(map(_change, missing))
            await self._store.apply(changes, shards)
        except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
            if len(missing) > 1:
                return [each for one in missing for each in await self._mend(shards, [one])]
            log.warning("%s, partition %d, offset %d is no record, and is not counted", *_place(missing[0].message))
            return missing
        for told, (id, version, record, _) in zip(missing, changes, strict=True):
            if id not in self._mended or self._mended[id].version < version:
                self._mended[id] = Overtaken(record["id"] if record else id, told.version, record is None)
        for id in list(islice(self._mended, max(0, len(self._mended) - _MOST_WATCHED))):
            del self._mended[id]
        return []

    def _watch_order(self, told: Told) -> None:
        """The last word on a mended document must not be an older version."""
        if mended := self._mended.get(told.id):
            if told.version < mended.version:
                self._overtaken[told.id] = mended
            else:
                self._overtaken.pop(told.id, None)


def _change(told: Told) -> Change:
    if (scored := read_scored(told.message)) is None:
        raise ValueError
    return Change(told.id, *scored, told.message.timestamp)


async def _vouch(shard: Shard, told: list[Told], spans: list[Span]) -> list[Told]:
    handles, versions = [handle_of(each.id) for each in told], [tuple(each.version) for each in told]
    return [told[place] for place in await shard.read("vouch", handles, versions, spans, script="audit.lua")]


def _is_loss(told: Told, shards: Shards, now: int) -> bool:
    """Format 1 forgot a version that was older than every window at once."""
    is_handover = abs(told.message.timestamp - shards.generation.switched) < _HANDOVER_MS
    return not is_handover and told.version.timestamp > now - LONGEST.length + HOUR


def _place(message: ConsumerRecord) -> tuple[str, int, int]:
    return message.topic, message.partition, message.offset


@asynccontextmanager
async def open_audit(kafka: KafkaSettings, store: AggregateStore) -> AsyncIterator[Audit]:
    """An Audit of the partitions that the topic has now. It joins no group."""
    topic = topic_names(kafka).scored
    async with kafka_admin(kafka) as admin:
        partitions = (await partition_counts(admin, [topic])).get(topic, 0)
    if not partitions:
        raise UnreachableError(f"Kafka at {kafka.bootstrap} does not know {topic}")
    async with kafka_consumer(kafka) as consumer:
        consumer.assign([TopicPartition(topic, number) for number in range(partitions)])
        yield Audit(kafka, store, consumer)
