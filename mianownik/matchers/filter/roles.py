"""What the span filter sees of a word, and of the clause round it."""

from functools import cache, lru_cache
from typing import Final

from mianownik.matchers.not_terms import NotTerms
from mianownik.morphology.grid import CASES, GENDERS
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading
from mianownik.resources import config
from mianownik.tagging.word import Note, Word
from mianownik.text.quotes import QUOTES

_FINITE: Final = ("fin", "praet", "impt", "imps", "bedzie", "cond", "winien", "pred")
_CLASSES: Final = {
    **dict.fromkeys(_FINITE, "verb"),
    **dict.fromkeys(("inf", "pcon", "pant"), "inf"),
    **dict.fromkeys(("subst", "depr"), "noun"),
    **dict.fromkeys(("ppron12", "ppron3", "siebie"), "pronoun"),
    **{pos: pos for pos in ("ger", "adj", "pact", "ppas", "adv", "prep", "conj", "comp", "num", "brev")},
}
_MARKS: Final = {",": ",", "(": "(", ")": ")", **dict.fromkeys(QUOTES, '"')}
_COPULAS: Final = ("być", "zostać", "zostawać")
_CLAUSE_ENDS: Final = frozenset({"edge", ",", "(", ")", "mark", "comp"})
_POSSIBLE: Final = 0.05
_LIKELY: Final = 0.2
_FARTHEST_VERB: Final = 9  # words away
_PERSON: Final = GENDERS["m1"]
VERBAL: Final = frozenset({"verb", "be", "inf", "pact", "ppas"})
NOMINAL: Final = frozenset({"noun", "ger", "name"})
ADJECTIVAL: Final = frozenset({"adj", "pact", "ppas"})


class Role:
    """A word in coarse terms."""

    __slots__ = ("adjective_cells", "cells", "kind", "lemma", "noun_cells", "sort", "tag", "verb")

    def __init__(self, kind: str, lemma: str) -> None:
        self.kind = kind  # the class of its likeliest reading
        self.tag = kind  # the same, and what else it may be: "adj/noun"
        self.lemma = lemma  # as a noun, if it can be one
        self.verb = ""  # the lemma of a verb, a participle or a verbal noun
        self.sort = ""  # "time", "quantity", "person", "name", "foreign" or "ger"
        self.cells = 0  # of its likely readings
        self.noun_cells = 0
        self.adjective_cells = 0


def _work_out(word: Word) -> Role:
    if not word.readings:
        return Role("edge", "")
    if word.type not in ("word", "acronym"):
        return Role("number" if word.type == "number" else _MARKS.get(word.text, "mark"), "")
    if len(word.text) == 1 and word.casing == "title" and word.readings[0].pos not in ("prep", "conj"):
        return Role("letter", "")  # "witamina D" does not end with an abbreviation
    best = word.readings[0]
    role = Role(_class_of(best), best.lemma)
    noun = None
    for reading in word.readings:
        if reading.pos in NOUNS:
            noun = noun or reading
            role.noun_cells |= reading.cells if reading is noun or reading.chance >= _LIKELY else 0
        elif reading.pos in ADJECTIVES:
            role.adjective_cells |= reading.cells
        if reading is best or reading.chance >= _LIKELY:
            role.cells |= reading.cells
        if role.tag == role.kind and reading.chance >= _POSSIBLE and _class_of(reading) != role.kind:
            role.tag = f"{role.kind}/{_class_of(reading)}"
    if noun and role.kind != "prep":
        role.lemma = noun.lemma
    if role.kind in VERBAL:
        role.verb = best.lemma
    elif role.kind == "ger":  # the lexicon keeps the noun's lemma, where there is such a noun
        role.verb = next((reading.lemma for reading in word.all_readings if reading.pos == "ger"), "")
    role.sort = _sorts().get(role.lemma) or _sort_of(word, noun)
    return role


ROLE: Final[Note[Role]] = Note("role in a span", _work_out)


def _class_of(reading: Reading) -> str:
    kind = _CLASSES.get(reading.pos, "other")
    if kind == "noun" and not reading.lemma.islower():
        return "name"
    return "be" if kind == "verb" and reading.lemma in _COPULAS else kind


def _sort_of(word: Word, noun: Reading | None) -> str:
    if noun is None:
        return ""
    if not noun.lemma.islower():
        return "name"
    if noun.source == "guesser":
        return "foreign"
    return "ger" if noun.pos == "ger" else "person" if noun.cells & _PERSON else ""


@cache
def _sorts() -> dict[str, str]:
    lists = config("filter/words")
    return {lemma: sort for sort in ("time", "quantity") for lemma in lists[sort].split()}


def usable_share(word: Word) -> float:
    """The chance of the readings that a term may have: "danymi" is likelier to be "dany", but that is a pronoun."""
    return sum([reading.chance for reading in word.readings if not _not_terms().barred(reading)]) or 1.0


_not_terms: Final = cache(NotTerms)


def nearest_verb(words: list[Word], start: int, step: int) -> Role | None:
    """The first verb from `start` on, to the left (-1) or the right (1), within the clause."""
    for index in range(start, start + step * _FARTHEST_VERB, step):
        role = ROLE.of(words[index])
        if role.kind in _CLAUSE_ENDS:
            break
        # A participle before its noun governs nothing after it: "udręczone dziecko na ławie".
        if role.kind in VERBAL and not role.adjective_cells & ROLE.of(words[index + 1]).noun_cells:
            return role
    return None


def link_of(preposition: Role, following: Role) -> str:
    """A preposition with the case that it has before that word: "z inst"."""
    return f"{preposition.lemma} {_first_case(preposition.cells & following.cells or preposition.cells)}"


@lru_cache(maxsize=4096)
def _first_case(cells: int) -> str:
    return next((case for case in ("gen", "loc", "inst", "acc", "dat") if cells & CASES[case]), "")
