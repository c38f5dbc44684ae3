"""How common a form is in general Polish and in English, by the lists of `wordfreq`.

They are read from their files, since importing `wordfreq` takes longer than reading them.
"""

import gzip
from array import array
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec
from itertools import chain, islice, repeat
from math import log10
from pathlib import Path
from typing import Final

import msgpack

from mianownik.errors import MianownikError

UNSEEN: Final = 3.0  # per billion words; the rarest forms that wordfreq lists have 10
RAREST_ENGLISH: Final = 660  # in centibels below certainty: one word in four million, which makes some 55,000 words
_RAREST_COMMON: Final = 400
_LAST_SLOT: Final = 2**20 - 1
_CODE: Final = 2**52 - 1
_RARITY_BITS: Final = 10
_RARITY: Final = 2**_RARITY_BITS - 1


class Frequencies:
    """How often each form stands in a billion words. A dict of half a million strings would take six times the memory.

    It is an open hash table. A slot holds 52 bits of a form's hash, and below them its rarity in centibels.
    """

    def __init__(self, buckets: Iterable[list[str]]) -> None:
        self._slots = array("q", [0]) * (_LAST_SLOT + 1)
        self._by_rarity: list[float] = []
        room = _LAST_SLOT
        for centibels, forms in enumerate(buckets):
            self._by_rarity.append(10 ** (9 - centibels / 100))
            if (room := room - len(forms)) < 0 or centibels > _RARITY:
                raise MianownikError("this release of wordfreq has more forms than fit; install wordfreq 3.1")
            for form in forms:
                code = _code(form)
                self._slots[self._place(code)] = code << _RARITY_BITS | centibels

    def get(self, form: str, default: float = 0.0) -> float:
        """A lower-case form's frequency, or `default` if it is not listed."""
        slot = self._slots[self._place(_code(form))]
        return self._by_rarity[slot & _RARITY] if slot else default

    def _place(self, code: int) -> int:
        """The slot that has the code, or the empty one where it belongs."""
        at = code & _LAST_SLOT
        while (slot := self._slots[at]) and slot >> _RARITY_BITS != code:
            at = (at + 1) & _LAST_SLOT
        return at


def _code(form: str) -> int:
    """Python hashes a string's bytes, which are the same for "d0" and for one Japanese letter."""
    return (hash(form) & _CODE) ^ len(form)


@cache
def form_frequencies() -> Frequencies:
    """Those of Polish."""
    return Frequencies(_buckets("pl"))


def listed_forms() -> Iterator[str]:
    """The Polish forms that have a frequency, the commonest first."""
    return chain.from_iterable(_buckets("pl"))


@cache
def english_rarities() -> dict[str, int]:
    """Lower-case English words and how rare each is, in centibels. Most words that must be left alone are English."""
    rarities: dict[str, int] = {}
    for centibels, words in enumerate(islice(_buckets("en"), RAREST_ENGLISH - 1)):
        rarities.update(zip(words, repeat(centibels)))
    return rarities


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


def _buckets(language: str, size: str = "large") -> Iterator[list[str]]:
    """The forms of each centibel, the commonest first."""
    spec = find_spec("wordfreq")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("wordfreq is not installed")
    with gzip.open(Path(spec.origin).parent / "data" / f"{size}_{language}.msgpack.gz") as packed:
        buckets = msgpack.Unpacker(packed, read_size=1 << 16)
        buckets.read_array_header()
        yield from islice(buckets, 1, None)
