"""The tokens of a phrase, each with the nouns and adjectives that it could be."""

import re
from dataclasses import dataclass
from functools import lru_cache
from math import log
from typing import NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.grid import CASES, GENDERS, NOMINATIVE, NUMBERS, names_in
from mianownik.morphology.lexicon import Lexicon
from mianownik.morphology.reading import ADJECTIVES, Reading
from mianownik.morphology.word import Word

_DECLINING = ADJECTIVES | {"subst", "ger"}
_VERBS = frozenset({"fin", "praet", "impt", "imps", "bedzie", "cond", "winien", "pred", "inf", "pcon", "pant"})
_ROLES = {"subst": "noun", "ger": "noun", "depr": "noun", "ppas": "participle", "pact": "participle", "comp": "conj"}
_MARKS = {**dict.fromkeys("\"„”“«»'‘’", "quote"), **dict.fromkeys("–—", "dash"), **{c: c for c in "-,.():/&"}}
_NAME_LABELS = {"imię": "given", "nazwisko": "surname", "nazwa_geograficzna": "place", "nazwa_pospolita": "common"}
_ROMAN = re.compile(r"(?=.)M{0,3}(CM|CD|D?C{0,3})(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})")
_MOST_OPTIONS = 12
_MOST_GUESSES = 6


class Option(NamedTuple):
    """A reading that declines, with what the model sees of it."""

    reading: Reading
    noun: bool
    kind: str  # "given", "surname", "place", "common", "guess", "adj" and the like
    usage: str  # "dated" or "marked" for a reading with a usage note
    share: int  # its chance among the form's readings, on a logarithmic scale
    frequency: int  # of the word in all its forms
    lemma_frequency: int
    edit: str  # how the form differs from the lemma: "-owi+" for "Janowi"


@dataclass(slots=True, eq=False)
class Token:
    """A word or a mark. Tokens are shared and hashed by identity."""

    text: str
    shape: str  # the letter case, or "initial"
    role: str  # the class of its likeliest reading: "noun", "prep", "quote", "unknown"
    kind: str  # of its likeliest option
    options: tuple[Option, ...]
    cells: int  # of its likely readings; for a preposition, what it governs
    noun_cells: int  # of all its readings as a noun, however unlikely
    proper: int  # how likely it is to be written with a capital anywhere, from 0 to 4
    frequency: int
    ending: str


def scale(value: float) -> int:
    """A frequency or a ratio as a small whole number: one step is a factor of about three."""
    return round(log(value) * 0.9)


@lru_cache(maxsize=4096)
def case_of(cells: int) -> str:
    """The case that the cells most likely stand for; "any" for a word that does not change."""
    cases = names_in(cells, CASES)
    if len(cases) >= 6:
        return "any"
    return next((case for case in ("nom", "gen", "loc", "inst", "acc", "dat", "voc") if case in cases), "none")


@lru_cache(maxsize=4096)
def gender_of(cells: int) -> str:
    """The one gender of the cells, "m" for several masculine ones, else "any"."""
    genders = names_in(cells, GENDERS)
    if len(genders) == 1:
        return genders[0]
    return "m" if genders and genders[-1][0] == "m" else "any"


@lru_cache(maxsize=4096)
def number_of(cells: int) -> str:
    """ "sg", "pl", or "sgpl" for both."""
    return "".join(names_in(cells, NUMBERS))


def is_roman(text: str) -> bool:
    """Whether the text is a Roman numeral in capitals."""
    return _ROMAN.fullmatch(text) is not None


