"""What a mention shows of the name that it stands for: the classes of its words, and its two neighbours.

Clues are taken in the match step, where the words are at hand, and travel with the mention as short strings. The
score step reads a name's type from them, and whether a surname belongs to a man or a woman:

    "prezydent Anna Nowak powiedziała"  ->  ("subst:m1:prezydent", "praet:f:", "given:f:", "surname:m1:")
"""

from typing import Final

from mianownik.morphology.grid import GENDERS
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading, is_guess
from mianownik.phrases.countries import is_country, is_town
from mianownik.phrases.word_lists import word_lists
from mianownik.tagging.kinds import gender_of
from mianownik.tagging.word import Note, Word
from mianownik.text.quotes import ANY_QUOTES

Clues = tuple[str, ...]  # the word before, the word after, then the name's own; each is "class:gender:lemma"
_CLASSES: Final = {
    "imię": "given",
    "nazwa_geograficzna": "place",
    "nazwisko": "surname",
    "nazwa_firmy": "firm",
    "człon_nazwy_firmy": "firm",
    "nazwa_organizacji": "body",
    "nazwa_instytucji": "body",
    "marka": "brand",
    "człon_nazwy_geograficznej": "place",
    "nazwa_własna_osoby": "surname",
    "pseudonim": "surname",
    "przydomek": "surname",
}
COUNTRY: Final = "country::"  # a word that may name one
DEFINING: Final = "defining::"  # stands for the word before a name that 'zwany dalej' introduces
_BEFORE_DEFINED: Final = ANY_QUOTES | {"jako", ":", "także", "również", "łącznie"}
_LIKELY: Final = 0.1
_POSSIBLE: Final = 0.01


def clues_of(words: list[Word], first: int, last: int) -> Clues:
    """The clues of the name `words[first:last]`, among words with EDGE round every sentence."""
    before, after = _before(words, first), _NEIGHBOURS.of(words[last])
    if last == first + 1:
        return before, after, _OWN.of(words[first])
    return before, after, *[_OWN.of(word) for word in words[first:last]]


def _before(words: list[Word], first: int) -> str:
    place = first - 1
    if words[place].text == ".":  # "prof. Miodek", "ul. Długa"
        return _NEIGHBOURS.of(words[place - 1])
    while words[place].text in _BEFORE_DEFINED:
        place -= 1
    return DEFINING if words[place].text == "dalej" else _NEIGHBOURS.of(words[first - 1])


def _neighbour(word: Word) -> str:
    if not word.text:
        return "edge::"
    if not word.text[0].isalnum():
        return "quote::" if word.text in ANY_QUOTES else f"mark::{word.text[0].replace(':', 'colon')}"
    reading = word.readings[0]
    if word.type == "number" or not reading.lemma.islower() or is_guess(reading):
        return "number::" if word.type == "number" else "name::"
    if reading.pos == "praet":
        return f"praet:{_subject(word)}:"
    gender = gender_of(reading.cells) if reading.pos in NOUNS else ""
    return f"{reading.pos}:{gender}:{reading.lemma if reading.lemma.isalpha() else ''}"


def _subject(verb: Word) -> str:
    """Who a verb in the past tense speaks of, by its ending: "był", "była", "byli"."""
    return {"ł": "m", "a": "f", "i": "m1"}.get(verb.text[-1], "n")


def _own(word: Word) -> str:
    if not word.text[0].isalpha():
        return "number::" if word.text[0].isdigit() else "quote::" if word.text in ANY_QUOTES else "mark::"
    if len(word.text) == 1 and word.text.isupper():
        return "initial::"
    readings = word.all_readings
    best = readings[0]
    if is_guess(best) or best.pos in ("ign", "sym"):
        guessed = _class_of(best) if word.casing == "title" else word.casing
        return f"guess {guessed}:{gender_of(best.cells)}:"
    # A given name says most, so it counts even where it is not the likeliest reading: "Marek", "Róża".
    reading = next((r for r in readings if "imię" in r.labels and r.chance >= _LIKELY), best)
    if reading is best:  # with a capital, "Unia" is the noun, though a village has that name
        reading = next((r for r in readings if r.lemma in word_lists()["heads"] and r.chance >= _POSSIBLE), best)
    if any(map(is_country, readings)) and not ("imię" in best.labels and best.lemma.endswith("a")):  # not "Kuba"
        return COUNTRY
    if any(map(is_town, readings)):
        return "place town::"
    kind = _class_of(reading)
    if reading.lemma.islower():
        twin = next((_class_of(other) for other in readings if not other.lemma.islower()), "")
        return f"{kind} {twin}".rstrip() + f":{gender_of(reading.cells)}:{reading.lemma.replace(':', '')}"
    everyday = any(other.lemma.islower() and other.pos in NOUNS and other.chance >= _POSSIBLE for other in readings)
    return f"{kind}{' noun' * everyday}:{gender_of(reading.cells)}:"


def _class_of(reading: Reading) -> str:
    if reading.lemma.islower():
        return "noun" if reading.pos in NOUNS else "adjective" if reading.pos in ADJECTIVES else "word"
    for label, kind in _CLASSES.items():
        if label in reading.labels:
            return kind
    if "nazwa_pospolita" in reading.labels:
        return "nation" if reading.cells & (GENDERS["m1"] | GENDERS["f"]) and reading.lemma.istitle() else "thing"
    return "proper"


_NEIGHBOURS: Final = Note("clue as a neighbour", _neighbour)
_OWN: Final = Note("clue in a name", _own)
