"""Whether Polish at large uses a term in the plural only: "siły zbrojne", but not "stopy procentowe".

Counts from a corpus answer for a noun and the word after it. For a pair that the corpus lacks, the answer is estimated
from how often the noun is plural, and how often the adjective is. A longer phrase follows its head's pair.
"""

from functools import cache
from math import exp, log
from typing import Final

from mianownik.morphology.word_frequencies import form_frequencies
from mianownik.resources import resource
from mianownik.weights import Weights, checksum, load_weights

NUMBERS: Final = "config/numbers.json"
USUALLY: Final = 0.9  # of a pair's uses
_FEW: Final = 30.0  # per billion words


def is_usually_plural(key: str, head: str) -> bool:
    """`key` is a term's singular, and `head` its head word."""
    tables, head = _tables(), head.lower()
    noun = tables["nouns"].get(checksum(head))
    if noun is None or not (following := f" {key} ".partition(f" {head} ")[2].partition(" ")[0]):
        return False
    counted = tables["pairs"].get(checksum(f"{head} {following}"))
    return estimate(noun, following, tables["estimate"]) >= USUALLY if counted is None else bool(counted)


def has_own_plural(noun: str) -> bool:
    """Whether its plural is common, and the dictionary lists that as a noun of its own: "wybory", "zawody"."""
    return checksum(noun) in _tables()["words"]


def estimate(noun: float, modifier: str, weights: dict[str, float]) -> float:
    """The share of a pair's uses that are plural, judging by its words. `noun` is the noun's log-odds of a plural."""
    evidence = sum([weights[name] * value for name, value in evidence_of(noun, modifier)])
    return 1 / (1 + exp(-evidence))


def evidence_of(noun: float, modifier: str) -> list[tuple[str, float]]:
    """An adjective's "-ych" is plural, and its "-ego" and "-ej" are singular. A noun has no such forms."""
    stem = modifier[:-1].removesuffix("i")
    soft = "i" if modifier[-1:] == "i" or modifier.endswith(("ie", "ka", "ga")) else ""
    frequency = form_frequencies().get
    plural = frequency(f"{stem}{soft or 'y'}ch")
    singular = frequency(f"{stem}{soft}ego") + frequency(f"{stem}{soft}ej")
    if not plural:
        return [("complement", 1.0), ("noun with a complement", noun)]
    return [("adjective", 1.0), ("noun", noun), ("adjective's plural", log((plural + _FEW) / (singular + _FEW)))]


@cache
def _tables() -> Weights:
    return load_weights(resource(NUMBERS))
