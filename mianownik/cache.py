"""The bounded cache behind every per-word and per-phrase answer."""

from collections.abc import Callable
from typing import Any, Final, Generic, TypeVar

K = TypeVar("K")
V = TypeVar("V")
_ABSENT: Final[Any] = object()


class Cache(Generic[K, V]):
    """`cache[key]` computes a missing value, and costs one dict look-up after that.

    It holds two generations of at most `size` entries each. When the young one is full it becomes the old one, and
    whatever is not asked for before the next change is dropped. An LRU list would be paid for on every hit.
    """

    __slots__ = ("_compute", "_old", "_size", "_young")

    def __init__(self, compute: Callable[[K], V], size: int) -> None:
        self._compute = compute
        self._size = size
        self._young: dict[K, V] = {}
        self._old: dict[K, V] = {}

    def __getitem__(self, key: K) -> V:
        value: V = self._young.get(key, _ABSENT)
        if value is not _ABSENT:
            return value
        value = self._old.pop(key, _ABSENT)
        if value is _ABSENT:
            value = self._compute(key)
        if len(self._young) >= self._size:
            self._old, self._young = self._young, {}
        self._young[key] = value
        return value

    def offer(self, key: K, value: V) -> bool:
        """Take in a value that was computed elsewhere. False when there is no room for it."""
        if len(self._young) >= self._size:
            return False
        self._young.setdefault(key, value)
        return True
