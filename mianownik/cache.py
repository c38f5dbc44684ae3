"""The bounded cache behind every per-word and per-phrase answer."""

from collections.abc import Callable
from typing import Any, TypeVar

K = TypeVar("K")
V = TypeVar("V")
_ABSENT: Any = object()


class Cache(dict[K, V]):
    """`cache[key]` computes a missing value, and costs one dict look-up after that.

    It holds two generations of at most `size` entries each. When the young one is full it becomes the old one, and
    whatever is not asked for before the next change is dropped. An LRU list would be paid for on every hit.
    """

    __slots__ = ("_compute", "_old", "_size")

    def __init__(self, compute: Callable[[K], V], size: int) -> None:
        super().__init__()
        self._compute = compute
        self._size = size
        self._old: dict[K, V] = {}

    def __missing__(self, key: K) -> V:
        value = self._old.pop(key, _ABSENT)
        if value is _ABSENT:
            value = self._compute(key)
        if len(self) >= self._size:
            self._old = self.copy()
            self.clear()
        self[key] = value
        return value
