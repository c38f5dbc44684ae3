"""Dead letters: what could not be processed, why, and the bytes to try again with."""

from base64 import b64decode, b64encode
from collections.abc import AsyncIterator
from typing import NotRequired, TypedDict

import orjson
from aiokafka import ConsumerRecord

from mianownik.errors import MianownikError
from streams.delivery import Outgoing, room
from streams.reading import read_topic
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
    return f"{letter['topic']}:{letter['partition']}:{letter['offset']}"


def original_of(letter: DeadLetter) -> tuple[bytes | None, bytes] | None:
    """The key and value of the failed message, if the letter had room for them."""
    if "value_base64" not in letter:
        return None
    return b64decode(letter["key_base64"]) if "key_base64" in letter else None, b64decode(letter["value_base64"])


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
    return sorted(reversed(letters), key=lambda letter: -letter["time"])[:limit]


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
