"""Syntactic pattern matching: runs of words scored by their pattern and by one token on each side."""

from collections.abc import Iterator, Sequence
from typing import Final

from mianownik.cache import Cache
from mianownik.document import Kind
from mianownik.matchers.occurrence import Occurrence
from mianownik.matchers.overlap import best_scoring
from mianownik.matchers.patterns.counts import MOST_CONTEXT, PatternCounts, context_factor
from mianownik.matchers.patterns.elements import category_of, left_context, right_context
from mianownik.matchers.patterns.runs import PatternRuns, describe
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import PLURAL, SINGULAR
from mianownik.morphology.reading import NOUNS
from mianownik.phrases.agreement import marked_phrase
from mianownik.phrases.base_form import BaseForm, concept_key
from mianownik.phrases.capitals import describes_name, opens_sentence
from mianownik.phrases.phrase import Part, Phrase, join, reinflect_words
from mianownik.tagging.word import Analysed, Word

SOURCE: Final = "patterns"
Scored = tuple[int, int, float]
# The words, their gaps, whether any word may have a capital there, whether it must, and the cases that a preposition
# allows.
_Mention = tuple[tuple[Word, ...], tuple[str, ...], bool, bool, int]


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
        self._left: Cache[tuple[str, str], float] = Cache(
            lambda at: context_factor(counts.left.get(at[0], {}), at[1]), 4096
        )
        self._right: Cache[tuple[str, str], float] = Cache(
            lambda at: context_factor(counts.right.get(at[0], {}), at[1]), 4096
        )
        self._forms: Cache[_Mention, BaseForm] = Cache(self._base_form, cache_size)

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
                left = self._left[categories[start].outline, left_context(categories, start)]
                right = self._right[categories[end - 1].outline, right_context(categories, end, state.place)]
                odds *= min(left * right, MOST_CONTEXT)
            score = odds / (1 + odds)
            if score >= self._threshold and is_whole(analysed, start, end):
                found.append((start, end, score))
        return found

    def base_form(self, analysed: Analysed, start: int, end: int) -> BaseForm:
        """The base form of any run, inflecting the words that its pattern says. If they do not agree, it stays."""
        words, before = tuple(analysed.words[start:end]), analysed.words[start - 1]
        gaps = ("", *map(analysed.gap, range(start + 1, end)))
        governed = sum({reading.cells for reading in before.readings[:1] if reading.pos == "prep"})
        opening = before.type != "word" and before.text != ","
        first = opening and words[0].casing == "title" and opens_sentence(analysed.words, start)
        return self._forms[words, gaps, opening, first, governed]

    def _hopeful(self, outline: str) -> bool:
        marked = [pattern for pattern, tally in self._counts.patterns[outline].items() if tally[0]]
        return any(self._odds(outline, pattern) for pattern in ["", *marked])

    def _odds(self, outline: str, pattern: str) -> float:
        odds = self._counts.odds(outline, pattern)
        return odds if odds >= self._least else 0.0

    def _base_form(self, mention: _Mention) -> BaseForm:
        words, gaps, opening, first, governed = mention
        pattern = describe(map(category_of, words)).pattern
        kind, texts = _letter_case(words, opening, first)
        phrase = Phrase(tuple(map(Part, texts, [None] * len(texts), gaps)), 0, 0)
        for places in self._counts.inflected.get(pattern), starred(pattern):
            found = places and (marked_phrase(words, gaps, places, governed) or marked_phrase(words, gaps, places))
            if found and (head := found.parts[found.head].reading) and head.pos in NOUNS:
                parts = [part._replace(text=text) for part, text in zip(found.parts, texts, strict=True)]
                phrase = found._replace(parts=tuple(parts))
                break
        as_found = reinflect_words(phrase, self._morphology, phrase.number)
        singular = (
            reinflect_words(phrase, self._morphology, SINGULAR) if kind == "term" and phrase.number == PLURAL else None
        )
        base = singular or as_found or texts
        lemma = join(phrase, base)
        plural = join(phrase, as_found) if singular and as_found else ""
        inflected = phrase.inflected if as_found else ()
        return BaseForm(
            concept_key(lemma, kind), lemma, plural, base[phrase.head], kind, inflected, 1.0, 1.0, "pattern", SOURCE
        )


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
    quotes = sum(map(text.count, '"„”“«»'))
    return quotes % 2 == 0 and text.count("(") == text.count(")") and len(text.split()) > 1


def _letter_case(words: Sequence[Word], opening: bool, first: bool) -> tuple[Kind, list[str]]:
    """Drop the capitals that only a heading or the start of a sentence gave."""
    texts = [word.text for word in words]
    common = [word.readings[0].lemma.islower() and word.readings[0].source != "guesser" for word in words]
    if all(map(str.isupper, texts)) and all(common):
        return "term", [text.lower() for text in texts]
    doubtful = opening and common[0] and words[0].casing == "title"
    if doubtful and (all(word.casing != "title" for word in words[1:]) or (first and describes_name(words))):
        return "term", [texts[0].lower(), *texts[1:]]
    return "term" if texts[0][0].islower() else "name", texts
