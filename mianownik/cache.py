"""The bounded cache behind every per-word and per-phrase answer, and the clock by which all caches age."""

from collections.abc import Callable
from typing import Any, Final, Generic, TypeVar

K = TypeVar("K")
V = TypeVar("V")
_ABSENT: Final[Any] = object()
GENERATION_TOKENS: Final = 700_000


class Clock:
    """How many tokens this process has read."""

    def __init__(self) -> None:
        self.tokens = 0


CLOCK: Final = Clock()


class Cache(Generic[K, V]):
    """`cache[key]` computes a missing value, and costs one dict look-up after that.

    It holds two generations of at most `size` entries each. When the young one is full it becomes the old one, and
    whatever is not asked for before the next change is dropped. An LRU list would be paid for on every hit.

    A generation also ends after GENERATION_TOKENS. A cache of rare things would otherwise go on filling for days, and a
    worker's memory would rise with it.
    """

    __slots__ = ("_compute", "_ends", "_old", "_size", "_young")

    def __init__(self, compute: Callable[[K], V], size: int) -> None:
        self._compute = compute
        self._size = size
        self._ends = CLOCK.tokens + GENERATION_TOKENS
        self._young: dict[K, V] = {}
        self._old: dict[K, V] = {}

    def __getitem__(self, key: K) -> V:
        value: V = self._young.get(key, _ABSENT)
        if value is not _ABSENT:
            return value
        value = self._old.get(key, _ABSENT)
        if value is _ABSENT:
            value = self._compute(key)
        if len(self._young) >= self._size or CLOCK.tokens >= self._ends:
            self._old, self._young = self._young, {}
            self._ends = CLOCK.tokens + GENERATION_TOKENS
        self._young[key] = value
        return value
