"""Sending so that nothing is lost: a message counts as sent when the broker has acknowledged it."""

import asyncio
from collections.abc import Iterable
from dataclasses import asdict, dataclass, replace
from typing import NamedTuple

from aiokafka import AIOKafkaProducer, codec
from aiokafka.errors import MessageSizeTooLargeError

from mianownik.errors import MianownikError
from streams.settings import KafkaSettings

_FRAMING_BYTES = 512  # the batch's and the record's own fields, and our headers
_UPDATE = "restart `up`, or run `mianownik topics --update` and restart the workers"
_CODECS = {"zstd": codec.zstd_encode, "lz4": codec.lz4_encode, "gzip": codec.gzip_encode, "none": bytes}


class Outgoing(NamedTuple):
    """A message to send. With no key it goes to `partition`."""

    topic: str
    key: bytes | None
    value: bytes | None
    partition: int | None = None
    timestamp: int | None = None
    headers: tuple[tuple[str, bytes], ...] = ()


class OversizeError(MianownikError):
    """The broker has refused a message that the settings allow."""

    def __init__(self, message: Outgoing) -> None:
        name = "a message" if message.key is None else message.key.decode(errors="replace")[:200]
        super().__init__(
            f"{name}: the broker refuses its {len(message.value or b''):,} bytes, over the max.message.bytes of "
            f"{message.topic}; to raise it to the settings, {_UPDATE}"
        )


@dataclass(frozen=True)
class _Narrowed(KafkaSettings):
    topic: str = ""


def narrowed(settings: KafkaSettings, topic: str, limit: int) -> KafkaSettings:
    """The settings with a topic's lower limit in place of their own."""
    return replace(_Narrowed(**asdict(settings)), message_bytes=limit, topic=topic)


def size_limit(settings: KafkaSettings) -> str:
    """For an error: the limit in force, whose it is, and how to raise it."""
    limit = f"the limit is {settings.message_bytes:,} bytes"
    if isinstance(settings, _Narrowed):
        return f"{limit}, the broker's max.message.bytes for {settings.topic}; to raise it to the settings, {_UPDATE}"
    return f"{limit}; to raise it, set kafka.message_bytes for every process and {_UPDATE}"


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
    receipts, messages = [], list(messages)
    try:
        for topic, key, value, partition, timestamp, headers in messages:
            receipts.append(await producer.send(topic, value, key, partition, timestamp, list(headers)))
    finally:
        # Also after an error: a message that was still on its way could otherwise overtake the next attempt.
        outcomes = await asyncio.gather(*receipts, return_exceptions=True)
    refused = [each for each, end in zip(messages, outcomes, strict=True) if isinstance(end, MessageSizeTooLargeError)]
    if refused:  # with the rest of its batch
        raise OversizeError(max(refused, key=lambda each: len(each.value or b"")))
    for outcome in outcomes:
        if isinstance(outcome, BaseException):
            raise outcome
