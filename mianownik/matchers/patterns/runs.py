"""The automaton that finds the runs of words with a known outline. It is built as the text asks for its states."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from itertools import accumulate
from typing import Final

from mianownik.cache import CLOCK, GENERATION_TOKENS
from mianownik.matchers.patterns.elements import (
    AT_THE_START,
    Category,
    Expectation,
    advance,
    category_of,
    extend_outline,
)
from mianownik.tagging.word import Word

LONGEST: Final = 16
_MOST_STEPS: Final = 100_000


class RunState:
    """A run so far: its pattern, its outline, and what the next word can agree with."""

    __slots__ = ("length", "next", "odds", "outline", "pattern", "place")

    def __init__(self, pattern: str, outline: str, place: Expectation, length: int) -> None:
        self.pattern, self.outline, self.place, self.length = pattern, outline, place, length
        self.odds = 0.0  # above 0 where a run may end
        self.next: dict[Category, RunState] = {}


def describe(categories: Iterable[Category]) -> RunState:
    """The state at the end of any run, known or not."""
    elements, outline, place = [], "", AT_THE_START
    for category in categories:
        step = advance(place, category)
        elements.append(step.element)
        outline, place = extend_outline(outline, step.outline), step.place
    return RunState(" ".join(elements), outline, place, len(elements))


_DEAD: Final = describe(())


class PatternRuns:
    """Finds the runs that have one of `outlines` and to which `odds(outline, pattern)` gives more than 0."""

    def __init__(self, outlines: Iterable[str], odds: Callable[[str, str], float]) -> None:
        self._outlines = set(outlines)
        self._prefixes = {part for outline in self._outlines for part in accumulate(outline.split(), "{} {}".format)}
        # The kinds of word that each prefix can go on with, which settles most steps before any agreement is tried.
        self._following: dict[str, set[str]] = defaultdict(set)
        for prefix in self._prefixes:
            before, _, last = prefix.rpartition(" ")
            self._following[before].add(last.removeprefix("*").partition(":")[0] or last)
            if prefix.endswith("Word Word"):
                self._following[prefix].add("Word")
        self._odds = odds
        self._states: dict[tuple[str, str, Expectation], RunState] = {}
        self._forget()

    def find(self, words: list[Word]) -> tuple[list[Category], list[tuple[int, int, RunState]]]:
        """Each word's category, and every such run, overlapping or not. `words` has EDGE round each sentence."""
        if self._steps > _MOST_STEPS or CLOCK.tokens >= self._ends:
            self._forget()
        categories = [category_of(word) for word in words]
        found = []
        for start in range(len(categories)):
            state, end = self._root, start
            while state is not _DEAD:
                if state.odds:
                    found.append((start, end, state))
                following = state.next.get(categories[end])
                state = self._step(state, categories[end]) if following is None else following
                end += 1
        return categories, found

    def _forget(self) -> None:
        self._steps, self._ends = 0, CLOCK.tokens + 2 * GENERATION_TOKENS
        for state in self._states.values():  # they form circles, which would wait for the collector
            state.next.clear()
        self._states.clear()
        self._root = describe(())

    def _step(self, state: RunState, category: Category) -> RunState:
        following = _DEAD
        if category.outline in self._following[state.outline] and state.length < LONGEST:
            step = advance(state.place, category)
            pattern, outline = f"{state.pattern} {step.element}".lstrip(), extend_outline(state.outline, step.outline)
            key = pattern, outline, step.place
            if outline in self._prefixes and (following := self._states.get(key, _DEAD)) is _DEAD:
                following = self._states[key] = RunState(*key, state.length + 1)
                if outline in self._outlines and state.length:
                    following.odds = self._odds(outline, pattern)
        self._steps += 1
        state.next[category] = following
        return following
