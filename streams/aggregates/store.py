"""The rolling global aggregates: each document's best concepts, counted exactly once in every window that holds it."""

import time
from collections.abc import Callable, Sequence
from importlib.resources import files

import cramjam
import orjson
from redis.asyncio import Redis
from redis.exceptions import ResponseError

from mianownik.document import Record
from mianownik.errors import InputError
from streams.aggregates.layout import (
    FORMAT,
    HANDLE_BYTES,
    HOUR,
    SLOTS,
    WINDOWS,
    Version,
    handle_of,
    pack_contribution,
    pack_label,
)
from streams.aggregates.reader import AggregateReader
from streams.aggregates.settings import AggregateSettings

__all__ = ["AggregateStore", "Version"]

# Redis does nothing else while a script runs, so one call stops after the document that takes it past this many
# concepts, and a single document has a limit too.
CONCEPTS_PER_CALL = 200
DOCUMENTS_PER_CALL = 8
MOST_CONCEPTS = 1000


class AggregateStore(AggregateReader):
    """Writes and reads the aggregates. Any number of processes may use the same ones at once."""

    def __init__(
        self, redis: Redis, prefix: str, settings: AggregateSettings, clock: Callable[[], float] = time.time
    ) -> None:
        if settings.concepts > MOST_CONCEPTS:
            raise InputError(f"aggregates.concepts is {settings.concepts}; use {MOST_CONCEPTS} at most", "bad_setting")
        super().__init__(redis, prefix, clock)
        self._concepts = settings.concepts
        self._keep = int(settings.record_hours * HOUR)
        self._count = redis.register_script(_script())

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
        return rolled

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


def _script() -> str:
    lengths = ", ".join(str(window.length) for window in WINDOWS.values())
    steps = ", ".join(str(window.step) for window in WINDOWS.values())
    constants = f"local FORMAT, SLOTS, HANDLE_BYTES = '{FORMAT}', {SLOTS}, {HANDLE_BYTES}\n"
    constants += f"local LENGTHS, STEPS = {{{lengths}}}, {{{steps}}}\n"
    return constants + files("streams.aggregates").joinpath("count.lua").read_text("utf-8")
