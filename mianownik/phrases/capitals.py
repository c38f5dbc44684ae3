"""What a capital means: whether it is a word's own, as in a name, or only comes from a sentence's start or a heading.

"Stopa procentowa rośnie" is about the term "stopa procentowa", "STOPA PROCENTOWA" too, and "badanie DNA" keeps its
acronym. The evidence is the word's place, its readings and its neighbours. A phrase with no sentence round it is judged
by the parser's model (`Parser.loses_capital`), and other mentions may overrule both (concepts/rivals.py). shouting.py
is for words that are all in capitals.
"""

from collections.abc import Sequence
from functools import cache
from typing import Final

from mianownik.document import Kind
from mianownik.morphology.acronyms import is_acronym
from mianownik.morphology.grid import GENDERS, GENITIVE, NOMINATIVE, agree
from mianownik.morphology.reading import NOUNS, Reading
from mianownik.phrases.shouting import capitals_stand_out, is_ordinary
from mianownik.phrases.word_lists import word_lists
from mianownik.resources import config
from mianownik.tagging.word import EDGE, Word
from mianownik.text.quotes import MAY_OPEN

_LONGEST_LABEL: Final = 4  # tokens: "2", "a", ")", "–"
_OPENERS: Final = MAY_OPEN | frozenset(":‘'–—-•*·/|…?!")
_POSSIBLE: Final = 0.1


@cache
def _descriptive_nouns() -> frozenset[str]:
    """Those that stand in lower case before a name: "gmina Teresin"."""
    return frozenset(lemma for lemmas in config("mwe/heads").values() for lemma in lemmas)


def spelling_in_term(word: Word, reading: Reading, *, leading: bool, among: Sequence[Word] = ()) -> str:
    """An ordinary word loses the capitals of a heading, and the capital of a sentence's start if it is `leading`.

    An acronym `among` words that are not in capitals keeps them: "badanie DNA" has nothing to do with "dno".
    """
    if not reading.lemma.islower():
        return word.text
    if word.casing == "upper":
        return word.text if capitals_stand_out(among) and is_acronym(word.text, reading) else word.text.lower()
    return word.text.lower() if leading and word.casing == "title" else word.text


def kind_and_spelling(words: Sequence[Word], *, forced: bool, opening: bool) -> tuple[Kind, list[str]]:
    """Whether an expression is a term or a name, and its words with the capitals that are their own.

    `forced` and `opening` are what `capital_is_forced` and `opens_sentence` say of its first word.
    """
    if _is_name(words, forced, opening):
        return "name", [word.text for word in words]
    return "term", [
        spelling_in_term(word, word.readings[0], leading=index == 0, among=words) for index, word in enumerate(words)
    ]


def kind_of(text: str) -> Kind:
    """What a phrase is whose capitals are known to be its own."""
    return "term" if text[:1].islower() else "name"


def _is_name(words: Sequence[Word], forced: bool, opening: bool) -> bool:
    if all(word.text.isupper() and is_ordinary(word) for word in words):
        return False  # a heading
    if not (forced and is_ordinary(words[0])):
        return kind_of(words[0].text) == "name"
    more_capitals = any(word.casing == "title" for word in words[1:])
    return more_capitals and not (opening and describes_name(words))


def capital_is_forced(words: list[Word], index: int) -> bool:
    """Whether any word would have a capital here: at the start of a sentence, an item of a list or a quotation."""
    before = words[index - 1]
    if before is EDGE or before.text in _OPENERS:
        return True
    if before.text == ".":  # "Art. 5. Ustawa", "XII. Koszty"; but not "ul. Długa"
        return not words[index - 2].text[1:].islower() or words[index - 2].all_readings[0].pos != "brev"
    if before.text[0].isalpha():
        return False
    # A label such as "2)" or "(a)", with nothing before it.
    for place in range(index - 1, max(index - 6, -1), -1):
        if words[place] is EDGE or (before.text == ")" and words[place].text in (":", ";")):
            return True
        if words[place].text[0].isalpha() and len(words[place].text) > 1:
            break
    return False


def opens_sentence(words: Sequence[Word], start: int) -> bool:
    """The surest such place: no more than a bullet or a number stands before the word. A quotation may be a title."""
    for place in range(start - 1, max(start - _LONGEST_LABEL - 2, -1), -1):
        word = words[place]
        if word is EDGE:
            return True
        if word.text in MAY_OPEN or (word.text[0].isalpha() and words[place + 1].text != ")"):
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
