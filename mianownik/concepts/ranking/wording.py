"""What a word of a base form says about its concept, whatever the document: how rare and how generic it is."""

import re
from functools import cache
from math import log
from typing import Final

from mianownik.cache import Cache
from mianownik.morphology.word_frequencies import UNSEEN, form_frequencies
from mianownik.resources import config

_ENDING: Final = re.compile(r"(?:ami|ach|ego|emu|owi|[yi]ch|[yi]mi?|i?em|om|ow|ej|[aeiouy]+)$")
_ALTERNATIONS: Final = str.maketrans("óąę", "oee")
_SHORTEST_STEM: Final = 3
FAMILY: Final = 5  # letters that related words have in common: "Radom" and "radomski"
_SUFFIXES: Final = {
    "verbal noun": ("nie", "cie"),
    "name of a quality": ("ość",),
    "learned noun": ("cja", "sja", "zja", "gia", "izm", "yzm", "ika", "yka"),
}


class Wording:
    """One word. `alone`, `as_head` and `suffix` name the features that it gives its concept, or are empty."""

    def __init__(self, word: str) -> None:
        lower = word.strip('"').lower()
        nouns, vague = _lists()
        kind = nouns.get(lower, "")
        self.stem = stem_of(lower)
        self.rarity = 1 - log(form_frequencies().get(lower, UNSEEN) + 300) / 12
        self.length = log(len(word) / 7) if word else 0.0
        self.alone = f"{kind} word" if kind else ""
        self.as_head = f"{kind} head" if kind else ""
        self.suffix = _suffix(lower)
        self.is_vague = self.stem in vague
        self.is_minor = len(word) < _SHORTEST_STEM and word.islower()  # "w", "na", "i"
        self.has_digit = not word.isalpha() and any(map(str.isdigit, word))


def stem_of(word: str) -> str:
    """A lower-case word without its ending, so that "stopa" is seen in "obniżka stóp"."""
    evened = word.translate(_ALTERNATIONS)
    stem = _ENDING.sub("", evened)
    return stem if len(stem) >= _SHORTEST_STEM else evened


def _suffix(word: str) -> str:
    for feature, suffixes in _SUFFIXES.items():
        if word.endswith(suffixes):
            return feature
    return ""


@cache
def _lists() -> tuple[dict[str, str], frozenset[str]]:
    """Each listed noun's kind, and the stems of the vague adjectives."""
    lists = config("ranking-words")
    nouns = {word: kind for kind, words in lists["nouns"].items() for word in words.split()}
    return nouns, frozenset(map(stem_of, lists["adjectives"]["vague"].split()))


WORDINGS: Final[Cache[str, Wording]] = Cache(Wording, 12_000)
