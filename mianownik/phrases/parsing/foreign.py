"""What the spelling of a foreign name says about its parse. The model learned from text that has few such names.

Often only the last word declines: "Nord Streamu", "New York Timesie", "Land Rovera". Its ending shows that, since no
language but Polish would put one on that stem. And a foreign surname has a foreign given name: "Marka Zuckerberga" is
Mark, while "Marka Belki" is Marek.
"""

from collections.abc import Sequence
from typing import Final

from mianownik.morphology.foreign_names import SOURCE
from mianownik.morphology.grid import GENITIVE, NOMINATIVE
from mianownik.morphology.reading import Reading, is_guess
from mianownik.morphology.word_frequencies import english_rarities, is_foreign
from mianownik.phrases.parsing.grammar import Parse
from mianownik.phrases.parsing.tokens import ParserToken
from mianownik.phrases.word_lists import word_lists

_WEIGHT: Final = 5.0
_SURE_GUESS: Final = 0.75
_ALTERNATING: Final = 2  # letters at a stem's end that an ending may change: "Post", "Poście"


def foreign_lemmas(tokens: Sequence[ParserToken]) -> list[tuple[int, str]]:
    """The lemmas that the spelling speaks for, each with the place of its word."""
    if len(tokens) < 2 or tokens[0].shape == "lower":
        return []
    lemmas = []
    if place := _declined_place(tokens):
        lemmas.append((place, tokens[place].options[0].reading.lemma))
    elif tokens[1].role == "-" and _is_declined(tokens[0], tokens[1]):  # "Epsteina-Barr"
        lemmas.append((0, tokens[0].options[0].reading.lemma))
    elif tokens[0].role == "unknown" and tokens[1].shape == "title":  # a brand stays before its noun: "Alior Bankowi"
        bodies = [one.reading for one in tokens[1].options if one.reading.lemma in word_lists()["heads"]]
        lemmas += [(1, body.lemma) for body in bodies[:1] if not body.cells & (NOMINATIVE | GENITIVE)]
    given = next((option.reading for option in tokens[0].options if option.reading.source == SOURCE), None)
    if given and "imię" in given.labels and _has_foreign_stem(tokens[1]):
        lemmas.append((0, given.lemma))
    return lemmas


def foreign_score(lemmas: list[tuple[int, str]], parse: Parse) -> float:
    """What is added to the score of a parse for each of them that it has."""
    return _WEIGHT * sum([(link.place, link.option.reading.lemma) in lemmas for link in parse.links])


def _declined_place(tokens: Sequence[ParserToken]) -> int:
    """The place of a foreign stem with a Polish ending that only foreign words precede; 0 if there is none."""
    for place, token in enumerate(tokens):
        if place and _is_declined(token, tokens[place - 1]):
            return place
        if token.shape == "lower" or not (token.foreign or token.role == "unknown"):
            break
    return 0


def _is_declined(token: ParserToken, before: ParserToken) -> bool:
    if token.shape != "title" or not token.options or token.text.lower() in english_rarities():
        return False
    reading = token.options[0].reading
    stem = reading.lemma.lower()
    has_ending = len(stem) < len(token.text) and token.text.lower().startswith(stem[:-_ALTERNATING])
    if reading.cells & NOMINATIVE or not has_ending:
        return False
    return is_foreign(stem) or (_is_sure_guess(reading) and not before.text.endswith("a"))  # "-a" may be a woman's


def _is_sure_guess(reading: Reading) -> bool:
    return is_guess(reading) and reading.chance >= _SURE_GUESS


def _has_foreign_stem(token: ParserToken) -> bool:
    return token.shape == "title" and bool(token.options) and is_foreign(token.options[0].reading.lemma)
