"""Which of a cell's forms is the usual one: "funkcji" before the archaic "funkcyj", "meczów" before "meczy"."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Final

from mianownik.morphology.lexeme import Entry
from mianownik.morphology.word_frequencies import form_frequencies

# How far each of SGJP's usage labels is from the neutral language of today. "daw._dziś_gwar." counts as "daw.".
_DISTANCE: Final = {
    label: distance
    for distance, labels in {
        4: "arch. daw. niepopr.",
        3: "przest. gwar. indyw. po",
        2: "niezal. rzad. reg. fraz.",
        1: "pot. środ. książk. poet.",
    }.items()
    for label in labels.split()
}


@lru_cache(maxsize=4096)
def markedness(labels: frozenset[str]) -> int:
    """0 for a neutral form, and more the more unusual it is."""
    return sum(_DISTANCE.get(label.partition("_")[0], 0) for label in labels)


def usual_first(forms: Sequence[tuple[str, Entry]]) -> list[tuple[str, int]]:
    """(form, cells) in the order of the grid. Of rivals, the less marked comes first, and then the commoner."""
    rows = [
        (markedness(labels), facts.cells & -facts.cells, 0.0, form, facts.cells) for form, (_, facts, labels) in forms
    ]
    if len({row[:2] for row in rows}) < len(rows):
        frequency = form_frequencies().get
        rows = [(marked, first, -frequency(form.lower(), 0.0), form, cells) for marked, first, _, form, cells in rows]
    rows.sort(key=lambda row: row[:3])
    return list(dict.fromkeys([row[3:] for row in rows]))
