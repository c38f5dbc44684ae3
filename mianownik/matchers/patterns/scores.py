"""The patterns' score for a span that another matcher found, however low: evidence for the filter and the ranking."""

from typing import Final

from mianownik.cache import Cache
from mianownik.matchers.patterns.counts import MOST_CONTEXT, PatternCounts, context_factor
from mianownik.matchers.patterns.elements import Category, Expectation, left_context, right_context
from mianownik.matchers.patterns.runs import describe

_REMEMBERED: Final = 8192


class PatternScores:
    """How often runs like a given one were marked phrases, by their pattern and one token on each side."""

    def __init__(self, counts: PatternCounts) -> None:
        self._counts = counts
        self._runs: Cache[tuple[Category, ...], tuple[float, Expectation]] = Cache(self._weigh_run, _REMEMBERED)
        self._left: Cache[tuple[str, str], float] = Cache(
            lambda at: context_factor(counts.left.get(at[0], {}), at[1]), _REMEMBERED
        )
        self._right: Cache[tuple[str, str], float] = Cache(
            lambda at: context_factor(counts.right.get(at[0], {}), at[1]), _REMEMBERED
        )

    def of(self, categories: list[Category], start: int, end: int) -> float:
        """From 0 to 1."""
        odds, place = self._runs[tuple(categories[start:end])]
        if odds:
            odds *= self.context(categories, start, end, place)
        return odds / (1 + odds)

    def context(self, categories: list[Category], start: int, end: int, place: Expectation) -> float:
        """How many times likelier the neighbours make it that the run is a phrase."""
        left = self._left[categories[start].outline, left_context(categories, start)]
        right = self._right[categories[end - 1].outline, right_context(categories, end, place)]
        return min(left * right, MOST_CONTEXT)

    def _weigh_run(self, categories: tuple[Category, ...]) -> tuple[float, Expectation]:
        run = describe(categories)
        return self._counts.odds(run.outline, run.pattern) if run.outline in self._counts.outlines else 0.0, run.place
