"""What a word looks like to a rule, and how it is spelled in a base form."""

import re
from collections.abc import Sequence
from typing import Final

from mianownik.matchers.rules.rule import Appearance
from mianownik.morphology.reading import NOUNS, Reading
from mianownik.tagging.word import Word

_LONGEST_ACRONYM: Final = 5
_LOOSE_SPACE: Final = re.compile(r" (?=[,.;:!?%)\]”–])|(?<=[(\[„–]) ")
_SHORT: Final = 4  # a word of more letters that stands in capitals is only stressed
QUOTES: Final = frozenset('„”“«»"')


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
        return not word.text.strip("IVX")
    if appearance == "name":
        return word.casing == "title" and len(word.text) > 1
    if appearance == "code":
        if word.casing == "upper":
            return len(word.text) <= _LONGEST_ACRONYM or not word.readings[0].lemma.islower()
        return word.casing == "mixed" or (word.casing == "title" and not word.text[1:].strip("0123456789-"))
    return True


def is_plain(word: Word, reading: Reading) -> bool:
    """An ordinary word or an acronym. Proper names are left to the name matcher, and a lone letter is no noun."""
    if reading.pos in NOUNS and len(word.text) == 1:
        return False
    return reading.lemma[:1].islower() or not reading.lemma.istitle() or word.casing == "lower"


def close_up(tokens: str) -> str:
    """Tokens joined by spaces, as they are written: "mały , zielony ludzik" loses one space."""
    return _LOOSE_SPACE.sub("", tokens)


def spelling(word: Word, reading: Reading, *, leading: bool, among: Sequence[Word] = ()) -> str:
    """An ordinary word loses the capitals of a heading, and the capital of a sentence's start if it is `leading`.

    A short word in capitals `among` others that are not is an acronym: "badanie DNA" has nothing to do with "dno".
    """
    if word.casing == "upper" and len(word.text) <= _SHORT and any(other.text[1:].islower() for other in among):
        return word.text
    if reading.lemma.islower() and (word.casing == "upper" or (leading and word.casing == "title")):
        return word.text.lower()
    return word.text
