"""A stage's consumer: small batches with no waiting, and offsets that move only when a batch is finished."""

import asyncio
import logging
import re
from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager, suppress
from time import monotonic

from aiokafka import AIOKafkaConsumer, ConsumerRebalanceListener, ConsumerRecord, TopicPartition
from aiokafka.errors import KafkaError

from mianownik.errors import InputError
from streams.connections import kafka_consumer
from streams.quirks import let_followers_sync_first, on_broken_connection
from streams.settings import KafkaSettings
from streams.topics import Stage, group_name, topic_names

log = logging.getLogger(__name__)
BATCH_MESSAGES = 200
_LEAD_MESSAGES = 500
_POLL_MS = 500
_COMMIT_SECONDS = 5


def share_of(share: str, partitions: int) -> range:
    """The partitions of a `worker.share` such as "2/3"."""
    numbers = re.fullmatch(r"([0-9]+)/([0-9]+)", share)
    if not numbers or not 1 <= int(numbers[1]) <= int(numbers[2]):
        raise InputError(f"worker.share must be like 1/2 or 2/2, not {share!r}", "bad_setting")
    if int(numbers[2]) > partitions:
        raise InputError(f"{numbers[2]} workers cannot share {partitions} partitions (kafka.partitions)", "bad_setting")
    return range(int(numbers[1]) - 1, partitions, int(numbers[2]))


