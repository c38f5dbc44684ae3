"""Idempotent producers, each lent to one sender at a time.

Kafka numbers an idempotent producer's messages, so one that has failed leaves a gap that fails all after it. A
producer that has failed is therefore dropped, and since nobody else was using it, nobody else is harmed.
"""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from time import monotonic
from typing import NamedTuple

from aiokafka import AIOKafkaProducer
from aiokafka.errors import KafkaError, KafkaTimeoutError

from streams.remedies import explained
from streams.wire.calls import abandon
from streams.wire.client import client_of

_MOST_PRODUCERS = 8
_LOOK_SECONDS = 2.0


class Outgoing(NamedTuple):
    """A message to send. With no key it goes to `partition`, counted round the partitions that there are."""

    topic: str
    key: bytes | None
    value: bytes | None
    partition: int | None = None
    timestamp: int | None = None
    headers: tuple[tuple[str, bytes], ...] = ()


class Producer:
    """`start` gives a started aiokafka producer. Sending fails after `patience` seconds with no acknowledgement."""

    def __init__(self, start: Callable[[], Awaitable[AIOKafkaProducer]], patience: float) -> None:
        self._start = start
        self._patience = patience
        self._idle: list[AIOKafkaProducer] = []
        self._turns = asyncio.Semaphore(_MOST_PRODUCERS)

    async def open(self) -> None:
        """Connect now, and not at the first message."""
        self._idle.append(await self._start())

    async def close(self) -> None:
        while self._idle:
            await abandon(self._idle.pop())

    async def attempt(
        self, messages: Sequence[Outgoing], stalled: Callable[[Exception], object]
    ) -> list[Exception | None]:
        """Each message's failure, or None if it was acknowledged. `stalled` hears of what is being waited out."""
        async with self._turns:
            try:
                producer = self._idle.pop() if self._idle else await self._start()
            except KafkaError as error:
                return [explained(error, "Write", messages[0].topic)] * len(messages)
            failures: list[Exception | None] = [KafkaTimeoutError()]
            try:
                failures = await _Sending(producer, messages).outcomes(self._patience, stalled)
            finally:
                if any(failures):
                    await abandon(producer)
                else:
                    self._idle.append(producer)
            return failures


class _Sending:
    """Some messages on their way through one producer."""

    def __init__(self, producer: AIOKafkaProducer, messages: Sequence[Outgoing]) -> None:
        self._producer = producer
        self._messages = messages
        self._receipts: list[asyncio.Future[object]] = []
        self._failure: Exception | None = None  # of the messages that have no outcome of their own
        self._write_errors = client_of(producer).write_errors
        self._write_errors.clear()

    async def outcomes(self, patience: float, stalled: Callable[[Exception], object]) -> list[Exception | None]:
        sending, heard, ended = asyncio.create_task(self._send()), monotonic(), 0
        try:
            while not (await asyncio.wait([sending], timeout=min(_LOOK_SECONDS, patience)))[0]:
                if (now_ended := sum(receipt.done() for receipt in self._receipts)) > ended:
                    heard, ended = monotonic(), now_ended
                stalled(cause := self._cause())
                if monotonic() - heard > patience:
                    self._failure = cause
                    break
            else:
                sending.result()
            return [self._outcome(at) for at in range(len(self._messages))]
        finally:
            sending.cancel()
            for receipt in self._receipts:
                receipt.cancel()

    async def _send(self) -> None:
        for topic, key, value, partition, timestamp, headers in self._messages:
            try:
                if partition is not None:
                    partition %= len(await self._producer.partitions_for(topic))
                self._receipts.append(await self._producer.send(topic, value, key, partition, timestamp, list(headers)))
            except KafkaError as error:
                self._failure = self._cause() if self._write_errors else explained(error, "Write", topic)
                break
        if self._receipts:
            await asyncio.wait(self._receipts)

    def _cause(self) -> Exception:
        """Of a silence."""
        for topic, error in self._write_errors.items():
            if error.retriable:
                return explained(error(), "Write", topic)
        client, topics = client_of(self._producer), sorted({message.topic for message in self._messages})
        for topic in topics:
            if topic in client.missing_topics:
                return explained(client.missing_topics[topic](topic), "Write", topic)
        return KafkaTimeoutError(f"no acknowledgement from {', '.join(topics)}")  # type: ignore[no-any-return]

    def _outcome(self, at: int) -> Exception | None:
        if at >= len(self._receipts) or not self._receipts[at].done():
            return self._failure
        error = self._receipts[at].exception()
        return explained(error, "Write", self._messages[at].topic) if isinstance(error, Exception) else None
