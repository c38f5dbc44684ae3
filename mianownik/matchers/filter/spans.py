"""Give each span of the shipped rules the chance that its words are one noun phrase.

It is a logistic model over the factors of evidence.py. It drops nothing: concepts/ does, with the whole document.
"""

from math import exp
from typing import Final

from mianownik.matchers.filter.evidence import factors_of
from mianownik.matchers.occurrence import Occurrence
from mianownik.matchers.patterns.elements import category_of
from mianownik.matchers.patterns.scores import PatternScores
from mianownik.resources import config, resource
from mianownik.tagging.factors import Scores
from mianownik.tagging.word import Word
from mianownik.weights import load_weights

FEATURES: Final = "config/filter/features.toml"
WEIGHTS: Final = "config/filter/weights.json"
PRIOR: Final = 2.0  # the log-odds of a span that the weights know nothing of: seven in eight are well formed
_REMEMBERED: Final = 12_000


class SpanFilter:
    """`patterns` is None when they are off."""

    def __init__(self, patterns: PatternScores | None) -> None:
        self._patterns = patterns
        self._trusted = frozenset(config("filter/words")["trusted"].split())
        self._scores = Scores(load_weights(resource(WEIGHTS)), _REMEMBERED, FEATURES)

    def weigh(self, words: list[Word], chosen: list[Occurrence]) -> None:
        """Note the patterns' score on each phrase, and the chance on those that nobody vouches for."""
        phrases = [one for one in chosen if one.last - one.first > 1]
        patterns = self._patterns
        categories = [category_of(word) for word in words] if patterns and phrases else []
        for one in phrases:
            if patterns:
                one.pattern = round(patterns.of(categories, one.first, one.last) * 1000) / 1000
            form = one.forms[0]
            if one.doubtful and form.source == "rules" and form.structure not in self._trusted:
                factors = factors_of(words, one.first, one.last, form, one.pattern if patterns else -1.0)
                one.chance = round(100 / (1 + exp(-self._scores.total(factors, PRIOR)))) / 100
