"""The time that a message of docs.raw counts by."""

import time
from collections.abc import Sequence

from redis.asyncio import Redis

from streams.events import Version

SKEW_MS = 60_000
_KEEP_SECONDS = 7 * 86_400


def now_ms() -> int:
    return int(time.time() * 1000)


def could_count_as(stamped: int, counted: int) -> bool:
    """Whether a message with this timestamp may be the one meant: an emptied topic has others at the same offsets."""
    return stamped == counted or not 0 <= stamped <= counted + SKEW_MS


async def dated(redis: Redis, prefix: str, versions: Sequence[Version]) -> list[Version]:
    """The versions, with the present time for one that is dated in the future or not at all.

    Left as it is, such a message would win over every later edit. Redis keeps the time that it was first given, so
    that a replay gives the same record. Clocks that differ by less than SKEW_MS are taken at their word.
    """
    now = now_ms()
    misdated = [version for version in versions if not 0 <= version.timestamp <= now + SKEW_MS]
    if not misdated:
        return list(versions)
    pipeline = redis.pipeline()
    for version in misdated:
        key = f"{prefix}dated:1:{version}"
        pipeline.set(key, now, nx=True, ex=_KEEP_SECONDS)
        pipeline.get(key)
    given = dict(zip(misdated, map(int, (await pipeline.execute())[1::2]), strict=True))
    return [version._replace(timestamp=given.get(version, version.timestamp)) for version in versions]
