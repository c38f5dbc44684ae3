"""What is sent in place of a message that the broker will never take, so that it holds up no other.

    an event of a document   the same part with no candidates, then an order to read the document again
    a record                 the record with half of its bytes, for as long as it is refused for its size
    an order, any other      a dead letter, with the reason `refused`
    a dead letter            the letter without the original bytes; if that is refused too, the worker waits

Each step is smaller than the one before, so it ends.
"""

from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, Protocol, TypeVar

import orjson

from mianownik.errors import InputError
from streams.aggregates.store import AggregateStore
from streams.conditions import Condition, Conditions
from streams.delivery import TOO_LARGE, Outgoing, narrowed, refusal
from streams.events import VERSION_HEADER, Version, key_of, order_message, scored_message
from streams.remedies import RemediableError
from streams.topics import Stage, Topics
from workers.agents.incoming import Incoming
from workers.metrics import Metrics
from workers.settings import Settings

T = TypeVar("T")
_SHOWN_SECONDS = 3600
_REMEDY = "run `mianownik topics` to see how the topic differs from the settings, and `mianownik dead list`"


class Sender(Protocol):
    """The part of a worker's Context that is needed here."""

    settings: Settings
    topics: Topics
    store: AggregateStore
    metrics: Metrics
    conditions: Conditions

    async def persist(self, call: Callable[[], Awaitable[T]]) -> T: ...

    def letter(
        self, stage: Stage, message: Incoming, error: Exception, id: str | int, version: Version
    ) -> Outgoing: ...


async def substitute(context: Sender, message: Outgoing, error: Exception) -> Sequence[Outgoing]:
    cause = "too large" if isinstance(error, TOO_LARGE) else "invalid"
    detail = f"{message.topic} has refused a message as {cause}"
    context.conditions.report(Condition("message_refused", detail, _REMEDY, message.topic, "warning"), _SHOWN_SECONDS)
    context.metrics.refused.labels(message.topic).inc()
    content = orjson.loads(message.value) if message.value else None
    if message.topic == context.topics.scored:
        return [await _for_record(context, message, content, error)]
    if message.topic == context.topics.dead:
        return [_for_letter(message, content)]
    return [_for_event(context, message, content, error)]


def _for_event(context: Sender, message: Outgoing, event: Any, error: Exception) -> Outgoing:
    id, version, source = event["id"], Version.of(event), Version.from_source(event["source"])
    if "sentences" in event or event.get("found") is not None:
        envelope = {name: value for name, value in event.items() if name != "sentences"}
        empty = orjson.dumps(envelope | {"action": "part", "found": None})
        return Outgoing(context.topics.found, key_of(id), empty)
    if event["action"] == "part":
        return order_message(context.settings.kafka, "reread", id, version, source)
    return _letter(context, message, error, id, version, source)


async def _for_record(context: Sender, message: Outgoing, record: Any, error: Exception) -> Outgoing:
    """The aggregates have counted the record as it was, and now take what is sent."""
    id = record["id"] if record else (message.key or b"").decode()
    version = Version(*map(int, dict(message.headers)[VERSION_HEADER].split(b":")))
    shorter = None
    if record and isinstance(error, TOO_LARGE):
        half = narrowed(context.settings.kafka, message.topic, len(message.value or b"") // 2)
        with suppress(InputError):
            shorter = scored_message(half, id, version, record)
    await context.persist(partial(context.store.apply, [(str(id), version, record if shorter else None)]))
    return shorter or _letter(context, message, error, id, version, version)


def _for_letter(message: Outgoing, letter: Any) -> Outgoing:
    bare = {name: value for name, value in letter.items() if not name.endswith("_base64")}
    if bare == letter:
        detail = f"{message.topic} refuses even a short dead letter"
        raise RemediableError(Condition("letters_refused", detail, _REMEDY, message.topic, blocks=True))
    return message._replace(value=orjson.dumps(bare))


def _letter(
    context: Sender, message: Outgoing, error: Exception, id: str | int, version: Version, source: Version
) -> Outgoing:
    """`dead retry` finds the document's bytes on docs.raw."""
    origin = Incoming(context.topics.raw, source.partition, source.offset, source.timestamp, None, None)
    problem = InputError(refusal(message, error), "refused")
    return context.letter(
        "aggregator" if message.topic == context.topics.scored else "splitter", origin, problem, id, version
    )
