"""The declension grid: one bit for each number, case and gender together.

A word's `cells` are all the places of the grid that it can stand in, so two words agree when their cells overlap.
A mask for one attribute covers every cell with that value: `cells & CASES["gen"] & PLURAL` keeps the plural genitives.
"""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import product
from typing import Final

_NUMBERS: Final = ("sg", "pl")
_CASES: Final = ("nom", "gen", "dat", "acc", "inst", "loc", "voc")
_GENDERS: Final = ("m1", "m2", "m3", "f", "n")
_GRID: Final = tuple(product(_NUMBERS, _CASES, _GENDERS))


def _masks(values: Iterable[str]) -> dict[str, int]:
    return {value: sum(1 << bit for bit, cell in enumerate(_GRID) if value in cell) for value in values}


NUMBERS: Final = _masks(_NUMBERS)
CASES: Final = _masks(_CASES)
GENDERS: Final = _masks(_GENDERS)
ANY: Final = (1 << len(_GRID)) - 1
SINGULAR: Final = NUMBERS["sg"]
PLURAL: Final = NUMBERS["pl"]
NOMINATIVE: Final = CASES["nom"]
GENITIVE: Final = CASES["gen"]
DATIVE: Final = CASES["dat"]
ACCUSATIVE: Final = CASES["acc"]
INSTRUMENTAL: Final = CASES["inst"]
LOCATIVE: Final = CASES["loc"]
VOCATIVE: Final = CASES["voc"]


@lru_cache(maxsize=4096)
def cells_of(tag: str) -> int:
    """The cells of a tag such as "adj:sg:nom.voc:f:pos". An attribute that it lacks is open; with no case, 0."""
    values = tag.replace(".", ":").split(":")[1:]
    numbers, cases, genders = (sum(masks.get(v, 0) for v in set(values)) for masks in (NUMBERS, CASES, GENDERS))
    return (numbers or ANY) & cases & (genders or ANY)


def _spread(cells: int, masks: Mapping[str, int]) -> int:
    return sum(mask for mask in masks.values() if mask & cells)


@lru_cache(maxsize=4096)
def cases_of(cells: int) -> int:
    """Every cell that shares a case with `cells`."""
    return _spread(cells, CASES)


@lru_cache(maxsize=4096)
def genders_of(cells: int) -> int:
    """Every cell that shares a gender with `cells`."""
    return _spread(cells, GENDERS)


@lru_cache(maxsize=4096)
def slots_of(cells: int) -> int:
    """Every cell that shares both number and case with one of `cells`."""
    return sum(number & case for number in NUMBERS.values() for case in CASES.values() if number & case & cells)


def agree(head: int, other: int, *, same_gender: bool = True) -> int:
    """The head's cells that are left when another word agrees with it; 0 when they cannot agree.

    An adjective shares number, case and gender. A noun in apposition keeps its own gender: "kobieta kot".
    """
    return head & (other if same_gender else slots_of(other))


def names_in(cells: int, masks: Mapping[str, int]) -> list[str]:
    """The values of one attribute that `cells` allow: `names_in(cells, CASES)` may be ["nom", "acc"]."""
    return [name for name, mask in masks.items() if mask & cells]
