"""Where the aggregates lie: a generation of shards, which the key `aggregates:format` names.

A document belongs to one shard, and a shard's keys share a hash slot, so a document is counted by one atomic script.
`rebuild --fresh` fills a new generation and then changes that one key.
"""

import asyncio
import re
from collections.abc import Awaitable, Callable, Iterable
from functools import cache, lru_cache
from importlib.resources import files
from itertools import count
from time import monotonic
from typing import Any, NamedTuple, TypeVar

import msgpack
from redis.asyncio import Redis, RedisCluster
from redis.crc import REDIS_CLUSTER_HASH_SLOTS, key_slot
from redis.exceptions import ResponseError

from mianownik.errors import InputError, MianownikError
from streams.aggregates import layout
from streams.aggregates.entry import pack
from streams.aggregates.layout import FORMAT, GROUPS
from streams.redis.scripts import EVEN_IF_FULL, Script

T = TypeVar("T")
MOST_SHARDS = 1024
CLUSTER_SHARDS = 16
BELIEVED_SECONDS = 1.0  # how long a process goes on with a generation before it looks again
_TOGETHER = 16
_GENERATION = re.compile(rb"%d ([0-9]{1,15}) ([1-9][0-9]{0,3}) ([0-9]{1,15})" % FORMAT)
_SHARED = ("HANDLE_BYTES", "TIME_BYTES", "RECENT", "SLOTS", "MENTIONS_PER_LEVEL", "SCORE_PER_LEVEL")
_NAMES = f"""
local prefix, STATE, call, encode, decode = KEYS[1], KEYS[2], redis.call, cmsgpack.pack, cmsgpack.unpack
local DOCUMENTS, DUE, CONCEPTS = prefix .. 'documents', prefix .. 'due', prefix .. 'concepts'
local RANKING, LAST_RANKING, COPY = prefix .. 'leaders:', {4 * GROUPS[-1] + 4}, prefix .. 'record:'
"""
_SWITCH = Script("""
local kind, stored = redis.call('TYPE', KEYS[1]).ok, nil
if kind == 'string' then stored = tonumber(string.match(redis.call('GET', KEYS[1]), '^%d+ (%d+) %d+ %d+$')) end
if stored and stored >= tonumber(ARGV[2]) then return 0 end
redis.call('DEL', KEYS[1])
redis.call('SET', KEYS[1], ARGV[1])
return 1
""")


class DamagedError(MianownikError):
    """The keys of the aggregates do not agree with each other."""


class Generation(NamedTuple):
    """`number` is 0 for a store's first, and then the time at which each was begun."""

    number: int
    shards: int
    switched: int = 0  # when it took over from the one before
    released: bool = False  # it has format 1, and workers of that format may be writing

    def __str__(self) -> str:
        return f"{FORMAT} {self.number} {self.shards} {self.switched}"


class Shard:
    """The scripts, bound to one shard's keys.

    Each call names two keys, one of which never exists. So while the slot moves both nodes refuse it, and a script
    never runs on half of the keys.
    """

    def __init__(self, redis: Redis, prefix: str, leaders: int) -> None:
        self.prefix = prefix
        self._redis = redis
        self._keys = prefix, prefix + "state"
        self._leaders = leaders

    async def write(self, action: str, *arguments: bytes | str) -> int:
        script = _script(self._leaders, "rankings.lua", "tallies.lua", "count.lua")
        return int(await script(self._redis, self._keys, action, *arguments))

    async def read(self, action: str, *arguments: object, script: str = "read.lua") -> Any:
        """Texts come back as bytes, and what is missing as False."""
        answer = await _script(self._leaders, script)(self._redis, self._keys, action, pack(arguments))
        return msgpack.unpackb(answer, raw=True)


class Shards:
    """One generation's shards."""

    def __init__(self, redis: Redis, prefix: str, generation: Generation, leaders: int) -> None:
        self.generation = generation
        tagged = generation[:2] != (0, 1) or isinstance(redis, RedisCluster)
        tags = _tags(generation.number, generation.shards) if tagged else [""]
        self.all = [Shard(redis, prefix + tag, leaders) for tag in tags]

    def holding(self, handle: bytes) -> Shard:
        return self.all[int.from_bytes(handle[-4:]) % len(self.all)]

    def places(self, handles: Iterable[bytes]) -> dict[Shard, list[int]]:
        """The places in `handles` of each shard's documents."""
        places: dict[Shard, list[int]] = {}
        for place, handle in enumerate(handles):
            places.setdefault(self.holding(handle), []).append(place)
        return places

    async def read(self, action: str, *arguments: object) -> list[Any]:
        """Every shard's answer."""
        return await for_each(self.all, lambda shard: shard.read(action, *arguments))


