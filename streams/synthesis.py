"""The synthesis cache that workers share: what one has worked out, the others and the newly started need not.

It holds the engine's `Answers` that the table of common forms lacks, which are the dearest: guessed names and terms.
"""

from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import orjson
from redis.asyncio import Redis

from streams.redis.scripts import Script

FORMAT = 2
_KEEP_SECONDS = 86_400

# Gives what was added since the caller last asked, then adds the caller's line if there is room.
_EXCHANGE = Script("""
local seen, line, most = tonumber(ARGV[1]), ARGV[2], tonumber(ARGV[3])
local length = redis.call('STRLEN', KEYS[1])
local news = redis.call('GETRANGE', KEYS[1], seen <= length and seen or 0, -1)
if line ~= '' and length + #line <= most then
  local new = length == 0
  length = redis.call('APPEND', KEYS[1], line)
  if new then redis.call('EXPIRE', KEYS[1], ARGV[4]) end
end
return {length, news}
""")


class SharedSynthesis:
    """One string for each key, of JSON objects, one a line. Common words are met first, so they are what fits.

    A look-up of one word in Redis would cost as much as inflecting it. This is read in one piece instead.
    """

    def __init__(self, redis: Redis, prefix: str, key: str, most_bytes: int) -> None:
        self._key = f"{prefix}synthesis:{FORMAT}:{key}"
        self._redis = redis
        self._most_bytes = most_bytes
        self._seen = 0

    @property
    def full(self) -> bool:
        """Whether there is too little room left to be worth writing for."""
        return self._seen > 0.95 * self._most_bytes

    async def exchange(self, fresh: Mapping[str, Any]) -> dict[str, Any]:
        """Add this worker's new entries, and give those that others have added since the last call."""
        line = orjson.dumps(fresh) + b"\n" if fresh else b""
        self._seen, news = await _EXCHANGE(self._redis, [self._key], self._seen, line, self._most_bytes, _KEEP_SECONDS)
        entries: dict[str, Any] = {}
        for line in news.splitlines():
            # The string may have expired and grown again, so that `_seen` pointed into the middle of a line.
            with suppress(ValueError, TypeError):
                entries |= orjson.loads(line)
        return entries
