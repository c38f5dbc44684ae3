"""The word lists of config/text/words.toml."""

import tomllib
from functools import cache
from typing import Any

from mianownik.resources import resource


@cache
def word_lists() -> dict[str, Any]:
    """The file as it is written."""
    return tomllib.loads(resource("config/text/words.toml").read_text(encoding="utf-8"))


@cache
def word_set(name: str) -> frozenset[str]:
    """One of its top-level lists."""
    return frozenset(word_lists()[name].split())
