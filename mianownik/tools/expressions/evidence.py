"""The runs of a document that may be expressions, and what speaks for and against each."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise
from math import log, log2, log10
from typing import NamedTuple

from mianownik.matchers.dictionary.entry import Span
from mianownik.matchers.patterns.elements import Category, left_context, right_context
from mianownik.matchers.patterns.matcher import is_whole
from mianownik.matchers.patterns.runs import LONGEST, describe
from mianownik.resources import config
from mianownik.tagging.prior import Prior
from mianownik.tagging.word import Analysed, Word
from mianownik.text.quotes import CLOSERS_OF

FLOOR = 1 / 25  # of the patterns' threshold: a match below it is not worth weighing
Feature = tuple[str, float]


class Sighting(NamedTuple):
    """What the matchers made of one passage."""

    analysed: Analysed
    categories: list[Category]
    scores: Mapping[Span, float]  # the patterns'
    names: Sequence[Span]


@cache
def _heads() -> dict[str, str]:
    kinds = config("mwe/heads")
    return {lemma: kind for kind, lemmas in kinds.items() for lemma in lemmas}


class RunEvidence:
    """One document. A phrase's first place and its count are the same for all its mentions, so they fare alike."""

    def __init__(self, sightings: Sequence[Sighting], threshold: float, prior: Prior) -> None:
        self._sightings, self._threshold, self._prior = sightings, threshold, prior
        self._lemmas = [[w.text and w.readings[0].lemma.lower() for w in seen.analysed.words] for seen in sightings]
        lemmas = [lemma for passage in self._lemmas for lemma in passage[1:]]
        self._counts: Counter[tuple[str, ...]] = Counter(zip(lemmas))
        self._counts.update(pairwise(lemmas))
        self._counts.update(zip(lemmas, lemmas[1:], lemmas[2:], strict=False))
        self._first = {pair: place for place, pair in reversed(list(enumerate(pairwise(lemmas))))}
        pairs = zip(self._lemmas, sightings, strict=True)
        self._names = Counter(tuple(own[start:end]) for own, seen in pairs for start, end in seen.names)
        self._opening = set(lemmas[: lemmas.index("")] if "" in lemmas else ())
        self._size = min(int(log2(len(lemmas) + 1)), 10)

    def runs(self, passage: int) -> Iterator[tuple[Span, list[Feature]]]:
        """The runs of a passage that are worth weighing, each with its features."""
        seen = self._sightings[passage]
        name_at = {place: name for name in seen.names for place in range(*name)}
        for span in sorted({*seen.scores, *_around_names(seen, name_at), *_quoted(seen.analysed.words)}):
            start, end = span
            if 1 < end - start <= LONGEST and is_whole(seen.analysed, start, end):
                look = _look(seen.analysed.words[start:end])
                odds = _log_odds(seen.scores.get(span, self._threshold * FLOOR / 2)) - _log_odds(self._threshold)
                facts = [
                    f"matched {span in seen.scores}",
                    *_against_names(span, name_at),
                    *self._in_document(self._lemmas[passage], start, end),
                    *self._of_words(seen, start, end),
                ]
                named = [*(f"{look}: {fact}" for fact in facts), *facts, *_of_pattern(seen.categories, start, end)]
                yield span, [(f"{look}: odds", odds / 2), (look, 1.0), *((name, 1.0) for name in named)]

    def _in_document(self, lemmas: Sequence[str], start: int, end: int) -> Iterator[str]:
        counts, own = self._counts, lemmas[start:end]
        yield f"mentions {min(counts[tuple(own[:3])], 4)}"
        yield f"mentions of first {min(counts[own[0],], 5)}"
        yield f"mentions of last {min(counts[own[-1],], 5)}"
        yield f"in opening {self._opening.issuperset(own)}"
        yield f"first at {min(int(log2(self._first[own[0], own[1]] + 2) / 1.5), 6)}"
        yield f"document {self._size}"
        # A piece that is a name of its own elsewhere may well be one here.
        pieces = [(tuple(own[:cut]), tuple(own[cut:])) for cut in range(1, len(own))]
        heads, tails = (
            any(len(piece) > 1 and piece in self._names for piece in side) for side in zip(*pieces, strict=True)
        )
        yield f"named {min(self._names[tuple(own)], 2)} {heads} {tails}"
        # A neighbour that comes back with the run is likely to be a part of it.
        before = lemmas[start - 1].isalpha() and counts[tuple(lemmas[start - 1 : start + 2])] > 1
        after = lemmas[end].isalpha() and counts[tuple(lemmas[end - 2 : end + 1])] > 1
        yield f"neighbours recur {before} {after}"

    def _of_words(self, seen: Sighting, start: int, end: int) -> Iterator[str]:
        analysed, categories = seen.analysed, seen.categories
        words = analysed.words
        yield f"length {min(end - start, 7)}"
        yield f"between {categories[start - 1].outline} {categories[end].outline}"
        yield f"left {left_context(categories, start)}"
        yield f"right {right_context(categories, end, describe(categories[start:end]).place)}"
        if "\n" in analysed.text[analysed.starts[start] : analysed.starts[end - 1]]:
            yield "line break"
        for side, place in (("first", start), ("last", end - 1)):
            lemma, role = words[place].readings[0].lemma.lower(), categories[place].role
            yield f"{side} frequency {int(1.5 * log10(self._prior.form(lemma)))}"
            if role and len(lemma) > 5 and (role == "adj" or words[place].casing == "lower"):
                yield f"{role} -{lemma[-3:]}"
        if kind := next(filter(None, (_heads().get(lemma) for lemma in _core_lemmas(seen, start, end))), None):
            yield f"head {kind} {categories[start + 1].outline}"
            yield f"head {kind} ends {_link(categories, end - 2)}"
            yield f"head {kind} before {_link(categories, end) if categories[end].role == 'prep' else ''}"
        if words[start - 1].text and (kind := _heads().get(words[start - 1].readings[0].lemma.lower())):
            yield f"after {kind} {words[start - 1].casing}"