class Vocabulary:
    """Makes tokens, once for each form."""

    def __init__(self, lexicon: Lexicon, cache_size: int) -> None:
        self._lexicon = lexicon
        self.token: Cache[str, Token] = Cache(self._token, cache_size)
        self.pieces: Cache[str, tuple[Token, ...]] = Cache(self._pieces, cache_size)

    def _pieces(self, text: str) -> tuple[Token, ...]:
        """A double name is cut at its hyphens, as each half may inflect: "Bielska-Białej". "PiS-u" stays whole."""
        halves = text.split("-")
        if len(halves) == 1 or len(halves) > 4 or not all(half.isalpha() for half in halves):
            return (self.token[text],)
        before, last = halves[-2:]
        if last.islower() and (len(last) < 4 or len(before) < 3 or self._is_listed(text)):
            return (self.token[text],)
        return tuple(self.token[piece] for piece in re.split("(-)", text))

    def _is_listed(self, text: str) -> bool:
        readings = self._lexicon.word(text).all_readings
        return any(reading.pos == "subst" and not _is_guess(reading) for reading in readings)

    def _token(self, text: str) -> Token:
        word = self._lexicon.word(text)
        readings = word.all_readings
        initial = len(text) == 1 and text.isalpha() and text.isupper()
        role = _role(word)
        declining = [r for r in readings if r.pos in _DECLINING and r.cells][:_MOST_OPTIONS]
        if (len(text) == 1 and role != "noun") or initial or role == "roman":
            declining = []
        elif word.casing == "title" and len(text) > 3 and not any(map(_is_guess, readings)) and _may_be_foreign(word):
            known = {(reading.lemma.lower(), reading.cells & NOMINATIVE > 0) for reading in declining}
            guesses = [r for r in self._lexicon.morphology.guess(text) if r.pos == "subst"][:_MOST_GUESSES]
            declining += [r for r in guesses if (r.lemma.lower(), r.cells & NOMINATIVE > 0) not in known]
        options = tuple([self._option(text, reading, role == "unknown") for reading in declining])
        cells = noun_cells = 0
        for reading in readings:
            if reading.chance >= 0.1 and (role == "prep") == (reading.pos == "prep"):
                cells |= reading.cells
            if reading.pos in ("subst", "ger"):
                noun_cells |= reading.cells
        proper = round(4 * sum([reading.chance for reading in readings if not reading.lemma.islower()]))
        kind = options[0].kind if options and role in ("noun", "adj", "participle", "unknown") else role
        frequency = scale(self._lexicon.prior.form(text))
        shape = "initial" if initial else word.casing
        return Token(text, shape, role, kind, options, cells, noun_cells, proper, frequency, text[-3:].lower())

    def _option(self, text: str, reading: Reading, unknown: bool) -> Option:
        prior = self._lexicon.prior
        kind, usage = _describe(reading.pos, reading.labels, reading.lemma.islower())
        if _is_guess(reading):
            kind = ("guess" if unknown else "foreign") + ("" if reading.pos == "subst" else "-" + reading.pos)
        share = max(scale(reading.chance or 1e-9), -7)
        frequency, lemma_frequency = scale(prior.lexeme(reading) + 1), scale(prior.form(reading.lemma))
        edit = _edit(text.lower(), reading.lemma.lower()) if reading.pos in ("subst", "adj") else reading.pos
        return Option(reading, reading.pos not in ADJECTIVES, kind, usage, share, frequency, lemma_frequency, edit)


def _is_guess(reading: Reading) -> bool:
    return reading.source == "guesser"


def _may_be_foreign(word: Word) -> bool:
    """ "Helma" is in the dictionary only as something else; a well-known name or noun needs no guess."""
    return not any("imię" in reading.labels for reading in word.all_readings[:1])


def _role(word: Word) -> str:
    if word.type not in ("word", "acronym"):
        return _MARKS.get(word.text, word.type)
    if word.text.isupper() and is_roman(word.text) and (len(word.text) > 1 or word.text in "VX"):
        return "roman"
    best = word.all_readings[0]
    if best.pos == "ign" or _is_guess(best):
        return "unknown"
    return "verb" if best.pos in _VERBS else _ROLES.get(best.pos, best.pos)


@lru_cache(maxsize=4096)
def _describe(pos: str, labels: frozenset[str], lower: bool) -> tuple[str, str]:
    notes = [label for label in labels if label.endswith(".")]
    usage = "" if not notes else "dated" if any(n.startswith(("daw", "przest", "arch")) for n in notes) else "marked"
    if pos != "subst":
        return pos, usage
    kind = next((kind for label, kind in _NAME_LABELS.items() if label in labels), "common" if lower else "proper")
    return "people" if kind == "common" and not lower else kind, usage  # "Polak", "Amerykanin"


def _edit(form: str, lemma: str) -> str:
    shared = 0
    for ours, theirs in zip(form, lemma, strict=False):
        if ours != theirs:
            break
        shared += 1
    # Longer differences belong to single words ("ludzi", "człowiek"), and the model learns no words.
    return f"-{form[shared:]}+{lemma[shared:]}" if len(form) - shared <= 4 and len(lemma) - shared <= 3 else "other"
