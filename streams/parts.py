"""The parts of long documents, waiting in Redis for the rest."""

import time
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import orjson
from redis.asyncio import Redis

from streams.events import FoundEvent, Version

FORMAT = 1
_KEEP_SECONDS = 7 * 86_400
_PAGE = 200


class Cut(NamedTuple):
    """One way in which one version of a document was split. Parts fit together only within a cut."""

    id: str | int
    version: Version
    model: str
    event_chars: int
    parts: int
    source: Version

    @classmethod
    def of(cls, event: FoundEvent) -> "Cut":
        source = Version.from_source(event["source"])
        return cls(event["id"], Version.of(event), event["model"], event["event_chars"], event["parts"], source)


class PartStore:
    """Each cut is a hash of its events as they came. A sorted set lists the cuts by when they were last added to."""

    def __init__(self, redis: Redis, prefix: str) -> None:
        self._redis: Any = redis  # its annotations allow for the blocking client and for decoded replies
        self._prefix = f"{prefix}parts:{FORMAT}:"
        self._waiting = self._prefix + "waiting"

    async def add(self, arrived: Mapping[Cut, Mapping[int, bytes]]) -> list[Cut]:
        """Keep these parts, and give the cuts that are now whole. A part that comes twice is kept once."""
        if not arrived:
            return []
        pipeline = self._redis.pipeline(transaction=False)  # on a cluster the keys lie apart; a failure is repeated
        for cut, parts in arrived.items():
            key = self._key(cut)
            pipeline.hset(key, mapping=parts).expire(key, _KEEP_SECONDS).hlen(key)
        pipeline.zadd(self._waiting, dict.fromkeys(map(_packed, arrived), time.time()))
        pipeline.expire(self._waiting, _KEEP_SECONDS)
        counts = (await pipeline.execute())[2::3]
        return [cut for cut, count in zip(arrived, counts, strict=False) if count >= cut.parts]

    async def read(self, cut: Cut, numbers: Sequence[int]) -> list[bytes | None]:
        """These parts, a page at a time, so that one long document does not hold Redis up."""
        parts = []
        for start in range(0, len(numbers), _PAGE):
            parts += await self._redis.hmget(self._key(cut), numbers[start : start + _PAGE])
        return parts

    async def forget(self, cuts: Sequence[Cut]) -> None:
        if cuts:
            pipeline = self._redis.pipeline(transaction=False)
            for cut in cuts:
                pipeline.execute_command("UNLINK", self._key(cut))  # a cluster's `unlink` does not queue
            await pipeline.zrem(self._waiting, *map(_packed, cuts)).execute()

    async def untouched(self, seconds: float, limit: int = 10_000) -> list[Cut]:
        """The cuts that have had no new part for this long, oldest first."""
        members = await self._redis.zrangebyscore(self._waiting, "-inf", time.time() - seconds, 0, limit)
        return [
            Cut(id, Version(*version), model, chars, parts, Version(*source))
            for id, version, model, chars, parts, source in map(orjson.loads, members)
        ]

    async def claim(self, cuts: Sequence[Cut], seconds: float) -> list[Cut]:
        """Those of the cuts that still wait, and that no other worker has claimed in the last `seconds`."""
        pipeline = self._redis.pipeline(transaction=False)
        for cut in cuts:
            pipeline.zscore(self._waiting, _packed(cut))
            pipeline.set(self._key(cut) + ":claimed", b"", nx=True, px=int(seconds * 1000))
        answers = await pipeline.execute()
        return [cut for cut, waits, won in zip(cuts, answers[::2], answers[1::2], strict=True) if waits and won]

    async def count(self) -> int:
        """How many documents are waiting."""
        return int(await self._redis.zcard(self._waiting))

    def _key(self, cut: Cut) -> str:
        return f"{self._prefix}{cut.source}:{cut.model}:{cut.event_chars}"


def _packed(cut: Cut) -> bytes:
    return orjson.dumps(cut, default=list)
