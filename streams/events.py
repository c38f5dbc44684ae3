"""The events between the stages, and the record's way onto concepts.scored."""

from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate
from typing import Any, Literal, NamedTuple, NotRequired, Protocol, TypedDict, cast

import orjson
from aiokafka import ConsumerRecord

from mianownik.document import RECORD_SCHEMA, Heading, Record
from mianownik.errors import InputError, MianownikError
from streams.delivery import Outgoing, room, size_limit
from streams.settings import KafkaSettings
from streams.topics import topic_names

EVENT_SCHEMA = 1
VERSION_HEADER = "version"
RETRY_HEADER = "mianownik-retry-of"
_CANDIDATES = b',"found":{'


class Source(TypedDict):
    """A message of docs.raw: its timestamp, and where it lies."""

    timestamp: int
    partition: int
    offset: int


class Event(TypedDict):
    """Which message of which document. It has a `version` if it counts as another than its `source`."""

    schema: int
    id: str | int
    source: Source
    version: NotRequired[Source]


class Part(Event):
    """Part number `part`, from 0, of a document that `model` cut into `parts` of about `event_chars` characters."""

    model: str
    event_chars: int
    part: int
    parts: int
    heading: NotRequired[Heading]


class SentencesEvent(Part):
    """A run of whole sentences. The first part has the document's `heading`. `sentences` is private to the model."""

    sentences: Any


class FoundEvent(Part):
    """A part's candidates, private to the model. They are null if the extractor has another model, or failed."""

    action: Literal["part"]
    found: Any


class OrderEvent(Event):
    """Tells the aggregator to delete a document, or to read it again from docs.raw and do all the work itself."""

    action: Literal["delete", "reread"]


class Version(NamedTuple):
    """A source in the order of versions: of two messages with one id, the greater wins."""

    timestamp: int
    partition: int
    offset: int

    @classmethod
    def of(cls, event: Event) -> "Version":
        return cls.from_source(event.get("version", event["source"]))

    @classmethod
    def from_source(cls, source: Source) -> "Version":
        return cls(source["timestamp"], source["partition"], source["offset"])

    def source(self) -> Source:
        return {"timestamp": self.timestamp, "partition": self.partition, "offset": self.offset}

    def __str__(self) -> str:
        return f"{self.timestamp}:{self.partition}:{self.offset}"


class Headed(Protocol):
    """A message, of which only the headers are read."""

    @property
    def headers(self) -> Sequence[tuple[str, bytes | None]]: ...


def key_of(id: str | int) -> bytes:
    """A document's key on every keyed topic. The ids 17 and "17" are one document."""
    return str(id).encode()


def event_of(id: str | int, version: Version, source: Version) -> Event:
    """What every event says. The two differ for a retry, and for a message that was dated in the future."""
    event: Event = {"schema": EVENT_SCHEMA, "id": id, "source": source.source()}
    if version != source:
        event["version"] = version.source()
    return event


def order_message(
    settings: KafkaSettings,
    action: Literal["delete", "reread"],
    id: str | int,
    version: Version,
    source: Version | None = None,
) -> Outgoing:
    """An order goes straight to concepts.found, to the partition that the document's parts go to."""
    order = {**event_of(id, version, source or version), "action": action}
    return Outgoing(topic_names(settings).found, key_of(id), orjson.dumps(order))


def read_sentences(value: bytes | None) -> SentencesEvent:
    """A message of docs.sentences, or an InputError."""
    return cast(SentencesEvent, _checked_part(_checked_event(value), "sentences"))


def read_found(value: bytes | None) -> FoundEvent | OrderEvent:
    """A message of concepts.found, or an InputError."""
    event = _checked_event(value)
    if event.get("action") in ("delete", "reread"):
        return cast(OrderEvent, event)
    _require(event.get("action") == "part", "action")
    return cast(FoundEvent, _checked_part(event, "found"))


def read_envelope(value: bytes | None) -> FoundEvent | OrderEvent:
    """The same, but a part's candidates may be left unread, as null. They come last, and are nearly all of it."""
    end = value.find(_CANDIDATES) if value else -1
    if value and end > 0:
        with suppress(InputError):  # the mark was inside a document's `meta`
            return read_found(value[:end] + b',"found":null}')
    return read_found(value)


