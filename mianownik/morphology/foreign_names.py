"""Foreign names with Polish endings: "Tony'ego" is a form of "Tony", and "Muskiem" of "Musk".

The dictionary lacks most of them, or has a look-alike ("tona", "Muskie"). Two kinds of evidence add the missing
reading: the given names of config/names/given.toml, and a stem that is in wider use than the look-alike.
"""

import re
from functools import cache, lru_cache
from typing import Final

from mianownik.morphology.grid import CASES, GENDERS, GENITIVE, PLURAL
from mianownik.morphology.lexeme import facts_of, readings_of
from mianownik.morphology.reading import Reading, likeliest_first, with_chance
from mianownik.morphology.word_frequencies import english_rarities, form_frequencies, is_foreign
from mianownik.resources import config

SOURCE: Final = "foreign names"
_GIVEN: Final = frozenset({"imię"})
_SURNAME: Final = frozenset({"nazwisko"})
_EVERY_CASE: Final = ".".join(CASES)
_PREFIX: Final = 2
# The chance of a listed given name, by what else the form is: an unknown word, a known one, a Polish given name.
_OVER_GUESS: Final = 0.95
_OVER_WORD: Final = 0.4
_OVER_GIVEN: Final = 0.1
_STEM_CHANCE: Final = 0.9
_OVER_LISTED: Final = 0.6  # of a stem, when the whole form is a surname too
_OVER_VERB: Final = 0.05  # enough for "Elona Muska", and too little to make a name of a sentence's first verb
_WIDER: Final = 5.0  # how many times commoner the stem must be than the lemma that it displaces
_RARER: Final = 2.0  # a shop is oftener named in the locative
_SHORTEST_STEM: Final = 3

# The first pattern that a name's end matches gives its forms: how many letters go, what follows, and the cases.
Endings = tuple[tuple[int, str, str], ...]
_HARD: Final = ((0, "a", "gen.acc"), (0, "owi", "dat"), (0, "em", "inst"))
_MEN: Final[tuple[tuple[str, Endings], ...]] = (
    ("(ew|oe|ugh|[uéo]|ois)$", ((0, "", _EVERY_CASE), (0, "'ego", "gen.acc"))),
    ("[^aeou]y$", ((0, "'ego", "gen.acc"), (0, "ego", "gen.acc"), (0, "'emu", "dat"), (0, "m", "inst.loc"))),
    ("ie$", ((0, "go", "gen.acc"), (0, "'ego", "gen.acc"), (0, "mu", "dat"), (0, "m", "inst.loc"))),
    ("i$", ((0, "ego", "gen.acc"), (0, "emu", "dat"), (0, "m", "inst.loc"))),
    ("e$|[cgqv]u?es$|les$", ((0, "'a", "gen.acc"), (0, "'owi", "dat"), (0, "'em", "inst"), (0, "'u", "loc"))),
    ("[kg]$", ((0, "a", "gen.acc"), (0, "owi", "dat"), (0, "iem", "inst"), (0, "u", "loc"))),
    ("([cs]h|[^t]h|[cjlyż]|[crst]z)$", (*_HARD, (0, "u", "loc"), (0, "iem", "inst"))),
    ("r$", (*_HARD, (0, "ze", "loc"))),
    ("d$", (*_HARD, (0, "zie", "loc"))),
    ("st$", (*_HARD, (2, "ście", "loc"))),
    ("(tt|th)$", (*_HARD, (2, "cie", "loc"))),
    ("t$", (*_HARD, (1, "cie", "loc"))),
    ("ł$", (*_HARD, (1, "le", "loc"))),
    ("", (*_HARD, (0, "ie", "loc"))),
)
_IN_A: Final = ((1, "ę", "acc"), (1, "ą", "inst"))
_ENDING_IN_A: Final[tuple[tuple[str, Endings], ...]] = (
    ("(s|c|dz)ka$", ((1, "iej", "gen.dat.loc"), (1, "ą", "acc.inst"), (2, "ce", "dat.loc"))),  # never "Kowalski"
    ("[eijl]a$", (*_IN_A, (1, "i", "gen.dat.loc"))),
    ("[ck]a$", (*_IN_A, (1, "i", "gen"), (2, "ki", "gen"), (1, "y", "gen"), (2, "ce", "dat.loc"))),
    ("ra$", (*_IN_A, (1, "y", "gen"), (1, "ze", "dat.loc"))),
    ("da$", (*_IN_A, (1, "y", "gen"), (1, "zie", "dat.loc"))),
    ("ta$", (*_IN_A, (1, "y", "gen"), (2, "cie", "dat.loc"))),
    ("", (*_IN_A, (1, "y", "gen"), (1, "ie", "dat.loc"))),
)
_CASE_ENDING: Final = re.compile("(?:a|u|owi|i?em|ie|(?<=r)ze|(?<=d)zie)$").search


@lru_cache(maxsize=4096)
def forms_of(name: str, gender: str = "m1") -> dict[str, str]:
    """The cases of each singular form. A woman's name declines only if it ends in "a"."""
    if gender == "f" and not name.endswith("a"):
        return {name: _EVERY_CASE}
    table = _ENDING_IN_A if name.endswith("a") else _MEN
    endings = next(endings for pattern, endings in table if re.search(pattern, name))
    return {name: "nom"} | {name[: len(name) - cut] + ending: cases for cut, ending, cases in endings}


