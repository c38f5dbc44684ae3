"""What a model is told about a parse or a span: factors, each a small tuple of classes, endings and frequency steps.

A features.toml in config/ lists which fields of a factor are looked at together. Every such combination of values has
a weight, and the score is the sum over its factors. So ("bracket", "agent") is looked up as "agent" in a table of the
factor "bracket". Factors repeat, so their sums are cached.
"""

import tomllib
from collections.abc import Sequence
from functools import cache
from typing import Any, Final

from mianownik.cache import Cache
from mianownik.resources import resource
from mianownik.weights import Weights

WEIGHTS: Final = "config/names/weights.json"
_FEATURES: Final = "config/names/features.toml"
Factor = tuple[Any, ...]  # the factor's name, then its fields


@cache
def _templates(file: str) -> dict[str, list[tuple[str, list[int]]]]:
    """For each factor, the tables that weigh it and the places of the fields that make their keys."""
    templates = {}
    for name, factor in tomllib.loads(resource(file).read_text(encoding="utf-8")).items():
        places = {field: place for place, field in enumerate(factor["fields"].split(), 1)}
        templates[name] = [
            (f"{name}: {fields}", [places[field] for field in fields.split()]) for fields in factor["features"]
        ]
    return templates


def features(factor: Factor, file: str = _FEATURES) -> list[tuple[str, str]]:
    """A factor's features, as table and key."""
    fields = _as_text(factor)
    return [(table, _key(fields, places)) for table, places in _templates(file)[factor[0]]]


class Scores:
    """The weights of one features.toml."""

    def __init__(self, weights: Weights, cache_size: int, file: str = _FEATURES) -> None:
        self._tables = {
            name: [(weights.get(table, {}), places) for table, places in templates]
            for name, templates in _templates(file).items()
        }
        self._known: Cache[Factor, float] = Cache(self._weigh, cache_size)

    def total(self, factors: Sequence[Factor], start: float = 0.0) -> float:
        """The sum of their scores."""
        total = start
        for factor in factors:
            total += self._known[factor]
        return total

    def totals(self, alternatives: list[tuple[Factor, ...]]) -> list[float]:
        """The total of each. They share most factors, which are quicker to know again by identity than by value."""
        seen: dict[int, float] = {}
        totals = []
        for factors in alternatives:
            total = 0.0
            for factor in factors:
                score = seen.get(id(factor))
                if score is None:
                    score = seen[id(factor)] = self._known[factor]
                total += score
            totals.append(total)
        return totals

    def _weigh(self, factor: Factor) -> float:
        fields, total = _as_text(factor), 0.0
        for table, places in self._tables[fields[0]]:
            total += table.get(_key(fields, places), 0.0)
        return total


def _as_text(factor: Factor) -> list[str]:
    return [field if isinstance(field, str) else str(field) for field in factor]


def _key(fields: list[str], places: list[int]) -> str:
    return fields[places[0]] if len(places) == 1 else " ".join([fields[place] for place in places])
