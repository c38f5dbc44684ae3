"""How common a word is in general Polish, and so how likely each reading of a form is before any context.

`wordfreq` counts forms, not words. A word's own frequency is estimated from the forms of its paradigm: "wieku" is
common, but "wieko" is not, so nearly every "wieku" belongs to "wiek". A reading's score is a weighted sum over its
kind (class, labels, letter case) and over ratios of such frequencies.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from math import exp, log
from typing import Final, NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import CASES, GENDERS, NUMBERS, PLURAL, SINGULAR, VOCATIVE, names_in
from mianownik.morphology.reading import Reading, likeliest_first, with_chance
from mianownik.morphology.word_frequencies import UNSEEN, form_frequencies
from mianownik.resources import config

_CASE_SHARES: Final = {"nom": 0.26, "gen": 0.33, "dat": 0.02, "acc": 0.17, "inst": 0.07, "loc": 0.13, "voc": 0.004}
_TELLING_SHARE: Final = 0.06
_MOST_PLURAL: Final = 8  # a noun that has a singular is seldom more than this many times commoner in the plural
_PREFERRED: Final = 3.0
_SET_ASIDE: Final = -12.0
# A verb or an adjective has too many forms to look at them all; these endings stand in for its paradigm.
_ADJECTIVE_ENDINGS: Final = {"y": ("ego", "ej", "ych"), "i": ("iego", "iej", "ich")}
Features = list[tuple[str, float]]


class _Estimate(NamedTuple):
    """What a noun's paradigm says of one of its forms, as logarithms of frequencies."""

    expected: float  # how often the form would occur if it were this noun's alone
    word: float  # the noun in all its forms
    lemma: float
    imbalance: float  # between its two numbers
    is_ordinary: bool  # it is a common noun with a singular


@lru_cache(maxsize=4096)
def _shares(cells: int) -> tuple[float, float]:
    """The part of a noun's singular uses, and of its plural uses, that falls on these cells."""
    singular, plural = (
        sum(_CASE_SHARES[case] for case in names_in(cells & number, CASES)) for number in NUMBERS.values()
    )
    return singular, plural


def softmax(scores: Sequence[float]) -> list[float]:
    """Chances that add up to 1, from scores on a logarithmic scale."""
    best = max(scores)
    odds = [exp(score - best) for score in scores]
    total = sum(odds)
    return [odd / total for odd in odds]


