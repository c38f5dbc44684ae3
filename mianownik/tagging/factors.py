"""What a model is told about a parse or a span: factors, each a small tuple of classes, endings and frequency steps.

A features.toml in config/ lists which fields of a factor are looked at together. Every such combination of values has
a weight, and the score is the sum over its factors. Factors repeat, so their sums are cached.
"""

import tomllib
from collections.abc import Mapping
from functools import cache, partial
from typing import Any, Final

from mianownik.cache import Cache
from mianownik.resources import resource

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
    fields = [str(field) for field in factor]
    return [(table, _key(fields, places)) for table, places in _templates(file)[factor[0]]]


def scores(weights: Mapping[str, Mapping[str, float]], cache_size: int, file: str = _FEATURES) -> Cache[Factor, float]:
    """A cache that gives each factor's score."""
    tables = {
        name: [(weights.get(table, {}), places) for table, places in templates]
        for name, templates in _templates(file).items()
    }
    return Cache(partial(_score, tables), cache_size)


def _score(tables: dict[str, list[tuple[Mapping[str, float], list[int]]]], factor: Factor) -> float:
    fields = [str(field) for field in factor]
    return sum([table.get(_key(fields, places), 0.0) for table, places in tables[factor[0]]], 0.0)


def _key(fields: list[str], places: list[int]) -> str:
    return " ".join([fields[place] for place in places])
