"""`rules tune`: fit rule weights and norms to documents with known terms.

Every trial runs the whole analysis, since a weight also decides between rival base forms. Trials are dear, so the
search begins with weights estimated from how often each rule's concepts are terms.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from statistics import fmean, stdev
from typing import NamedTuple

from mianownik.document import Concept, Heading
from mianownik.errors import InputError
from mianownik.extractor import Extractor, SentenceEvent
from mianownik.matchers.rules.norms import NORMS
from mianownik.matchers.rules.rule import Rule
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.tools.rules.gold import Gold, Quality, mean_quality, quality, term_of

_LEVELS = ("document_norm", "sentence_norm", "rule_norm", "place_norm")
TUNED_SETTINGS = (*_LEVELS, "single_word_weight")
_ASIDE = 3  # every third document is held aside
_PRIOR_TERMS = 2  # a rule's own concepts count for half once this many terms would be expected among them
_TELLING_TERMS = 10  # a rule with fewer does not set the scale of the others
_POWERS = (0.15, 0.3, 0.6)  # how sharply the weights follow the estimates
_FACTORS = (1.6, 1 / 1.6)
_LEAST_WEIGHT = 0.01
_LEAST_GAIN = 0.1  # in points
# A gain must be this many standard errors: of dozens of trials on dozens of documents, several gain by chance.
_SURE = 2.5


class RuleModel(NamedTuple):
    """What is tuned."""

    rules: tuple[Rule, ...]
    settings: RuleSettings


class Tuned(NamedTuple):
    """The best model, with the quality before and after on the documents fitted and on those held aside."""

    model: RuleModel
    fitted: tuple[int, Quality, Quality]
    aside: tuple[int, Quality, Quality]
    trials: int


class Bench:
    """Tries models on documents that are split once, and whose words stay analysed."""

    def __init__(self, extractor: Extractor) -> None:
        self._extractor = extractor
        self._events: dict[tuple[str | None, str, str], list[SentenceEvent]] = {}

    def concepts(self, model: RuleModel, gold: Sequence[Gold]) -> Iterator[tuple[list[Concept], frozenset[str]]]:
        """Each document's concepts under that model, with its gold terms."""
        extractor = self._extractor.with_rules(*model)
        for document, terms in gold:
            if (text := (document.title, document.text, document.format)) not in self._events:
                self._events[text] = extractor.split(document)
            heading: Heading = {"id": document.id, "title": document.title, "meta": None}
            yield extractor.score(heading, list(map(extractor.match, self._events[text])))["concepts"], terms

    def qualities(self, model: RuleModel, gold: Sequence[Gold]) -> list[Quality]:
        """Of each document."""
        return [quality(concepts, terms) for concepts, terms in self.concepts(model, gold)]

    def quality(self, model: RuleModel, gold: Sequence[Gold]) -> Quality:
        """Of all of them."""
        return mean_quality(self.qualities(model, gold))


def tune(start: RuleModel, gold: Sequence[Gold], bench: Bench, trials: int, progress: Callable[[], object]) -> Tuned:
    """Search for at most `trials` trials. The documents held aside take no part in it."""
    fitted, aside = split_gold(gold)
    search = _Search(start, fitted, bench, trials, progress)
    before = mean_quality(search.qualities)
    with suppress(_OutOfTrials):
        search.run()
    on_aside = (len(aside), bench.quality(start, aside), bench.quality(search.best, aside))
    return Tuned(search.best, (len(fitted), before, mean_quality(search.qualities)), on_aside, search.trials)


def split_gold(gold: Sequence[Gold]) -> tuple[Sequence[Gold], Sequence[Gold]]:
    """The documents to fit, and those to hold aside."""
    if len(gold) < _ASIDE:
        raise InputError(f"tuning needs at least {_ASIDE} documents with terms, and there are {len(gold)}", "bad_gold")
    return [one for number, one in enumerate(gold, 1) if number % _ASIDE], gold[_ASIDE - 1 :: _ASIDE]


