"""Count the patterns of marked phrases, then how often each is seen, marked or not."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence

from mianownik.matchers.patterns.counts import PatternCounts, Tallies
from mianownik.matchers.patterns.elements import category_of, left_context, right_context
from mianownik.matchers.patterns.matcher import starred
from mianownik.matchers.patterns.runs import LONGEST, PatternRuns, describe
from mianownik.tagging.word import Analysed
from mianownik.tools.expressions.spool import LearningExample

# Bounds on the tables, which only a corpus of Wikipedia's size reaches.
_MOST_OUTLINES, _MOST_PATTERNS = 10_000, 200_000
_TELLING = 3  # fewer sightings of a pattern that was never marked change no score

MarkedText = Callable[[str], Iterable[tuple[Analysed, Sequence[LearningExample]]]]


def count_patterns(corpus: MarkedText) -> PatternCounts:
    """Go over a corpus twice. `corpus` is told what each pass is for."""
    outlines, inflected = _marked_patterns(corpus("patterns"))
    runs = PatternRuns(outlines, lambda _outline, _pattern: 1.0)
    counts = PatternCounts({outline: [0, 0] for outline in outlines}, {outline: {} for outline in outlines})
    counts.inflected = inflected
    left: dict[str, Tallies] = defaultdict(dict)
    right: dict[str, Tallies] = defaultdict(dict)
    for number, (analysed, examples) in enumerate(corpus("contexts"), 1):
        marked = {example[:2] for example in examples}
        categories, found = runs.find(analysed.words)
        for start, end, state in found:
            hit = (start, end) in marked
            for tally in (
                counts.outlines[state.outline],
                counts.patterns[state.outline].setdefault(state.pattern, [0, 0]),
                left[categories[start].outline].setdefault(left_context(categories, start), [0, 0]),
                right[categories[end - 1].outline].setdefault(right_context(categories, end, state.place), [0, 0]),
            ):
                tally[0] += hit
                tally[1] += 1
        if number % 1000 == 0:
            _prune(counts, _MOST_PATTERNS, 1)
    _prune(counts, _MOST_PATTERNS // 4, _TELLING)
    counts.left, counts.right = dict(left), dict(right)
    return counts


def _marked_patterns(
    corpus: Iterable[tuple[Analysed, Sequence[LearningExample]]],
) -> tuple[list[str], dict[str, list[int]]]:
    """The outlines of the marked runs, and which words inflect in the patterns whose stars most marks contradict."""
    outlines: Counter[str] = Counter()
    votes: Counter[tuple[str, tuple[int, ...]]] = Counter()
    for analysed, examples in corpus:
        for start, end, inflected in examples:
            if 1 < end - start <= LONGEST:
                state = describe(map(category_of, analysed.words[start:end]))
                outlines[state.outline] += 1
                if inflected:
                    votes[state.pattern, tuple(inflected)] += 1
        if max(len(votes), len(outlines)) > _MOST_PATTERNS:
            votes = Counter(dict(votes.most_common(_MOST_PATTERNS // 2)))
            outlines = Counter(dict(outlines.most_common(_MOST_PATTERNS // 2)))
    contradicted: dict[str, list[int]] = {}
    for (pattern, places), count in votes.most_common():
        if count > max(votes[pattern, tuple(starred(pattern))], 1):
            contradicted.setdefault(pattern, list(places))
    return [outline for outline, _ in outlines.most_common(_MOST_OUTLINES)], contradicted


def _prune(counts: PatternCounts, most: int, least: int) -> None:
    """Drop the patterns that tell least until at most `most` are left. A mark tells as much as `_TELLING` sightings."""
    while True:
        for outline, table in counts.patterns.items() if least > 1 else ():
            counts.patterns[outline] = {key: t for key, t in table.items() if _TELLING * t[0] + t[1] >= least}
        if sum(map(len, counts.patterns.values())) <= most:
            return
        least *= 2
