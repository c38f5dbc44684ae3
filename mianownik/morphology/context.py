"""Narrow a word's readings by its two neighbours: "prawie" is an adverb, but not in "w prawie podatkowym".

The model sees only shapes (classes, cells, letter case), so its answers are shared by all words of one shape.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from math import log
from typing import NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.grid import ACCUSATIVE, GENITIVE, INSTRUMENTAL, NOMINATIVE, VOCATIVE
from mianownik.morphology.prior import softmax
from mianownik.morphology.reading import ADJECTIVES, Reading
from mianownik.morphology.word import EDGE, Word

POSSIBLE = 0.002  # a reading below this chance out of context is not worth a look at the neighbours
_LIKELY = 0.2  # a neighbour is judged by the readings above this
# Chances in context are rounded to a few steps, so that a form has few variants and the caches behind it hit.
_STEPS = ((0.6, 1.0), (0.2, 0.35), (0.04, 0.09))
_TRACE = 0.03
_VERBS = frozenset({"fin", "praet", "impt", "imps", "bedzie", "cond", "winien", "pred"})
_TELLING_TOKENS = frozenset({".", ",", "(", ")", ":", "-", "się", "nie"})


class Shape(NamedTuple):
    """What a neighbour shows of itself."""

    look: str
    readings: tuple[tuple[str, int], ...]


@dataclass(slots=True, eq=False)
class Option:
    """What the model sees of one reading of the word in question. Equal ones are shared, and hashed by identity."""

    pos: str
    cells: int
    common: bool
    casing: str


_option = lru_cache(maxsize=8192)(Option)


def shape_of(word: Word) -> Shape:
    """A word as a neighbour."""
    text = word.text.lower()
    look = text if text in _TELLING_TOKENS else word.casing if word.type in ("word", "acronym") else word.type
    likely = {("verb" if r.pos in _VERBS else r.pos, r.cells) for r in word.readings if r.chance >= _LIKELY}
    return Shape(look, tuple(sorted(likely)))


def option_of(word: Word, reading: Reading) -> Option:
    """One reading of a word, as the model sees it."""
    return _option(reading.pos, reading.cells, reading.lemma.islower(), word.casing)


def features(side: str, neighbour: Shape, option: Option) -> Iterator[tuple[str, float]]:
    """What one neighbour says about one reading."""
    pos, cells = option.pos, option.cells
    yield f"{side} {neighbour.look} {pos}", 1.0
    if option.casing != "lower":
        yield f"{side} {neighbour.look} {option.casing} {'common' if option.common else 'proper'}", 1.0
    if cells:
        yield f"{side} {neighbour.look} {pos} {_cases(cells)}", 1.0
    for their_pos, their_cells in neighbour.readings:
        share = 1 / len(neighbour.readings)
        pair = f"{side} {their_pos} {pos}"
        yield pair, share
        if cells:
            yield f"{pair} own {_cases(cells)}", share
        if their_cells:
            yield f"{pair} their {_cases(their_cells)}", share
        if cells and their_cells:
            yield f"{pair} {'agree' if cells & their_cells & ~VOCATIVE else 'clash'}", share


def _cases(cells: int) -> str:
    """The cases that tell most about a word's place: can it be a subject, an object, a complement?"""
    if not cells & ~VOCATIVE:
        return "v"
    marks = ((NOMINATIVE, "n"), (GENITIVE, "g"), (ACCUSATIVE, "a"), (INSTRUMENTAL, "i"))
    return "".join(mark for case, mark in marks if cells & case) or "o"


class Context:
    """Replaces each ambiguous word of a text with its variant for the place where it stands."""

    def __init__(self, weights: Mapping[str, float], cache_size: int) -> None:
        self._weights = weights
        self._interned: Cache[Shape, _Neighbour] = Cache(lambda shape: _Neighbour(shape, self._weigh), 8192)
        self._neighbours: Cache[Word, _Neighbour] = Cache(lambda word: self._interned[shape_of(word)], cache_size)
        self._questions: Cache[Word, _Question] = Cache(_Question, cache_size // 4 + 1)
        self._answers: Cache[tuple[_Neighbour, Word, _Neighbour], Word] = Cache(self._answer, cache_size)

    def narrow(self, words: list[Word]) -> list[Word]:
        """`words` begins and ends with EDGE."""
        neighbours, answers = self._neighbours, self._answers
        narrowed = [EDGE]
        narrowed += [
            word if len(word.readings) < 2 else answers[neighbours[left], word, neighbours[right]]
            for left, word, right in zip(words, words[1:], words[2:], strict=False)
        ]
        narrowed.append(EDGE)
        return narrowed

    def _weigh(self, side: str, neighbour: Shape, option: Option) -> float:
        weight = self._weights.get
        return sum([weight(name, 0.0) * value for name, value in features(side, neighbour, option)])

    def _answer(self, place: "tuple[_Neighbour, Word, _Neighbour]") -> Word:
        left, word, right = place
        question = self._questions[word]
        before, after = left.on_the_left, right.on_the_right
        chances = softmax([score + before[option] + after[option] for score, option in question.options])
        steps = list(map(_step, chances, question.least))
        for group in question.homonyms:  # rounded one by one, two nouns "stop" would outweigh a likelier "stopa"
            kept = [index for index in group if steps[index]]
            for index in kept:
                steps[index] = _step(sum([chances[other] for other in group]), _TRACE) / len(kept)
        return question.variant(tuple(steps))


def _step(chance: float, least: float) -> float:
    for floor, step in _STEPS:
        if chance >= floor:
            return step
    return least


class _Neighbour:
    """One shape, with what it has already said about each kind of reading."""

    __slots__ = ("on_the_left", "on_the_right")

    def __init__(self, shape: Shape, weigh: Callable[[str, Shape, Option], float]) -> None:
        self.on_the_left: Cache[Option, float] = Cache(lambda option: weigh("<", shape, option), 512)
        self.on_the_right: Cache[Option, float] = Cache(lambda option: weigh(">", shape, option), 512)


class _Question:
    """An ambiguous word and the variants of it that contexts have called for."""

    __slots__ = ("_variants", "_word", "homonyms", "least", "options")

    def __init__(self, word: Word) -> None:
        self._word = word
        self._variants: dict[tuple[float, ...], Word] = {}
        self.options = [(log(reading.chance), option_of(word, reading)) for reading in word.readings]
        by_word: dict[tuple[str, str], list[int]] = {}
        for index, reading in enumerate(word.readings):
            by_word.setdefault((reading.lemma, reading.pos), []).append(index)
        self.homonyms = tuple([group for group in by_word.values() if len(group) > 1])
        # Neighbours cannot tell "krzywej podaży" from "krzywej szyny"; only the whole document can, so the noun stays.
        adjectival = any(reading.pos in ADJECTIVES for reading in word.readings)
        self.least = tuple(
            _TRACE if adjectival and r.pos == "subst" and r.chance > _TRACE and r.lemma.islower() else 0.0
            for r in word.readings
        )

    def variant(self, steps: tuple[float, ...]) -> Word:
        if steps not in self._variants:
            word, total = self._word, sum(steps)
            kept = [Reading(*r[:-1], step / total) for r, step in zip(word.readings, steps, strict=True) if step]
            kept.sort(key=lambda reading: -reading.chance)
            readings = tuple(kept) or word.readings
            self._variants[steps] = Word(word.text, word.type, word.casing, readings, word.all_readings)
        return self._variants[steps]
