"""Which of a cell's forms is the usual one: "funkcji" before the archaic "funkcyj", "meczów" before "meczy"."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Final

from mianownik.morphology.acronyms import ends_as_acronym, spelling_table, written_whole
from mianownik.morphology.grid import CASES, GENITIVE, SINGULAR
from mianownik.morphology.lexeme import Entry, lemma_of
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
    if forms and not forms[0][0].islower() and ends_as_acronym(lemma := lemma_of(forms[0][1][0])):
        # The longer first, so that "MSZ-etu" goes with "MSZ-etem". The dictionary's own spellings are still matched.
        listed = _ordered(sorted(forms, key=lambda pair: -len(pair[0])))
        return list(dict.fromkeys([(written_whole(lemma, form), cells) for form, cells in listed] + listed))
    return _ordered(forms)


def _ordered(forms: Sequence[tuple[str, Entry]]) -> list[tuple[str, int]]:
    rows = [
        (markedness(labels), facts.cells & -facts.cells, 0.0, form, facts.cells) for form, (_, facts, labels) in forms
    ]
    if len({row[:2] for row in rows}) < len(rows):
        frequency = form_frequencies().get
        rows = [(marked, first, -frequency(form.lower(), 0.0), form, cells) for marked, first, _, form, cells in rows]
    rows.sort(key=lambda row: row[:3])
    return list(dict.fromkeys([row[3:] for row in rows]))


def in_keeping(paradigm: Sequence[tuple[str, int]], cells: int) -> str | None:
    """The form that goes with a genitive such as "sędziego", if the cells are one case that has a rival for it."""
    endings = spelling_table("adjectival")
    for case, ending in endings.items():
        if not cells & ~(SINGULAR & CASES[case]):
            genitive = next((form for form, own in paradigm if own & SINGULAR & GENITIVE), "")
            if genitive.endswith(endings["gen"]):
                return next((form for form, own in paradigm if own & cells and form.endswith(ending)), None)
    return None
