"""Syntactic pattern matching: runs of words scored by their pattern and by one token on each side."""

from collections.abc import Iterator
from typing import Final

from mianownik.cache import Cache
from mianownik.matchers.occurrence import Occurrence
from mianownik.matchers.overlap import best_scoring
from mianownik.matchers.patterns.counts import MOST_CONTEXT, PatternCounts
from mianownik.matchers.patterns.elements import category_of
from mianownik.matchers.patterns.runs import PatternRuns, describe
from mianownik.matchers.patterns.scores import PatternScores
from mianownik.morphology.chain import Morphology
from mianownik.morphology.reading import NOUNS
from mianownik.phrases.agreement import marked_phrase
from mianownik.phrases.base_form import BaseForm, as_it_stands, base_form
from mianownik.phrases.capitals import capital_is_forced, kind_and_spelling, opens_sentence
from mianownik.phrases.phrase import Part, Phrase
from mianownik.tagging.word import Analysed, Word
from mianownik.text.quotes import QUOTES

SOURCE: Final = "patterns"
Scored = tuple[int, int, float]
# The words, their gaps, whether the place forces a capital, whether they open a sentence, and a preposition's cases.
_Run = tuple[tuple[Word, ...], tuple[str, ...], bool, bool, int]


class PatternMatcher:
    """Proposes the runs that score at least `threshold`, on a scale from 0 to 1."""

    def __init__(
        self, counts: PatternCounts, morphology: Morphology, threshold: float, cache_size: int, *, context: bool = True
    ) -> None:
        self._counts = counts
        self._morphology = morphology
        self._threshold = threshold
        self._context = context
        # No context can lift a run from below these odds to the threshold, so the automaton need not follow it.
        self._least = threshold / max(1 - threshold, 1e-9) / (MOST_CONTEXT if context else 1)
        self.runs = PatternRuns(filter(self._hopeful, counts.outlines), self._odds)
        self.scorer = PatternScores(counts)
        # Matches are rare, and each keeps alive words that the lexicon has dropped.
        self._forms: Cache[_Run, BaseForm] = Cache(self._base_form, cache_size // 50 + 1)

    def match(self, analysed: Analysed) -> Iterator[Occurrence]:
        """The best matches that do not overlap, each a noun phrase whose words agree."""
        for start, end, _ in best_scoring(self.scores(analysed), self._threshold):
            form = self.base_form(analysed, start, end)
            if form.inflected:
                yield Occurrence(start, end, (form,))

    def scores(self, analysed: Analysed) -> list[Scored]:
        """Every match with its score, overlapping or not."""
        words = analysed.words
        found = []
        categories, runs = self.runs.find(words)
        for start, end, state in runs:
            odds = state.odds
            if self._context:
                odds *= self.scorer.context(categories, start, end, state.place)
            score = odds / (1 + odds)
            if score >= self._threshold and is_whole(analysed, start, end):
                found.append((start, end, score))
        return found

    def base_form(self, analysed: Analysed, start: int, end: int) -> BaseForm:
        """The base form of any run, inflecting the words that its pattern says. If they do not agree, it stays."""
        words, before = tuple(analysed.words[start:end]), analysed.words[start - 1]
        gaps = ("", *map(analysed.gap, range(start + 1, end)))
        governed = sum({reading.cells for reading in before.readings[:1] if reading.pos == "prep"})
        forced = words[0].casing == "title" and capital_is_forced(analysed.words, start)
        return self._forms[words, gaps, forced, forced and opens_sentence(analysed.words, start), governed]

    def _hopeful(self, outline: str) -> bool:
        marked = [pattern for pattern, tally in self._counts.patterns[outline].items() if tally[0]]
        return any(self._odds(outline, pattern) for pattern in ["", *marked])

    def _odds(self, outline: str, pattern: str) -> float:
        odds = self._counts.odds(outline, pattern)
        return odds if odds >= self._least else 0.0

    def _base_form(self, run: _Run) -> BaseForm:
        words, gaps, forced, opening, governed = run
        pattern = describe(map(category_of, words)).pattern
        kind, texts = kind_and_spelling(words, forced=forced, opening=opening)
        phrase = unchanged = Phrase([Part(text, None, gap) for text, gap in zip(texts, gaps, strict=True)], 0, 0)
        for places in self._counts.inflected.get(pattern), starred(pattern):
            found = places and (marked_phrase(words, gaps, places, governed) or marked_phrase(words, gaps, places))
            if found and (head := found.parts[found.head].reading) and head.pos in NOUNS:
                phrase = found.spelt(texts)
                break
        form = base_form(phrase, kind, self._morphology, SOURCE, "pattern")
        return form or as_it_stands(unchanged, kind, SOURCE, "pattern")


def starred(pattern: str) -> list[int]:
    """The places of the words that a pattern takes to inflect. One that could be a genitive after a common noun is."""
    places: list[int] = []
    common = False
    for place, element in enumerate(pattern.split()):
        if element.startswith("*"):
            if common and element.endswith(":gen"):
                break
            places.append(place)
            common = common or element.lower() in ("*noun", "*gerund")
    return places


def is_whole(analysed: Analysed, start: int, end: int) -> bool:
    """Whether a run has more than one word, and closes the quotes and brackets that it opens."""
    text = analysed.text[analysed.starts[start] : analysed.starts[end - 1] + 1]
    quotes = sum(map(text.count, QUOTES))
    return quotes % 2 == 0 and text.count("(") == text.count(")") and len(text.split()) > 1
