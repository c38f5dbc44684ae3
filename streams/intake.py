"""A stage's consumer: small batches with no waiting, and offsets that move only when a batch is finished."""

import asyncio
import logging
import re
from collections import deque
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from time import monotonic

from aiokafka import AIOKafkaConsumer, ConsumerRebalanceListener, ConsumerRecord, TopicPartition
from aiokafka.errors import (
    KafkaError,
    KafkaTimeoutError,
    NoOffsetForPartitionError,
    OffsetOutOfRangeError,
    TopicAuthorizationFailedError,
)

from mianownik.errors import InputError
from streams.conditions import Conditions
from streams.connections import OUTAGES, kafka_consumer
from streams.obstacles import Obstacles
from streams.positions import Positions
from streams.settings import KafkaSettings
from streams.topics import Stage, group_name, topic_names
from streams.wire.calls import fetched_partitions
from streams.wire.stand_ins import fetch_at_most, let_followers_sync_first, on_lost_writes

log = logging.getLogger(__name__)
BATCH_MESSAGES = 200
_LEAD_MESSAGES = 500
_FEW_MESSAGES = 16
_HANDOVER_SECONDS = 0.002  # for the last batch's messages to come back from the broker to the next stage
_MOST_GIVEN_WAY_SECONDS = 0.1
_FETCH_BYTES = 128_000  # of each partition, which wait in memory under a backlog
_POLL_MS = 500
_PARTING_SECONDS = 5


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

    After a rebalance or an error it forgets what it has fetched and goes back to its Positions. That can repeat a
    message, and cannot skip one.
    """

    _consumer: AIOKafkaConsumer
    positions: Positions

    def __init__(
        self,
        batch_bytes: int,
        downstream: "Intake | None" = None,
        conditions: Conditions | None = None,
        calm_bytes: int = 0,
    ) -> None:
        """`downstream` is the next stage in the same process. This one does not run far ahead of it.

        A stage whose batches take long gives `calm_bytes`. While few messages wait, it then takes batches of that size
        and lets the next stage go first, so that documents come out in the order in which they came in.
        """
        self._calm_bytes = calm_bytes
        self._downstream = downstream
        self._batch_bytes = batch_bytes
        self._conditions = conditions or Conditions()
        self._obstacles = Obstacles(self._conditions)
        self._connection = AsyncExitStack()
        self._turns: deque[TopicPartition] = deque()
        self._in_doubt = self._writes_lost = self._closing = self._out_of_range = self._broken = False
        self._news = asyncio.Event()
        self._idle = asyncio.Event()
        self._idle.set()
        self.joined = False
        self.rewinds = 0
        self.moved = self._handed_over = monotonic()

    @asynccontextmanager
    async def connect(
        self, settings: KafkaSettings, stage: Stage, share: range | None, index: str = ""
    ) -> AsyncIterator[None]:
        """Join the stage's group, or take a fixed share of the partitions and use the group for its offsets only."""
        self._settings, self._share = settings, share
        self._topic, self._group = topic_names(settings).read_by(stage), group_name(settings, stage, index)
        self.positions = Positions(self._group, self._conditions)
        async with self._connection:
            await self._open()
            yield

    async def serve(self, process: Callable[[list[ConsumerRecord]], Awaitable[None]]) -> None:
        """Hand over batches until `close`. `process` returns when all that a batch causes has been acknowledged."""
        while not self._closing:
            if self._downstream and self._downstream.lag() > _LEAD_MESSAGES:
                self.moved = monotonic()
                await asyncio.sleep(0.1)
                continue
            is_calm = self._calm_bytes > 0 and self.lag() <= _FEW_MESSAGES
            try:
                batch = await self._next_batch(self._calm_bytes if is_calm else self._batch_bytes)
            except OUTAGES as error:
                await self._recover(error)
                continue
            self.moved = monotonic()
            if batch and is_calm and self._downstream:
                await asyncio.sleep(max(0, self._handed_over + _HANDOVER_SECONDS - monotonic()))
                await self._downstream.settle(_MOST_GIVEN_WAY_SECONDS)
            if batch and not self._in_doubt and not self._closing:
                self._idle.clear()
                await process(batch)
                self._handed_over = monotonic()
                if self._downstream:
                    self._downstream._news.set()
                if not self._writes_lost:
                    self.positions.finish(batch)
                self._idle.set()

    async def commit(self) -> None:
        """Commit what is finished."""
        # Amid a rebalance it would be refused as stale, and aiokafka answers that with another rebalance.
        if self.joined:
            await self.positions.commit(self._consumer)

    async def close(self, seconds: float) -> bool:
        """Take no more batches, wait for the one in hand and commit. False if it did not finish in time."""
        self._closing = True
        finished = await self.settle(seconds)
        with suppress(TimeoutError):
            async with asyncio.timeout(_PARTING_SECONDS):
                while self.joined and not await self.positions.commit(self._consumer):
                    await asyncio.sleep(0.1)
        return finished

    def lag(self) -> int:
        """The unfinished messages of this member's partitions, as of its last fetch."""
        finished = self.positions.finished
        return sum(max(0, end - finished.get(partition, end)) for partition, end in self._ends().items())

    async def on_partitions_revoked(self, revoked: set[TopicPartition]) -> None:
        self._in_doubt, self.joined = True, False
        await self.settle(_PARTING_SECONDS)
        await self.positions.commit(self._consumer)
        self.positions.let_go()

    def on_partitions_assigned(self, assigned: set[TopicPartition]) -> None:
        self._in_doubt, self.joined = True, True
        self.positions.let_go()
        self._turns = deque(sorted(assigned))

    async def _open(self) -> None:
        settings, session = self._settings, int(self._settings.session_seconds * 1000)
        consumer = kafka_consumer(
            settings,
            news=self._news,
            group_id=self._group,
            auto_offset_reset="none",
            session_timeout_ms=session,
            heartbeat_interval_ms=min(1000, session // 4),
            # A broker holds a request to join until the silent members have timed out.
            request_timeout_ms=int(settings.timeout_seconds * 1000) + session,
        )
        self._consumer = await self._connection.enter_async_context(consumer)
        fetch_at_most(self._consumer, _FETCH_BYTES)
        on_lost_writes(self._consumer, self._on_lost_writes)
        if self._share is None:
            let_followers_sync_first(self._consumer)
            self._consumer.subscribe([self._topic], listener=self)
        else:
            self._take(self._share)

    def _take(self, share: range) -> None:
        self._share = share
        self._consumer.assign([TopicPartition(self._topic, number) for number in share])
        self.on_partitions_assigned(self._consumer.assignment())

    async def _recover(self, error: Exception) -> None:
        """Whatever was taken for the next batch is dropped, and will be fetched again."""
        self._in_doubt = True
        if isinstance(error, OffsetOutOfRangeError):
            self._out_of_range = True
        elif not isinstance(error, NoOffsetForPartitionError):  # that only says that we have not yet resumed
            if not self._obstacles.meet(error, "Read", self._topic):
                log.warning("cannot fetch from %s, and will try again: %s", self._topic, str(error) or repr(error))
            # After most other errors one of aiokafka's own tasks has died, and will not come back.
            passes = not isinstance(error, KafkaError) or error.retriable or isinstance(error, KafkaTimeoutError)
            self._broken |= not (passes or isinstance(error, TopicAuthorizationFailedError))
            await asyncio.sleep(1)

    def _ends(self) -> dict[TopicPartition, int]:
        """Of the partitions that a fetch has succeeded in."""
        ends = {partition: self._consumer.highwater(partition) for partition in self._consumer.assignment()}
        return {partition: end for partition, end in ends.items() if end is not None}

    async def settle(self, seconds: float) -> bool:
        """Wait for the batch in hand, if there is one. False if it takes longer."""
        with suppress(TimeoutError):
            async with asyncio.timeout(seconds):
                await self._idle.wait()
        return self._idle.is_set()

    async def _next_batch(self, most_bytes: int) -> list[ConsumerRecord]:
        await self._get_in_place()
        fetched = await self._consumer.getmany(timeout_ms=_POLL_MS, max_records=1)
        batch = [message for messages in fetched.values() for message in messages]
        if batch or self._ends() or (self.joined and not self._turns):
            self._obstacles.clear()
        if not batch:
            await self._pass_gaps()
            return batch
        # One message of each partition in turn, so that the parts of a document come out close together.
        size, turns = len(batch[0].value or b""), self._turns
        waiting = fetched_partitions(self._consumer).intersection(turns)
        while waiting and size < most_bytes and len(batch) < BATCH_MESSAGES and not self._in_doubt:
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
        for partition in self._ends():
            if not self._in_doubt:
                position = await self._consumer.position(partition)
                if not self._in_doubt:
                    self.positions.finished[partition] = position

    async def _get_in_place(self) -> None:
        if self._broken:
            await self.commit()
            self.joined = False
            await self._connection.aclose()
            await self._open()
            self._broken = False
        if (share := self._share) and (
            count := len(self._consumer.partitions_for_topic(self._topic) or ())
        ) > share.stop:
            self._take(range(share.start, count, share.step))
        if self._in_doubt and self.joined:
            self._in_doubt = self._writes_lost = False
            self.rewinds += 1
            if not await self.positions.resume(self._consumer):
                self._in_doubt = True
        if self._out_of_range and not self._in_doubt:
            await self.positions.come_into_range(self._consumer)
            self._out_of_range = False

    def _on_lost_writes(self) -> None:
        self._in_doubt = self._writes_lost = True
        self.positions.let_go()
        self.positions.finished.clear()
