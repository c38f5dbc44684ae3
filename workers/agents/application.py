"""A stage as a Faust application: a topic, an agent that reads it, and a timer that commits."""

import asyncio
import logging
from collections.abc import AsyncIterator, Iterable, Sequence
from typing import Any, Protocol

import faust
from aiokafka import ConsumerRecord
from faust.app import BootStrategy
from faust.types import TP, Message
from mode import ServiceT

from streams.intake import Intake
from streams.topics import Stage, group_name
from workers.agents.context import Context, Incoming

COMMIT_SECONDS = 0.5


class Processor(Protocol):
    """A stage's work. `process` returns when Kafka and Redis have acknowledged all that the batch causes."""

    batch_bytes: int

    async def process(self, batch: Sequence[Incoming]) -> None: ...


class _Boot(BootStrategy):
    def server(self) -> Iterable[ServiceT]:
        """The agents and nothing else: no tables, no web server, and an Intake in place of Faust's own fetcher."""
        return self.agents()


class StageApp(faust.App):
    """Faust routes the topic's messages to the agent, and an Intake fetches and commits them.

    Faust's own consumer acknowledges an event whose agent raised or was cancelled, stops the application when one
    commit fails, and bounds its buffers by count but not by size. Each of those would break a guarantee.
    """

    BootStrategy = _Boot
    logger = logging.getLogger("faust.app")

    def __init__(self, context: Context, stage: Stage, processor: Processor, intake: Intake) -> None:
        super().__init__(
            group_name(context.settings.kafka, stage),
            broker=[f"kafka://{server.strip()}" for server in context.settings.kafka.bootstrap.split(",")],
            key_serializer="raw",
            value_serializer="raw",
            web_enabled=False,
            loop=asyncio.get_running_loop(),
        )
        self._context = context
        self._stage = stage
        self._processor = processor
        self._intake = intake
        self._routed: set[TP] = set()
        self._in_hand: dict[tuple[int, int], ConsumerRecord] = {}
        self._endings: asyncio.Queue[Exception | None] = asyncio.Queue()
        self.agent(self.topic(context.topics.read_by(stage), allow_empty=True), name=stage)(self._consume)
        self.timer(COMMIT_SECONDS, name="commit")(intake.commit)

    async def on_first_start(self) -> None:
        """Faust would make a folder for tables, and there are none."""

    async def serve(self) -> None:
        """Feed the agent until the intake is closed. If the agent fails, so does this, with nothing committed."""
        self.flow_control.resume()
        await self._intake.serve(self._hand_over)

    async def _consume(self, stream: faust.StreamT[Any]) -> None:
        metrics = self._context.metrics
        async for batch in self._batches(stream):
            failure = None
            try:
                with metrics.batch_seconds.labels(self._stage).time():
                    await self._processor.process(batch)
                metrics.messages.labels(self._stage).inc(len(batch))
            except Exception as error:
                failure = error
            self._endings.put_nowait(failure)

    async def _batches(self, stream: faust.StreamT[Any]) -> AsyncIterator[list[Incoming]]:
        """Unlike `stream.take`, this knows where a batch ends, and waits for no timer."""
        batch = []
        async for event in stream.events():
            # Faust has the timestamp as a float, which is not exact for every one that a producer can give.
            record = self._in_hand[event.message.partition, event.message.offset]
            place = record.topic, record.partition, record.offset
            batch.append(
                Incoming(*place, record.timestamp, record.key, record.value, record.headers, self._intake.rewinds)
            )
            if len(batch) == len(self._in_hand):
                yield batch
                batch = []

    async def _hand_over(self, batch: list[ConsumerRecord]) -> None:
        if new := {TP(record.topic, record.partition) for record in batch} - self._routed:
            self._routed |= new
            await self.topics.on_partitions_assigned(self._routed)
        self._in_hand = {(record.partition, record.offset): record for record in batch}
        for record in batch:
            await self.topics.on_message(
                Message(
                    record.topic,
                    record.partition,
                    record.offset,
                    record.timestamp / 1000,
                    record.timestamp_type,
                    record.headers,
                    record.key,
                    record.value,
                    record.checksum,
                    generation_id=self.consumer_generation_id,
                )
            )
        if failure := await self._endings.get():
            raise failure
