"""How common a form is in general Polish and in English, by the lists of `wordfreq`.

They are read from their files, since importing `wordfreq` takes longer than reading them. The first process to do
so leaves them as hash tables, which later ones map into memory.
"""

import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib.util import find_spec
from itertools import chain, islice
from math import log10
from pathlib import Path
from typing import Any, Final, overload
from zlib import crc32

from mianownik import mapped, speedups
from mianownik.errors import MianownikError
from mianownik.resources import library_version

UNSEEN: Final = 3.0  # per billion words; the rarest forms that wordfreq lists have 10
RAREST_ENGLISH: Final = 660  # in centibels below certainty: one word in four million, which makes some 55,000 words
_RAREST_COMMON: Final = 400
_POLISH_SLOTS: Final = 2**20
_ENGLISH_SLOTS: Final = 2**17
_RARITY_BITS: Final = 10
_RARITY: Final = 2**_RARITY_BITS - 1
_BY_RARITY: Final = [10 ** (9 - centibels / 100) for centibels in range(_RARITY + 1)]


class Rarities:
    """How rare each word is, in centibels. A dict of half a million strings would take six times the memory.

    It is an open hash table. A slot holds 52 bits of a word's hash, and below them its rarity.
    """

    def __init__(self, memory: memoryview) -> None:
        self._slots: Any = memory.cast("q")
        self._last = len(self._slots) - 1

    def fill(self, buckets: Iterable[list[str]]) -> None:
        """Enter the words of each centibel in turn."""
        room = self._last
        for centibels, words in enumerate(buckets):
            if (room := room - len(words)) < 0 or centibels > _RARITY:
                raise MianownikError("this release of wordfreq has more forms than fit; install wordfreq 3.1")
            for word in words:
                code = _code(word)
                self._slots[self._place(code)] = code << _RARITY_BITS | centibels

    @overload
    def get(self, word: str) -> int | None: ...

    @overload
    def get(self, word: str, default: int) -> int: ...

    def get(self, word: str, default: int | None = None) -> int | None:
        """A lower-case word's rarity, or `default` if it is not listed."""
        slot: int = self._slots[self._place(_code(word))]
        return slot & _RARITY if slot else default

    def __getitem__(self, word: str) -> int:
        if (rarity := self.get(word)) is None:
            raise KeyError(word)
        return rarity

    def __contains__(self, word: str) -> bool:
        return self.get(word) is not None

    def _place(self, code: int) -> int:
        """The slot that has the code, or the empty one where it belongs."""
        at = code & self._last
        slot: int = self._slots[at]
        while slot and slot >> _RARITY_BITS != code:
            at = (at + 1) & self._last
            slot = self._slots[at]
        return at


def _code(word: str) -> int:
    """Python's own hash differs from process to process."""
    letters = word.encode("utf-8", "surrogatepass")
    return (crc32(letters[::-1]) >> 12) << 32 | crc32(letters)


class Frequencies:
    """How often each form stands in a billion words."""

    def __init__(self, rarities: Rarities) -> None:
        self._rarities = rarities

    def get(self, form: str, default: float = 0.0) -> float:
        """A lower-case form's frequency, or `default` if it is not listed."""
        rarity = self._rarities.get(form)
        return default if rarity is None else _BY_RARITY[rarity]


@cache
def form_frequencies() -> Frequencies:
    """Those of Polish."""
    return Frequencies(_rarities("pl", _POLISH_SLOTS, None))


def listed_forms() -> Iterator[str]:
    """The Polish forms that have a frequency, the commonest first."""
    return chain.from_iterable(_buckets("pl"))


@cache
def english_rarities() -> Rarities:
    """Lower-case English words and how rare each is, in centibels. Most words that must be left alone are English."""
    return _rarities("en", _ENGLISH_SLOTS, RAREST_ENGLISH - 1)


@cache
def commonest_words(language: str) -> dict[str, int]:
    """About a thousand lower-case words of a language, and how rare each is, in centibels."""
    buckets = islice(_buckets(language, "small"), _RAREST_COMMON)
    return {word: centibels for centibels, words in enumerate(buckets) for word in words}


def borrowedness(form: str, polish_frequency: float) -> float:
    """From 0 to 2, and over 1 when English uses a lower-case string more than Polish does, per billion words."""
    rarity = english_rarities().get(form)
    return 0.0 if rarity is None else min(max((900 - rarity) / 100 - log10(polish_frequency or 1) + 1, 0.0), 2.0)


def is_foreign(stem: str) -> bool:
    """Whether English uses the word more than Polish does: "Musk" and "framework", but not "Muskie" or "frameworek"."""
    lower = stem.lower()
    return borrowedness(lower, form_frequencies().get(lower)) > 1


def _rarities(language: str, slots: int, centibels: int | None) -> Rarities:
    name = f"wordfreq-{language}-{library_version('wordfreq')}.{speedups.checksum()}.{sys.byteorder}.map"
    if file := mapped.find(name):
        return Rarities(file.head)
    memory = bytearray(8 * slots)
    rarities = Rarities(memoryview(memory))
    rarities.fill(islice(_buckets(language), centibels))
    with suppress(OSError, MianownikError):
        mapped.store(name, bytes(memory))
    return rarities


def _buckets(language: str, size: str = "large") -> Iterator[list[str]]:
    """The forms of each centibel, the commonest first."""
    import gzip

    import msgpack

    spec = find_spec("wordfreq")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("wordfreq is not installed")
    with gzip.open(Path(spec.origin).parent / "data" / f"{size}_{language}.msgpack.gz") as packed:
        buckets = msgpack.Unpacker(packed, read_size=1 << 16)
        buckets.read_array_header()
        yield from islice(buckets, 1, None)
