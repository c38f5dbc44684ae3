"""Questions to the aggregates. Nothing here writes."""

import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NotRequired, TypedDict

import cramjam
import orjson
from redis.asyncio import Redis

from mianownik.document import Kind, Record
from mianownik.errors import InputError, MianownikError
from streams.aggregates.layout import (
    EVERYTHING,
    FORMAT,
    GROUPS,
    LONGEST,
    MEASURES,
    SCORE_UNIT,
    WINDOWS,
    Entry,
    Tally,
    Version,
    Window,
    handle_of,
    window_named,
)
from streams.aggregates.trend import LEAST_DOCUMENTS, trend

ORDERS = (*MEASURES, "trend")
TIES = 1000  # how many concepts of one group are read to settle a tie for the last place
TREND_CANDIDATES = 1000
SEARCH_DEPTH = 20_000
CHUNK = 2000

# Gives the members between two ranks that hold a text, so that the rest never crosses the network.
_CONTAINING = """
local found = {}
for _, key in ipairs(redis.call('ZREVRANGE', KEYS[1], ARGV[1], ARGV[2])) do
  for at = 3, #ARGV do
    if string.find(key, ARGV[at], 1, true) then found[#found + 1] = key break end
  end
end
return found
"""


class Row(TypedDict):
    """A concept in one window. `history` is its documents per step, oldest first."""

    key: str
    lemma: str
    kind: Kind
    documents: int
    count: int
    score: float
    history: list[int]
    trend: NotRequired[float]
    expected: NotRequired[float]


