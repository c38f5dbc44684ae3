"""The automaton that finds the runs of words with a known outline. It is built as the text asks for its states."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, compress

from mianownik.cache import Cache
from mianownik.morphology.word import Word
from mianownik.mwe.elements import Category, Place, advance, category_of, extend_outline

LONGEST = 16
_MOST_STEPS = 100_000


class State:
    """A run so far: its pattern, its outline, and what the next word can agree with."""

    __slots__ = ("length", "next", "odds", "outline", "pattern", "place")

    def __init__(self, pattern: str, outline: str, place: Place, length: int) -> None:
        self.pattern, self.outline, self.place, self.length = pattern, outline, place, length
        self.odds = 0.0  # above 0 where a run may end
        self.next: dict[int, State | None] = {}

    def after(self, category: Category) -> tuple[str, str, Place]:
        """The pattern, outline and place with one more word."""
        element, outline, place = advance(self.place, category)
        return f"{self.pattern} {element}".lstrip(), extend_outline(self.outline, outline), place


def describe(categories: Iterable[Category]) -> State:
    """The state at the end of any run, known or not."""
    state = State("", "", Place(), 0)
    for category in categories:
        state = State(*state.after(category), state.length + 1)
    return state


class Runs:
    """Finds the runs that have one of `outlines` and to which `odds(outline, pattern)` gives more than 0."""

    def __init__(self, outlines: Iterable[str], odds: Callable[[str, str], float], cache_size: int) -> None:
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
        self._numbers: dict[Category, int] = {}
        self._categories: list[Category] = []
        self._words: Cache[Word, int] = Cache(self._number, cache_size)
        self._forget()

    def categories(self, words: Iterable[Word]) -> list[Category]:
        """Each word's category."""
        return list(map(self._categories.__getitem__, map(self._words.__getitem__, words)))

    def find(self, words: Sequence[Word]) -> tuple[list[Category], Iterator[tuple[int, int, State]]]:
        """Each word's category, and every such run, overlapping or not. `words` has EDGE round each sentence."""
        if self._steps > _MOST_STEPS:
            self._forget()
        numbers = list(map(self._words.__getitem__, words))
        return list(map(self._categories.__getitem__, numbers)), self._runs(numbers)

    def _runs(self, numbers: list[int]) -> Iterator[tuple[int, int, State]]:
        opening = self._opening
        for start in compress(range(len(numbers)), map(opening.__getitem__, numbers)):
            state, end = opening[numbers[start]], start + 1
            while state:
                number = numbers[end]
                state = state.next[number] if number in state.next else self._step(state, number)
                end += 1
                if state and state.odds:
                    yield start, end, state

    def _forget(self) -> None:
        self._steps = 0
        self._states: dict[tuple[str, str, Place], State] = {}
        self._root = describe(())
        self._opening = [self._step(self._root, number) for number in range(len(self._categories))]

    def _number(self, word: Word) -> int:
        category = category_of(word)
        if category not in self._numbers:
            self._numbers[category] = len(self._categories)
            self._categories.append(category)
            self._opening.append(self._step(self._root, self._numbers[category]))
        return self._numbers[category]

    def _step(self, state: State, number: int) -> State | None:
        category = self._categories[number]
        following = None
        if category.outline in self._following[state.outline] and state.length < LONGEST:
            pattern, outline, _ = key = state.after(category)
            if outline in self._prefixes and not (following := self._states.get(key)):
                following = self._states[key] = State(*key, state.length + 1)
                if outline in self._outlines and state.length:
                    following.odds = self._odds(outline, pattern)
        self._steps += 1
        state.next[number] = following
        return following
