"""Whether the capital of an expression's first word is its own, or only the sentence's."""

import tomllib
from collections.abc import Sequence
from functools import cache

from mianownik.morphology.grid import GENDERS, GENITIVE, NOMINATIVE, agree
from mianownik.morphology.reading import NOUNS, Reading
from mianownik.phrases.word_lists import word_lists
from mianownik.resources import resource
from mianownik.tagging.word import EDGE, Word

_LONGEST_LABEL = 4  # tokens: "2", "a", ")", "–"
_QUOTES = frozenset('"„“«»')
_POSSIBLE = 0.1


@cache
def _descriptive_nouns() -> frozenset[str]:
    """Those that stand in lower case before a name: "gmina Teresin"."""
    kinds = tomllib.loads(resource("config/mwe/heads.toml").read_text(encoding="utf-8"))
    return frozenset(lemma for lemmas in kinds.values() for lemma in lemmas)


def opens_sentence(words: Sequence[Word], start: int) -> bool:
    """Whether no more than a bullet or a number stands before the word. A quotation may be a title."""
    for place in range(start - 1, max(start - _LONGEST_LABEL - 2, -1), -1):
        word = words[place]
        if word is EDGE:
            return True
        if word.text in _QUOTES or (word.text[0].isalpha() and words[place + 1].text != ")"):
            break
    return False


def describes_name(words: Sequence[Word]) -> bool:
    """Whether a common noun has a name after it ("choroba Leśniowskiego-Crohna"), and is no part of the name.

    A name's own common words have capitals ("Pałac Kultury"), and some nouns nearly always head one ("Bank Pekao").
    """
    first = words[0]
    noun = first.readings[0]
    second = next((word for word in words[1:] if word.casing == "title"), None)
    if second is None or noun.pos not in NOUNS or _is(first, "imię"):
        return False
    if noun.cells & GENDERS["m1"] and _is(second, "imię") and agree(noun.cells, second.readings[0].cells):
        return True  # "prezydent Andrzej Duda"
    heads = word_lists()["heads"]
    if any(reading.lemma in heads for reading in first.readings):
        return False
    if _is(first, "nazwa_geograficzna") and noun.lemma not in _descriptive_nouns():
        return False  # "Wisła Kraków"
    if any(reading.lemma.lower() in heads and reading.cells & GENITIVE for reading in second.readings):
        # "decyzja Rady Ministrów", but "Konstytucja Rzeczypospolitej Polskiej"
        return second is not words[-1] and noun.lemma not in _descriptive_nouns()
    named = next((reading for reading in second.readings if _is_proper(reading)), None)
    if named is None:
        return False
    if any(reading.pos == "adj" and agree(noun.cells, reading.cells) for reading in second.readings):
        return False  # "Puszcza Białowieska"
    # A place in apposition makes a name of any noun but the listed ones: "Stocznia Gdańsk".
    apposed = "nazwa_geograficzna" in named.labels and named.cells & NOMINATIVE and not named.cells & GENITIVE
    return not apposed or noun.lemma in _descriptive_nouns()


def _is(word: Word, label: str) -> bool:
    return any(label in reading.labels and reading.chance >= _POSSIBLE for reading in word.all_readings)


def _is_proper(reading: Reading) -> bool:
    return not reading.lemma.islower() and reading.chance >= _POSSIBLE
