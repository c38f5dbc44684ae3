"""Tags and cells as the rules need them: one by one, in words, and carried to another class."""

from collections.abc import Iterable
from functools import lru_cache, reduce
from operator import or_

from mianownik.morphology import grid
from mianownik.morphology.lexeme import Lexeme
from mianownik.morphology.reading import Reading
from mianownik.morphology.tagset import Tagset

VERBS = frozenset({"fin", "praet", "cond", "impt", "imps", "inf", "pcon", "pant"})
AXES = (grid.NUMBERS, grid.CASES, grid.GENDERS)
# A complement that could be in several cases is taken to be in the first of these.
_COMPLEMENT_CASES = (grid.GENITIVE, grid.INSTRUMENTAL, grid.DATIVE, grid.ACCUSATIVE, grid.NOMINATIVE, grid.LOCATIVE)


@lru_cache(maxsize=8192)
def single_tags(tags: tuple[int, ...]) -> frozenset[int]:
    """The dot shorthand written out: "subst:sg:dat.loc:f" is two tags."""
    tagset = Tagset.load()
    return frozenset(single for tag in tags for single in tagset.expand(tag))


def union(masks: Iterable[int]) -> int:
    """Every cell that is in any of the masks."""
    return reduce(or_, masks, 0)


def first_case(cells: int) -> int:
    """The case that a complement in these cells most likely has, as a mask."""
    return next((case for case in _COMPLEMENT_CASES if case & cells), grid.cases_of(cells))


def cells_pattern(cells: int) -> str:
    """Number, case and gender as in a tag, with "_" for any: "_:gen:_"."""
    values = ((grid.names_in(cells, axis), axis) for axis in AXES)
    return ":".join("_" if len(names) == len(axis) else ".".join(names) for names, axis in values)


def as_kind(reading: Reading, kind: str) -> Reading:
    """The same lemma as another kind of word, for synthesis: "czyta" as "ger:aff" is the word "czytanie"."""
    lexeme = Lexeme.parse(reading.lexeme)._replace(kind=kind)
    return reading._replace(lexeme=str(lexeme), pos=kind.partition(":")[0], tags=(), cells=0)
