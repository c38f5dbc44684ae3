"""Unknown words, by the endings of known ones, by a known word that they end with, or left as they are."""

import re
from collections.abc import Sequence
from functools import cached_property
from math import exp
from pathlib import Path

from mianownik.morphology.analyser import Analyser, Paradigm
from mianownik.morphology.grid import CASES, cells_of
from mianownik.morphology.guessing.endings import Endings
from mianownik.morphology.guessing.english import english_rarities
from mianownik.morphology.guessing.rivals import Rival, Rivals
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
from mianownik.morphology.prior import form_frequencies
from mianownik.morphology.reading import Reading
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.resources import resource
from mianownik.weights import load_weights

WEIGHTS = "config/morphology/guesses.json"
_BY_ENDING, _BY_TAIL = "~", "<"  # how a lexeme's pattern starts
_LEAST_CHANCE, _MOST_RIVALS = 0.01, 6
_LONGEST_ACRONYM, _LONGEST_WORD = 6, 45
_ENGLISH_FUNCTION_WORD = 350  # in centibels: the commonest 300 words
_COMMON, _FOREIGN, _NAME = frozenset({"nazwa_pospolita"}), frozenset({"obce"}), frozenset({"nazwa_własna"})
_LATIN = re.compile(r"[a-zß-öø-ɏ]+(?:['’][a-zß-öø-ɏ]{3,})?").fullmatch
_VOWEL = re.compile("[aąeęioóuyà-æè-ïò-öø-ý]").search


class Guesser(Analyser):
    """Gives rival readings, best first, whose chances add up to 1. Its data is read at the first unknown word."""

    def load(self) -> None:
        if self.morphology.settings.endings:
            _ = self.endings  # a fault in the user's file is reported at the start

    @cached_property
    def endings(self) -> Endings:
        """The statistics of endings."""
        return Endings.load(Path(self.morphology.settings.endings or resource("config/morphology/endings.json")))

    @cached_property
    def rivals(self) -> Rivals:
        """What proposes guesses, before they are weighed."""
        analyse = shared_sgjp().analyse
        return Rivals(self.endings, lambda form: readings_of(analyse(form) or (), self.name), form_frequencies())

    @cached_property
    def _weights(self) -> dict[str, float]:
        return load_weights(resource(WEIGHTS))["rivals"]

    def analyse(self, form: str) -> Sequence[Reading]:
        lower = form.lower()
        if not any(map(str.isalpha, form)):
            return ()
        if english_rarities().get(form, _ENGLISH_FUNCTION_WORD) < _ENGLISH_FUNCTION_WORD:
            return make_readings([(form, "ign")], self.name)
        if not _may_inflect(form):
            # A code or an acronym: "H2O", "mRNA", "WASG".
            return [uninflected(form, "m3.f.n", self.name)]
        rivals = self.rivals.of(lower, capitalised=form != lower and not form.isupper())
        weight = self._weights.get
        scores = [sum([weight(name, 0.0) * value for name, value in rival.features]) for rival in rivals]
        best = max(scores)
        ranked = sorted(zip([exp(score - best) for score in scores], rivals, strict=True), key=lambda pair: -pair[0])
        weighed = [
            (odds / len(readings), reading)
            for odds, rival in ranked[:_MOST_RIVALS]
            if odds >= _LEAST_CHANCE and (readings := self._readings(form, rival))
            for reading in readings
        ]
        total = sum([odds for odds, _ in weighed])
        weighed.sort(key=lambda pair: -pair[0])
        return [Reading(*reading[:-1], odds / total) for odds, reading in weighed]

    def paradigm(self, lexeme: Lexeme) -> Paradigm:
        _, kind, pattern = lexeme
        lemma = lexeme.lemma
        if pattern == INVARIANT:
            return [(lemma, cells_of(f"{kind}:{'.'.join(CASES)}"))]
        if pattern.startswith(_BY_TAIL):
            head, _, tail = pattern[1:].partition(" ")
            return [(head + form, cells) for form, cells in self.morphology.synthesis.paradigms[tail]]
        if pattern.startswith(_BY_ENDING):
            number = int(pattern[1:])
        elif (
            pattern
            or not kind.startswith(("subst", "adj:pos"))
            or (likeliest := self.endings.likeliest_pattern(lemma, kind)) is None
        ):
            return ()
        else:
            number = likeliest
        model = self.endings.patterns[number]
        stem = lemma[: len(lemma) - len(model.ending)]
        forms = [(stem + ending, facts.cells) for ending, facts in model.forms if facts.kind == kind]
        return sorted(forms, key=lambda pair: pair[1] & -pair[1])

    def _readings(self, form: str, rival: Rival) -> list[Reading]:
        # "PowerPointa" keeps its capitals; "Glikokortykosteroidy" may only stand first in its sentence.
        keeps_case = not (form.istitle() or form.isupper())
        shared = stem_length([form.lower(), rival.lemma])
        spelt = form[:shared] + rival.lemma[shared:]
        if rival.tail:
            lemma = spelt if keeps_case else rival.lemma
            pattern = f"{_BY_TAIL}{lemma[: -len(rival.tail.lemma)]} {rival.tail.lexeme}"
            tail = rival.tail._replace(labels=_COMMON if rival.tail.pos == "subst" else NO_LABELS)
            return [with_pattern(tail, lemma, pattern, self.name)]
        if rival.analogy is None:
            if form.islower():
                return [uninflected(form, "m3.n", self.name, _FOREIGN)]
            return [uninflected(form, "m1.m3.f.n", self.name, _NAME)]
        model = self.endings.patterns[rival.analogy.pattern]
        lemma = spelt if model.label or keeps_case else rival.lemma
        labels = frozenset({model.label}) if model.label else _COMMON if model.kind.startswith("subst") else NO_LABELS
        entries = [(lemma, facts, labels) for ending, facts in model.forms if ending == rival.analogy.ending]
        readings = readings_of(entries, self.name)
        if model.kind.endswith(INVARIANT):
            return readings
        return [with_pattern(one, lemma, f"{_BY_ENDING}{rival.analogy.pattern}", self.name) for one in readings]


def _may_inflect(form: str) -> bool:
    """Whether it is spelt as a word is, not as a code or an acronym."""
    lower = form.lower()
    if not (2 < len(form) == len(lower) <= _LONGEST_WORD and _LATIN(lower) and _VOWEL(lower)):
        return False
    return len(form) > _LONGEST_ACRONYM if form.isupper() else form.istitle() or form[-3:].islower()
