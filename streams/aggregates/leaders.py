"""The leading concepts of a window, over all shards.

The shards' first few give a list, and its last place says how far down every ranking has to be read: a concept that is
under that level in every shard cannot reach it. Whatever is read gets its exact sums from all shards. When the rankings
do not go down far enough, the window has few documents for the length of the list, and those are added up instead.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable

from streams.aggregates.entry import Entry
from streams.aggregates.layout import EVERYTHING, MENTIONS_PER_LEVEL, SCORE_PER_LEVEL, UNTYPED_PHRASES
from streams.aggregates.orders import Filter, Order
from streams.aggregates.shards import Shard, Shards, for_each
from streams.aggregates.tally import Tally, Totals

MOST_ADDED = 5000  # documents that a reader adds up itself
_MOST_MEMBERS = 5000  # of one ranking, which is larger only when they tie
_KEYS_PER_CALL = 2000
_ENTRIES_PER_CALL = 250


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

    def __init__(self, shards: Shards, order: Order, wanted: Filter, limit: int, now: int) -> None:
        self._shards = shards
        self._order = order
        self._wanted = wanted
        self._limit = limit
        self._now = now
        self._rankings = [4 * group + order.window.position + 1 for group in wanted.groups()]
        self._asked = {EVERYTHING}
        self._best: list[Tally] = []

    async def find(self) -> list[Tally]:
        can_add_up = self._order.documents <= MOST_ADDED
        floors, is_refilling = await self._read_first()
        is_enough = self._is_settled(floors, 1) and not self._shards.generation.released
        if is_enough:
            levels = range(1, 2**40)
            await self._read_from(bisect_left(levels, True, key=lambda level: not self._is_settled(floors, level)))
        elif can_add_up:
            await self._add_up()
        elif self._shards.generation.released:
            await self._read_released()
        elif is_refilling:
            await for_each(self._shards.all, _finish_refill)  # a late answer beats a wrong one
            return await self.find()
        else:
            await self._read_from(1)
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
        return self._order.ceiling(most) < self._order.value(self._best[-1])[0]

    async def _read_from(self, level: int) -> None:
        await self._read_members([f"leaders:{ranking}" for ranking in self._rankings], level)

    async def _read_released(self) -> None:
        """Format 1 has a ranking for each measure, and no types."""
        groups = [group for group in self._wanted.groups() if group <= UNTYPED_PHRASES]
        first = 3 * self._order.window.position
        await self._read_members([f"rank:{12 * group + first + field}" for group in groups for field in (1, 2, 3)], 1)

    async def _read_members(self, names: list[str], level: int) -> None:
        answers = await self._shards.read("reaching", names, level, _MOST_MEMBERS)
        await self._consider(map(bytes.decode, set().union(*(members for each in answers for members in each))))

    async def _add_up(self) -> None:
        order = self._order
        sums = await self._sums()
        if order.by == "trend":
            await self._consider(key for key, (documents, _, _) in sums.items() if documents >= order.least_documents)
            return
        values = {key: order.value_of(Totals(*totals)) for key, totals in sums.items()}
        keys = sorted(sorted(values), key=values.__getitem__, reverse=True)
        start, size = 0, self._limit + 10
        while start < len(keys):
            if len(self._best) == self._limit and values[keys[start]] < order.value(self._best[-1]):
                break
            await self._consider(keys[start : start + size])
            start, size = start + size, 2 * size

    async def _sums(self) -> dict[str, list[int]]:
        """Documents, mentions and score of each concept that one of the window's documents has in a wanted group."""
        groups, sums, wanted = set(self._wanted.groups()), dict[str, list[int]](), set()
        for entries in await for_each(self._shards.all, self._window_entries):
            for counted in filter(None, (Entry.unpack(entry).contribution for entry in entries)):
                for key, group, mentions, score in zip(*counted[:4], strict=True):
                    if totals := sums.get(key):
                        totals[0] += 1
                        totals[1] += mentions
                        totals[2] += score
                    else:
                        sums[key] = [1, mentions, score]
                    if group in groups:
                        wanted.add(key)
        return {key: sums[key] for key in wanted}

    async def _window_entries(self, shard: Shard) -> list[bytes]:
        window, entries, skipped, more = self._order.window, [], 0, True
        latest = self._now + window.length + window.step  # a writer's clock may be ahead of ours
        while more:
            page, more = await shard.read("window", window.position + 1, latest, skipped, _ENTRIES_PER_CALL)
            entries += page
            skipped += _ENTRIES_PER_CALL
        return entries

    async def _consider(self, keys: Iterable[str]) -> None:
        new = set(keys) - self._asked
        self._asked |= new
        tallies = await read_tallies(self._shards, new)
        self._best = self._order.best([*self._best, *tallies], self._limit, self._wanted)


async def _finish_refill(shard: Shard) -> None:
    while await shard.write("refill"):
        pass


def _under(level: int) -> int:
    """The greatest level under this one that rankings.lua rounds to: 1, 2, 3, 4, 6, 8, 12 and so on."""
    spare_bits = max(0, (level - 1).bit_length() - 2)
    return (level - 1) >> spare_bits << spare_bits