def gains(before: Sequence[Quality], after: Sequence[Quality]) -> tuple[float, float]:
    """The mean gain of the same documents, and its standard error."""
    changes = [new.both - old.both for old, new in zip(before, after, strict=True)]
    return fmean(changes), stdev(changes) / len(changes) ** 0.5


class _OutOfTrials(Exception):
    pass


class _Search:
    """Coordinate ascent, which keeps a change when the fitted documents gain more by it than chance would give."""

    def __init__(
        self, start: RuleModel, gold: Sequence[Gold], bench: Bench, most: int, progress: Callable[[], object]
    ) -> None:
        self._gold, self._bench, self._most, self._progress = gold, bench, most, progress
        self.best, self.qualities, self.trials = start, bench.qualities(start, gold), 0
        self._tried = {start}

    def run(self) -> None:
        # Norms make up for each other, and one at a time a bad set of them may be beyond mending.
        self._try_setting(**{name: getattr(RuleSettings(), name) for name in TUNED_SETTINGS})
        rates, structures = self._estimate()
        previous = None
        while self.best != previous:
            previous = self.best
            for power in _POWERS:
                self._try_weights([rate**power for rate in rates])
            for factor in _FACTORS:
                while self._try_setting(single_word_weight=_rounded(self.best.settings.single_word_weight * factor)):
                    pass
            for level in _LEVELS:
                for norm in NORMS:
                    self._try_setting(**{level: norm})
            for structure in structures:
                any(self._try_scaling(structure, factor) for factor in _FACTORS)

    def _estimate(self) -> tuple[list[float], list[str]]:
        """Each rule's terms per unit of weight, as a share of the best; and the structures, the busiest first."""
        rules = self.best.rules
        level = tuple(rule._replace(weight=1.0, structure=str(index)) for index, rule in enumerate(rules))
        # A rule that seldom fires is judged by its structure, and that by the rules of its length.
        families: dict[str, tuple[str | int, ...]] = {
            str(i): ("all", len(rule.places), f"@{rule.structure}", str(i)) for i, rule in enumerate(rules)
        }
        weights: defaultdict[str | int, float] = defaultdict(float)
        terms: Counter[str | int] = Counter()
        for found, gold in self._bench.concepts(RuleModel(level, self.best.settings), self._gold):
            for concept in found:
                is_term = term_of(concept, gold) is not None
                for name in families.get(concept["structure"], ()):
                    weights[name] += concept["weight"]
                    terms[name] += is_term

        def smoothed(prior: float, name: str | int) -> float:
            return (terms[name] + _PRIOR_TERMS) / (weights[name] + _PRIOR_TERMS / prior)

        rates = {index: reduce(smoothed, family, 1.0) for index, family in families.items()}
        best = max([rate for index, rate in rates.items() if terms[index] >= _TELLING_TERMS] or rates.values())
        structures = sorted(dict.fromkeys(rule.structure for rule in rules), key=lambda name: -weights[f"@{name}"])
        return [rate / best for rate in rates.values()], [name for name in structures if weights[f"@{name}"]]

    def _try_scaling(self, structure: str, factor: float) -> bool:
        rules = self.best.rules
        return self._try_weights([rule.weight * (factor if rule.structure == structure else 1) for rule in rules])

    def _try_weights(self, weights: Sequence[float]) -> bool:
        pairs = zip(self.best.rules, weights, strict=True)
        return self._try(self.best._replace(rules=tuple(rule._replace(weight=_rounded(w)) for rule, w in pairs)))

    def _try_setting(self, **change: object) -> bool:
        return self._try(self.best._replace(settings=replace(self.best.settings, **change)))  # type: ignore[arg-type]

    def _try(self, model: RuleModel) -> bool:
        """Keep the model if it is surely better than the best so far."""
        if model in self._tried:
            return False
        if self.trials == self._most:
            raise _OutOfTrials
        self._tried.add(model)
        self.trials += 1
        found = self._bench.qualities(model, self._gold)
        self._progress()
        gain, error = gains(self.qualities, found)
        if better := gain > max(_LEAST_GAIN, _SURE * error):
            self.best, self.qualities = model, found
        return better


def _rounded(weight: float) -> float:
    return round(min(max(weight, _LEAST_WEIGHT), 1.0), 3)
