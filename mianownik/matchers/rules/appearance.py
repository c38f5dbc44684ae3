"""What a word looks like to a rule, and how the words of its output are joined."""

from itertools import pairwise
from typing import Final

from mianownik.matchers.rules.rule import Appearance
from mianownik.morphology.acronyms import may_be_acronym
from mianownik.morphology.reading import NOUNS, Reading
from mianownik.phrases.shouting import is_ordinary
from mianownik.tagging.numerals import may_be_roman
from mianownik.tagging.word import Word
from mianownik.text.quotes import QUOTES

_CLING_LEFT: Final = tuple(",.;:!?%)]”–")
_CLING_RIGHT: Final = tuple("([„–")


def token_of(text: str) -> str:
    """A word as an exact place sees it: in any letter case, and with all quotation marks alike."""
    return '"' if text in QUOTES else text.lower()


def has_appearance(word: Word, appearance: Appearance) -> bool:
    """Whether the word can fill a place of that appearance. A word may have several: "Rady" is plain and a name."""
    if appearance == "number":
        return word.type == "number"
    if word.type not in ("word", "acronym"):
        return appearance == "quoted" and word.type == "number"
    if appearance == "roman":
        return may_be_roman(word.text)
    if appearance == "name":
        return word.casing == "title" and len(word.text) > 1
    if appearance == "code":
        if word.casing == "upper":
            return may_be_acronym(word.text) or not is_ordinary(word)
        return word.casing == "mixed" or (word.casing == "title" and not word.text[1:].strip("0123456789-"))
    return True


def is_plain(word: Word, reading: Reading) -> bool:
    """An ordinary word or an acronym. Proper names are left to the name matcher, and a lone letter is no noun."""
    if reading.pos in NOUNS and len(word.text) == 1:
        return False
    return reading.lemma[:1].islower() or not reading.lemma.istitle() or word.casing == "lower"


def gap_between(before: str, after: str) -> str:
    """A space, unless one of the tokens is a mark that clings to the other."""
    return "" if before.endswith(_CLING_RIGHT) or after.startswith(_CLING_LEFT) else " "


def close_up(tokens: str) -> str:
    """Tokens joined by spaces, as they are written: "mały , zielony ludzik" loses one space."""
    texts = tokens.split(" ")
    return texts[0] + "".join([gap_between(before, after) + after for before, after in pairwise(texts)])
