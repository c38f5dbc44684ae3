"""Allowances for the two brokers that only stand in for Kafka. Each is known by its cluster's id."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from time import monotonic
from typing import Any

from aiokafka import AIOKafkaConsumer

from streams.wire.client import Client, client_of

_SHORTEST_PAUSE, _LONGEST_PAUSE = 0.02, 0.1
_FOLLOWERS_SECONDS = 0.25


def is_noida(client: Client) -> bool:
    """The broker of `up`. An id that Kafka makes has 22 characters, so none can be this one."""
    return client.cluster_id == "MkU3OEVBNTctOEUyRi00"


def is_mock(client: Client) -> bool:
    """librdkafka's broker, on which the quick tests try consumer groups."""
    return client.cluster_id.startswith("mockCluster")


def pace_empty_fetches(consumer: AIOKafkaConsumer, news: asyncio.Event) -> None:
    """Kafka holds a fetch until it has something. noida-db answers at once, and asking without a pause takes a core.

    The pause grows with the silence. Setting `news` ends it.
    """
    if not is_noida(client_of(consumer)):
        return
    fetch, heard = consumer._fetcher._proc_fetch_request, monotonic()

    async def paced(*arguments: Any) -> bool:
        nonlocal heard
        asked = monotonic()
        news.clear()
        if await fetch(*arguments):
            heard = monotonic()
            return True
        pause = min(max((asked - heard) / 2, _SHORTEST_PAUSE), _LONGEST_PAUSE)
        with suppress(asyncio.CancelledError, TimeoutError):  # aiokafka expects a cancelled fetch to return
            async with asyncio.timeout(asked + pause - monotonic()):
                await news.wait()
        return False

    consumer._fetcher._proc_fetch_request = paced


def fetch_at_most(consumer: AIOKafkaConsumer, size: int) -> None:
    """Ask Kafka for fewer bytes of each partition. It still gives a larger message whole, and a stand-in may not."""
    client, fetcher = client_of(consumer), consumer._fetcher
    if not (is_noida(client) or is_mock(client)):
        fetcher._max_partition_fetch_bytes = min(fetcher._max_partition_fetch_bytes, size)


def let_followers_sync_first(consumer: AIOKafkaConsumer) -> None:
    """librdkafka's broker refuses a member that asks for its partitions after the leader has dealt them out.

    The group then rebalances again and again.
    """
    if not is_mock(client_of(consumer)):
        return
    deal = consumer._coordinator._perform_assignment

    async def deal_slowly(response: Any) -> Any:
        await asyncio.sleep(_FOLLOWERS_SECONDS if len(response.members) > 1 else 0)
        return await deal(response)

    consumer._coordinator._perform_assignment = deal_slowly


def on_lost_writes(consumer: AIOKafkaConsumer, react: Callable[[], None]) -> None:
    """noida-db loses its last writes when it is killed, which a broken connection is the only sign of.

    Its offsets then agree with its topics, and a consumer that simply carried on would skip messages.
    """
    if is_noida(client := client_of(consumer)):
        client.on_broken = react
