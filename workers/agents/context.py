"""What the agents of one worker share."""

import asyncio
import logging
from collections import Counter
from collections.abc import Awaitable, Callable, Sequence
from itertools import count
from typing import NamedTuple, TypeVar

from aiokafka import AIOKafkaProducer, ConsumerRecord
from redis.asyncio import Redis
from redis.exceptions import RedisError

from mianownik.errors import InputError
from mianownik.text.message import id_from_key
from streams.aggregates.store import AggregateStore
from streams.clock import now_ms
from streams.conditions import Conditions
from streams.connections import OUTAGES
from streams.dead import LETTER_SCHEMA, DeadLetter, letter_message
from streams.delivery import Outgoing, deliver
from streams.events import Version
from streams.parts import PartStore
from streams.search.connection import Connection
from streams.topics import Stage, topic_names
from workers.agents.engine import Engine
from workers.metrics import Metrics
from workers.settings import Settings

T = TypeVar("T")
log = logging.getLogger(__name__)
_LONGEST_PAUSE = 2.0


class Incoming(NamedTuple):
    """A message as an agent gets it. The timestamp is in milliseconds.

    `rewinds` changes whenever the stage has gone back to its committed offsets, as after a rebalance.
    """

    topic: str
    partition: int
    offset: int
    timestamp: int
    key: bytes | None
    value: bytes | None
    headers: Sequence[tuple[str, bytes | None]] = ()
    rewinds: int = 0

    @classmethod
    def of(cls, record: ConsumerRecord, rewinds: int) -> "Incoming":
        place = record.topic, record.partition, record.offset
        return cls(*place, record.timestamp, record.key, record.value, record.headers, rewinds)


class Context:
    """The engine, the servers and the meters."""

    def __init__(self, settings: Settings, engine: Engine, producer: AIOKafkaProducer, redis: Redis) -> None:
        self.settings = settings
        self.topics = topic_names(settings.kafka)
        self.engine = engine
        self.producer = producer
        self.redis = redis
        self.store = AggregateStore(redis, settings.redis.prefix, settings.aggregates)
        self.parts = PartStore(redis, settings.redis.prefix)
        self.search: Connection | None = None  # in a worker that indexes
        self.metrics = Metrics()
        self.conditions = Conditions()
        self.waiting_for: Counter[str] = Counter()

    async def persist(self, call: Callable[[], Awaitable[T]]) -> T:
        """Repeat an idempotent call for as long as its server is away."""
        for attempt in count():
            if (task := asyncio.current_task()) and task.cancelling():  # redis-py can swallow a cancellation
                raise asyncio.CancelledError
            try:
                return await call()
            except OUTAGES as error:
                server = "redis" if isinstance(error, RedisError) else "kafka"
                self.metrics.retries.labels(server).inc()
                if attempt % 30 == 0:
                    log.warning("waiting for %s: %r", server.title(), error)
            self.waiting_for[server] += 1
            try:
                await asyncio.sleep(min(_LONGEST_PAUSE, 0.05 * 2 ** min(attempt, 10)))
            finally:
                self.waiting_for[server] -= 1
        raise AssertionError

    async def send(self, messages: Sequence[Outgoing]) -> None:
        """Return when the broker has acknowledged every message, and not before."""
        await self.persist(lambda: deliver(self.producer, messages))

    def letter(
        self,
        stage: Stage,
        message: Incoming,
        error: Exception,
        id: str | int | None = None,
        version: Version | None = None,
    ) -> Outgoing:
        """The dead letter for a message that is bad, or that the engine failed on."""
        bad_input = isinstance(error, InputError)
        letter: DeadLetter = {
            "schema": LETTER_SCHEMA,
            "reason": error.reason if isinstance(error, InputError) else "engine_error",
            "detail": str(error) if bad_input else f"{type(error).__name__}: {error}",
            "stage": stage,
            "topic": message.topic,
            "partition": message.partition,
            "offset": message.offset,
            "timestamp": message.timestamp,
            "id": id_from_key(message.key) if id is None else id,
            "time": now_ms(),
        }
        if version is not None:
            letter["version"] = version.source()
        self.metrics.dead_letters.labels(stage, letter["reason"]).inc()
        log.warning(
            "dead letter from %s, partition %d, offset %d: %s",
            *message[:3],
            letter["reason"],
            exc_info=None if bad_input else error,
            extra={"stage": stage, "reason": letter["reason"]},
        )
        return letter_message(self.settings.kafka, letter, message.key, message.value)
