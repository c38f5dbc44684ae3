"""What the agents of one worker share."""

import asyncio
import logging
from collections import Counter
from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from itertools import count
from typing import TypeVar

from aiokafka.admin import AIOKafkaAdminClient
from redis.asyncio import Redis
from redis.exceptions import RedisError

from mianownik.errors import InputError
from mianownik.text.message import id_from_key
from streams.aggregates.store import AggregateStore
from streams.clock import now_ms
from streams.conditions import Conditions
from streams.connections import OUTAGES
from streams.dead import LETTER_SCHEMA, DeadLetter, letter_message
from streams.delivery import Outgoing, Shipment
from streams.events import Version
from streams.obstacles import Obstacles
from streams.parts import PartStore
from streams.producer import Producer
from streams.search.connection import Connection
from streams.topics import Stage, topic_names
from workers.agents.engine import Engine
from workers.agents.incoming import Incoming as Incoming
from workers.agents.refusals import substitute
from workers.metrics import Metrics
from workers.settings import Settings

T = TypeVar("T")
log = logging.getLogger(__name__)
_LONGEST_PAUSE = 2.0


class Context:
    """The engine, the servers and the meters."""

    def __init__(
        self, settings: Settings, engine: Engine, producer: Producer, admin: AIOKafkaAdminClient, redis: Redis
    ) -> None:
        self.settings = settings
        self.topics = topic_names(settings.kafka)
        self.engine = engine
        self.producer = producer
        self.admin = admin
        self.redis = redis
        self.store = AggregateStore(redis, settings.redis.prefix, settings.aggregates)
        self.parts = PartStore(redis, settings.redis.prefix)
        self.search: Connection | None = None  # in a worker that indexes
        self.metrics = Metrics()
        self.conditions = Conditions()
        self.waiting_for: Counter[str] = Counter()

    async def persist(self, call: Callable[[], Awaitable[T]]) -> T:
        """Repeat an idempotent call for as long as its server is away, or refuses what an operator must allow."""
        return await self._persist(call, Obstacles(self.conditions))

    async def send(self, messages: Sequence[Outgoing]) -> None:
        """Return when the broker has acknowledged every message, or what stands in for one that it refuses."""
        shipment, obstacles = Shipment(messages, partial(substitute, self)), Obstacles(self.conditions)
        await self._persist(partial(shipment.send, self.producer, obstacles.meet), obstacles)

    async def _persist(self, call: Callable[[], Awaitable[T]], obstacles: Obstacles) -> T:
        for attempt in count():
            if (task := asyncio.current_task()) and task.cancelling():  # redis-py can swallow a cancellation
                raise asyncio.CancelledError
            try:
                result = await call()
                obstacles.clear()
                return result
            except OUTAGES as error:
                server = "redis" if isinstance(error, RedisError) else "kafka"
                self.metrics.retries.labels(server).inc()
                is_away = not obstacles.meet(error)
                if is_away and attempt % 30 == 0:
                    log.warning("waiting for %s: %r", server.title(), error)
            self.waiting_for[server] += is_away
            try:
                await asyncio.sleep(min(_LONGEST_PAUSE, 0.05 * 2 ** min(attempt, 10)))
            finally:
                self.waiting_for[server] -= is_away
        raise AssertionError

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
