"""Narrow a word's readings by its two neighbours: "prawie" is an adverb, but not in "w prawie podatkowym".

A reading's score is the logarithm of its prior, plus the weights of the `features` that it has with each neighbour.
The scores become chances, and the word is replaced by a variant of it that has those chances.

The rest is caching. The model sees only shapes (classes, cells, letter case), so a `Neighbour` remembers what it said
for all words of one shape. Chances are rounded, so a word's `Question` needs only a few variants.
Last, people.py makes a noun of an adjective that names a person and has no noun to agree with: "chroni kupującego".
"""

from collections.abc import Mapping
from functools import lru_cache, partial
from math import exp, inf, log
from typing import Any, Final, NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.grid import ACCUSATIVE, GENITIVE, INSTRUMENTAL, NOMINATIVE, VOCATIVE
from mianownik.morphology.reading import ADJECTIVES, NEW_TUPLE, PREDICATES, Reading, likeliest_first, with_chance
from mianownik.tagging.people import as_person, stands_alone
from mianownik.tagging.word import Note, Word

POSSIBLE: Final = 0.002  # a reading below this chance out of context is not worth a look at the neighbours
_LIKELY: Final = 0.2  # a neighbour is judged by the readings above this
# Chances in context are rounded to a few steps, so that a form has few variants and the caches behind it hit.
_STEPS: Final = (0.0, 0.03, 0.09, 0.35, 1.0)
_TRACE: Final = 1
_MOST_ANSWERS: Final = 128  # that a shape remembers on each side
_TELLING_TOKENS: Final = frozenset({".", ",", "(", ")", ":", "-", "się", "nie"})


class Shape(NamedTuple):
    """What a neighbour shows of itself."""

    outline: str  # a mark or a telling word itself; else the letter case, or the type of token
    readings: tuple[tuple[str, int], ...]


class ReadingShape:
    """What the model sees of one reading of the word in question. Equal ones are shared, and hashed by identity."""

    __slots__ = ("cases", "casing", "cells", "common", "pos")

    def __init__(self, pos: str, cells: int, common: bool, casing: str) -> None:
        self.pos = pos
        self.cells = cells
        self.cases = _cases(cells)
        self.common = common
        self.casing = casing


_option: Final = lru_cache(maxsize=8192)(ReadingShape)


def shape_of(word: Word) -> Shape:
    """A word as a neighbour."""
    text = word.text.lower()
    outline = word.casing if word.type in ("word", "acronym") else word.type
    if text in _TELLING_TOKENS:
        outline = text
    likely = {("verb" if r.pos in PREDICATES else r.pos, r.cells) for r in word.readings if r.chance >= _LIKELY}
    return NEW_TUPLE(Shape, (outline, tuple(sorted(likely))))


def option_of(word: Word, reading: Reading) -> ReadingShape:
    """One reading of a word, as the model sees it."""
    return _option(reading.pos, reading.cells, reading.lemma.islower(), word.casing)


def features(side: str, neighbour: Shape, option: ReadingShape) -> list[tuple[str, float]]:
    """What one neighbour says about one reading."""
    pos, cells, outline = option.pos, option.cells, f"{side} {neighbour.outline}"
    found = [(f"{outline} {pos}", 1.0)]
    if option.casing != "lower":
        found.append((f"{outline} {option.casing} {'common' if option.common else 'proper'}", 1.0))
    if cells:
        found.append((f"{outline} {pos} {option.cases}", 1.0))
    for their_pos, their_cells in neighbour.readings:
        pair, share = f"{side} {their_pos} {pos}", 1 / len(neighbour.readings)
        found.append((pair, share))
        if cells:
            found.append((f"{pair} own {option.cases}", share))
        if their_cells:
            found.append((f"{pair} their {_cases(their_cells)}", share))
        if cells and their_cells:
            found.append((f"{pair} {'agree' if cells & their_cells & ~VOCATIVE else 'clash'}", share))
    return found


@lru_cache(maxsize=4096)
def _cases(cells: int) -> str:
    """The cases that tell most about a word's place: can it be a subject, an object, a complement?"""
    if not cells & ~VOCATIVE:
        return "v"
    marks = ((NOMINATIVE, "n"), (GENITIVE, "g"), (ACCUSATIVE, "a"), (INSTRUMENTAL, "i"))
    return "".join(mark for case, mark in marks if cells & case) or "o"


class _Options:
    """The `ReadingShape`s of all of a word's readings. Equal ones are shared too."""

    __slots__ = ("all",)

    def __init__(self, options: tuple[ReadingShape, ...]) -> None:
        self.all = options


_options: Final = lru_cache(maxsize=16384)(_Options)


def _side(side: str, shape: Shape, weights: dict[str, float]) -> Cache[_Options, tuple[float, ...]]:
    """What one shape says, from one side, about the readings of each kind of word."""
    by_option: Cache[ReadingShape, float] = Cache(partial(_weigh, side, shape, weights), _MOST_ANSWERS)
    return Cache(partial(_weigh_all, by_option), _MOST_ANSWERS)


