"""From "these words inflect" to a `Phrase`, for a pattern or a dictionary's entry.

Each reading of each marked word is tried as the head, and the others take their likeliest reading that agrees with it.
In "stopy procentowej" the adjective leaves only "stopa" in the genitive singular, and rules out "stop".
"""

from collections.abc import Sequence
from typing import NamedTuple

from mianownik.morphology.grid import ANY, agree
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading
from mianownik.phrases.phrase import Part, Phrase
from mianownik.tagging.word import Word

DECLINABLE = NOUNS | ADJECTIVES | {"num"}
# How likely each is, against a noun with an adjective that agrees.
_APPOSITION = 0.2
_OTHER_GENDER = 1e-4
_NO_NOUN = 1e-3
_TRACE = 1e-6  # so that no reading is ruled out by its chance alone


class _Choice(NamedTuple):
    chance: float
    head: int
    cells: int  # that the others leave the head
    readings: dict[int, Reading]  # by the word's place


def marked_phrase(
    words: Sequence[Word], gaps: Sequence[str], inflected: Sequence[int], cells: int = ANY
) -> Phrase | None:
    """The likeliest readings in which the `inflected` words agree and the head stands in `cells`, if there are any."""
    options = {index: _readings(words[index]) for index in inflected}
    choices = [
        choice
        for head in inflected
        for reading in options[head]
        if reading.cells & cells and (choice := _agreeing(head, reading, reading.cells & cells, options))
    ]
    if not choices:
        return None
    best = max(choices, key=lambda choice: choice.chance)
    parts = [Part(word.text, best.readings.get(index), gaps[index]) for index, word in enumerate(words)]
    return Phrase(parts, best.head, best.cells)


def _readings(word: Word) -> list[Reading]:
    """What the context left, and what it dropped as a last resort."""
    kept = [reading for reading in word.readings if reading.pos in DECLINABLE]
    if word.readings is word.all_readings:
        return kept
    likely = {reading.lexeme for reading in kept}
    dropped = [reading for reading in word.all_readings if reading.pos in DECLINABLE and reading.lexeme not in likely]
    return kept + [reading._replace(chance=reading.chance / 100) for reading in dropped]


def _agreeing(head: int, reading: Reading, cells: int, options: dict[int, list[Reading]]) -> _Choice | None:
    """With that reading as the head, each other word takes its likeliest one that fits. None if a word has none."""
    chosen = {head: reading}
    chance = (reading.chance + _TRACE) * (1 if reading.pos in NOUNS else _NO_NOUN)
    for index, readings in options.items():
        if index == head:
            continue
        best, narrowed = 0.0, 0
        for other in readings:
            if other.pos not in NOUNS:
                weight, left = _as_adjective(other, cells, [one for place, one in chosen.items() if place != head])
            elif index > head and reading.pos in NOUNS:  # the first noun is the head
                weight, left = _in_apposition(other, cells)
            else:
                continue
            if left and (own := weight * (other.chance + _TRACE)) > best:
                best, narrowed, chosen[index] = own, left, other
        if not best:
            return None
        chance, cells = chance * best, narrowed
    return _Choice(chance, head, cells, chosen)


def _as_adjective(adjective: Reading, cells: int, others: list[Reading]) -> tuple[float, int]:
    """How likely it is beside a head in `cells`, and the cells that it leaves the head."""
    if left := agree(cells, adjective.cells):
        return 1.0, left
    if any(other.cells & adjective.cells for other in others):  # it goes with another word: "Bank Spółka Akcyjna"
        return _OTHER_GENDER, agree(cells, adjective.cells, same_gender=False)
    return 0.0, 0


def _in_apposition(noun: Reading, cells: int) -> tuple[float, int]:
    """The same for a second noun, which is likelier to have the head's gender."""
    weight = _APPOSITION if cells & noun.cells else _APPOSITION / 10
    return weight, agree(cells, noun.cells, same_gender=False)
