"""Words in capitals: is it an acronym, or is the writer shouting, as in a heading?

"badanie DNA" has an acronym, because the word stands out. In "PODATEK OD GIER" nothing does, and the words are ordinary
ones. What may be an acronym by its length and its readings is for morphology/acronyms.py to say.
"""

from collections.abc import Sequence
from typing import Final

from mianownik.morphology.acronyms import is_acronym, may_be_acronym
from mianownik.morphology.reading import Reading, is_guess, is_unknown
from mianownik.tagging.numerals import is_roman
from mianownik.tagging.word import Word

_SHORTEST_TELLING: Final = 4  # letters


def is_ordinary(word: Word) -> bool:
    """Whether its likeliest reading is a word that the dictionary has in lower case."""
    return _is_listed_in_lower_case(word.readings[0])


def is_long_enough_to_tell(text: str) -> bool:
    """Whether a word in capitals can show that it is no acronym. "TUSK" can, and "PIS" and "DLA" cannot."""
    return len(text) >= _SHORTEST_TELLING


def capitals_stand_out(words: Sequence[Word]) -> bool:
    """Whether any of the words is in lower case, so that another's capitals mean something."""
    return any(word.text[1:].islower() for word in words)


def is_shouted(words: Sequence[Word]) -> bool:
    """Whether all are in capitals, and not because they are acronyms: "PODATEK VAT", but not "PKO BP"."""
    if not all(word.text.isupper() for word in words) or may_be_acronym("".join([word.text for word in words])):
        return False
    return any(is_long_enough_to_tell(word.text) and not is_sure_acronym(word) for word in words)


def is_sure_acronym(word: Word) -> bool:
    """Among capitals even a short word is one only if the dictionary has it so, or not at all: "VAT", not "GIER"."""
    reading = word.readings[0]
    return (is_unknown(reading) or reading.lemma.isupper()) and is_acronym(word.text, reading)


def is_ordinary_among_capitals(words: list[Word], index: int) -> bool:
    """Whether a word in capitals may be an ordinary one, and has a neighbour in capitals: "DO ROKU"."""
    beside = [words[index - 1].text, words[index + 1].text]
    has_company = any(text.isupper() and not is_roman(text) for text in beside)
    return has_company and any(_is_listed_in_lower_case(reading) for reading in words[index].all_readings)


def is_misread_acronym(word: Word, reading: Reading) -> bool:
    """Whether the reading would decline an acronym as a word: the base form of "DNA matki" is not "DNO matki"."""
    return reading.lemma.upper() != word.text and any(other.lemma == word.text for other in word.all_readings)


def _is_listed_in_lower_case(reading: Reading) -> bool:
    return reading.lemma.islower() and not is_guess(reading)
