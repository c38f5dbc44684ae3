"""Tells every open page when to look again. One poll of Redis serves them all."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

import orjson
from aiohttp import web

from mianownik.errors import MianownikError
from streams.aggregates.layout import MINUTE
from streams.aggregates.store import AggregateStore
from streams.connections import OUTAGES

POLL_SECONDS = 0.2
REST_SECONDS = 0.8  # after a change, so that a busy stream redraws a page about once a second
PING_SECONDS = 5
ROLL_SECONDS = 1


class Pulse:
    """Watches the aggregates. `on_change` runs before any listener hears of a change."""

    def __init__(self, store: AggregateStore, on_change: Callable[[], None]) -> None:
        self._store = store
        self._on_change = on_change
        self._state: dict[str, object] = {"changes": None, "minute": 0, "redis": True}
        self._listeners: set[asyncio.Event] = set()
        self._closing = False

    @property
    def listeners(self) -> int:
        return len(self._listeners)

    async def watch(self) -> None:
        """Poll for good. A new minute is a change too, since histories move along."""
        while True:
            try:
                async with asyncio.timeout(5):
                    changes = await self._store.changes()
            except (*OUTAGES, MianownikError):
                changes = None
            state = {"changes": changes, "minute": self._store.now() // MINUTE, "redis": changes is not None}
            changed, self._state = state != self._state, dict(state)
            if changed:
                self._on_change()
                self._wake()
            await asyncio.sleep(REST_SECONDS if changed else POLL_SECONDS)

    async def roll(self) -> None:
        """Keep the windows rolling even when no worker is running."""
        while True:
            with suppress(*OUTAGES, MianownikError):  # `watch` reports them
                await self._store.roll()
            await asyncio.sleep(ROLL_SECONDS)

    async def stream(self, request: web.Request) -> web.StreamResponse:
        """Server-sent events. Nothing queues for a slow listener: it gets the newest state when it is ready."""
        response = web.StreamResponse(headers={"Content-Type": "text/event-stream", "X-Accel-Buffering": "no"})
        changed = asyncio.Event()
        changed.set()
        self._listeners.add(changed)
        try:
            with suppress(ConnectionError):
                await response.prepare(request)
                await response.write(b"retry: 1000\n\n")
                while not self._closing:
                    name = b"change" if changed.is_set() else b"ping"
                    changed.clear()
                    await response.write(b"event: %b\ndata: %b\n\n" % (name, orjson.dumps(self._state)))
                    with suppress(TimeoutError):
                        await asyncio.wait_for(changed.wait(), PING_SECONDS)
        finally:
            self._listeners.discard(changed)
        return response

    async def close(self, _: web.Application) -> None:
        """End the streams, which would otherwise hold up the exit."""
        self._closing = True
        self._wake()

    def _wake(self) -> None:
        for changed in self._listeners:
            changed.set()