class Prior:
    """Frequencies of forms and words, and the chances of a form's readings."""

    def __init__(self, morphology: Morphology, weights: Mapping[str, float], cache_size: int) -> None:
        self._morphology = morphology
        self._weights = weights
        self._plural_only = frozenset(config("plurals")["plural_only"])
        self._forms = form_frequencies()
        self._nouns: Cache[str, tuple[float, float]] = Cache(self._recall_noun, cache_size // 4 + 1)
        self._kinds: Cache[tuple[str, int, frozenset[str], bool, str], float] = Cache(self._weigh_kind, 8192)

    def form(self, text: str) -> float:
        """A form's frequency per billion words, whatever its letter case."""
        return self._forms.get(text.lower(), UNSEEN)

    def lexeme(self, reading: Reading) -> float:
        """An estimate of a word's frequency per billion words, in all its forms."""
        if reading.pos == "subst":
            return sum(self._noun(reading))
        return self._other(reading) * (10 if reading.cells else 1)

    def weigh(self, text: str, casing: str, readings: Sequence[Reading]) -> tuple[Reading, ...]:
        """The readings with their chances, likeliest first."""
        if len(readings) == 1:
            return (readings[0] if readings[0].chance == 1 else readings[0]._replace(chance=1.0),)
        if any(reading.chance != 1 for reading in readings):  # the guesser has weighed them by its own evidence
            scores = [log(reading.chance or 1e-9) for reading in readings]
        else:
            weight = self._weights.get
            scores = [
                self._kinds[reading.pos, reading.cells, reading.labels, reading.lemma.islower(), casing]
                + sum([weight(name, 0.0) * value for name, value in features])
                for reading, features in zip(readings, self._frequency_features(text, readings), strict=True)
            ]
            for index, change in self._twins(readings):
                scores[index] += change
        chances = softmax(scores)
        return likeliest_first([with_chance(reading, chances[index]) for index, reading in enumerate(readings)])

    def features(self, text: str, casing: str, readings: Sequence[Reading]) -> Iterator[Features]:
        """All that the weights see of each reading."""
        for reading, features in zip(readings, self._frequency_features(text, readings), strict=True):
            kind = _kind_features(reading.pos, reading.cells, reading.labels, reading.lemma.islower(), casing)
            yield [*((name, 1.0) for name in kind), *features]

    def _twins(self, readings: Sequence[Reading]) -> list[tuple[int, float]]:
        """Changes of score between a plural-only noun and its twin with a singular: "usługi" gives way to "usługa"."""
        plurals = [i for i, r in enumerate(readings) if r.pos == "subst" and r.cells & PLURAL and r.lemma.islower()]
        if len(plurals) < 2:
            return []
        only = [index for index in plurals if not self._noun(readings[index])[0]]
        if listed := [index for index in only if readings[index].lemma in self._plural_only]:
            twins = [index for index in plurals if index not in only and not readings[index].cells & SINGULAR]
            return [*((index, _PREFERRED) for index in listed), *((index, _SET_ASIDE) for index in twins)]
        return [(index, _SET_ASIDE) for index in only] if len(only) < len(plurals) else []

    def _weigh_kind(self, kind: tuple[str, int, frozenset[str], bool, str]) -> float:
        return sum(self._weights.get(name, 0.0) for name in _kind_features(*kind))

    def _frequency_features(self, text: str, readings: Sequence[Reading]) -> list[Features]:
        """For each reading, logarithms of frequency ratios, scaled so that all weights are of one size."""
        own = log(self.form(text))  # how common the form really is
        nouns = {at: self._estimate(one) for at, one in enumerate(readings) if one.pos == "subst"}
        ordinary = [noun for noun in nouns.values() if noun.is_ordinary]
        features = []
        for at, reading in enumerate(readings):
            if at in nouns:
                # "stop" is two nouns, and the counts of its forms cannot be given to both in full.
                homonyms = sum([readings[other].lemma == reading.lemma for other in nouns])
                features.append(_noun_features(nouns[at], own, homonyms) + _against_rivals(nouns[at], ordinary))
            else:
                features.append(_other_features(reading.pos, log(self._other(reading)), own, list(nouns.values())))
        return features

    def _estimate(self, noun: Reading) -> _Estimate:
        singular, plural = self._noun(noun)
        singular_share, plural_share = _shares(noun.cells)
        return _Estimate(
            expected=log(singular * singular_share + plural * plural_share + 0.1),
            word=log(singular + plural),
            # The lemma may be another word's form too ("buta"), so it counts only as far as the paradigm bears it out.
            lemma=log(min(self.form(noun.lemma), 3 * (singular or plural))),
            imbalance=abs(log((singular + 1) / (plural + 1))) if singular else 0.0,
            is_ordinary=bool(singular) and noun.lemma.islower(),
        )

    def _other(self, reading: Reading) -> float:
        lemma = reading.lemma.lower()
        if reading.pos == "adj" and (endings := _ADJECTIVE_ENDINGS.get(lemma[-1:])):
            return sorted([self._forms.get(lemma[:-1] + ending, UNSEEN) for ending in endings])[1]
        return self._forms.get(lemma, UNSEEN)

    def _noun(self, reading: Reading) -> tuple[float, float]:
        return self._nouns[reading.lexeme]

    def _recall_noun(self, lexeme: str) -> tuple[float, float]:
        answers, question = self._morphology.answers, f"noun {lexeme}"
        if known := answers.get(question):
            return known[0], known[1]
        singular, plural = self._noun_by_number(lexeme)
        answers.keep(question, [singular, plural])
        return singular, plural

    def _noun_by_number(self, lexeme: str) -> tuple[float, float]:
        """A noun's frequency in each number. A form may be shared with other words, so the lowest estimate holds."""
        cells_by_form: dict[str, int] = {}
        covered = 0
        for form, cells in self._morphology.forms_of(lexeme):
            if cells & ~covered:
                cells_by_form[form] = cells_by_form.get(form, 0) | cells
                covered |= cells
        singular, plural = [], []
        for form, cells in cells_by_form.items():
            frequency = self.form(form)
            singular_share, plural_share = _shares(cells)
            if singular_share >= _TELLING_SHARE:
                singular.append(frequency / singular_share)
            if plural_share >= _TELLING_SHARE:
                plural.append(frequency / plural_share)
        if len(cells_by_form) == 1:  # "Nowak" for a woman, "REM": one form says nothing about the word
            return (singular or plural or [UNSEEN])[0] / 10, 0.0
        if not singular:
            return 0.0, min(plural, default=UNSEEN)
        # "kota" has the plural of "kot", and only its singular ("kotę") shows how rare it is.
        return min(singular), min(min(plural, default=0.0), _MOST_PLURAL * min(singular))


def _noun_features(noun: _Estimate, own: float, homonyms: int) -> Features:
    return [
        ("subst expected/form", min(noun.expected - own, 0.0) / 5),
        ("subst word/form", (noun.word - own) / 5),
        ("subst lemma/form", (noun.lemma - own) / 5),
        ("subst numbers", noun.imbalance / 5),
        ("subst homonyms", log(homonyms)),
    ]


def _against_rivals(noun: _Estimate, ordinary: list[_Estimate]) -> Features:
    """Estimates for two ordinary nouns are made alike, so they can be trusted further."""
    if not noun.is_ordinary or len(ordinary) < 2:
        return []
    return [
        ("subst expected/rival", noun.expected - max([rival.expected for rival in ordinary])),
        ("subst word/rival", noun.word - max([rival.word for rival in ordinary])),
    ]


def _other_features(pos: str, word: float, own: float, nouns: list[_Estimate]) -> Features:
    features = [(f"{pos} word/form", (word - own) / 5), (f"{pos} form", own / 10)]
    if nouns:  # "prawo" is as common as the noun's other forms predict, so it is seldom an adverb
        unexplained = max(min(own - max([noun.expected for noun in nouns]), 5.0), -1.0) / 2
        features += (f"{pos} beside a noun", 1.0), (f"{pos} form/noun", unexplained)
    return features


def _kind_features(pos: str, cells: int, labels: frozenset[str], common: bool, casing: str) -> Iterator[str]:
    yield pos
    yield f"{casing} {pos} {'common' if common else 'proper'}"
    for label in sorted(labels):
        for part in label.split(","):
            yield f"label {part}"
    if pos == "subst":
        yield "subst " + ".".join(names_in(cells, GENDERS))
        yield "subst " + ".".join(names_in(cells, NUMBERS))
        if not cells & ~VOCATIVE:
            yield "subst voc"
        if len(names_in(cells, CASES)) == len(CASES):
            yield f"{casing} subst uninflected"
