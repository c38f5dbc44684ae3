"""Allowances for brokers that only stand in for Kafka. This is the one module that reaches into aiokafka."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from time import monotonic
from typing import Any

from aiokafka import AIOKafkaConsumer
from aiokafka.conn import CloseReason

_SHORTEST_PAUSE, _LONGEST_PAUSE = 0.02, 0.1
_FOLLOWERS_SECONDS = 0.25


def pace_empty_fetches(consumer: AIOKafkaConsumer, news: asyncio.Event) -> None:
    """Kafka holds a fetch until it has something. noida-db answers at once, and asking without a pause takes a core.

    The pause grows with the silence. It counts from the request, so a broker that does hold the fetch causes none.
    Setting `news` ends it.
    """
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


def let_followers_sync_first(consumer: AIOKafkaConsumer) -> None:
    """librdkafka's broker refuses a member that asks for its partitions after the leader has dealt them out.

    The group then rebalances again and again. Kafka itself does not mind the order, or the pause.
    """
    deal = consumer._coordinator._perform_assignment

    async def deal_slowly(response: Any) -> Any:
        await asyncio.sleep(_FOLLOWERS_SECONDS if len(response.members) > 1 else 0)
        return await deal(response)

    consumer._coordinator._perform_assignment = deal_slowly


def on_broken_connection(consumer: AIOKafkaConsumer, react: Callable[[], None]) -> None:
    """A broker that comes back may have lost its last writes, as noida-db does when it is killed.

    Its offsets then agree with its topics, and a consumer that simply carried on would skip messages.
    """
    inform_client = consumer._client._on_connection_closed

    def closed(connection: object, reason: CloseReason | None) -> None:
        if reason in (CloseReason.CONNECTION_BROKEN, CloseReason.CONNECTION_TIMEOUT):
            react()
        inform_client(connection, reason)

    consumer._client._on_connection_closed = closed
