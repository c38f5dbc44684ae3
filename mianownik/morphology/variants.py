"""Which of a cell's forms is the usual one: "funkcji" before the archaic "funkcyj", "meczów" before "meczy"."""

from collections.abc import Sequence
from functools import lru_cache

from mianownik.morphology.lexeme import Entry
from mianownik.morphology.prior import form_frequencies

# How far each of SGJP's usage labels is from the neutral language of today. "daw._dziś_gwar." counts as "daw.".
_DISTANCE = {"arch.": 4, "daw.": 4, "niepopr.": 4, "przest.": 3, "gwar.": 3, "indyw.": 3, "po": 3, "niezal.": 2}
_DISTANCE |= {"rzad.": 2, "reg.": 2, "fraz.": 2, "pot.": 1, "środ.": 1, "książk.": 1, "poet.": 1}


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
