"""The rolling global aggregates: each document's best concepts, counted exactly once in every window that holds it."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import log
from typing import Any, NotRequired, TypedDict

import cramjam
import msgpack
import orjson

from mianownik.document import Kind, Record
from mianownik.errors import InputError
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
from streams.aggregates.writer import AggregateWriter, lua

__all__ = ["ORDERS", "AggregateStore", "Row", "Version"]

ORDERS = (*MEASURES, "relevance", "trend")
TIES = 1000  # how many concepts of one group are read to settle a tie for the last place
CANDIDATE_TIES = 100  # the same when the leaders are only candidates, to be ranked by something else
SEARCHED = 50_000  # how many concepts a search reads beyond the leaders
CHUNK = 2000


class Row(TypedDict):
    """A concept in one window. `history` is its documents per step, oldest first."""

    key: str
    lemma: str
    kind: Kind
    documents: int
    count: int
    score: float
    history: list[int]
    relevance: NotRequired[float]
    trend: NotRequired[float]
    expected: NotRequired[float]


class AggregateStore(AggregateWriter):
    """Writes and reads the aggregates. Any number of processes may use the same ones at once."""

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

    async def vocabulary(self) -> int:
        """How many different concepts the longest window holds."""
        return max(0, int(await self._redis.hlen(self._prefix + "concepts")) - 1)

    async def top(
        self, window: str, by: str = "documents", kind: str | None = None, limit: int = 20, shape: str | None = None
    ) -> list[Row]:
        """The leading concepts of a window. `kind` is "term" or "name", and `shape` is "word" or "phrase"."""
        span = window_named(window)
        if by not in ORDERS:
            raise InputError(f"by is {by!r}; use one of {', '.join(ORDERS)}", "bad_parameter")
        if not 1 <= limit <= self._leaders:
            raise InputError(f"limit is {limit}; use 1 to {self._leaders}", "bad_parameter")
        await self.changes()
        if by == "trend":
            found = await self._best(_rankings(span, "documents", kind, shape), self._leaders, CANDIDATE_TIES)
        elif by == "relevance":
            found = await self._best(_rankings(span, "score", kind, shape), self._leaders, CANDIDATE_TIES)
        else:
            found = await self._best(_rankings(span, by, kind, shape), limit)
            if len(found) < limit and by != "score":
                # The rest have one document or one mention each, and are ranked by score only.
                found |= await self._best(_rankings(span, "score", kind, shape), limit)
        return await self.rows(found.values(), span, by, limit)

    async def containing(self, text: str, window: Window) -> list[Tally]:
        """Concepts whose key holds a text in any letter case: of the window's leaders, and of SEARCHED others."""
        pattern, keys = _glob(text), []
        for ranking in _rankings(window, "score"):
            leaders = self._redis.zscan_iter(f"{self._prefix}rank:{ranking}", pattern, CHUNK)
            keys += [key.decode() async for key, _ in leaders]
        found, cursor = {tally.key: tally for tally in await self.tallies(keys)}, 0
        for _ in range(SEARCHED // CHUNK):
            cursor, page = await self._redis.hscan(self._prefix + "concepts", cursor, pattern, CHUNK)
            found.update((key.decode(), Tally.unpack(key.decode(), value)) for key, value in page.items())
            if not cursor or len(found) >= CHUNK:
                break
        return [tally for key, tally in found.items() if text.lower() in key.lower()]

    async def rows(self, tallies: Iterable[Tally], window: Window, by: str, limit: int) -> list[Row]:
        """The best of these concepts by their exact sums. Ties go to the higher score, then to the earlier key."""
        if by == "trend":
            return await self._trending(tallies, window, limit)
        if by == "relevance":
            return await self._relevant(tallies, window, limit)
        now, first = self.now(), 3 * window.position
        field = first + MEASURES.index(by)
        present = [tally for tally in tallies if tally.sums[first]]
        present.sort(key=lambda tally: (-tally.sums[field], -tally.sums[first + 2], tally.key))
        return [_row(tally, window, now) for tally in present[:limit]]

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

    async def _relevant(self, tallies: Iterable[Tally], window: Window, limit: int) -> list[Row]:
        """The score times the inverse document frequency: a heading that every document repeats tells nothing."""
        now, total = self.now(), (await self.everything()).totals(window).documents
        weighed = []
        for tally in tallies:
            documents, _, score = tally.totals(window)
            if documents:
                weighed.append((score / SCORE_UNIT * log((max(total, documents) + 1) / documents), tally))
        weighed.sort(key=lambda each: (-each[0], each[1].key))
        return [{**_row(tally, window, now), "relevance": round(value, 4)} for value, tally in weighed[:limit]]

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
            {**_row(tally, window, now), "trend": round(strength, 2), "expected": round(expected, 2)}
            for strength, expected, tally in rising[:limit]
        ]

    async def _best(self, rankings: Sequence[int], limit: int, ties: int = TIES) -> dict[str, Tally]:
        """Concepts among which the best `limit` of these rankings are."""
        while (packed := await self._leading([self._prefix], [limit, ties, *rankings])) is None:
            # The window has emptied faster than its rankings were refilled. A late answer beats a wrong one.
            await self._refill()
        return {key.decode(): Tally.unpack(key.decode(), value) for key, value in msgpack.unpackb(packed, raw=True)}

    @cached_property
    def _leading(self) -> Any:
        return self._redis.register_script(lua("leaders.lua"))

    async def _fields(self, name: str, fields: Sequence[str] | Sequence[bytes]) -> list[bytes | None]:
        values: list[bytes | None] = []
        for start in range(0, len(fields), CHUNK):
            values += await self._redis.hmget(self._prefix + name, fields[start : start + CHUNK])
        return values


def _row(tally: Tally, window: Window, now: int) -> Row:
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


def _rankings(window: Window, by: str, kind: str | None = None, shape: str | None = None) -> list[int]:
    field = 3 * window.position + MEASURES.index(by) + 1
    groups = enumerate(GROUPS, 1)
    return [12 * number + field for number, group in groups if kind in (None, group[0]) and shape in (None, group[1])]


def _glob(text: str) -> bytes:
    """Redis matches bytes, so each byte of a letter may be that of either case. It lets a few strangers through."""
    pattern = b"*"
    for letter in text:
        cases = [each.encode(errors="replace") for each in (letter, letter.swapcase())]
        for choices in zip(cases[0], cases[len(cases[0]) == len(cases[1])], strict=True):
            pattern += b"[\\%c\\%c]" % choices
    return pattern + b"*"
