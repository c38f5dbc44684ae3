"""The default method: the patterns' matches and the name runs, weighed together, under the user's dictionaries."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from math import exp

from mianownik.matchers.dictionary.automaton import DictionaryAutomaton
from mianownik.matchers.dictionary.entry import Span
from mianownik.matchers.names.matcher import NameMatcher
from mianownik.matchers.patterns.counts import PatternCounts
from mianownik.matchers.patterns.elements import category_of
from mianownik.matchers.patterns.matcher import PatternMatcher
from mianownik.phrases.base_form import BaseForm
from mianownik.resources import resource
from mianownik.tagging.word import Analysed
from mianownik.tools.expressions.evidence import FLOOR, Feature, RunEvidence, Sighting
from mianownik.tools.expressions.methods import LEAST_SCORE, Method, Proposal, Workbench
from mianownik.weights import load_weights

COMBINED_WEIGHTS = "config/mwe/combined.json"
_LEARNED_ENTRY = 0.5  # the least score of a title that the model's links bear out


def chance_of(features: Iterable[Feature], weights: Mapping[str, float]) -> float:
    """How likely a run with these features is to be an expression."""
    return 1 / (1 + exp(-max(sum([weights.get(name, 0.0) * value for name, value in features]), -30)))


class Matchers:
    """The pattern matcher and the name matcher, run over a document together."""

    def __init__(self, workbench: Workbench, counts: PatternCounts) -> None:
        settings, self._lexicon = workbench.settings, workbench.lexicon
        self._threshold = counts.thresholds["sm"]
        least = max(self._threshold * FLOOR, LEAST_SCORE)
        self.patterns = PatternMatcher(counts, self._lexicon.morphology, least, settings.mwe.cache_size)
        self._names = NameMatcher(self._lexicon, workbench.lemmatizer, settings.names)

    def read(self, passages: Sequence[Analysed]) -> tuple[RunEvidence, list[dict[Span, BaseForm]]]:
        """The evidence of a document, and the names of each passage."""
        names = [{(one.first, one.last): one.forms[0] for one in self._names.match(words)} for words in passages]
        sightings = [
            Sighting(
                analysed,
                list(map(category_of, analysed.words)),
                {(start, end): score for start, end, score in self.patterns.scores(analysed)},
                list(named),
            )
            for analysed, named in zip(passages, names, strict=True)
        ]
        return RunEvidence(sightings, self._threshold, self._lexicon.prior), names


def by_combination(
    workbench: Workbench,
    counts: PatternCounts,
    own: Sequence[DictionaryAutomaton],
    learned: Sequence[DictionaryAutomaton],
) -> Method:
    """An entry of the user's `own` dictionaries always wins. One of the `learned` ones competes with the rest."""
    tables = load_weights(resource(COMBINED_WEIGHTS))
    matchers = Matchers(workbench, counts)
    glossary, titles = workbench.by_dictionary(own), workbench.by_dictionary(learned)

    def propose(passages: Sequence[Analysed], _least: float) -> list[list[Proposal]]:
        evidence, names = matchers.read(passages)
        sure, likely = glossary.run(passages), titles.run(passages)
        proposed = []
        for number, analysed in enumerate(passages):
            found: dict[Span, Proposal] = {}
            for span, features in evidence.runs(number):
                form = partial(_base_form, names[number], matchers.patterns, analysed, span)
                found[span] = Proposal(*span, chance_of(features, tables["features"]), form)
            for title in likely[number]:
                found[title[:2]] = title._replace(
                    score=max(found[title[:2]].score if title[:2] in found else 0, _LEARNED_ENTRY)
                )
            taken = {place for entry in sure[number] for place in range(entry.start, entry.end)}
            free = [proposal for span, proposal in found.items() if taken.isdisjoint(range(*span))]
            proposed.append(free + [entry._replace(score=1.0) for entry in sure[number]])
        return proposed

    return Method(propose, tables["choice"]["threshold"])


def _base_form(names: Mapping[Span, BaseForm], patterns: PatternMatcher, analysed: Analysed, span: Span) -> BaseForm:
    return names.get(span) or patterns.base_form(analysed, *span)
