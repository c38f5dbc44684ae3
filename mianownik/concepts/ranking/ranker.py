"""A document's concepts in order, each with the chance that it would be chosen as a tag or an index term.

The model is logistic, in two rounds. The first weighs each concept by itself. The second sets it against the others: it
takes from one that repeats a better one, and from all when many are strong, since a document has only so many tags.
"""

from math import log

from mianownik.concepts.ranking.evidence import Evidence, Survey
from mianownik.concepts.ranking.features import ABSOLUTE, REASONS, Tally, describe
from mianownik.concepts.ranking.overlap import overlaps
from mianownik.concepts.ranking.profiles import Weighting, chance_of


class Ranking:
    """`scores` are in per cent, in the order of `concepts`; `order` lists their indexes, best first.

    With `noting`, each of `tallies` keeps the values of its concept's features.
    """

    def __init__(self, concepts: list[Evidence], survey: Survey, weighting: Weighting, noting: bool) -> None:
        self._weights = weights = weighting.features
        self.tallies = tallies = [Tally(weights, noting) for _ in concepts]
        for index, concept in enumerate(concepts):
            describe(concept, survey, tallies[index])
            if concept.form.key in weighting.concepts:
                tallies[index].add("own weight", weighting.concepts[concept.form.key])
        compete(concepts, survey, tallies)
        self.scores = [100 * chance_of(tally.total) for tally in tallies]
        self.order = _best_first(tallies)

    def explanations(self) -> list[dict[str, float]]:
        """For each concept, its log-odds by reason: "base" is the average concept's, the rest the difference."""
        points = [self._points(tally) for tally in self.tallies]
        usual = {reason: sum([own[reason] for own in points]) / max(len(points), 1) for reason in REASONS}
        usual |= dict.fromkeys(ABSOLUTE, 0.0)
        base = sum(usual.values())
        explained = []
        for own in points:
            differences = {reason: round(own[reason] - usual[reason], 2) for reason in REASONS}
            strongest = sorted([(-abs(value), reason) for reason, value in differences.items() if value])
            explained.append({"base": round(base, 2)} | {reason: differences[reason] for _, reason in strongest})
        return explained

    def _points(self, tally: Tally) -> dict[str, float]:
        values, weights = tally.values, self._weights
        return {
            reason: sum([weights[feature] * values[feature] for feature in features if feature in values], 0.0)
            for reason, features in REASONS.items()
        }


def compete(concepts: list[Evidence], survey: Survey, tallies: list[Tally]) -> None:
    """The second round: add the features that depend on the totals of the first."""
    order = _best_first(tallies)
    expected = 0.0
    for tally in tallies:
        expected += chance_of(tally.total)
    competition = log(1 + expected)
    for place, feature in overlaps([concepts[index] for index in order]):
        tallies[order[place]].add(feature)
    for tally in tallies:
        tally.add("level")
        tally.add("room", survey.length)
        tally.add("competition", competition)


def _best_first(tallies: list[Tally]) -> list[int]:
    totals = [tally.total for tally in tallies]
    return sorted(range(len(totals)), key=totals.__getitem__, reverse=True)
