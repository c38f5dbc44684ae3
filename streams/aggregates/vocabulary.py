"""How many different concepts the shards hold between them. Most that are common are in every shard."""

from time import monotonic

from streams.aggregates.layout import EVERYTHING
from streams.aggregates.shards import Shard, Shards, for_each

MOST_COUNTED = 100_000  # tallies in all shards; beyond that the number is estimated, to within a few per cent
_SAMPLE = 1000
_ESTIMATE_SECONDS = 30


class Vocabulary:
    """Remembers its last answer, which is costly."""

    def __init__(self) -> None:
        self._counted: tuple[object, int] = None, 0
        self._estimated: tuple[float, float] = 0.0, 1.0  # until when, and concepts for each tally

    async def size(self, shards: Shards) -> int:
        state = await shards.read("sizes")
        sizes = [concepts for _, concepts, _ in state]
        if len(sizes) == 1:
            return max(0, int(sizes[0]) - 1)
        if sum(sizes) > MOST_COUNTED:
            if monotonic() > self._estimated[0]:
                self._estimated = monotonic() + _ESTIMATE_SECONDS, await _concepts_per_tally(shards)
            return round(sum(sizes) * self._estimated[1])
        if self._counted[0] != (shards.generation, state):
            self._counted = (shards.generation, state), len(await _keys(shards) - {EVERYTHING.encode()})
        return self._counted[1]


async def all_keys(shards: Shards) -> list[str]:
    """Every concept's key."""
    return sorted(map(bytes.decode, await _keys(shards)))


async def _keys(shards: Shards) -> set[bytes]:
    keys: set[bytes] = set()

    async def read(shard: Shard) -> None:
        cursor = None
        while cursor != b"0":
            cursor, page = await shard.read("keys", cursor or b"0")
            keys.update(page)

    await for_each(shards.all, read)
    return keys


async def _concepts_per_tally(shards: Shards) -> float:
    """A tally of a concept that is in four shards is a quarter of a concept."""
    sample = [key for keys in await shards.read("sample", max(1, _SAMPLE // len(shards.all))) for key in keys]
    holders = list(map(sum, zip(*await shards.read("holds", sample), strict=True)))
    return sum(1 / max(1, int(count)) for count in holders) / max(1, len(holders))