def is_form_of(word: str, name: str) -> bool:
    """Whether the word is the name, or the name with a Polish ending."""
    return word[:_PREFIX] == name[:_PREFIX] and word in forms_of(name)


def with_foreign_names(form: str, readings: tuple[Reading, ...]) -> tuple[Reading, ...]:
    """The weighed readings of a capitalised form, with those of a foreign name that it may be a form of."""
    guessed = readings[0].source == "guesser"
    if given := _as_given_name(form, readings):
        polish = any(map(_is_listed_given, readings))
        return _shared(given, _OVER_GUESS if guessed else _OVER_GIVEN if polish else _OVER_WORD, readings)
    if form.isalpha() and all(map(_is_far_fetched, readings)):
        own = _readings(form, form, "m1", _SURNAME) + _readings(form, form, "f", _SURNAME)
        return _shared(own, _STEM_CHANCE, readings)
    return _with_stem(form, readings) if _CASE_ENDING(form) else readings


def _with_stem(form: str, readings: tuple[Reading, ...]) -> tuple[Reading, ...]:
    """An ordinary noun is left alone. A guess, a surname or a word that nobody uses ("bezosi") may give way."""
    nominal = [one for one in readings if one.cells]
    lemma = nominal[0].lemma if nominal else form
    weak = readings[0].source == "guesser" or not form_frequencies().get(lemma.lower())
    stem = _foreign_stem(form, lemma) if weak or all(one.labels >= _SURNAME for one in nominal) else ""
    if not stem:
        return readings
    chance = _STEM_CHANCE if weak or lemma != form else _OVER_LISTED if nominal else _OVER_VERB
    own = [one for one in readings if one.lemma == stem] or _readings(form, stem, "m1", _SURNAME)
    return _shared(own, chance, tuple([one for one in readings if one.lemma != stem]))


@cache
def _given_names() -> dict[str, list[tuple[str, str]]]:
    """Each name with its gender, by its first letters."""
    lists = config("names/given")
    names: dict[str, list[tuple[str, str]]] = {}
    for kind, gender in (("men", "m1"), ("women", "f")):
        for name in lists[kind].split():
            names.setdefault(name[:_PREFIX], []).append((name, gender))
    return names


def _as_given_name(form: str, readings: tuple[Reading, ...]) -> list[Reading]:
    """Those that the dictionary does not have already."""
    found: list[Reading] = []
    for name, gender in _given_names().get(form[:_PREFIX], []):
        fits = form.startswith(name[:-2]) and form in forms_of(name, gender)
        if fits and not any(one.lemma == name and _is_listed_given(one) for one in readings):
            found += _readings(form, name, gender, _GIVEN)
    return found


def _is_far_fetched(reading: Reading) -> bool:
    """A surname's form that nobody uses: "Markle" as a scornful plural of "Markiel", "Hodan" as a genitive plural."""
    bare_genitive = reading.cells == PLURAL & GENITIVE & GENDERS["f"]
    return reading.labels >= _SURNAME and (reading.pos == "depr" or bare_genitive)


def _is_listed_given(reading: Reading) -> bool:
    return reading.labels >= _GIVEN and reading.source != "guesser"


def _foreign_stem(form: str, lemma: str) -> str:
    """The form without its ending, if that is a foreign word and much commoner than the likeliest lemma."""
    ending = _CASE_ENDING(form)
    if ending is None or ending.start() < _SHORTEST_STEM or form.lower() in english_rarities():
        return ""
    stem, frequency = form[: ending.start()], form_frequencies().get
    if form not in forms_of(stem) and ending[0] != "u":
        return ""
    if not is_foreign(stem):  # then only an ending that no name has in the nominative will do: "Lidlu"
        plain = lemma == form and ending[0] != "a" and len(stem) > _SHORTEST_STEM
        return stem if plain and frequency(stem.lower()) > frequency(form.lower()) / _RARER else ""
    if stem == lemma:
        return stem
    wider = 1.0 if lemma == form else _WIDER  # the count of "Bonda" holds those of Bond's genitive too
    return stem if frequency(stem.lower()) > wider * frequency(lemma.lower()) else ""


def _readings(form: str, name: str, gender: str, labels: frozenset[str]) -> list[Reading]:
    cases = forms_of(name, gender).get(form, "gen")
    return readings_of([(name, facts_of(f"subst:sg:{cases}:{gender}"), labels)], SOURCE)


def _shared(new: list[Reading], chance: float, old: tuple[Reading, ...]) -> tuple[Reading, ...]:
    """The new readings have that chance together, and the old ones the rest."""
    ours, theirs = sum([one.chance for one in new]), sum([one.chance for one in old])
    raised = [with_chance(one, one.chance / ours * (chance if old else 1.0)) for one in new]
    return likeliest_first(raised + [with_chance(one, one.chance / theirs * (1 - chance)) for one in old])