class AggregateReader:
    """Reads the rolling windows. `clock` gives seconds, as `time.time` does."""

    def __init__(self, redis: Redis, prefix: str, clock: Callable[[], float] = time.time) -> None:
        self._redis: Any = redis  # its annotations allow for the blocking client and for decoded replies
        self._prefix = f"{prefix}aggregates:"
        self._clock = clock
        self._containing = redis.register_script(_CONTAINING)

    def now(self) -> int:
        """The time in milliseconds."""
        return int(self._clock() * 1000)

    async def changes(self) -> int:
        """A number that moves whenever the aggregates do. Refuses data in a format that this release cannot read."""
        stored, changes = await self._redis.mget(self._prefix + "format", self._prefix + "changes")
        if stored is not None and stored != b"%d" % FORMAT:
            raise self._wrong_format(stored.decode(errors="replace"))
        return int(changes or 0)

    async def versions(self, ids: Sequence[str]) -> list[Version | None]:
        """The newest version of each document that is remembered, deletions included."""
        return [entry and entry.version for entry in await self.entries([handle_of(each) for each in ids])]

    async def entries(self, handles: Sequence[bytes]) -> list[Entry | None]:
        """What is remembered of each document."""
        return [Entry.unpack(value) if value else None for value in await self._fields("documents", handles)]

    async def record(self, document_id: str | int) -> Record | None:
        """A document's newest record, while its copy is kept."""
        packed = await self._redis.get(f"{self._prefix}record:".encode() + handle_of(document_id))
        record: Record | None = orjson.loads(bytes(cramjam.zstd.decompress(packed))) if packed else None
        return record

    async def tallies(self, keys: Iterable[str]) -> list[Tally]:
        """The tallies of those keys that are in the longest window."""
        wanted = list(dict.fromkeys(keys))
        values = await self._fields("concepts", wanted)
        return [Tally.unpack(key, value) for key, value in zip(wanted, values, strict=True) if value]

    async def everything(self) -> Tally:
        """The tally of all documents, whose mentions are their words."""
        found = await self.tallies([EVERYTHING])
        return found[0] if found else Tally(EVERYTHING, "", "term", [0] * 3 * len(WINDOWS), b"", b"")

    async def vocabulary(self, window: Window) -> int:
        """How many different concepts the window holds."""
        return sum([await self._redis.zcard(ranking) for ranking in self._rankings(window, "score")])

    async def top(
        self, window: str, by: str = "documents", kind: str | None = None, limit: int = 20, shape: str | None = None
    ) -> list[Row]:
        """The leading concepts of a window. `kind` is "term" or "name", and `shape` is "word" or "phrase"."""
        span = window_named(window)
        if by not in ORDERS:
            raise InputError(f"by is {by!r}; use one of {', '.join(ORDERS)}", "bad_parameter")
        await self.changes()
        if by == "trend":
            keys = await self._leaders(self._rankings(span, "documents", kind, shape), TREND_CANDIDATES, ties=False)
        else:
            keys = await self._leaders(self._rankings(span, by, kind, shape), limit)
            if len(keys) < limit and by != "score":
                # The rest have one document or one mention each, and are ranked by score only.
                keys += await self._leaders(self._rankings(span, "score", kind, shape), limit)
        return await self.rows(await self.tallies(keys), span, by, limit)

    async def containing(
        self, texts: Sequence[str], window: Window, kind: str | None = None, shape: str | None = None
    ) -> list[str]:
        """The keys that hold any of the texts, among the SEARCH_DEPTH best of each group; the best of each first."""
        found: list[str] = []
        for ranking in self._rankings(window, "score", kind, shape):
            keys: list[bytes] = []
            for start in range(0, min(await self._redis.zcard(ranking), SEARCH_DEPTH), CHUNK):
                keys += await self._containing([ranking], [start, start + CHUNK - 1, *texts])
                if len(keys) >= TIES:
                    break
            found += (key.decode() for key in keys[:TIES])
        return found

    async def rows(self, tallies: Iterable[Tally], window: Window, by: str, limit: int) -> list[Row]:
        """The best of these concepts by their exact sums. Ties go to the higher score, then to the earlier key."""
        if by == "trend":
            return await self._trending(tallies, window, limit)
        now, first = self.now(), 3 * window.position
        field = first + MEASURES.index(by)
        present = [tally for tally in tallies if tally.sums[first]]
        present.sort(key=lambda tally: (-tally.sums[field], -tally.sums[first + 2], tally.key))
        return [row_of(tally, window, now) for tally in present[:limit]]

    async def snapshot(self) -> dict[str, dict[str, tuple[int, int, int]]]:
        """Documents, count and whole-number score of every concept in every window, for comparing two runs."""
        counts: dict[str, dict[str, tuple[int, int, int]]] = {name: {} for name in WINDOWS}
        async for key, value in self._redis.hscan_iter(self._prefix + "concepts", count=CHUNK):
            tally = Tally.unpack(key.decode(), value)
            for name, window in WINDOWS.items():
                documents, mentions, score = tally.totals(window)
                if tally.key != EVERYTHING and (documents or mentions or score):
                    counts[name][tally.key] = documents, mentions, score
        return counts

    async def _trending(self, tallies: Iterable[Tally], window: Window, limit: int) -> list[Row]:
        now = self.now()
        recent_total, earlier_total = periods(await self.everything(), window, now)
        rising = []
        for tally in tallies:
            if tally.totals(window).documents >= LEAST_DOCUMENTS:
                recent, earlier = periods(tally, window, now)
                if strength := trend(recent, recent_total, earlier, earlier_total):
                    rising.append((strength, earlier * recent_total / earlier_total, tally))
        rising.sort(key=lambda each: (-each[0], each[2].key))
        return [
            {**row_of(tally, window, now), "trend": round(strength, 2), "expected": round(expected, 2)}
            for strength, expected, tally in rising[:limit]
        ]

    async def _leaders(self, rankings: Sequence[str], limit: int, ties: bool = True) -> list[str]:
        """Keys among which the best `limit` are. Rankings hold rounded sums, so all that tie for last are taken."""
        pipeline = self._redis.pipeline(transaction=False)
        for ranking in rankings:
            pipeline.zrevrange(ranking, 0, limit - 1, withscores=True)
        best = sorted((pair for pairs in await pipeline.execute() for pair in pairs), key=lambda pair: -pair[1])[:limit]
        keys = [key for key, _ in best]
        if ties and len(best) == limit:
            for ranking in rankings:
                pipeline.zrevrangebyscore(ranking, best[-1][1], best[-1][1], 0, TIES)
            keys += (key for tied in await pipeline.execute() for key in tied)
        return [key.decode() for key in dict.fromkeys(keys)]

    def _rankings(self, window: Window, by: str, kind: str | None = None, shape: str | None = None) -> list[str]:
        field = 3 * window.position + MEASURES.index(by) + 1
        return [
            f"{self._prefix}rank:{100 * number + field}"
            for number, group in enumerate(GROUPS, 1)
            if kind in (None, group[0]) and shape in (None, group[1])
        ]

    async def _fields(self, name: str, fields: Sequence[str] | Sequence[bytes]) -> list[bytes | None]:
        values: list[bytes | None] = []
        for start in range(0, len(fields), CHUNK):
            values += await self._redis.hmget(self._prefix + name, fields[start : start + CHUNK])
        return values

    def _wrong_format(self, stored: str) -> MianownikError:
        return MianownikError(
            f"the aggregates under {self._prefix} in Redis have format {stored}, and this release knows format "
            f"{FORMAT}; run the release that wrote them, or choose another redis.prefix and run `mianownik rebuild`"
        )


def row_of(tally: Tally, window: Window, now: int) -> Row:
    """A concept as lists show it."""
    documents, mentions, score = tally.totals(window)
    return {
        "key": tally.key,
        "lemma": tally.lemma,
        "kind": tally.kind,
        "documents": documents,
        "count": mentions,
        "score": score / SCORE_UNIT,
        "history": tally.history(window, now),
    }


def periods(tally: Tally, window: Window, now: int) -> tuple[int, int]:
    """Documents in the window and in the week before it. The week itself has nothing before it, so it is halved."""
    if window is LONGEST:
        history = tally.history(window, now)
        recent = sum(history[len(history) // 2 :])
    else:
        recent = tally.totals(window).documents
    return recent, tally.totals(LONGEST).documents - recent
