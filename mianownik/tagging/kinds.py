"""Readings, cells and frequencies as the few coarse values that the models see."""

from functools import lru_cache
from math import log
from typing import Final

from mianownik.morphology.grid import CASES, GENDERS, NUMBERS, names_in

_NAME_LABELS: Final = {
    "imię": "given",
    "nazwisko": "surname",
    "nazwa_geograficzna": "place",
    "nazwa_pospolita": "common",
}


def scale(value: float) -> int:
    """A frequency or a ratio as a small whole number: one step is a factor of about three."""
    return round(log(value) * 0.9)


@lru_cache(maxsize=4096)
def case_of(cells: int) -> str:
    """The case that the cells most likely stand for; "any" for a word that does not change."""
    cases = names_in(cells, CASES)
    if len(cases) >= 6:
        return "any"
    return next((case for case in ("nom", "gen", "loc", "inst", "acc", "dat", "voc") if case in cases), "none")


@lru_cache(maxsize=4096)
def gender_of(cells: int) -> str:
    """The one gender of the cells, "m" for several masculine ones, else "any"."""
    genders = names_in(cells, GENDERS)
    if len(genders) == 1:
        return genders[0]
    return "m" if genders and genders[-1][0] == "m" else "any"


@lru_cache(maxsize=4096)
def number_of(cells: int) -> str:
    """ "sg", "pl", or "sgpl" for both."""
    return "".join(names_in(cells, NUMBERS))


@lru_cache(maxsize=4096)
def describe(pos: str, labels: frozenset[str], lower: bool) -> tuple[str, str]:
    """The kind of a reading, and its usage: "dated", "marked" or ""."""
    notes = [label for label in labels if label.endswith(".")]
    usage = "marked" if notes else ""
    if any(note.startswith(("daw", "przest", "arch")) for note in notes):
        usage = "dated"
    if pos != "subst":
        return pos, usage
    kind = next((kind for label, kind in _NAME_LABELS.items() if label in labels), "common" if lower else "proper")
    return "people" if kind == "common" and not lower else kind, usage  # "Polak", "Amerykanin"