class Intake(ConsumerRebalanceListener):  # type: ignore[misc]
    """One batch is in hand at a time, so "everything before this offset is finished" is all there is to remember.

    Whenever the order of things is in doubt (a rebalance, a broken connection, an error) it forgets what it has
    fetched and goes back to the committed offsets. That can repeat a message, and cannot skip one.
    """

    _consumer: AIOKafkaConsumer

    def __init__(self, batch_bytes: int, downstream: "Intake | None" = None) -> None:
        """`downstream` is the next stage in the same process. This one does not run far ahead of it."""
        self._downstream = downstream
        self._batch_bytes = batch_bytes
        self._turns: deque[TopicPartition] = deque()
        self._finished: dict[TopicPartition, int] = {}
        self._committed: dict[TopicPartition, int] = {}
        self._commits: set[asyncio.Task[None]] = set()
        self._in_doubt = self._disconnected = self._closing = False
        self._news = asyncio.Event()
        self._idle = asyncio.Event()
        self._idle.set()
        self.joined = False
        self.rewinds = 0
        self.moved = monotonic()

    @asynccontextmanager
    async def connect(
        self, settings: KafkaSettings, stage: Stage, share: range | None, index: str = ""
    ) -> AsyncIterator[None]:
        """Join the stage's group, or take a fixed share of the partitions and use the group for its offsets only."""
        topic, session = topic_names(settings).read_by(stage), int(settings.session_seconds * 1000)
        async with kafka_consumer(
            settings,
            news=self._news,
            group_id=group_name(settings, stage, index),
            session_timeout_ms=session,
            heartbeat_interval_ms=min(1000, session // 4),
            # A broker holds a request to join until the silent members have timed out.
            request_timeout_ms=int(settings.timeout_seconds * 1000) + session,
        ) as self._consumer:
            on_broken_connection(self._consumer, self._on_disconnection)
            if share is None:
                let_followers_sync_first(self._consumer)
                self._consumer.subscribe([topic], listener=self)
            else:
                self._consumer.assign([TopicPartition(topic, number) for number in share])
                self.on_partitions_assigned(self._consumer.assignment())
            yield

    async def serve(self, process: Callable[[list[ConsumerRecord]], Awaitable[None]]) -> None:
        """Hand over batches until `close`. `process` returns when all that a batch causes has been acknowledged."""
        while not self._closing:
            if self._downstream and self._downstream.lag() > _LEAD_MESSAGES:
                self.moved = monotonic()
                await asyncio.sleep(0.1)
                continue
            try:
                batch = await self._next_batch()
            except KafkaError as error:
                if type(error) is KafkaError and error.__cause__:
                    raise  # one of aiokafka's own tasks has died, and will not come back
                self._in_doubt = True
                log.warning("cannot fetch, and will try again: %r", error)
                await asyncio.sleep(1)
                continue
            self.moved = monotonic()
            if batch and not self._in_doubt and not self._closing:
                self._idle.clear()
                await process(batch)
                if self._downstream:
                    self._downstream._news.set()
                if not self._disconnected:
                    self._finished |= {TopicPartition(each.topic, each.partition): each.offset + 1 for each in batch}
                self._idle.set()

    async def commit(self) -> None:
        """Commit what is finished. A failure costs nothing but repeats, so it is left to the next call."""
        # Amid a rebalance it would be refused as stale, and aiokafka answers that with another rebalance.
        if self.joined:
            await self._commit()

    async def _commit(self) -> None:
        assigned = self._consumer.assignment()
        offsets = {
            partition: offset
            for partition, offset in self._finished.items()
            if partition in assigned and self._committed.get(partition) != offset
        }
        if not offsets:
            return
        attempt = asyncio.create_task(self._consumer.commit(offsets))
        self._commits.add(attempt)
        try:
            await asyncio.wait([attempt], timeout=_COMMIT_SECONDS)
            if attempt.done() and not attempt.cancelled():
                if error := attempt.exception():
                    log.warning("cannot commit, so some messages may be read again: %s", type(error).__name__)
                else:
                    self._committed |= offsets
        finally:
            attempt.cancel()
            self._commits.discard(attempt)

    async def close(self, seconds: float) -> bool:
        """Take no more batches, wait for the one in hand and commit. False if it did not finish in time."""
        self._closing = True
        finished = await self._settle(seconds)
        await self.commit()
        return finished

    def lag(self) -> int:
        """The unfinished messages of this member's partitions, as of its last fetch."""
        assigned = self._consumer.assignment()
        ends = {partition: self._consumer.highwater(partition) for partition in assigned & self._finished.keys()}
        return sum(max(0, end - self._finished[partition]) for partition, end in ends.items() if end is not None)

    async def on_partitions_revoked(self, revoked: set[TopicPartition]) -> None:
        self._in_doubt, self.joined = True, False
        await self._settle(_COMMIT_SECONDS)
        await self._commit()

    def on_partitions_assigned(self, assigned: set[TopicPartition]) -> None:
        self._in_doubt, self.joined = True, True
        self._finished.clear()
        self._turns = deque(sorted(assigned))

    async def _settle(self, seconds: float) -> bool:
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._idle.wait()
        return self._idle.is_set()

    async def _next_batch(self) -> list[ConsumerRecord]:
        if self._in_doubt:
            await self._rewind()
        fetched = await self._consumer.getmany(timeout_ms=_POLL_MS, max_records=1)
        batch = [message for messages in fetched.values() for message in messages]
        if not batch:
            await self._pass_gaps()
            return batch
        # One message of each partition in turn, so that the parts of a document come out close together.
        size, turns = len(batch[0].value or b""), self._turns
        waiting = set(turns)
        while waiting and size < self._batch_bytes and len(batch) < BATCH_MESSAGES and not self._in_doubt:
            turns.rotate(-1)
            if (partition := turns[0]) in waiting:
                if fetched := await self._consumer.getmany(partition, max_records=1):
                    batch += fetched[partition]
                    size += len(batch[-1].value or b"")
                else:
                    waiting.remove(partition)
        return batch

    async def _pass_gaps(self) -> None:
        """A transaction's markers take offsets and are never handed over; they must not count as lag."""
        for partition in self._consumer.assignment():
            if not self._in_doubt and self._consumer.highwater(partition) is not None:
                position = await self._consumer.position(partition)
                if not self._in_doubt:
                    self._finished[partition] = position

    async def _rewind(self) -> None:
        self._in_doubt = self._disconnected = False
        self.rewinds += 1
        self._finished.clear()
        self._committed.clear()
        assigned = self._consumer.assignment()
        offsets = {partition: await self._consumer.committed(partition) for partition in assigned}
        if self._in_doubt or not assigned:
            return
        unread = [partition for partition, offset in offsets.items() if offset is None]
        for partition in assigned.difference(unread):
            self._consumer.seek(partition, offsets[partition])
            self._finished[partition] = self._committed[partition] = offsets[partition]
        if unread:
            await self._consumer.seek_to_beginning(*unread)

    def _on_disconnection(self) -> None:
        self._in_doubt = self._disconnected = True
        self._finished.clear()
        for attempt in self._commits:
            attempt.cancel()
