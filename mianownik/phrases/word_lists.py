"""The short lists of function words and nouns in config/names/words.toml."""

import tomllib
from functools import cache

from mianownik.resources import resource


@cache
def word_lists() -> dict[str, frozenset[str]]:
    """Each list by its name."""
    lists = tomllib.loads(resource("config/names/words.toml").read_text(encoding="utf-8"))
    return {name: frozenset(entries) for name, entries in lists.items()}
