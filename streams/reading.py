"""Reading a topic outside any consumer group."""

from collections.abc import AsyncGenerator, AsyncIterator, Iterable
from time import monotonic

from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition

from streams.connections import UnreachableError, kafka_admin, kafka_consumer
from streams.settings import KafkaSettings
from streams.topics import partition_counts

_BATCH = 200


async def read_topic(
    settings: KafkaSettings, topic: str, *, last: int | None = None, follow: bool = False
) -> AsyncGenerator[list[ConsumerRecord], None]:
    """Batches of a topic's messages, or of each partition's `last` ones, up to its present end.

    An empty batch marks that end. With `follow`, new messages come after it.
    """
    if not (partitions := await _partitions(settings, topic)):
        return
    async with kafka_consumer(settings) as consumer:
        consumer.assign(partitions)
        starts, ends = await consumer.beginning_offsets(partitions), await consumer.end_offsets(partitions)
        for partition in partitions:
            consumer.seek(partition, max(starts[partition], 0 if last is None else ends[partition] - last))
        early = []
        async for batch in _until(consumer, ends, settings):
            early += [message for message in batch if follow and message.offset >= ends[topic, message.partition]]
            if old := [message for message in batch if message.offset < ends[topic, message.partition]]:
                yield old
        yield []
        yield early
        while follow:
            yield _flat(await consumer.getmany(timeout_ms=1000, max_records=_BATCH))
            await _take_added_partitions(consumer, topic)


async def _take_added_partitions(consumer: AIOKafkaConsumer, topic: str) -> None:
    assigned = consumer.assignment()
    if (count := len(consumer.partitions_for_topic(topic) or ())) > len(assigned):
        positions = {partition: await consumer.position(partition) for partition in assigned}
        consumer.assign([TopicPartition(topic, number) for number in range(count)])
        for partition, offset in positions.items():
            consumer.seek(partition, offset)


async def read_messages(
    settings: KafkaSettings, topic: str, places: Iterable[tuple[int, int]]
) -> dict[tuple[int, int], ConsumerRecord]:
    """The messages at these (partition, offset) places. One that the topic no longer keeps is left out."""
    wanted = set(places)
    found: dict[tuple[int, int], ConsumerRecord] = {}
    if not (partitions := await _partitions(settings, topic)):
        raise UnreachableError(f"Kafka at {settings.bootstrap} does not know {topic}")
    async with kafka_consumer(settings, fetch_max_wait_ms=10) as consumer:
        consumer.assign(partitions)
        starts, ends = await consumer.beginning_offsets(partitions), await consumer.end_offsets(partitions)
        for number, offset in sorted(wanted):
            partition = TopicPartition(topic, number)
            if (number, offset) not in found and starts.get(partition, 0) <= offset < ends.get(partition, 0):
                consumer.assign([partition])
                consumer.seek(partition, offset)
                async for batch in _until(consumer, {partition: offset + 1}, settings):
                    found |= {(number, each.offset): each for each in batch if (number, each.offset) in wanted}
    return found


async def _partitions(settings: KafkaSettings, topic: str) -> list[TopicPartition]:
    async with kafka_admin(settings) as admin:
        count = (await partition_counts(admin, [topic])).get(topic, 0)
    return [TopicPartition(topic, number) for number in range(count)]


async def _until(
    consumer: AIOKafkaConsumer, ends: dict[TopicPartition, int], settings: KafkaSettings
) -> AsyncIterator[list[ConsumerRecord]]:
    heard = monotonic()
    while any([await consumer.position(partition) < end for partition, end in ends.items()]):
        if batch := _flat(await consumer.getmany(timeout_ms=200, max_records=_BATCH)):
            yield batch
            heard = monotonic()
        elif monotonic() - heard > settings.timeout_seconds:
            raise UnreachableError(f"Kafka at {settings.bootstrap} has stopped answering")


def _flat(fetched: dict[TopicPartition, list[ConsumerRecord]]) -> list[ConsumerRecord]:
    return [message for messages in fetched.values() for message in messages]
