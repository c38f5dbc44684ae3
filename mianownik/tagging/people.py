"""Adjectives and participles that name a person where they have no noun to agree with: "Sejm chroni kupującego".

The context model sees one word on each side, which is too little to tell that there is no such noun.
"""

from typing import Final

from mianownik.morphology.grid import GENDERS, INSTRUMENTAL, NOMINATIVE
from mianownik.morphology.reading import ADJECTIVES, NOUNS, with_chance
from mianownik.tagging.word import EDGE, Word

_PERSON: Final = GENDERS["m1"]
_PREDICATE: Final = NOMINATIVE | INSTRUMENTAL
_VERBS: Final = frozenset({"fin", "praet", "imps", "inf", "impt"})
_COPULAS: Final = frozenset({"być", "zostać", "zostawać", "pozostać", "pozostawać", "stać", "stawać", "wydawać"})
_FARTHEST_NOUN: Final = 5


def as_person(word: Word) -> Word | None:
    """The word as a noun for a person, if it is that and an adjective alike."""
    if not any(reading.pos in ADJECTIVES for reading in word.readings):
        return None
    for reading in word.readings:
        if reading.pos == "subst" and reading.cells & _PERSON and reading.lemma.islower():
            return Word(word.text, word.type, word.casing, (with_chance(reading, 1.0),), word.all_readings)
    return None


def stands_alone(words: list[Word], index: int, person: Word) -> bool:
    """Whether a verb or a preposition governs the word, or it is the subject, and no noun follows to take it."""
    before, after, cells = words[index - 1], words[index + 1], person.readings[0].cells
    if before is EDGE:
        is_placed = _is_full_verb(after)
    elif before.readings[0].pos == "prep":
        is_placed = bool(before.readings[0].cells & cells)
    else:  # in the nominative it may describe the subject: "wrócił chory"
        is_placed = _is_full_verb(before) and not cells & _PREDICATE
    return is_placed and not _has_noun(words, index)


def _is_full_verb(word: Word) -> bool:
    return word is not EDGE and word.readings[0].pos in _VERBS and word.readings[0].lemma not in _COPULAS


def _has_noun(words: list[Word], index: int) -> bool:
    """Whether a noun that it agrees with comes soon, perhaps after its own complement: "kupującego dom klienta"."""
    cells = 0
    for reading in words[index].readings:
        cells |= reading.cells if reading.pos in ADJECTIVES else 0
    for word in words[index + 1 : index + 1 + _FARTHEST_NOUN]:
        if word is EDGE or word.readings[0].pos in _VERBS:
            break
        if any(reading.pos in NOUNS and reading.cells & cells for reading in word.readings):
            return True
    return False
