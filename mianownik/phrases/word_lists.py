"""The short lists of function words and nouns in config/names/words.toml."""

from functools import cache

from mianownik.resources import config


@cache
def word_lists() -> dict[str, frozenset[str]]:
    """Each list by its name."""
    return {name: frozenset(entries) for name, entries in config("names/words").items()}
