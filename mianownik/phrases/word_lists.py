"""The short lists of function words and nouns in config/names/words.toml and types.toml."""

from functools import cache

from mianownik.resources import config


@cache
def word_lists() -> dict[str, frozenset[str]]:
    """Each list by its name."""
    return {name: frozenset(entries) for name, entries in config("names/words").items()}


@cache
def telling_nouns(table: str = "nouns") -> dict[str, str]:
    """The type of name that each noun stands for: "partia" for an organisation."""
    return {noun: kind for kind, nouns in config("names/types")[table].items() for noun in nouns.split()}