def scored_message(settings: KafkaSettings, id: str | int, version: Version, record: Record | None) -> Outgoing:
    """A record, or a tombstone for None. A record that is too large loses lemmas, text, then concepts."""
    key = key_of(id)
    value = None if record is None else _cut_to_fit(record, key, settings)
    # The time is there by itself too, for sinks that take a version only from a plain number.
    headers = ((VERSION_HEADER, str(version).encode()), ("time", b"%d" % version.timestamp))
    return Outgoing(topic_names(settings).scored, key, value, headers=headers)


def scored_version(message: Headed) -> Version | None:
    """The version of a message of concepts.scored; None if no aggregator wrote it."""
    try:
        return Version(*map(int, (dict(message.headers)[VERSION_HEADER] or b"").split(b":")))
    except (AttributeError, KeyError, TypeError, ValueError):
        return None


def read_scored(message: ConsumerRecord) -> tuple[Version, Record | None] | None:
    """The same, with the record."""
    if (version := scored_version(message)) is None:
        return None
    try:
        record = None if message.value is None else orjson.loads(message.value)
        if record is not None and record["schema"] > RECORD_SCHEMA:
            raise MianownikError(f"{message.topic} has records of schema {record['schema']}; use a newer mianownik")
    except (KeyError, TypeError, ValueError):
        return None
    return version, record


def _cut_to_fit(record: Record, key: bytes, settings: KafkaSettings) -> bytes:
    # Measured uncompressed, so that the record can be copied to any topic of the same limit.
    value, limit = orjson.dumps(record), room(settings, key)
    if len(value) <= limit:
        return value
    for name in ("lemmas", "text"):
        if cast(dict[str, Any], record).pop(name, None) is not None:
            record.setdefault("warnings", []).append(f'"{name}" does not fit the record; {size_limit(settings)}')
            return _cut_to_fit(record, key, settings)
    concepts, record["concepts"] = record["concepts"], []
    if len(orjson.dumps(record)) > limit // 2:  # a long title's concepts may not crowd out the text's
        record["title_concepts"] = []
    spare = limit - len(orjson.dumps(record))
    if spare < 0:
        raise InputError(f"the id, title and meta alone do not fit a record; {size_limit(settings)}", "too_large")
    sizes = list(accumulate(len(orjson.dumps(concept)) + 1 for concept in concepts))
    record["concepts"] = concepts[: bisect_right(sizes, spare + 1)]  # the last has no comma
    return orjson.dumps(record)


def _checked_event(value: bytes | None) -> dict[str, Any]:
    try:
        event = orjson.loads(value or b"")
    except orjson.JSONDecodeError as error:
        raise InputError(f"not an event in JSON: {error}", "bad_event") from None
    _require(isinstance(event, dict) and type(event.get("schema")) is int, "schema")
    if event["schema"] > EVENT_SCHEMA:
        raise InputError(f"an event of schema {event['schema']}; upgrade this worker and retry it", "newer_schema")
    _require(type(event.get("id")) in (str, int), "id")
    if "version" in event:
        _check_source(event, "version", range(2**53))
    _check_source(event, "source", range(-(2**63), 2**63) if "version" in event else range(2**53))
    return cast(dict[str, Any], event)


def _check_source(event: dict[str, Any], field: str, timestamps: range) -> None:
    _require(isinstance(event.get(field), dict), field)
    for name, allowed in (("timestamp", timestamps), ("partition", range(2**31)), ("offset", range(2**53))):
        _require(type(event[field].get(name)) is int and event[field][name] in allowed, f"{field}.{name}")


def _checked_part(event: dict[str, Any], payload: str) -> dict[str, Any]:
    for name, kind in (("model", str), ("event_chars", int), ("part", int), ("parts", int)):
        _require(type(event.get(name)) is kind, name)
    _require(0 <= event["part"] < event["parts"], "part")
    _require(payload in event, payload)
    return event


def _require(holds: bool, field: str) -> None:
    if not holds:
        raise InputError(f'not an event: "{field}" is missing or wrong; publish documents to docs.raw', "bad_event")
