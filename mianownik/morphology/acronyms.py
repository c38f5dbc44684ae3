"""What is an acronym, and how a declined one is written.

Capitals alone do not tell: "PIT" is one, and "PODATEK" is a word in a heading. So length decides, where the dictionary
does not. In a declined acronym all the letters stay, and the ending follows in lower case: "PIT-cie".
"""

from typing import Any, Final

from mianownik.morphology.reading import Reading, is_unknown
from mianownik.resources import config

LONGEST: Final = 5  # letters
_LONGEST_OF_INITIALS: Final = 8


def spelling_table(name: str) -> dict[str, Any]:
    """A table of compounds.toml."""
    table: dict[str, Any] = config("morphology/compounds")[name]
    return table


def may_be_acronym(text: str) -> bool:
    """Whether it is in capitals, and short enough to be read as an acronym before its readings are known."""
    return len(text) <= LONGEST and text.isupper()


def is_acronym(text: str, reading: Reading | None = None) -> bool:
    """Whether a word in capitals is an acronym, given its likeliest reading if it has one.

    A listed one may have any length ("UNESCO"). An unknown word may be a letter longer than LONGEST ("NASDAQ"), and
    one that spells an ordinary word must be a letter shorter: "GROM", but not "PRAWO".
    """
    if len(text) < 2 or not text.isupper():
        return False
    if reading is None or is_unknown(reading):
        return len(text) <= LONGEST + 1 or any(map(str.isdigit, text))  # a code: "FAB-500"
    return len(text) < LONGEST or reading.lemma.isupper()


def may_be_initials(lemma: str) -> bool:
    """Whether a name can stand for a longer one by its letters. Some may be in lower case: "PiS", "NFOŚiGW"."""
    mostly_capitals = 2 * sum(map(str.isupper, lemma)) > len(lemma)
    return 1 < len(lemma) <= _LONGEST_OF_INITIALS and lemma.isalnum() and mostly_capitals


def is_too_long_for_acronym(text: str) -> bool:
    """Whether it is in capitals that can only be a heading's, judging by its spelling alone."""
    return text.isupper() and sum(map(str.isalpha, text)) > LONGEST


def ends_as_acronym(lemma: str) -> bool:
    """Whether it starts and ends with a capital, and so takes its endings after a hyphen: "ZUS", "PiS"."""
    return len(lemma) > 1 and lemma[-1].isupper() and lemma[0].isupper() and lemma.isalpha()


def written_whole(lemma: str, form: str) -> str:
    """A form of an acronym with none of its letters lost: "PIT-cie" for "Picie", and "NASA" for "NAS-y"."""
    if form.startswith(lemma):
        return form
    if lemma[-1] in spelling_table("acronyms")["uninflected"]:
        return lemma
    ending = spelling_table("acronyms")["softened"].get(lemma[-1])
    return f"{lemma}-{ending}" if ending else form
