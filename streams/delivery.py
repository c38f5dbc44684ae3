"""Sending so that nothing is lost: a message counts as sent when the broker has acknowledged it."""

import asyncio
from collections.abc import Iterable
from typing import NamedTuple

from aiokafka import AIOKafkaProducer, codec

from streams.settings import KafkaSettings

_FRAMING_BYTES = 512  # the batch's and the record's own fields, and our headers
_CODECS = {"zstd": codec.zstd_encode, "lz4": codec.lz4_encode, "gzip": codec.gzip_encode, "none": bytes}


class Outgoing(NamedTuple):
    """A message to send. With no key it goes to `partition`."""

    topic: str
    key: bytes | None
    value: bytes | None
    partition: int | None = None
    timestamp: int | None = None
    headers: tuple[tuple[str, bytes], ...] = ()


def room(settings: KafkaSettings, key: bytes | None) -> int:
    """How many bytes are left for the value of a message with this key."""
    return settings.message_bytes - _FRAMING_BYTES - len(key or b"")


def fits(settings: KafkaSettings, key: bytes | None, value: bytes) -> bool:
    """Whether the broker takes the message, which it measures compressed."""
    limit = room(settings, key)
    # The producer compresses the value with its framing, which can come out a little larger.
    return len(value) <= limit or len(_CODECS[settings.compression](value)) <= limit * 0.99


async def deliver(producer: AIOKafkaProducer, messages: Iterable[Outgoing]) -> None:
    """Send the messages in order and wait until all are acknowledged. After an error, some may have arrived."""
    receipts = []
    try:
        for topic, key, value, partition, timestamp, headers in messages:
            receipts.append(await producer.send(topic, value, key, partition, timestamp, list(headers)))
    finally:
        # Also after an error: a message that was still on its way could otherwise overtake the next attempt.
        outcomes = await asyncio.gather(*receipts, return_exceptions=True)
    for outcome in outcomes:
        if isinstance(outcome, BaseException):
            raise outcome