def _core_lemmas(seen: Sighting, start: int, end: int) -> Iterator[str]:
    """The lemmas up to the first word that is no adjective."""
    for place in range(start, end):
        yield seen.analysed.words[place].readings[0].lemma.lower()
        if seen.categories[place].role != "adj":
            return


def _link(categories: list[Category], place: int) -> str:
    """A preposition with the tag after it: "w Place"."""
    return f"{categories[place].tag} {categories[place + 1].tag}" if categories[place].role == "prep" else ""


def _log_odds(score: float) -> float:
    return log(score / (1 - score)) if score < 0.99 else log(99)


def _look(words: Sequence[Word]) -> str:
    capitals = [word.casing != "lower" for word in words]
    return "capitals" if all(capitals) else "mixed" if capitals[0] else "late" if any(capitals) else "lower"


def _around_names(seen: Sighting, name_at: Mapping[int, Span]) -> Iterator[Span]:
    """Each name, also with the word before it or after it, without its first, or with the next name."""
    categories = seen.categories
    for start, end in seen.names:
        yield start, end
        before, after = categories[start - 1], categories[end]
        if before.role == "noun" or (before.role == "adj" and before.cells & categories[start].cells):
            yield start - 1, end
        if categories[start].tag in ("Person", "Proper", "Place", "PROPER", "UNKNOWN"):  # "Szwajcar Simon Ammann"
            yield start + 1, end
        if after.role == "adj" or after.outline == "number":
            yield start, end + 1
        if seen.analysed.words[end].type not in ("edge", "punctuation"):
            yield from ((start, name_at[place][1]) for place in (end, end + 1) if place in name_at)


def _quoted(words: Sequence[Word]) -> Iterator[Span]:
    for opening, word in enumerate(words):
        if word.text in CLOSERS_OF and words[opening + 1].type == "word":
            for end in range(opening + 2, opening + LONGEST):
                if words[end].text in CLOSERS_OF[word.text]:  # the end of the sentence, "", is in there too
                    yield from [(opening + 1, end)] if words[end].text else ()
                    break


def _against_names(span: Span, name_at: Mapping[int, Span]) -> Iterator[str]:
    start, end = span
    first = "outside" if start not in name_at else "edge" if name_at[start][0] == start else "inside"
    last = "outside" if end - 1 not in name_at else "edge" if name_at[end - 1][1] == end else "inside"
    yield f"names {first} {last} {min(len({name_at[place] for place in range(start, end) if place in name_at}), 3)}"


def _of_pattern(categories: list[Category], start: int, end: int) -> Iterator[str]:
    state = describe(categories[start:end])
    elements = state.pattern.split()
    yield f"outline {state.outline}"
    yield f"opens {elements[0]}"
    yield f"opens {elements[0]} after {categories[start - 1].outline}"
    yield f"closes {elements[-1]}"
    yield f"opens {elements[0]} {elements[1]}"
    yield f"closes {elements[-2]} {elements[-1]}"
    if categories[end].role == "prep":
        yield f"before {_link(categories, end)}"
    yield from (f"holds {element}" for element in dict.fromkeys(elements[1:-1]))
    yield from (f"holds {one} {other}" for one, other in dict.fromkeys(pairwise(elements)))