async def for_each(shards: Iterable[Shard], call: Callable[[Shard], Awaitable[T]]) -> list[T]:
    """Several at a time. A failure is raised when the other calls have ended, so that none runs on unseen."""
    waiting, answers = list(shards), []
    if len(waiting) == 1:
        return [await call(waiting[0])]
    for start in range(0, len(waiting), _TOGETHER):
        for answer in await asyncio.gather(*map(call, waiting[start : start + _TOGETHER]), return_exceptions=True):
            if isinstance(answer, BaseException):
                raise answer
            answers.append(answer)
    return answers


class Catalogue:
    """Reads and changes the key that names the generation. `wanted` is the setting aggregates.shards."""

    def __init__(self, redis: Redis, prefix: str, wanted: int, leaders: int) -> None:
        if wanted > MOST_SHARDS:
            raise InputError(f"aggregates.shards is {wanted}; use {MOST_SHARDS} at most", "bad_setting")
        self._redis: Any = redis  # its annotations allow for the blocking client and for decoded replies
        self._prefix = f"{prefix}aggregates:"
        self.key = self._prefix + "format"
        self._wanted = wanted
        self._leaders = leaders
        self._usual = CLUSTER_SHARDS if isinstance(redis, RedisCluster) else 1
        self._known: Shards | None = None
        self._believed_until = 0.0

    async def to_read(self, afresh: bool = False) -> Shards:
        """A reader stores nothing, so its own setting never decides the number of shards."""
        if self._known and not afresh and monotonic() < self._believed_until:
            return self._known
        asked = monotonic()
        generation = await self._stored()
        is_lasting = generation is not None and not generation.released
        self._believed_until = asked + BELIEVED_SECONDS if is_lasting else 0
        generation = generation or self.planned(0)
        if self._known is None or self._known.generation != generation:
            self._known, self._usual = self.shards_of(generation), generation.shards
        return self._known

    async def to_write(self, afresh: bool = False) -> Shards:
        """Names a generation if none is named, and takes over a store of format 1."""
        shards = await self.to_read(afresh)
        if self._believed_until:
            return shards
        if shards.generation.released:
            await shards.all[0].write("upgrade", str(shards.generation))
        else:
            await self._redis.set(self.key, str(shards.generation), nx=True)
        return await self.to_read(afresh=True)

    def planned(self, number: int) -> Generation:
        return Generation(number, self._wanted or self._usual)

    def shards_of(self, generation: Generation) -> Shards:
        return Shards(self._redis, self._prefix, generation, self._leaders)

    async def switch(self, generation: Generation) -> bool:
        """False if a later generation has taken over meanwhile."""
        return bool(await _SWITCH(self._redis, [self.key], str(generation), generation.number))

    async def drop(self, numbers: range) -> None:
        """Delete the keys of these generations."""
        start, doomed = len(self._prefix.encode()), []
        async for key in self._redis.scan_iter(re.sub(r"[][*?\\]", r"\\\g<0>", self._prefix) + "*", count=1000):
            tag = re.match(rb"\{([0-9]+)-", key[start:])
            if (int(tag[1]) if tag else 0) in numbers and key != self.key.encode():
                doomed.append(key)
            if len(doomed) == 1000:
                await self._redis.unlink(*doomed)
                doomed = []
        if doomed:
            await self._redis.unlink(*doomed)

    async def _stored(self) -> Generation | None:
        try:
            stored = await self._redis.get(self.key)
        except ResponseError as error:
            if "WRONGTYPE" not in str(error):
                raise
            stored = b""
        if stored is None:
            return None
        if stored == b"1":
            return Generation(0, 1, released=True)
        if fields := _GENERATION.fullmatch(stored):
            return Generation(int(fields[1]), int(fields[2]), int(fields[3]))
        if (newer := re.match(rb"[0-9]{1,4}\b", stored)) and int(newer[0]) > FORMAT:
            raise MianownikError(
                f"the aggregates under {self._prefix} in Redis have format {int(newer[0])}, and this release knows "
                f"format {FORMAT}; run the release that wrote them, or choose another redis.prefix"
            )
        raise DamagedError(f"{self.key} in Redis is damaged; run `mianownik rebuild --fresh`")


@lru_cache(maxsize=4)
def _tags(number: int, shards: int) -> list[str]:
    """Tags whose slots are evenly spaced, so that masters with equal ranges of slots get equal shares."""

    def tag(shard: int) -> str:
        candidates = (f"{{{number}-{shards}-{shard}-{attempt}}}:" for attempt in count())
        quarters = 4 * shards / REDIS_CLUSTER_HASH_SLOTS
        return next(each for each in candidates if 1 <= key_slot(each.encode()) * quarters - 4 * shard < 3)

    return list(map(tag, range(shards)))


@cache
def _script(leaders: int, *names: str) -> Script:
    constants = "".join(f"local {name} = {getattr(layout, name)}\n" for name in _SHARED)
    texts = (files("streams.aggregates").joinpath(name).read_text("utf-8") for name in names)
    return Script(f"local LEADERS = {leaders}\n{constants}{_NAMES}{EVEN_IF_FULL}{''.join(texts)}")
