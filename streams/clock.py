"""The version that a message of docs.raw counts as."""

import re
import time
from collections.abc import Sequence
from typing import Any, Protocol

from redis.asyncio import Redis

from streams.events import RETRY_HEADER, Version

_KEEP_SECONDS = 7 * 86_400
_JUST_SENT_MS = 60_000
_VERSION = re.compile(rb"([0-9]{1,15}):([0-9]{1,9}):([0-9]{1,15})")


class Stamped(Protocol):
    """A message of docs.raw."""

    @property
    def timestamp(self) -> int: ...
    @property
    def partition(self) -> int: ...
    @property
    def offset(self) -> int: ...
    @property
    def key(self) -> bytes | None: ...
    @property
    def headers(self) -> Sequence[tuple[str, bytes | None]]: ...


def now_ms() -> int:
    return int(time.time() * 1000)


def source_of(message: Stamped) -> Version:
    """Where a message lies, and its own timestamp."""
    return Version(message.timestamp, message.partition, message.offset)


class Dating:
    """Gives the present time to a message that is dated in the future or not at all, or it would beat later edits.

    Redis keeps that time for a replay, which may come when the timestamp no longer looks wrong. It also keeps each
    partition's last offset that was given one, so a message past that offset needs no look-up.
    """

    def __init__(self, redis: Redis, prefix: str) -> None:
        self._redis: Any = redis  # its annotations allow for the blocking client and for decoded replies
        self._prefix = f"{prefix}dated:1:"
        self._reach: dict[int, int] | None = None

    def forget(self) -> None:
        """Another process may have read these partitions meanwhile."""
        self._reach = None

    async def versions(self, messages: Sequence[Stamped]) -> list[Version]:
        """What each message counts as. Those of one partition must come in their order."""
        if self._reach is None:
            stored = await self._redis.zrange(self._prefix + "reach", 0, -1, withscores=True)
            self._reach = {int(partition): int(offset) for partition, offset in stored}
        reach, versions = self._reach, list(map(_claimed, messages))
        arrivals = _arrivals(messages, versions, now_ms())
        doubtful = [
            at for at, each in enumerate(messages) if at in arrivals or each.offset <= reach.get(each.partition, -1)
        ]
        if not doubtful:
            return versions
        pipeline = self._redis.pipeline(transaction=False)
        for at in arrivals:
            partition, offset = messages[at].partition, messages[at].offset
            reach[partition] = max(offset, reach.get(partition, -1))
        if arrivals:
            pipeline.zadd(self._prefix + "reach", reach, gt=True).expire(self._prefix + "reach", _KEEP_SECONDS)
        for at, arrival in arrivals.items():
            pipeline.set(self._key(messages[at]), arrival, nx=True, ex=_KEEP_SECONDS)
        for at in doubtful:
            pipeline.get(self._key(messages[at]))
        for at, given in zip(doubtful, (await pipeline.execute())[-len(doubtful) :], strict=True):
            if given is not None:
                versions[at] = versions[at]._replace(timestamp=int(given))
        return versions

    def _key(self, message: Stamped) -> str:
        return f"{self._prefix}{source_of(message)}"


def _claimed(message: Stamped) -> Version:
    """A retry stands where the message that failed stood."""
    for name, value in message.headers:
        if name == RETRY_HEADER and (numbers := _VERSION.fullmatch(value or b"")):
            return Version(*map(int, numbers.groups()))
    return source_of(message)


def _arrivals(messages: Sequence[Stamped], versions: Sequence[Version], now: int) -> dict[int, int]:
    """The time to give each misdated message, by its index.

    An edit that waits behind it with the same key was sent before this moment, and must still win.
    """
    arrivals: dict[int, int] = {}
    following: dict[tuple[int, bytes | None], int] = {}
    for at in reversed(range(len(messages))):
        document, timestamp = (messages[at].partition, messages[at].key), versions[at].timestamp
        if not 0 <= timestamp <= now:
            arrivals[at] = following.get(document, now)
        elif messages[at].key and timestamp >= now - _JUST_SENT_MS and versions[at] == source_of(messages[at]):
            following[document] = max(timestamp, following.get(document, 0))
    return arrivals