def _weigh_all(by_option: Cache[ReadingShape, Any], options: _Options) -> tuple[float, ...]:
    """With `float` for `Any`, compiled code would store a copy of each number."""
    return tuple([by_option[option] for option in options.all])


def _weigh(side: str, shape: Shape, weights: dict[str, float], option: ReadingShape) -> float:
    total = 0.0
    for name, value in features(side, shape, option):
        total += weights.get(name, 0.0) * value
    return total


class Neighbour:
    """One shape, with what it has already said."""

    __slots__ = ("on_the_left", "on_the_right", "weights")

    def __init__(self, shape: Shape, weights: dict[str, float]) -> None:
        self.weights = weights
        self.on_the_left, self.on_the_right = _side("<", shape, weights), _side(">", shape, weights)


class Question:
    """The readings of an ambiguous word, and the variants of it that contexts have called for."""

    __slots__ = ("_homonyms", "_least", "_options", "_priors", "_variants", "person")

    def __init__(self, word: Word) -> None:
        self.person = as_person(word)
        self._variants: dict[int, Word] = {}
        self._priors = tuple([log(reading.chance) for reading in word.readings])
        self._options = _options(tuple([option_of(word, reading) for reading in word.readings]))
        by_word: dict[tuple[str, str], list[int]] = {}
        for index, reading in enumerate(word.readings):
            by_word.setdefault((reading.lemma, reading.pos), []).append(index)
        self._homonyms = tuple([group for group in by_word.values() if len(group) > 1])
        # Neighbours cannot tell "krzywej podaży" from "krzywej szyny"; only the whole document can, so the noun stays.
        adjectival = any(reading.pos in ADJECTIVES for reading in word.readings)
        self._least = tuple([_TRACE if adjectival and _is_possible_noun(reading) else 0 for reading in word.readings])

    def answer(self, left: Neighbour, word: Word, right: Neighbour) -> Word:
        """The word between those neighbours."""
        chances = self._chances(left, right)
        steps = [_step(chance, self._least[index]) for index, chance in enumerate(chances)]
        for group in self._homonyms:  # rounded one by one, two nouns "stop" would outweigh a likelier "stopa"
            together = 0.0
            for index in group:
                together += chances[index]
            for index in group:
                steps[index] = _step(together, _TRACE) if steps[index] else 0
        code = 0
        for step in steps:
            code = code * len(_STEPS) + step
        variant = self._variants.get(code)
        if variant is None:
            variant = self._variants[code] = self._variant(word, steps)
        return variant

    def _chances(self, left: Neighbour, right: Neighbour) -> list[float]:
        before, after = left.on_the_left[self._options], right.on_the_right[self._options]
        chances = [prior + before[index] + after[index] for index, prior in enumerate(self._priors)]
        best, total = -inf, 0.0
        for score in chances:
            best = max(best, score)
        for index, score in enumerate(chances):
            chances[index] = odds = exp(score - best)
            total += odds
        for index, odds in enumerate(chances):
            chances[index] = odds / total
        return chances

    def _variant(self, word: Word, steps: list[int]) -> Word:
        shares = [_STEPS[step] for step in steps]
        for group in self._homonyms:
            kept = [index for index in group if steps[index]]
            for index in kept:
                shares[index] /= len(kept)
        total = sum(shares)
        readings = [with_chance(word.readings[index], share / total) for index, share in enumerate(shares) if share]
        return Word(word.text, word.type, word.casing, likeliest_first(readings) or word.readings, word.all_readings)


def _is_possible_noun(reading: Reading) -> bool:
    return reading.pos == "subst" and reading.chance > _STEPS[_TRACE] and reading.lemma.islower()


def _step(chance: float, least: int) -> int:
    """The place in _STEPS that a chance is rounded to; `least` for a very small one."""
    if chance >= 0.6:
        return 4
    if chance >= 0.2:
        return 3
    return 2 if chance >= 0.04 else least


class ContextModel:
    """Replaces each ambiguous word of a text with its variant for the place where it stands."""

    def __init__(self, weights: Mapping[str, float]) -> None:
        own = self._weights = dict(weights)
        neighbours = Cache[Shape, Neighbour](lambda shape: Neighbour(shape, own), 8192)
        self._as_neighbour: Note[Neighbour] = Note("neighbour", lambda word: neighbours[shape_of(word)])
        self._question: Note[Question] = Note("question", Question)

    def narrow(self, words: list[Word]) -> list[Word]:
        """`words` begins and ends with EDGE."""
        narrowed = words.copy()
        for index, word in enumerate(words):
            if len(word.readings) > 1:
                left, right = self._neighbour(words[index - 1]), self._neighbour(words[index + 1])
                question = self._question.of(word)
                narrowed[index] = answer = question.answer(left, word, right)
                person = question.person
                if person and answer.readings[0].pos in ADJECTIVES and stands_alone(words, index, person):
                    narrowed[index] = person
        return narrowed

    def _neighbour(self, word: Word) -> Neighbour:
        neighbour = self._as_neighbour.of(word)
        return neighbour if neighbour.weights is self._weights else self._as_neighbour.renew(word)
