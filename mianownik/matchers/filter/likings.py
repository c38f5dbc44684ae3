"""How much words like to take a complement: "wniosek" likes "o", "wrócić" likes "do", and "w końcu" likes no noun.

A liking is a small whole number, one step for each factor of two against the average word, and 0 for a word that the
counts know too little of. Words are filed by checksum, so the file holds none of the corpus's text.
"""

from functools import cache
from typing import Final

from mianownik.resources import resource
from mianownik.weights import Weights, checksum, load_weights

LIKINGS: Final = "config/filter/likings.json"
GENITIVE_LINK: Final = "gen"


def liking(table: str, lemma: str, link: str) -> int:
    """That of a "noun", a "verb" or an "object" for a link: a preposition with its case, as "z inst", or "gen"."""
    return int(_tables()[table].get(checksum(f"{lemma} {link}"), 0.0))


@cache
def _tables() -> Weights:
    return load_weights(resource(LIKINGS))
