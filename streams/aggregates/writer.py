"""Changes to the aggregates.

A change is planned here, from the document's entry, as a step for count.lua. The script takes the step only if the
entry is still the same, and atomically, so any number of processes may write at once: the loser plans again.
"""

import random
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple
from uuid import uuid4

from redis.asyncio import Redis

from mianownik.document import Record
from mianownik.errors import InputError
from streams.aggregates.copies import pack_copy
from streams.aggregates.entry import Entry, deflate, pack, pack_summary
from streams.aggregates.finder import index_fields
from streams.aggregates.layout import (
    DAY,
    HOUR,
    LEADERS,
    LONGEST,
    OUTSIDE,
    SLOTS,
    TIME_BYTES,
    WINDOWS,
    Version,
    handle_of,
    tier_of,
)
from streams.aggregates.settings import AggregateSettings
from streams.aggregates.shards import Catalogue, Shard, Shards, for_each

MOST_CONCEPTS = 1000
# Redis does nothing else while a script runs, so one call ends with the document that takes it past this many bytes.
BYTES_PER_CALL = 20_000
DOCUMENTS_PER_READ = 25
_LEAVE_COPY, _DELETE_COPY = -1, 0
_ABANDONED_MS = 10_000  # a store of format 1 is left to its own workers while they roll it
_STEPS = [window.step for window in WINDOWS.values()]


class PackedRecord(NamedTuple):
    """All that Redis keeps of a record."""

    published: int | None
    summary: bytes  # compressed
    copy: bytes  # empty if none is kept


class Change(NamedTuple):
    """A version of a document, with None for a deletion. `told` is when it was first counted, if that is not now."""

    id: str
    version: Version
    record: Record | None
    told: int | None = None


class PackedChange(NamedTuple):
    """The same, with the record as Redis keeps it."""

    id: str
    version: Version
    record: PackedRecord | None
    told: int | None = None


def remembered_for(deletes: bool) -> int:
    """How long a version keeps older ones out. A deletion lasts as long as a dead letter that could undo it."""
    return 30 * DAY if deletes else LONGEST.length


