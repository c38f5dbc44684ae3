"""`rules tune`: fit rule weights and norms to documents with known terms.

Every trial runs the whole analysis, since a weight also decides between rival base forms. Trials are dear, so the
search begins with weights estimated from how often each rule's concepts are terms.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from mianownik.document import Concept, Heading
from mianownik.errors import InputError
from mianownik.extractor import Extractor, SentenceEvent
from mianownik.rules.gold import Gold, Quality, mean_quality, quality, term_of
from mianownik.rules.norms import NORMS
from mianownik.rules.rule import Rule
from mianownik.rules.settings import RuleSettings

LEVELS = ("document_norm", "sentence_norm", "rule_norm", "place_norm")
_ASIDE = 3  # every third document is held aside
_PRIOR_CONCEPTS = 50  # a rule's own concepts count for half once there are this many
_POWERS = (0.25, 0.5, 1.0)  # how sharply the weights follow the rules' precision
_FACTORS = (1.6, 1 / 1.6)
_LEAST_WEIGHT = 0.01
_LEAST_GAIN = 0.02  # in points; a smaller gain is more likely noise


class Model(NamedTuple):
    """What is tuned."""

    rules: tuple[Rule, ...]
    settings: RuleSettings


class Tuned(NamedTuple):
    """The best model, with the quality before and after on the documents fitted and on those held aside."""

    model: Model
    fitted: tuple[int, Quality, Quality]
    aside: tuple[int, Quality, Quality]
    trials: int


class Bench:
    """Tries models on documents that are split once, and whose words stay analysed."""

    def __init__(self, extractor: Extractor) -> None:
        self._extractor = extractor
        self._events: dict[tuple[str | None, str, str], list[SentenceEvent]] = {}

    def concepts(self, model: Model, gold: Sequence[Gold]) -> Iterator[tuple[list[Concept], frozenset[str]]]:
        """Each document's concepts under that model, with its gold terms."""
        extractor = self._extractor.with_rules(*model)
        for document, terms in gold:
            if (text := (document.title, document.text, document.format)) not in self._events:
                self._events[text] = extractor.split(document)
            heading: Heading = {"id": document.id, "title": document.title, "meta": None}
            yield extractor.score(heading, list(map(extractor.match, self._events[text])))["concepts"], terms

    def quality(self, model: Model, gold: Sequence[Gold]) -> Quality:
        return mean_quality([quality(concepts, terms) for concepts, terms in self.concepts(model, gold)])


def tune(start: Model, gold: Sequence[Gold], bench: Bench, trials: int, progress: Callable[[], object]) -> Tuned:
    """Search for at most `trials` trials. The documents held aside take no part in it."""
    fitted, aside = split_gold(gold)
    search = _Search(start, fitted, bench, trials, progress)
    before = search.quality
    with suppress(_OutOfTrials):
        search.run()
    on_aside = (len(aside), bench.quality(start, aside), bench.quality(search.best, aside))
    return Tuned(search.best, (len(fitted), before, search.quality), on_aside, search.trials)


def split_gold(gold: Sequence[Gold]) -> tuple[Sequence[Gold], Sequence[Gold]]:
    """The documents to fit, and those to hold aside."""
    if len(gold) < _ASIDE:
        raise InputError(f"tuning needs at least {_ASIDE} documents with terms, and there are {len(gold)}", "bad_gold")
    return [one for number, one in enumerate(gold, 1) if number % _ASIDE], gold[_ASIDE - 1 :: _ASIDE]


class _OutOfTrials(Exception):
    pass


class _Search:
    """Coordinate ascent: estimated weights, then each norm, then each structure's weight up and down."""

    def __init__(
        self, start: Model, gold: Sequence[Gold], bench: Bench, most: int, progress: Callable[[], object]
    ) -> None:
        self._gold, self._bench, self._most, self._progress = gold, bench, most, progress
        self.best, self.quality, self.trials = start, bench.quality(start, gold), 0
        self._tried = {start}

    def run(self) -> None:
        precisions, structures = self._count()
        previous = None
        while self.best != previous:
            previous = self.best
            for power in _POWERS:
                self._try_weights([(precision / max(precisions)) ** power for precision in precisions])
            for level in LEVELS:
                for norm in NORMS:
                    self._try_setting(**{level: norm})
            for factor in (*_FACTORS, 1 / 3):
                while self._try_setting(single_word_weight=_rounded(self.best.settings.single_word_weight * factor)):
                    pass
            for structure in structures:
                any(self._try_scaling(structure, factor) for factor in _FACTORS)

    def _count(self) -> tuple[list[float], list[str]]:
        """The share of terms among each rule's concepts, and the structures that fire, commonest first."""
        rules = self.best.rules
        level = tuple(rule._replace(weight=1.0, structure=str(index)) for index, rule in enumerate(rules))
        concepts, terms = Counter[str](), Counter[str]()
        for found, gold in self._bench.concepts(Model(level, self.best.settings), self._gold):
            for concept in found:
                if concept["structure"].isdigit():
                    names = (concept["structure"], f"@{rules[int(concept['structure'])].structure}", "all")
                    concepts.update(names)
                    terms.update(names if term_of(concept, gold) else ())

        def smoothed(name: str, prior: float) -> float:
            return (terms[name] + prior * _PRIOR_CONCEPTS) / (concepts[name] + _PRIOR_CONCEPTS)

        overall = (terms["all"] + 1) / (concepts["all"] + 2)
        precisions = [smoothed(str(i), smoothed(f"@{rule.structure}", overall)) for i, rule in enumerate(rules)]
        return precisions, [name[1:] for name, _ in concepts.most_common() if name[0] == "@"]

    def _try_scaling(self, structure: str, factor: float) -> bool:
        rules = self.best.rules
        return self._try_weights([rule.weight * (factor if rule.structure == structure else 1) for rule in rules])

    def _try_weights(self, weights: Sequence[float]) -> bool:
        pairs = zip(self.best.rules, weights, strict=True)
        return self._try(self.best._replace(rules=tuple(rule._replace(weight=_rounded(w)) for rule, w in pairs)))

    def _try_setting(self, **change: object) -> bool:
        return self._try(self.best._replace(settings=replace(self.best.settings, **change)))  # type: ignore[arg-type]

    def _try(self, model: Model) -> bool:
        """Keep the model if it is the best so far."""
        if model in self._tried:
            return False
        if self.trials == self._most:
            raise _OutOfTrials
        self._tried.add(model)
        self.trials += 1
        found = self._bench.quality(model, self._gold)
        self._progress()
        if better := found.both > self.quality.both + _LEAST_GAIN:
            self.best, self.quality = model, found
        return better


def _rounded(weight: float) -> float:
    return round(min(max(weight, _LEAST_WEIGHT), 1.0), 3)
