"""A tagged document as the fit sees it: its concepts' features, and which of the concepts are tags."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mianownik.concepts.ranking.evidence import Evidence, Survey
from mianownik.concepts.ranking.features import FEATURES, Tally, describe
from mianownik.document import Document
from mianownik.extractor import Extractor
from mianownik.tools.ranking.tags import Spelled, Speller, same

Floats = NDArray[np.float64]
COLUMNS = {feature: column for column, feature in enumerate(FEATURES)}
NO_WEIGHTS = dict.fromkeys(FEATURES, 0.0)
TOP = 10


class Example(NamedTuple):
    """`features` has a row for each of `concepts`, with the first round's values. `chosen` marks the tags."""

    concepts: list[Evidence]
    survey: Survey
    features: NDArray[np.float32]
    chosen: NDArray[np.bool_]
    tags: list[Spelled]  # those that the document has in some form


class Examiner:
    """Makes examples, and marks rankings of them."""

    def __init__(self, extractor: Extractor) -> None:
        self._extractor = extractor
        self._speller = Speller(extractor.lexicon)

    def example(self, document: Document, tags: Sequence[str]) -> Example:
        """Analyse a document."""
        events = self._extractor.split(document)
        concepts, survey = self._extractor.evidence([self._extractor.match(event) for event in events])
        text = " ".join([document.title or "", *(event.passage.text for event in events)])
        present = self._speller.present(tags, text)
        tallies = [Tally(NO_WEIGHTS, True) for _ in concepts]
        for concept, tally in zip(concepts, tallies, strict=True):
            describe(concept, survey, tally)
        chosen = [self._is_tag(concept, present) for concept in concepts]
        return Example(concepts, survey, rows_of(tallies), np.array(chosen, bool), present)

    def f1(self, example: Example, phrases: Iterable[str]) -> float:
        """F1 of the first ten different phrases against the tags, in per cent."""
        top = self._speller.distinct(phrases, TOP)
        hits = sum(any(same(tag, one) for one in top) for tag in example.tags)
        return 200 * min(hits, TOP) / (TOP + len(example.tags))

    def _is_tag(self, concept: Evidence, tags: Sequence[Spelled]) -> bool:
        spellings = map(self._speller.spell, (concept.form.lemma, *(concept.entity.aliases if concept.entity else ())))
        return any(same(tag, spelled) for spelled in spellings for tag in tags)


def rows_of(tallies: Sequence[Tally]) -> NDArray[np.float32]:
    """The values that the tallies noted, in the order of FEATURES."""
    rows = np.zeros((len(tallies), len(FEATURES)), np.float32)
    places = [row for row, tally in enumerate(tallies) for _ in tally.values]
    columns = [COLUMNS[feature] for tally in tallies for feature in tally.values]
    rows[places, columns] = [value for tally in tallies for value in tally.values.values()]
    return rows


def by_count(example: Example) -> list[str]:
    """The concepts by their mentions alone: the ranking to beat."""
    in_text = [concept for concept in example.concepts if concept.in_text]
    return [one.form.lemma for one in sorted(in_text, key=lambda one: (-len(one.mentions), one.mentions[0].start))]
