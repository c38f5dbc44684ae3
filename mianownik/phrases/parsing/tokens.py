"""What the parser's model sees of a `Word`, and the nouns and adjectives that it could be.

The model learns no words, only classes, endings and steps of frequency: to it "Janowi" is a capitalised given name that
loses "-owi". They are worked out once for each form.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final, NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.reading import ADJECTIVES, VERB_FORMS, Reading, is_guess, is_unknown
from mianownik.morphology.word_frequencies import is_foreign
from mianownik.phrases.word_lists import word_lists
from mianownik.tagging.factors import Scores
from mianownik.tagging.kinds import describe, scale
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.numerals import spells_roman
from mianownik.tagging.proper_nouns import chance_of_proper
from mianownik.tagging.word import Word
from mianownik.text.quotes import ANY_QUOTES

_DECLINING: Final = ADJECTIVES | {"subst", "ger"}
_ROLES: Final = {
    "subst": "noun",
    "ger": "noun",
    "depr": "noun",
    "ppas": "participle",
    "pact": "participle",
    "comp": "conj",
}
_MARKS: Final = {**dict.fromkeys(ANY_QUOTES, "quote"), **dict.fromkeys("–—", "dash"), **{c: c for c in "-,.():/&"}}
_MOST_OPTIONS: Final = 7
_UNLIKELY: Final = 0.003


class Option(NamedTuple):
    """A reading that declines, with what the model sees of it."""

    reading: Reading
    noun: bool
    kind: str  # "given", "surname", "place", "common", "guess", "adj" and the like
    usage: str  # "dated" or "marked" for a reading with a usage note
    share: int  # its chance among the form's readings, on a logarithmic scale
    frequency: int  # of its lemma, as a form
    plural_only: bool
    edit: str  # how the form differs from the lemma: "-owi+" for "Janowi"


@dataclass(slots=True, eq=False)
class ParserToken:
    """A word or a mark. Tokens are shared and hashed by identity."""

    text: str
    shape: str  # the letter case, or "initial"
    role: str  # the class of its likeliest reading: "noun", "prep", "quote", "unknown"
    kind: str  # of its likeliest option
    options: tuple[Option, ...]
    cells: int  # of its likely readings; for a preposition, what it governs
    noun_cells: int  # of all its readings as a noun, however unlikely
    noun_share: str  # of its likeliest reading as a noun
    proper: int  # how likely it is to be written with a capital anywhere, from 0 to 4
    frequency: int
    ending: str
    foreign: bool  # it has a capital, and English uses it more than Polish: "New", "Land"


class Vocabulary:
    """Makes tokens, once for each form."""

    def __init__(self, lexicon: Lexicon, scores: Scores, cache_size: int) -> None:
        self._lexicon = lexicon
        self._landmarks = word_lists()["landmarks"]
        self._plural_only: Cache[int, bool] = Cache(
            lambda tag: "pt" in lexicon.morphology.tagset.format(tag).split(":"), 4096
        )
        self.proper: Cache[str, float] = Cache(
            lambda text: chance_of_proper(lexicon, lexicon.word(text), scores), cache_size
        )
        self.token: Cache[str, ParserToken] = Cache(self._token, cache_size)
        self.pieces: Cache[str, tuple[ParserToken, ...]] = Cache(self._pieces, cache_size)

    def _pieces(self, text: str) -> tuple[ParserToken, ...]:
        """A double name is cut at its hyphens, as each half may inflect: "Bielska-Białej". "PiS-u" stays whole."""
        halves = text.split("-")
        if len(halves) == 1 or len(halves) > 4 or not all(half.isalpha() for half in halves):
            return (self.token[text],)
        before, last = halves[-2:]
        too_short = len(last) < 4 or len(before) < 3  # an ending or a prefix: "PiS-u", "e-mail"
        one_word = last.islower() and (too_short or self._is_listed(text))
        if one_word or self._is_common_word(text):  # "Coca-Coli"
            return (self.token[text],)
        return tuple(self.token[piece] for piece in re.split("(-)", text))

    def _is_listed(self, text: str) -> bool:
        readings = self._lexicon.word(text).all_readings
        return any(reading.pos == "subst" and not is_guess(reading) for reading in readings)

    def _is_common_word(self, text: str) -> bool:
        best = self._lexicon.word(text).all_readings[0]
        return best.pos == "subst" and best.source not in ("compound", "guesser") and best.lemma.islower()

    def _token(self, text: str) -> ParserToken:
        word = self._lexicon.word(text)
        readings = word.all_readings
        initial = len(text) == 1 and text.isalpha() and text.isupper()
        role = _role(word)
        letter = initial or (len(text) == 1 and role != "noun")
        stays = letter or role == "roman" or text in word_lists()["particles"]
        declining = [] if stays else self._declining(readings)
        options = tuple([self._option(text, reading) for reading in declining])
        cells = noun_cells = 0
        for reading in readings:
            if reading.chance >= 0.1 and (role == "prep") == (reading.pos == "prep"):
                cells |= reading.cells
            if reading.pos in ("subst", "ger"):
                noun_cells |= reading.cells
        proper = round(4 * self.proper[text])
        kind = options[0].kind if options and role in ("noun", "adj", "participle", "unknown") else role
        frequency = scale(self._lexicon.prior.form(text))
        shape = "initial" if initial else word.casing
        noun_share = next((f"{o.share}{'pt' * o.plural_only}" for o in options if o.noun), "")
        ending, foreign = text[-3:].lower(), shape == "title" and is_foreign(text)
        return ParserToken(
            text, shape, role, kind, options, cells, noun_cells, noun_share, proper, frequency, ending, foreign
        )

    def _declining(self, readings: Sequence[Reading]) -> list[Reading]:
        """The nouns and adjectives worth a parse. Of readings that give the same words, the likeliest is kept."""
        kept: dict[tuple[str, bool, int], Reading] = {}
        for reading in readings:
            # The prior cannot tell a plural-only noun ("wybory") from the plural of its twin, so it stays in any case.
            if reading.pos not in _DECLINING:
                continue
            if reading.chance >= _UNLIKELY or not kept or self._plural_only[reading.tags[0]]:
                lemma = reading.lemma.lower() if is_guess(reading) else reading.lemma
                kept.setdefault((lemma, reading.pos == "subst", reading.cells), reading)
        return [reading for reading in kept.values() if reading.cells][:_MOST_OPTIONS]

    def _option(self, text: str, reading: Reading) -> Option:
        kind, usage = describe(reading.pos, reading.labels, reading.lemma.islower())
        if is_guess(reading):
            kind = "guess" if reading.pos == "subst" else "guess-adj"
        elif reading.lemma in self._landmarks:
            kind = "landmark"
        share = max(scale(reading.chance or 1e-9), -7)
        frequency = scale(self._lexicon.prior.form(reading.lemma))
        edit = _edit(text.lower(), reading.lemma.lower()) if reading.pos in ("subst", "adj") else reading.pos
        plural_only = self._plural_only[reading.tags[0]]
        return Option(reading, reading.pos not in ADJECTIVES, kind, usage, share, frequency, plural_only, edit)


def _role(word: Word) -> str:
    if word.type not in ("word", "acronym"):
        return _MARKS.get(word.text, word.type)
    if spells_roman(word.text):
        return "roman"
    if word.text in word_lists()["particles"]:  # the "van" of "van Beethovena" is no car
        return "frag"
    best = word.all_readings[0]
    if is_unknown(best):
        return "unknown"
    return "verb" if best.pos in VERB_FORMS else _ROLES.get(best.pos, best.pos)


def _edit(form: str, lemma: str) -> str:
    shared = 0
    for ours, theirs in zip(form, lemma, strict=False):
        if ours != theirs:
            break
        shared += 1
    # Longer differences belong to single words ("ludzi", "człowiek"), and the model learns no words.
    return f"-{form[shared:]}+{lemma[shared:]}" if len(form) - shared <= 4 and len(lemma) - shared <= 3 else "other"
