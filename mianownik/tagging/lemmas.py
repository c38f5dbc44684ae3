"""Every word's lemmas, as a program wants them and as a full-text field holds them.

The field has one entry for each word, in the order of the text, so phrases can be matched in it. Where the neighbours
leave a word ambiguous, its lemmas are joined by a bar, and the index puts them all in one position:

    Bank obniżył stopy procentowe.  →  bank obniżyć stopa|stop procentowy
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import Final, TypedDict

from mianownik.morphology.reading import Reading, is_guess
from mianownik.tagging.word import NOT_WORDS, Analysed, Note, Word
from mianownik.text.passage import Passage

BAR: Final = "|"
_LEAST_CHANCE: Final = 0.05
_MOST_LEMMAS: Final = 3
_PARTING: Final = str.maketrans({BAR: "/", " ": "-"})


class WordLemmas(TypedDict):
    """A word, where it stands in the text as it was given, and its lemmas, likeliest first."""

    start: int
    end: int
    text: str
    lemmas: list[str]


def is_word(word: Word) -> bool:
    """Numbers and addresses count as words; marks and a sentence's edges do not."""
    return word.type not in NOT_WORDS


def is_guessed(word: Word) -> bool:
    """Whether no dictionary is sure of it."""
    return any(is_guess(reading) for reading in word.readings)


def likely_lemmas(readings: Sequence[Reading]) -> list[str]:
    """The lemmas that have a fair chance, likeliest first."""
    chances: dict[str, float] = {}
    for reading in readings:
        chances[reading.lemma] = chances.get(reading.lemma, 0.0) + reading.chance
    ranked = sorted(chances, key=chances.__getitem__, reverse=True)[:_MOST_LEMMAS]
    return [lemma for lemma in ranked if chances[lemma] >= _LEAST_CHANCE] or ranked[:1]


def located(passage: Passage, analysed: Analysed) -> Iterator[WordLemmas]:
    """The words of a passage, with offsets into the original."""
    for word, place in zip(analysed.words, analysed.starts, strict=True):
        if is_word(word):
            start, end, text = passage.locate(place, place + len(word.text))
            yield {"start": start, "end": end, "text": text, "lemmas": likely_lemmas(word.readings)}


def search_terms(word: Word) -> list[str]:
    """What a word is found by, in lower case."""
    terms = likely_lemmas(word.readings)
    if word.readings[0].pos == "ger":  # "zwrócenie towaru" answers "jak zwrócić towar"
        terms += [reading.lemma for reading in word.all_readings if reading.pos == "ger"]
    if word.casing != "lower":  # neighbours seldom tell whether "Marka" is of "Marek"
        terms += [lemma for lemma in likely_lemmas(word.all_readings) if not lemma.islower()]
    if is_guessed(word):  # a wrong guess must not hide the word from one who types it as it stands
        terms.append(word.text)
    if terms[0].count("-") == 1 and terms[0].replace("-", "").isalpha():  # "e-mail" is also typed "email"
        terms.append(terms[0].replace("-", ""))
    return list(dict.fromkeys([term.lower().translate(_PARTING) for term in terms]))


def lemma_field(words: Iterable[Word]) -> str:
    """The field for a run of words."""
    return " ".join(filter(None, [_ENTRY.of(word) for word in words]))


def _entry(word: Word) -> str:
    return BAR.join(search_terms(word)) if is_word(word) else ""


_ENTRY: Final[Note[str]] = Note("lemmas", _entry)
