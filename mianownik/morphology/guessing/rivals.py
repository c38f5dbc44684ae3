"""The rival ways to read an unknown word, each with the evidence for it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from math import exp, log, log1p
from typing import NamedTuple

from mianownik.morphology.grid import ANY, cases_of
from mianownik.morphology.guessing.endings import COMMON, PROPER, Analogy, Endings
from mianownik.morphology.guessing.english import RAREST, english_rarities
from mianownik.morphology.reading import Reading

_MOST_ANALOGIES = 7
_BEAM = 11.0
_SHORTEST_TAIL, _SHORTEST_HEAD = 4, 2
_LISTED = 10.0  # the lowest frequency that wordfreq lists, per billion words
_TELLING_SHARE = 0.03
_OPEN_CLASSES = frozenset({"subst", "adj", "adja", "adv", "ger", "ppas", "pact", "fin", "praet", "inf", "imps", "pcon"})
_POLISH_LETTERS = re.compile("[ąćęłńśźż]|[crs]z").search
_FOREIGN_LETTERS = re.compile("[^a-pr-uwyząćęłńóśźż]|[gpstw]h|ck$|ee|oo|ou|ea|[aeo]y|([bcfglmprst])\\1").search

Features = list[tuple[str, float]]


class Rival(NamedTuple):
    """One guess. With neither an analogy nor a tail, it is that the word is foreign and does not inflect."""

    lemma: str  # in lower case
    kind: str
    features: Features
    name: bool = False
    analogy: Analogy | None = None
    tail: Reading | None = None  # the known word that it ends with: "amfetaminą" of "metamfetaminą"


class Rivals:
    """Finds the rivals. `known` gives the dictionary's readings of a form, and `frequencies` are those of forms."""

    def __init__(
        self, endings: Endings, known: Callable[[str], Sequence[Reading]], frequencies: Mapping[str, float]
    ) -> None:
        self._endings = endings
        self.known = known
        self._frequencies = frequencies

    def of(self, form: str, capitalised: bool) -> list[Rival]:
        """The rivals for a form, given in lower case. A feature's name starts with the form's letter case."""
        casing = "title" if capitalised else "lower"
        english = english_rarities()
        own = self._frequencies.get(form, 0.0)
        # Positive when English uses the string more than Polish does.
        borrowed = min(max((900 - english[form]) / 100 - log(own or 1, 10) + 1, 0.0), 2.0) if form in english else 0.0
        tails = self._tails(form)
        rivals = []
        for analogy, kind, table in self._analogies(form, (PROPER, COMMON) if capitalised else (COMMON,)):
            lemma = analogy.lemma
            features = [("analogy", max(analogy.score, -25.0) / 2), (f"{table} {kind}", 1.0)]
            features += self._attestation(form, own, analogy)
            if lemma == form:
                features += [(f"{table} unchanged", 1.0), ("unchanged, English", borrowed)]
            elif lemma in english:
                features.append(("lemma English", min(len(lemma), 8) / 8))
            tail, size = tails.pop((lemma, kind), (None, 0)) if table == COMMON else (None, 0)
            rivals.append(Rival(lemma, kind, features + _tail_features(form, size), table == PROPER, analogy, tail))
        for (lemma, kind), (tail, size) in tails.items():
            rivals.append(Rival(lemma, kind, [("tail alone", 1.0), *_tail_features(form, size)], False, None, tail))
        foreign = [
            ("foreign", 1.0),
            ("foreign, English", borrowed),
            ("foreign, common English", (RAREST - english.get(form, RAREST)) / 200),
            ("foreign, Polish letters", float(bool(_POLISH_LETTERS(form)))),
            ("foreign, foreign letters", float(bool(_FOREIGN_LETTERS(form)))),
            ("foreign, short", 3 / len(form)),
            (f"foreign, -{form[-1] if form[-1] in 'aeiosuy' else 'consonant'}", 1.0),
        ]
        rivals.append(Rival(form, "foreign", foreign, capitalised))
        return [
            Rival(lemma, kind, [(f"{casing} {name}", value) for name, value in features if value], *rest)
            for lemma, kind, features, *rest in rivals
        ]

    def _analogies(self, form: str, tables: Sequence[str]) -> Iterator[tuple[Analogy, str, str]]:
        """For each lemma and kind of word, its likeliest pattern with the score of all its patterns."""
        for table in tables:
            best: dict[tuple[str, str], Analogy] = {}
            odds: dict[tuple[str, str], float] = {}
            for analogy in sorted(self._endings.analogies(form, table), reverse=True):
                key = analogy.lemma, self._endings.patterns[analogy.pattern].kind
                leader = best.setdefault(key, analogy)
                odds[key] = odds.get(key, 0.0) + exp(analogy.score - leader.score)
            leaders = list(best.items())[:_MOST_ANALOGIES]
            for key, (score, lemma, pattern, ending) in leaders:
                if score > leaders[0][1].score - _BEAM:
                    yield Analogy(score + log(odds[key]), lemma, pattern, ending), key[1], table

    def _attestation(self, form: str, own: float, analogy: Analogy) -> Features:
        """Whether the other forms that the guess implies are in use, and whether any that should be are not."""
        frequency = self._frequencies.get
        stem = form[: len(form) - len(analogy.ending)]
        shares = self._endings.patterns[analogy.pattern].shares
        whole = own / max(shares[analogy.ending], _TELLING_SHARE)
        found, missed, excess, commonest = 0, 0.0, 0.0, own
        for ending, share in shares.items():
            if ending != analogy.ending:
                if other := frequency(stem + ending):
                    found += 1
                    commonest = max(commonest, other)
                    excess = max(excess, other / (max(whole, _LISTED * 3) * share))
                else:
                    missed += whole * share
        trust = min(len(stem), 7) / 7  # a short stem makes real words by chance
        features = [("sisters", trust * log1p(found)), ("sisters missed", log1p(missed / _LISTED) / 2)]
        features += [("sisters share", trust * found / len(shares)), ("sister too common", log1p(excess / 10) / 2)]
        if used := frequency(analogy.lemma):
            features.append(("lemma rarer than a sister", trust * log(commonest / used) / 2))
        if analogy.lemma != stem and stem != form and "" in shares and stem in english_rarities():
            features.append(("sister English", trust))  # "blockchain" is no genitive plural of "blockchaina"
        if analogy.lemma != form:
            features.append(
                ("lemma used", trust) if frequency(analogy.lemma) else ("lemma unused", log1p(own / _LISTED))
            )
        return features

    def _tails(self, form: str) -> dict[tuple[str, str], tuple[Reading | None, int]]:
        """The readings of the longest known word that the form ends with, and that word's length."""
        for cut in range(_SHORTEST_HEAD, len(form) - _SHORTEST_TAIL + 1):
            tail = form[cut:]
            if tail in self._frequencies or len(tail) > 7:
                readings = [one for one in self.known(tail) if _inflects(one) and one.lemma.islower()]
                if readings:
                    return {(form[:cut] + one.lemma, _kind_of(one)): (one, len(tail)) for one in reversed(readings)}
        return {}


def _inflects(reading: Reading) -> bool:
    return reading.pos in _OPEN_CLASSES and cases_of(reading.cells) != ANY


def _kind_of(reading: Reading) -> str:
    """The reading's kind as `Pattern.kind` names it."""
    if reading.pos == "subst":
        return reading.lexeme.partition(" ")[2]
    return {"adja": "adj", "fin": "verb", "praet": "verb", "inf": "verb", "imps": "verb", "pcon": "verb"}.get(
        reading.pos, reading.pos
    )


def _tail_features(form: str, size: int) -> Features:
    return [("tail", 1.0), ("tail length", (min(size, 10) - _SHORTEST_TAIL) / 3), ("tail part", size / len(form))] * (
        size > 0
    )
