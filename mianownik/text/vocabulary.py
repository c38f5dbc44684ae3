"""What clean-up knows about words: the lists of config/text/words.toml, and Morfeusz for the few doubtful places.

The user's analyser chain is not asked, so that a splitter needs no morphology of its own.
"""

import re
from functools import cache, lru_cache
from typing import Any

from mianownik.resources import config

LONGEST_WORD = 60


def text_config(name: str) -> dict[str, Any]:
    """A file of config/text, as it is written."""
    return config(f"text/{name}")


@cache
def config_pattern(name: str, *keys: str) -> re.Pattern[str]:
    """A regular expression from such a file, for any letter case. Its line breaks and indents are only layout."""
    value: Any = text_config(name)
    for key in keys:
        value = value[key]
    return re.compile(re.sub(r"(?m)^ +|\n", "", value), re.IGNORECASE)


def word_lists() -> dict[str, Any]:
    """The lists of words."""
    return text_config("words")


@cache
def word_set(name: str) -> frozenset[str]:
    """One of its top-level lists."""
    return frozenset(word_lists()[name].split())


def grammar_of(word: str) -> frozenset[str]:
    """Every class and value in a word's tags, such as "subst" and "gen", and "common", "proper" or both.

    An unknown word has none.
    """
    return _grammar_of(word.lower()) if word.isalpha() and len(word) <= LONGEST_WORD else frozenset()


@lru_cache(maxsize=20_000)
def _grammar_of(word: str) -> frozenset[str]:
    found: set[str] = set()
    for _, _, (_, lemma, tag, _, _) in _morfeusz().analyse(word):
        if tag != "ign":
            found.update(tag.replace(".", ":").split(":"), ["common" if lemma[0].islower() else "proper"])
    return frozenset(found)


@cache
def _morfeusz() -> Any:
    import morfeusz2

    return morfeusz2.Morfeusz(generate=False, case_handling=morfeusz2.IGNORE_CASE)
