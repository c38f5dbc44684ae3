"""Nouns for people, which stand before a name and agree with it: "prezydenta Karola Nawrockiego"."""

from typing import Final

from mianownik.morphology.grid import GENDERS, SINGULAR
from mianownik.morphology.reading import Reading, is_guess
from mianownik.tagging.word import Note, Word

# The dictionary marks men, but not women: "posłanka" is a noun like "książka". Its ending must tell.
_OF_WOMEN: Final = ("anka", "antka", "entka", "orka", "arka", "erka", "ystka", "istka", "czka", "fowa", "ini", "yni")
_LIKELY: Final = 0.1


def role_cells(word: Word) -> int:
    """The singular cells in which the word is a common noun for a person; 0 if it is none."""
    return _ROLES.of(word)


def _role_cells(word: Word) -> int:
    cells = 0
    for reading in word.all_readings:
        if reading.chance >= _LIKELY and _is_role(reading):
            cells |= reading.cells & SINGULAR
    return cells


def _is_role(reading: Reading) -> bool:
    if reading.pos != "subst" or not reading.lemma.islower() or is_guess(reading):
        return False
    if reading.cells & GENDERS["m1"]:
        return True
    unchanging = reading.lexeme.endswith("=") and reading.lemma[-1] not in "aeiouy"  # "pani profesor"
    feminine = reading.lemma.endswith((*_OF_WOMEN, "ąca")) or reading.lemma == "pani"
    return bool(reading.cells & GENDERS["f"]) and (unchanging or feminine)


_ROLES: Final = Note("role", _role_cells)
