"""Dead letters: what could not be processed, why, and the bytes to try again with."""

import sys
import time
from base64 import b64decode, b64encode
from collections.abc import AsyncIterator
from dataclasses import replace
from typing import Any, Literal, NotRequired, TypedDict

import orjson
from aiokafka import ConsumerRecord
from redis.asyncio import Redis

from mianownik.errors import InputError, MianownikError
from mianownik.text.message import Deletion, read_message
from mianownik.text.settings import TextSettings
from streams.aggregates.layout import HOUR, LONGEST
from streams.clock import now_ms
from streams.delivery import Outgoing, room
from streams.events import RETRY_HEADER, Source, Version, key_of, order_message, scored_version
from streams.reading import read_messages, read_topic
from streams.settings import KafkaSettings
from streams.topics import Stage, topic_names

LETTER_SCHEMA = 1
_LONGEST_TEXT = 500


class DeadLetter(TypedDict):
    """One message of docs.dead. `topic`, `partition`, `offset` and `timestamp` are those of the message that failed.

    A message of docs.raw or concepts.scored also has the `version` that it counted as.
    """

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
    version: NotRequired[Source]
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

    A header keeps its place among the document's versions. Its old timestamp would not: an edit from the same
    millisecond would lose to its new offset, and retention could remove it before it is read.
    """
    topic = letter["topic"]
    if topic not in topic_names(settings)[:4]:
        return None
    if topic == topic_names(settings).scored:
        return await _order_anew(settings, letter)
    if "value_base64" in letter:
        key, value = b64decode(letter.get("key_base64", "")) or None, b64decode(letter["value_base64"])
    else:
        kept = await _still_kept(settings, letter)
        if not kept or kept.value is None:
            return None
        key, value = kept.key, kept.value
    if "version" not in letter:
        return Outgoing(topic, key, value)
    version = Version.from_source(letter["version"])
    return Outgoing(topic, key, value, headers=((RETRY_HEADER, str(version).encode()),))


async def _still_kept(settings: KafkaSettings, letter: DeadLetter) -> ConsumerRecord | None:
    """The failed message on its topic. A topic that was made anew has other messages at the old offsets."""
    place = letter["partition"], letter["offset"]
    kept = (await read_messages(settings, letter["topic"], [place])).get(place)
    return kept if kept and kept.timestamp == letter["timestamp"] else None


async def _order_anew(settings: KafkaSettings, letter: DeadLetter) -> Outgoing | None:
    """A record that the indexer failed on is made again. Sent as it was, it could hide a later one in compaction."""
    kept = await _still_kept(settings, letter)
    if not kept or not kept.key or not (version := scored_version(kept)):
        return None
    action: Literal["delete", "reread"] = "delete" if kept.value is None else "reread"
    return order_message(settings, action, kept.key.decode(errors="replace"), version)


def around_source(settings: KafkaSettings, text: TextSettings, letter: DeadLetter, message: Outgoing) -> Outgoing:
    """Nothing is sent to the user's own topic: the aggregator is told to read the message there again instead."""
    if message.topic != settings.source_topic:
        return message
    change = read_message(message.value, message.key, text)
    source = Version(letter["timestamp"], letter["partition"], letter["offset"])
    version = Version.from_source(letter["version"]) if "version" in letter else source
    if isinstance(change, Deletion):
        return order_message(settings, "delete", change.known_id(), version, source)
    return order_message(settings, "reread", change.id, version, source)


class OldOrder:
    """Guards the retries that are too old for Redis to know their documents' order. concepts.scored still knows it."""

    def __init__(self, settings: KafkaSettings, text: TextSettings) -> None:
        self._settings = settings
        self._any_size = replace(
            text, max_document_chars=sys.maxsize, max_sentence_chars=sys.maxsize, max_depth=sys.maxsize
        )
        self._newest: dict[bytes | None, Version] | None = None
        self._sent: set[bytes] = set()

    async def admit(self, letter: DeadLetter, message: Outgoing) -> Literal["send", "superseded", "wait"]:
        """Of one document only one is sent at a time, since the workers could finish two in the wrong order."""
        # The margin is for the time that it may spend in a backlog.
        if "version" not in letter or letter["version"]["timestamp"] > now_ms() - LONGEST.length + 24 * HOUR:
            return "send"
        try:
            if letter["stage"] == "indexer":
                key = message.key or b""
            else:
                change = read_message(message.value, message.key, self._any_size)
                key = key_of(change.known_id() if isinstance(change, Deletion) else change.id)
        except InputError:
            return "send"  # it can only fail again
        newest = (await self._versions()).get(key)
        if newest is not None and newest > Version.from_source(letter["version"]):
            return "superseded"
        if key in self._sent:
            return "wait"
        self._sent.add(key)
        return "send"

    async def _versions(self) -> dict[bytes | None, Version]:
        if self._newest is None:
            self._newest = {}
            async for batch in read_topic(self._settings, topic_names(self._settings).scored):
                for message in batch:
                    if version := scored_version(message):
                        self._newest[message.key] = max(version, self._newest.get(message.key, version))
        return self._newest


class Retried:
    """Which letters have been sent again. Redis remembers each for as long as docs.dead may keep it."""

    def __init__(self, redis: Redis, prefix: str, settings: KafkaSettings) -> None:
        self._redis: Any = redis  # its annotations allow for the blocking client and for decoded replies
        self._key = f"{prefix}retried:1"
        self._seconds = int(settings.dead_days * 86_400)

    async def places(self) -> set[str]:
        return {place.decode() async for place, _ in self._redis.zscan_iter(self._key, count=1000)}

    async def add(self, letter: DeadLetter) -> None:
        now, pipeline = time.time(), self._redis.pipeline(transaction=False)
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
