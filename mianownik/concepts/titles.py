"""A title and the person who bears it are no term: "prezydenta Karola Nawrockiego" is not "prezydent Karola …".

The name shares the title's case, and in the genitive that looks like a noun with its complement.
"""

from typing import Final

from mianownik.matchers.occurrence import Occurrence
from mianownik.morphology.grid import GENDERS, slots_of
from mianownik.morphology.reading import is_guess
from mianownik.phrases.countries import is_country
from mianownik.phrases.roles import role_cells
from mianownik.tagging.word import Word

_PEOPLE: Final = GENDERS["m1"] | GENDERS["f"]


def is_titled_person(term: Occurrence, names: list[int], words: list[Word]) -> bool:
    """Whether a noun for a person inflects in the term, and the name that closes the term agrees with it."""
    start = names[term.last - 1]
    if start <= term.first or words[start].casing != "title":
        return False
    role = 0
    for index in term.forms[0].inflected:
        role |= role_cells(words[term.first + index])
    readings = words[start].all_readings
    if not role or any(map(is_country, readings)):
        return False
    if "nazwa_geograficzna" in readings[0].labels and not is_guess(readings[0]):  # "prezydenta Krakowa"
        return False
    personal = [one for one in readings if "imię" in one.labels or "nazwisko" in one.labels]
    return any(one.cells & _PEOPLE & slots_of(role) for one in personal)
