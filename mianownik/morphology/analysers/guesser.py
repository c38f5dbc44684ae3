"""Unknown words, by the endings of known ones, by a known word that they end with, or left as they are."""

import re
from collections.abc import Sequence
from functools import cache
from math import exp
from operator import itemgetter
from pathlib import Path
from typing import Final

from mianownik.cache import Cache
from mianownik.morphology.acronyms import is_acronym
from mianownik.morphology.analyser import Analyser, Paradigm
from mianownik.morphology.grid import CASES, cells_of
from mianownik.morphology.guessing.endings import Endings
from mianownik.morphology.guessing.rivals import Rival, RivalGuesses
from mianownik.morphology.lexeme import (
    INVARIANT,
    NO_LABELS,
    Lexeme,
    make_readings,
    readings_of,
    stem_length,
    uninflected,
    with_pattern,
)
from mianownik.morphology.reading import Reading, with_chance
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.word_frequencies import english_rarities, form_frequencies, is_foreign
from mianownik.resources import resource
from mianownik.weights import Weights, load_weights

WEIGHTS: Final = "config/morphology/guesses.json"
_BY_ENDING, _BY_TAIL = "~", "<"  # how a lexeme's pattern starts
_LEAST_ODDS: Final = 0.01
_MOST_RIVALS: Final = 6
_SHORTEST_LOAN: Final = 5
_LOAN: Final = 3.0  # added to a score: the corpus that the weights come from is older than most loans
_LONGEST_WORD: Final = 45
_ENGLISH_FUNCTION_WORD: Final = 350  # in centibels: the commonest 300 words
FOREIGN: Final = frozenset({"obce"})
_COMMON, _NAME = frozenset({"nazwa_pospolita"}), frozenset({"nazwa_własna"})
_LATIN: Final = re.compile(r"[a-zß-öø-ɏ]+(?:['’][a-zß-öø-ɏ]{3,})?").fullmatch
_VOWEL: Final = re.compile("[aąeęioóuyà-æè-ïò-öø-ý]").search


