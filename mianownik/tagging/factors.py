"""What the model is told about a parse: factors, each a small tuple of classes, endings and frequency steps.

config/names/features.toml lists which fields of a factor are looked at together. Every such combination of values has
a weight, and a parse's score is the sum over its factors. Factors repeat, so their sums are cached.
"""

import tomllib
from collections.abc import Mapping
from functools import cache
from typing import Any, Final

from mianownik.cache import Cache
from mianownik.resources import resource

WEIGHTS: Final = "config/names/weights.json"
Factor = tuple[Any, ...]  # the factor's name, then its fields


@cache
def _templates() -> dict[str, list[tuple[str, str]]]:
    """For each factor, the tables that weigh it and the format of their keys."""
    templates = {}
    for name, factor in tomllib.loads(resource("config/names/features.toml").read_text(encoding="utf-8")).items():
        places = {field: place for place, field in enumerate(factor["fields"].split(), 1)}
        templates[name] = [
            (f"{name}: {fields}", " ".join(f"{{{places[field]}}}" for field in fields.split()))
            for fields in factor["features"]
        ]
    return templates


def features(factor: Factor) -> list[tuple[str, str]]:
    """A factor's features, as table and key."""
    return [(table, key.format(*factor)) for table, key in _templates()[factor[0]]]


def scores(weights: Mapping[str, Mapping[str, float]], cache_size: int) -> Cache[Factor, float]:
    """A cache that gives each factor's score."""
    tables = {
        name: [(weights.get(table, {}).get, key.format) for table, key in templates]
        for name, templates in _templates().items()
    }
    return Cache(lambda factor: sum([weight(key(*factor), 0.0) for weight, key in tables[factor[0]]]), cache_size)