class _Step(NamedTuple):
    packed: bytes | None  # None for a version that has been superseded
    frees: bool = False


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
        self.catalogue = Catalogue(redis, prefix, settings.shards, leaders)
        self._redis: Any = redis  # its annotations allow for the blocking client and for decoded replies
        self._clock = clock
        self._leaders = leaders
        self._concepts = settings.concepts
        self._keep = int(settings.record_hours * HOUR)
        self._name = uuid4().hex

    def now(self) -> int:
        """The time in milliseconds."""
        return int(self._clock() * 1000)

    def pack_record(self, record: Record, with_copy: bool = True) -> PackedRecord:
        """It costs least straight after scoring, and takes a fraction of the record's memory."""
        summary = pack_summary(record, self._concepts)
        copy = pack_copy(record, summary) if with_copy and self._keep else b""
        return PackedRecord(record.get("published"), deflate(summary), copy)

    async def apply(
        self, changes: Sequence[Change | tuple[str, Version, Record | None]], into: Shards | None = None
    ) -> list[bool]:
        """Replace each document's contribution atomically; None deletes. False means a newer version is there."""
        return await self.apply_packed([self._packed(Change(*change)) for change in changes], into)

    async def apply_packed(self, changes: Sequence[PackedChange], into: Shards | None = None) -> list[bool]:
        """The same, for records that `pack_record` has made."""
        if not changes:
            return []
        shards = into or await self.catalogue.to_write()
        places, applied = shards.places(handle_of(change.id) for change in changes), [False] * len(changes)

        async def write(shard: Shard) -> None:
            waiting = places[shard]
            while waiting:
                outcomes = await self._apply(shard, [changes[place] for place in waiting[:DOCUMENTS_PER_READ]])
                for place, is_newest in zip(waiting, outcomes, strict=False):
                    applied[place] = is_newest
                waiting = waiting[len(outcomes) :]

        await for_each(places, write)
        return applied

    async def roll(self, shards: Shards | None = None) -> int:
        """Take documents out of the windows that they have outlived, and say how many there were."""
        shards = shards or await self._to_roll()
        return sum(await for_each(shards.all, lambda shard: self._roll(shard, ""))) if shards else 0

    async def roll_in_turn(self) -> None:
        """The same for those who do it all the time: a shard that another is rolling is left to that one."""
        if shards := await self._to_roll():
            for shard in random.sample(shards.all, len(shards.all)):
                await self._roll(shard, self._name)

    def _packed(self, change: Change) -> PackedChange:
        id, version, record, told = change
        is_kept = told is None or told + self._keep > self.now()
        return PackedChange(id, version, None if record is None else self.pack_record(record, is_kept), told)

    async def _to_roll(self) -> Shards | None:
        shards = await self.catalogue.to_read()
        if not shards.generation.released:
            return shards
        overdue, _ = await shards.all[0].read("due", self.now() - _ABANDONED_MS, 1, "")
        return await self.catalogue.to_write() if overdue else None

    async def _apply(self, shard: Shard, changes: list[PackedChange]) -> list[bool]:
        """The outcomes of the first changes, up to one that another writer has got in the way of."""
        handles, now = [handle_of(change.id) for change in changes], self.now()
        stored = dict(zip(handles, await shard.read("entries", handles), strict=True))
        steps = []
        for handle, change in zip(handles, changes, strict=True):
            expected = stored[handle] or b""
            old = Entry.unpack(expected) if expected else None
            if old and old.version > change.version:
                steps.append(_Step(None))
                continue
            new, keep, copy = self._entry(change, old, now)
            stored[handle] = new.pack()
            steps.append(_Step(_step(handle, expected, old, new, now, keep, copy), frees=change.record is None))
        return [step.packed is not None for step in steps[: await _take(shard, steps)]]

    def _entry(self, change: PackedChange, old: Entry | None, now: int) -> tuple[Entry, int, bytes]:
        """The new entry, how long to keep the record's copy, and the copy."""
        _, version, record, told = change
        told = now if told is None else min(told, now)
        forgotten = told + remembered_for(record is None)
        if record is None:
            return Entry(version, min(version[0], told), OUTSIDE, forgotten, b""), _DELETE_COPY, b""
        arrived = old.placed if old and old.version == version else told  # a replay stays where it was first placed
        placed = min(version[0], arrived if record.published is None else record.published, arrived)
        keep = max(0, told + self._keep - now) if record.copy else 0
        new = Entry(version, placed, tier_of(placed, now), forgotten, record.summary)
        return new, keep, record.copy if keep else b""

    async def _roll(self, shard: Shard, caller: str) -> int:
        rolled = 0
        while True:
            now, steps = self.now(), []
            for handle, value in zip(*await shard.read("due", now, DOCUMENTS_PER_READ, caller), strict=True):
                old = Entry.unpack(value) if value else None  # it is missing only in a damaged store
                new = old and replace(old, tier=max(old.tier, tier_of(old.placed, now)))
                steps.append(_Step(_step(handle, value or b"", old, new, now), frees=True))
            if not steps:
                break
            rolled += await _take(shard, steps)
        while await shard.write("refill"):
            pass
        return rolled


async def _take(shard: Shard, steps: list[_Step]) -> int:
    """Take steps until one finds its entry changed, and say how many are done. A full Redis takes those that free."""
    waiting = [(place, step.packed, step.frees) for place, step in enumerate(steps) if step.packed]
    while waiting:
        call, size, frees = [], 0, waiting[0][2]
        for _, packed, also_frees in waiting:
            if size > BYTES_PER_CALL or also_frees != frees:
                break
            call.append(packed)
            size += len(packed)
        taken = await shard.write("remove" if frees else "add", *call)
        if taken < len(call):
            return waiting[taken][0]
        waiting = waiting[taken:]
    return len(steps)


def _step(
    handle: bytes,
    expected: bytes,
    old: Entry | None,
    new: Entry | None,
    now: int,
    keep: int = _LEAVE_COPY,
    copy: bytes = b"",
) -> bytes:
    """From one entry to another, as count.lua takes it."""
    if old and new and (old.placed, old.summary, old.released) == (new.placed, new.summary, new.released):
        moves = _move(handle, old, old.tier, new.tier)
    else:
        moves = _move(handle, old, old.tier, OUTSIDE) if old else []
        moves += _move(handle, new, OUTSIDE, new.tier) if new else []
    if new is None or new.due <= now:
        return pack([handle, expected, b"", 0, _DELETE_COPY, b"", moves])
    return pack([handle, expected, new.pack(), new.due, keep, copy, moves])


def _move(handle: bytes, entry: Entry, source: int, target: int) -> list[list[object]]:
    if source == target or not (counted := entry.contribution):
        return []
    slots = [
        tier != OUTSIDE and bytes([(tier - 1) * SLOTS + entry.placed // _STEPS[tier - 1] % SLOTS])
        for tier in (source, target)
    ]
    spellings = index_fields(counted.spellings) if OUTSIDE in (source, target) else []
    return [[source, target, *slots, entry.placed.to_bytes(TIME_BYTES) + handle, *counted[:5], spellings]]
