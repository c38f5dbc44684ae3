"""The weights of the features: a profile's, or those of the user's file.

A file has either one table, "ranking", or three: "topics", "terms" and "auto". The last holds the weights of a small
logistic model of the document's genre. Its answer, times "most", is the share of "terms" in a mixture of the
other two, so the weights move smoothly from one document to the next. Either file may
also have "concepts": what to add to the log-odds of particular keys.
"""

from math import exp
from pathlib import Path
from typing import Final, NamedTuple

from mianownik.concepts.ranking.evidence import Survey
from mianownik.concepts.ranking.features import FEATURES
from mianownik.errors import InputError
from mianownik.resources import resource
from mianownik.weights import Weights, load_weights

RANKING_WEIGHTS: Final = "config/ranking.json"


class Weighting(NamedTuple):
    """Every feature's weight, and the weights that some concepts have of their own, by key."""

    features: dict[str, float]
    concepts: dict[str, float]


def chance_of(log_odds: float) -> float:
    """From 0 to 1."""
    return 1 / (1 + exp(-log_odds)) if log_odds > -100 else 0.0


class Profile:
    """Gives the weights for a document. `name` is "topics", "terms" or "auto"; `origin` names the tables in errors."""

    def __init__(self, tables: Weights, name: str, origin: str = "") -> None:
        if "ranking" in tables:
            name = "ranking"
        mixed = name == "auto"
        self._plain = _table(tables, "topics" if mixed else name, origin)
        self._terms = _table(tables, "terms", origin) if mixed else {}
        self._genre = tables.get("auto", {}) if mixed else {}
        self._concepts = tables.get("concepts", {})

    def _share_of_terms(self, survey: Survey) -> float:
        """It grows as a document reads more like a textbook."""
        if not self._genre:
            return 0.0
        log_odds = sum([self._genre.get(name, 0.0) * value for name, value in survey.genre().items()])
        return self._genre.get("most", 1.0) * chance_of(log_odds)

    def weights(self, survey: Survey) -> Weighting:
        """Those for the document that was surveyed."""
        share = self._share_of_terms(survey)
        if not share:
            return Weighting(self._plain, self._concepts)
        mixed = {name: weight + share * (self._terms[name] - weight) for name, weight in self._plain.items()}
        return Weighting(mixed, self._concepts)


def load_profile(path: str, name: str) -> Profile:
    """A profile of the user's file, or of the built-in one when `path` is empty."""
    file = Path(path) if path else resource(RANKING_WEIGHTS)
    return Profile(load_weights(file), name, str(file))


def _table(tables: Weights, name: str, origin: str) -> dict[str, float]:
    if name not in tables:
        raise InputError(f'{origin}: it has no table "ranking" or "{name}"; `ranking fit` writes such a file')
    if unknown := tables[name].keys() - set(FEATURES):
        raise InputError(f'{origin}: there is no feature "{min(unknown)}"; there are: {", ".join(FEATURES)}')
    return {feature: tables[name].get(feature, 0.0) for feature in FEATURES} | {"own weight": 1.0}
