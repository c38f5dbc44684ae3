"""The leading concepts of a window, over all shards.

The shards' first few give a list, and its last place says how far down every ranking has to be read: a concept that is
under that level in every shard cannot reach it. Whatever is read gets its exact sums from all shards. When the rankings
do not go down far enough, the window has few documents for the length of the list, and those are added up instead.
A trend has no last place to go by, so in a large window its candidates are a fixed number of leaders.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable
from itertools import chain

from streams.aggregates.layout import EVERYTHING, MENTIONS_PER_LEVEL, SCORE_PER_LEVEL, SCORE_UNIT, UNTYPED_PHRASES
from streams.aggregates.orders import Filter, Order
from streams.aggregates.shards import Shard, Shards, for_each
from streams.aggregates.sums import WindowSums
from streams.aggregates.tally import Tally, Totals

MOST_ADDED = 5000  # documents that a reader adds up itself
TREND_CANDIDATES = 600  # in a window with more documents than that
_MOST_MEMBERS = 30_000  # of one shard, which ranks more only when they tie
_TALLIES_PER_DOCUMENT = 8  # adding a document up costs about as much as reading this many
_KEYS_PER_CALL = 2000


async def read_tallies(shards: Shards, keys: Iterable[str]) -> list[Tally]:
    """The tallies of those keys that are in the longest window."""
    wanted, tallies = list(dict.fromkeys(keys)), []
    for start in range(0, len(wanted), _KEYS_PER_CALL):
        chunk = wanted[start : start + _KEYS_PER_CALL]
        for key, *parts in zip(chunk, *await shards.read("tallies", chunk), strict=True):
            if present := list(filter(None, parts)):
                tallies.append(Tally(key, present))
    return tallies


class Leaders:
    """One search for the first `limit` concepts of an order."""

    def __init__(self, shards: Shards, order: Order, wanted: Filter, limit: int, now: int, sums: WindowSums) -> None:
        self._sums = sums
        self._shards = shards
        self._order = order
        self._wanted = wanted
        self._limit = limit
        self._now = now
        self._rankings = [4 * group + order.window.position + 1 for group in wanted.groups()]
        self._asked = {EVERYTHING}
        self._best: list[Tally] = []
        self._last_place: tuple[float, int] = 0, 0  # the value that a concept has to reach

    async def find(self) -> list[Tally]:
        can_add_up, is_released = self._order.documents <= MOST_ADDED, self._shards.generation.released
        if not can_add_up:
            self._sums.clear()
        floors, is_refilling = await self._read_first()
        level = bisect_left(range(1, 2**40), True, key=lambda level: not self._is_settled(floors, level))
        if can_add_up and (is_released or not level):
            await self._add_up()
        elif is_released:
            await self._consider(await self._members(self._released_rankings(), 1))
        elif is_refilling and not level:
            await for_each(self._shards.all, _finish_refill)  # a late answer beats a wrong one
            return await self.find()
        else:
            await self._read_from(max(1, level), can_add_up)
        return self._best

    async def _read_first(self) -> tuple[list[int], bool]:
        """Gives the level from which each shard is complete, and whether any is being refilled."""
        depth = 1 if self._order.by == "trend" else self._limit + 10
        answers, levels = await self._shards.read("first", self._rankings, depth), Counter[bytes]()
        for _, _, rankings in answers:
            for members in rankings:
                for at in range(0, len(members), 2):
                    levels[members[at]] += int(members[at + 1])
        await self._consider(key.decode() for key, _ in levels.most_common(2 * depth))
        return [floor for floor, _, _ in answers], any(scanning for _, scanning, _ in answers)

    def _is_settled(self, floors: list[int], level: int) -> bool:
        """Whether the list is certain once every ranking has been read down to this level."""
        unread = sum(_under(max(floor, level)) for floor in floors)
        if unread < self._order.least_documents:
            return True
        if self._order.by == "trend" or len(self._best) < self._limit:
            return False
        most = Totals(unread, unread * MENTIONS_PER_LEVEL, unread * SCORE_PER_LEVEL)
        return self._order.ceiling(most) < self._last_place[0]

    async def _read_from(self, level: int, can_add_up: bool) -> None:
        names = [f"leaders:{ranking}" for ranking in self._rankings]
        if self._order.by == "trend" and not can_add_up:
            listed = await self._members(names, level, TREND_CANDIDATES)
            await self._consider(key for key, _ in listed.most_common(TREND_CANDIDATES))
            return
        keys = await self._members(names, level)
        tallies = len(keys.keys() - self._asked) * len(self._shards.all)
        if can_add_up and tallies > _TALLIES_PER_DOCUMENT * self._order.documents:
            await self._add_up()
        else:
            await self._consider(keys)

    def _released_rankings(self) -> list[str]:
        """Format 1 has a ranking for each measure, and no types."""
        groups = [group for group in self._wanted.groups() if group <= UNTYPED_PHRASES]
        first = 3 * self._order.window.position
        return [f"rank:{12 * group + first + field}" for group in groups for field in (1, 2, 3)]

    async def _members(self, names: list[str], level: int, limit: int = _MOST_MEMBERS) -> Counter[str]:
        """Each with the number of rankings that have it."""
        answers = await self._shards.read("reaching", names, level, limit)
        listed = Counter(chain.from_iterable(chain.from_iterable(answers)))
        return Counter({key.decode(): rankings for key, rankings in listed.items()})

    async def _add_up(self) -> None:
        """The window's own documents say which concepts lead. Only those get their tallies read."""
        order, sums = self._order, self._sums
        await sums.refresh(self._shards, self._now)
        wanted, (documents, mentions, scores) = sums.keys(self._wanted.groups()), sums.measures
        if order.by == "trend":
            await self._consider([key for key in wanted if documents[key] >= order.least_documents])
            return
        first = {"documents": documents, "count": mentions}.get(order.by, scores)
        least = self._last_place[0] * (SCORE_UNIT if order.by == "relevance" else 1) - 1
        keys = sorted((key for key in wanted if first[key] >= least), key=first.__getitem__, reverse=True)
        start, size = 0, 4 * self._limit
        while totals := sums.totals(keys[start : start + size]):
            if order.ceiling(next(iter(totals.values()))) < self._last_place[0]:
                break
            await self._consider_best({key: order.value_of(each) for key, each in totals.items()})
            start, size = start + size, 4 * size

    async def _consider_best(self, values: dict[str, tuple[float, int]]) -> None:
        waiting, size = sorted(values, key=values.__getitem__, reverse=True), self._limit
        while waiting := [key for key in waiting if values[key] >= self._last_place]:
            await self._consider(waiting[:size])
            waiting, size = waiting[size:], 2 * size

    async def _consider(self, keys: Iterable[str]) -> None:
        new = set(keys) - self._asked
        self._asked |= new
        tallies = await read_tallies(self._shards, new)
        self._best = self._order.best([*self._best, *tallies], self._limit, self._wanted)
        if len(self._best) == self._limit:
            self._last_place = self._order.value(self._best[-1])


async def _finish_refill(shard: Shard) -> None:
    while await shard.write("refill"):
        pass


def _under(level: int) -> int:
    """The greatest level under this one that rankings.lua rounds to: 1, 2, 3, 4, 6, 8, 12 and so on."""
    spare_bits = max(0, (level - 1).bit_length() - 2)
    return (level - 1) >> spare_bits << spare_bits
