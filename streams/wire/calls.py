"""What aiokafka's public calls cannot do."""

import asyncio
from collections.abc import Callable

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer, TopicPartition
from aiokafka.structs import OffsetAndMetadata

Offsets = dict[TopicPartition, int]


def fetch_when_all_is_taken(consumer: AIOKafkaConsumer) -> None:
    """Put off the next fetch until the last one's messages have been taken, for a second at most.

    A fetch leaves out the partitions that have messages waiting here, and if the others are empty the broker holds it
    for half a second. Whatever comes to the first ones meanwhile waits that long. aiokafka puts it off for a tenth.
    """
    consumer._fetcher._prefetch_backoff = 1.0


def fetched_partitions(consumer: AIOKafkaConsumer) -> set[TopicPartition]:
    """Those that have messages waiting here. Asking `getmany` about each partition would cost a millisecond."""
    return set(consumer._fetcher._records)


async def commit_once(consumer: AIOKafkaConsumer, due: Callable[[], Offsets]) -> Offsets:
    """One request, with the offsets that are due when it is sent. Gives those offsets.

    `consumer.commit` repeats its request without end, also after a rebalance, when it would set the group back.
    """
    await consumer._coordinator.ensure_coordinator_known()
    offsets = due()
    await consumer._coordinator._do_commit_offsets(None, {at: OffsetAndMetadata(n, "") for at, n in offsets.items()})
    return offsets


async def abandon(producer: AIOKafkaProducer) -> None:
    """Stop without sending what is left. `producer.stop` would wait for it, and an idempotent one never gives up."""
    producer._closed = True
    if sending := producer._sender.sender_task:
        sending.cancel()
    await producer.client.close()
    if sending:
        await asyncio.wait([sending], timeout=1)
