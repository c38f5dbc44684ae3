"""Changes to the aggregates. Each is one call of a Lua script, so it is atomic whoever else is writing."""

import time
from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import Any

import cramjam
import orjson
from redis.asyncio import Redis
from redis.exceptions import ResponseError

from mianownik.document import Record
from mianownik.errors import InputError, MianownikError
from streams.aggregates.layout import (
    FORMAT,
    HANDLE_BYTES,
    HOUR,
    LEADERS,
    SLOTS,
    WINDOWS,
    Version,
    handle_of,
    pack_contribution,
    pack_label,
)
from streams.aggregates.settings import AggregateSettings

# Redis does nothing else while a script runs, so one call stops after the document that takes it past this many
# concepts, and a single document has a limit too.
CONCEPTS_PER_CALL = 200
DOCUMENTS_PER_CALL = 8
MOST_CONCEPTS = 1000


class AggregateWriter:
    """`clock` gives seconds. `leaders` is the longest list that can be asked for; all processes must agree on it."""

    def __init__(
        self,
        redis: Redis,
        prefix: str,
        settings: AggregateSettings,
        clock: Callable[[], float] = time.time,
        leaders: int = LEADERS,
    ) -> None:
        if settings.concepts > MOST_CONCEPTS:
            raise InputError(f"aggregates.concepts is {settings.concepts}; use {MOST_CONCEPTS} at most", "bad_setting")
        self._redis: Any = redis  # its annotations allow for the blocking client and for decoded replies
        self._prefix = f"{prefix}aggregates:"
        self._clock = clock
        self._leaders = leaders
        self._concepts = settings.concepts
        self._keep = int(settings.record_hours * HOUR)
        self._count = redis.register_script(_script(leaders))

    def now(self) -> int:
        """The time in milliseconds."""
        return int(self._clock() * 1000)

    async def apply(self, changes: Sequence[tuple[str, Version, Record | None]]) -> list[bool]:
        """Replace each document's contribution atomically; None deletes. False means a newer version is there."""
        packed = [self._pack(*change) for change in changes]
        applied: list[bool] = []
        while batch := packed[len(applied) : len(applied) + DOCUMENTS_PER_CALL]:
            applied += map(bool, await self._run("apply", self._keep, *(part for each in batch for part in each)))
        return applied

    async def roll(self) -> int:
        """Take documents out of the windows that they have outlived, and say how many there were."""
        rolled = 0
        while moved := await self._run("roll"):
            rolled += len(moved)
        await self._refill()
        return rolled

    async def _refill(self) -> None:
        while await self._run("refill"):
            pass

    def _pack(self, document_id: str, version: Version, record: Record | None) -> tuple[bytes | int, ...]:
        if record is None:
            return handle_of(document_id), *version, b"", b"", b""
        copy = bytes(cramjam.zstd.compress(orjson.dumps(record), level=1)) if self._keep else b""
        return handle_of(document_id), *version, pack_label(record), pack_contribution(record, self._concepts), copy

    async def _run(self, action: str, *arguments: bytes | int) -> list[int]:
        try:
            results: list[int] = await self._count([self._prefix], [action, self.now(), CONCEPTS_PER_CALL, *arguments])
        except ResponseError as error:
            if str(error).startswith("FORMAT "):
                raise self._wrong_format(str(error).split()[1]) from None
            raise
        return results

    def _wrong_format(self, stored: str) -> MianownikError:
        return MianownikError(
            f"the aggregates under {self._prefix} in Redis have format {stored}, and this release knows format "
            f"{FORMAT}; run the release that wrote them, or choose another redis.prefix and run `mianownik rebuild`"
        )


def lua(name: str) -> str:
    """The text of one of this package's scripts."""
    return files("streams.aggregates").joinpath(name).read_text("utf-8")


def _script(leaders: int) -> str:
    lengths = ", ".join(str(window.length) for window in WINDOWS.values())
    steps = ", ".join(str(window.step) for window in WINDOWS.values())
    constants = f"local FORMAT, SLOTS, HANDLE_BYTES, LEADERS = '{FORMAT}', {SLOTS}, {HANDLE_BYTES}, {leaders}\n"
    constants += f"local LENGTHS, STEPS = {{{lengths}}}, {{{steps}}}\n"
    return constants + lua("rankings.lua") + lua("count.lua")
