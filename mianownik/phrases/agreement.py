"""From "these words inflect" to a `Phrase`, for a pattern or a dictionary's entry.

Each reading of each marked word is tried as the head, and the others take their likeliest reading that agrees with it.
In "stopy procentowej" the adjective leaves only "stopa" in the genitive singular, and rules out "stop".
"""

from collections.abc import Sequence

from mianownik.morphology.grid import ANY, agree
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading
from mianownik.phrases.phrase import Part, Phrase
from mianownik.tagging.word import Word

DECLINABLE = NOUNS | ADJECTIVES | {"num"}
# How much less likely than an adjective that agrees with the head each other way to share its case is.
_APPOSITION, _OTHER_GENDER, _NO_NOUN = 0.2, 1e-4, 1e-3


def marked_phrase(
    words: Sequence[Word], gaps: Sequence[str], inflected: Sequence[int], cells: int = ANY
) -> Phrase | None:
    """The likeliest readings in which the `inflected` words agree and the head stands in `cells`, if there are any."""
    options = {index: _readings(words[index]) for index in inflected}
    best: tuple[float, int, int, dict[int, Reading]] | None = None
    for head in inflected:
        for reading in options[head]:
            if own := reading.cells & cells:
                chance, left, chosen = _agreeing(head, reading, own, options)
                if chance and (best is None or chance > best[0]):
                    best = chance, head, left, chosen
    if best is None:
        return None
    _, head, cells, chosen = best
    parts = [Part(word.text, chosen.get(index), gaps[index]) for index, word in enumerate(words)]
    return Phrase(parts, head, cells)


def _readings(word: Word) -> list[Reading]:
    """What the context left, and what it dropped as a last resort."""
    kept = [reading for reading in word.readings if reading.pos in DECLINABLE]
    if word.readings is word.all_readings:
        return kept
    likely = {reading.lexeme for reading in kept}
    dropped = [reading for reading in word.all_readings if reading.pos in DECLINABLE and reading.lexeme not in likely]
    return kept + [reading._replace(chance=reading.chance / 100) for reading in dropped]


def _agreeing(
    head: int, reading: Reading, cells: int, options: dict[int, list[Reading]]
) -> tuple[float, int, dict[int, Reading]]:
    chosen = {head: reading}
    total = (reading.chance + 1e-6) * (1 if reading.pos in NOUNS else _NO_NOUN)
    for index, readings in options.items():
        if index == head:
            continue
        best, narrowed = 0.0, 0
        for other in readings:
            if other.pos in NOUNS:
                if index < head or reading.pos not in NOUNS:  # the first noun is the head
                    continue
                left = agree(cells, other.cells, same_gender=False)
                weight = _APPOSITION if cells & other.cells else _APPOSITION / 10
            elif not (left := agree(cells, other.cells)):
                # It may belong to another noun: "Bank Handlowy Spółka Akcyjna".
                nouns = [noun for place, noun in chosen.items() if place != head and noun.cells & other.cells]
                left, weight = agree(cells, other.cells, same_gender=False) if nouns else 0, _OTHER_GENDER
            else:
                weight = 1.0
            if left and (chance := weight * (other.chance + 1e-6)) > best:
                best, narrowed, chosen[index] = chance, left, other
        if not best:
            return 0.0, 0, chosen
        total, cells = total * best, narrowed
    return total, cells, chosen
