"""Redis rebuilt from the topics."""

from typing import NamedTuple

from redis.asyncio import Redis

from mianownik.document import Record
from mianownik.errors import InputError
from mianownik.text.message import Deletion, read_message
from mianownik.text.settings import TextSettings
from streams.aggregates.store import AggregateStore
from streams.clock import Dating, source_of
from streams.connections import kafka_producer
from streams.dead import read_letters
from streams.delivery import deliver
from streams.events import Version, order_message, read_scored, scored_version
from streams.lag import watch_progress
from streams.reading import read_topic
from streams.settings import KafkaSettings
from streams.topics import topic_names


class Unanswered(NamedTuple):
    """A message of docs.raw with no record, no tombstone, no dead letter and no newer version."""

    id: str | int
    version: Version
    source: Version
    deletes: bool


async def recount(kafka: KafkaSettings, store: AggregateStore) -> dict[str, Version]:
    """Apply every record and tombstone on concepts.scored, and give the newest version of each document.

    What is counted already is not counted twice, so this is safe beside running workers.
    """
    newest: dict[str, Version] = {}
    async for batch in read_topic(kafka, topic_names(kafka).scored):
        changes: list[tuple[str, Version, Record | None]] = []
        for message in batch:
            if (scored := read_scored(message)) and message.key is not None:
                id, (version, record) = message.key.decode(errors="replace"), scored
                newest[id] = max(version, newest.get(id, version))
                changes.append((id, version, record))
        await store.apply(changes)
    await store.roll()
    return newest


async def unanswered(
    kafka: KafkaSettings, text: TextSettings, redis: Redis, prefix: str, answered: dict[str, Version]
) -> list[Unanswered]:
    """The documents whose newest message the splitter has passed, and that have come to no end."""
    raw, dating = topic_names(kafka).raw, Dating(redis, prefix)
    async with watch_progress(kafka) as progress:
        passed = await progress.committed("splitter")
    # Every record, not only the newest: with Redis gone, a message that was dated ahead looks newer than its edits.
    ended: set[tuple[int, int]] = set()
    async for batch in read_topic(kafka, topic_names(kafka).scored):
        ended |= {(version.partition, version.offset) for version in map(scored_version, batch) if version}
    ended |= {(each["partition"], each["offset"]) async for each in read_letters(kafka) if each["topic"] == raw}
    missing: dict[str, Unanswered] = {}
    async for batch in read_topic(kafka, raw):
        batch = [each for each in batch if each.offset < passed[raw, each.partition]]
        batch = [each for each in batch if (each.partition, each.offset) not in ended]
        for message, version in zip(batch, await dating.versions(batch), strict=True):
            try:
                change = read_message(message.value, message.key, text)
                deletes = isinstance(change, Deletion)
                id = change.known_id() if isinstance(change, Deletion) else change.id
            except InputError:
                continue
            rivals = answered.get(str(id)), missing[str(id)].version if str(id) in missing else None
            if all(rival is None or version > rival for rival in rivals):
                missing[str(id)] = Unanswered(id, version, source_of(message), deletes)
    return sorted(missing.values(), key=lambda each: each.source[1:])


async def resubmit(kafka: KafkaSettings, documents: list[Unanswered]) -> None:
    """Have the aggregators read these again. They keep their place and time, so none overtakes a later edit."""
    orders = [
        order_message(kafka, "delete" if deletes else "reread", id, version, source)
        for id, version, source, deletes in documents
    ]
    async with kafka_producer(kafka) as producer:
        await deliver(producer, orders)