class Guesser(Analyser):
    """Gives rival readings, best first, whose chances add up to 1. Its data is read at the first unknown word."""

    def load(self) -> None:
        self._blanks: Cache[tuple[int, str], list[Reading]] = Cache(self._blank_readings, 4096)
        self._rivals: RivalGuesses | None = None
        if self.morphology.settings.endings:
            _ = self.rivals  # a fault in the user's file is reported at the start

    @property
    def rivals(self) -> RivalGuesses:
        """What proposes guesses, before they are weighed."""
        if self._rivals is None:
            endings = Endings.load(Path(self.morphology.settings.endings or resource("config/morphology/endings.json")))
            analyse = shared_sgjp().analyse
            self._rivals = RivalGuesses(
                endings, lambda form: readings_of(analyse(form) or (), self.name), form_frequencies()
            )
        return self._rivals

    @rivals.setter
    def rivals(self, rivals: RivalGuesses) -> None:
        self._rivals = rivals

    def analyse(self, form: str) -> Sequence[Reading]:
        lower = form.lower()
        if not any(map(str.isalpha, form)):
            return ()
        if english_rarities().get(form, _ENGLISH_FUNCTION_WORD) < _ENGLISH_FUNCTION_WORD:
            return make_readings([(form, "ign")], self.name)
        if not _may_inflect(form):
            # A code or an acronym: "H2O", "mRNA", "WASG".
            return [uninflected(form, "m3.f.n", self.name)]
        capitalised = form != lower and not form.isupper()
        rivals = self.rivals.of(lower, capitalised)
        weight = _weights()["title" if capitalised else "lower"].get
        scores = [sum([weight(name, 0.0) * value for name, value in rival.features]) for rival in rivals]
        if not capitalised:
            scores = [score + _LOAN * _is_loan(rival, lower) for score, rival in zip(scores, rivals, strict=True)]
        best = max(scores)
        weighed: dict[Reading, float] = {}
        ordered = sorted(zip(scores, rivals, strict=True), key=itemgetter(0), reverse=True)
        # Only the rest of the document can show that a capital is the sentence's, so a common word always stays in.
        common = next((rival for _, rival in ordered if not rival.name), None)
        for place, (score, rival) in enumerate(ordered):
            odds = exp(score - best)
            if rival is common or (place < _MOST_RIVALS and odds >= _LEAST_ODDS):
                readings = self._readings(form, rival)
                for reading in readings:
                    weighed[reading] = weighed.get(reading, 0.0) + max(odds, _LEAST_ODDS) / len(readings)
        total = sum(weighed.values())
        ranked = sorted(weighed.items(), key=itemgetter(1), reverse=True)
        return [with_chance(reading, odds / total) for reading, odds in ranked]

    def paradigm(self, lexeme: Lexeme) -> Paradigm:
        _, kind, pattern = lexeme
        lemma = lexeme.lemma
        if pattern == INVARIANT:
            return [(lemma, cells_of(f"{kind}:{'.'.join(CASES)}"))]
        if pattern.startswith(_BY_TAIL):
            head, _, tail = pattern[1:].partition(" ")
            return [(head + form, cells) for form, cells in self.morphology.forms_of(tail)]
        if pattern.startswith(_BY_ENDING):
            number = int(pattern[1:])
        elif (
            pattern
            or not kind.startswith(("subst", "adj:pos"))
            or (likeliest := self.rivals.endings.likeliest_pattern(lemma, kind.removesuffix(":pos"))) is None
        ):
            return ()
        else:
            number = likeliest
        model = self.rivals.endings.patterns[number]
        stem = lemma[: len(lemma) - len(model.ending)]
        forms = [(stem + ending, facts.cells) for ending, facts in model.forms if facts.kind == kind]
        return sorted(forms, key=lambda pair: pair[1] & -pair[1])

    def _readings(self, form: str, rival: Rival) -> list[Reading]:
        # "PowerPointa" keeps its capitals; "Glikokortykosteroidy" may only stand first in its sentence.
        keeps_case = not (form[1:].islower() or form.isupper())
        shared = stem_length([form.lower(), rival.lemma]) if keeps_case else 1
        spelt = form[:shared] + rival.lemma[shared:]
        if rival.tail:
            lemma = spelt if keeps_case else rival.lemma
            pattern = f"{_BY_TAIL}{lemma[: -len(rival.tail.lemma)]} {rival.tail.lexeme}"
            tail = rival.tail._replace(labels=_COMMON if rival.tail.pos == "subst" else NO_LABELS)
            return [with_pattern(tail, lemma, pattern, self.name)]
        unchanging = rival.analogy is None or rival.kind.endswith(INVARIANT)
        if form.islower() and (unchanging or rival.english):
            return [uninflected(form, "m3.n", self.name, FOREIGN)]
        if rival.analogy is None:
            return [uninflected(form, "m1.m3.f.n", self.name, _NAME)]
        lemma = spelt if rival.name or keeps_case else rival.lemma
        return [Reading(lemma, lemma + blank[1], *blank[2:]) for blank in self._blanks[rival.analogy]]

    def _blank_readings(self, analogy: tuple[int, str]) -> list[Reading]:
        """The readings of one ending of a pattern, with the lemma left empty."""
        number, own = analogy
        pattern = self.rivals.endings.patterns[number]
        labels = frozenset({pattern.label}) if pattern.label else _COMMON if "subst" in pattern.kind else NO_LABELS
        readings = readings_of([("", facts, labels) for ending, facts in pattern.forms if ending == own], self.name)
        if pattern.kind.endswith(INVARIANT):
            return readings
        return [with_pattern(one, "", f"{_BY_ENDING}{number}", self.name) for one in readings]


@cache
def _weights() -> Weights:
    return load_weights(resource(WEIGHTS))


def _is_loan(rival: Rival, form: str) -> bool:
    """Whether the guess is an English noun with a Polish ending: "framework" for "frameworka", not "frameworek"."""
    lemma = rival.lemma
    is_declined = len(form) > len(lemma) >= _SHORTEST_LOAN and rival.kind.startswith("subst:m")
    return is_declined and lemma[-1] not in "aeiouy" and is_foreign(lemma)


def _may_inflect(form: str) -> bool:
    """Whether it is spelt as a word is, not as a code or an acronym."""
    lower = form.lower()
    if not (2 < len(form) == len(lower) <= _LONGEST_WORD and _LATIN(lower) and _VOWEL(lower)):
        return False
    return not is_acronym(form) if form.isupper() else form.istitle() or form[-3:].islower()
