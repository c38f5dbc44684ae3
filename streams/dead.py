"""Dead letters: what could not be processed, why, and the bytes to try again with."""

import time
from base64 import b64decode, b64encode
from collections.abc import AsyncIterator
from typing import Any, NotRequired, TypedDict

import orjson
from aiokafka import ConsumerRecord
from redis.asyncio import Redis

from mianownik.errors import MianownikError
from streams.clock import could_count_as
from streams.delivery import Outgoing, room
from streams.reading import read_messages, read_topic
from streams.settings import KafkaSettings
from streams.topics import Stage, topic_names

LETTER_SCHEMA = 1
_LONGEST_TEXT = 500


class DeadLetter(TypedDict):
    """One message of docs.dead. `topic`, `partition`, `offset` and `timestamp` are those of the message that failed."""

    schema: int
    reason: str
    detail: str
    stage: Stage
    topic: str
    partition: int
    offset: int
    timestamp: int
    id: str | int | None
    time: int
    key_base64: NotRequired[str]
    value_base64: NotRequired[str]


def letter_message(settings: KafkaSettings, letter: DeadLetter, key: bytes | None, value: bytes | None) -> Outgoing:
    """The letter as a message, with the original bytes where they fit."""
    letter = letter.copy()
    letter["detail"] = _shortened(letter["detail"])
    if isinstance(letter["id"], str):
        letter["id"] = _shortened(letter["id"])
    whole = letter.copy()
    if key is not None:
        whole["key_base64"] = b64encode(key).decode()
    if value is not None:
        whole["value_base64"] = b64encode(value).decode()
    place = place_of(letter).encode()
    encoded = orjson.dumps(whole)
    if len(encoded) > room(settings, place):
        encoded = orjson.dumps(letter)
    return Outgoing(topic_names(settings).dead, place, encoded)


def place_of(letter: DeadLetter) -> str:
    """What tells one failed message from another: a letter that was delivered twice has one place."""
    return f"{letter['topic']}:{letter['partition']}:{letter['offset']}:{letter['timestamp']}"


async def retry_message(settings: KafkaSettings, letter: DeadLetter) -> Outgoing | None:
    """The failed message as it was, or None if neither the letter nor its topic has it any more.

    It keeps its timestamp, so that it does not replace an edit that has come since.
    """
    topic, place = letter["topic"], (letter["partition"], letter["offset"])
    if topic not in topic_names(settings)[:3]:
        return None
    if "value_base64" in letter:
        key, value = b64decode(letter.get("key_base64", "")) or None, b64decode(letter["value_base64"])
    else:
        kept = (await read_messages(settings, topic, [place])).get(place)
        if not kept or kept.value is None or not could_count_as(kept.timestamp, letter["timestamp"]):
            return None
        key, value = kept.key, kept.value
    return Outgoing(topic, key, value, timestamp=letter["timestamp"] if letter["timestamp"] >= 0 else None)


class Retried:
    """Which letters have been sent again. Redis remembers each for as long as docs.dead may keep it."""

    def __init__(self, redis: Redis, prefix: str, settings: KafkaSettings) -> None:
        self._redis: Any = redis  # its annotations allow for the blocking client and for decoded replies
        self._key = f"{prefix}retried:1"
        self._seconds = int(settings.dead_days * 86_400)

    async def places(self) -> set[str]:
        return {place.decode() async for place, _ in self._redis.zscan_iter(self._key, count=1000)}

    async def add(self, letter: DeadLetter) -> None:
        now, pipeline = time.time(), self._redis.pipeline()
        pipeline.zadd(self._key, {place_of(letter): now}).zremrangebyscore(self._key, 0, now - self._seconds)
        await pipeline.expire(self._key, self._seconds).execute()


async def read_letters(settings: KafkaSettings, last: int | None = None) -> AsyncIterator[DeadLetter]:
    """The letters on docs.dead, oldest first, each once."""
    seen = set()
    async for batch in read_topic(settings, topic_names(settings).dead, last=last):
        for letter in filter(None, map(_letter, batch)):
            if place_of(letter) not in seen:
                seen.add(place_of(letter))
                yield letter


async def recent_letters(settings: KafkaSettings, limit: int = 20) -> list[DeadLetter]:
    """The newest letters, newest first, without the original bytes."""
    letters = []
    async for letter in read_letters(settings, limit):
        letter.pop("key_base64", None)
        letter.pop("value_base64", None)
        letters.append(letter)
    return sorted(letters, key=lambda letter: letter["time"])[::-1][:limit]


def _letter(message: ConsumerRecord) -> DeadLetter | None:
    try:
        letter: DeadLetter = orjson.loads(message.value or b"")
    except orjson.JSONDecodeError:
        return None
    if not isinstance(letter, dict) or not isinstance(letter.get("schema"), int):
        return None
    if letter["schema"] > LETTER_SCHEMA:
        raise MianownikError(
            f"{message.topic} holds letters of schema {letter['schema']}, which need a newer mianownik"
        )
    return letter if DeadLetter.__required_keys__ <= letter.keys() else None


def _shortened(text: str) -> str:
    return text[:_LONGEST_TEXT].encode(errors="replace").decode()
