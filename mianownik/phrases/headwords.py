"""What the capitals of a dictionary's headword mean.

Glossaries often write every entry with a capital, or all in capitals. "Podatek VAT" is then a term, whose mentions need
capitals only in the acronym, and "Unia Europejska" is a name.
"""

from collections.abc import Sequence

from mianownik.document import Kind
from mianownik.morphology.reading import is_unknown
from mianownik.phrases.capitals import kind_of
from mianownik.phrases.shouting import is_shouted, is_sure_acronym
from mianownik.tagging.word import Word

# The letter case that a token must have in the text.
ANY_CASE, CAPITAL, UPPER = ".", "C", "U"
_LIKELY = 0.2


def headword_capitals(words: Sequence[Word], cased: bool) -> tuple[Kind, str]:
    """Whether the entry is a name, and which capitals a mention must have. `cased` says that they are all its own."""
    lettered = [word for word in words if word.text.lower() != word.text.upper()]
    capitals = [_as_written(word) for word in words]
    if not lettered:
        return "term", "".join(capitals)
    first = lettered[0]
    if cased or kind_of(first.text) == "term":
        return kind_of(first.text), "".join(capitals)
    if is_shouted(lettered):
        acronyms_only = [UPPER if is_sure_acronym(word) else ANY_CASE for word in words]
        return "term" if _is_common(first) else "name", "".join(acronyms_only)
    if first.casing == "upper":
        return "term" if any(word.casing == "lower" for word in lettered) else "name", "".join(capitals)
    in_lower_case = len(lettered) > 1 and all(word.casing == "lower" for word in lettered[1:])
    common = _is_common(first) or (in_lower_case and _may_be_common(first))  # "Rynek pracy" is no village
    if common or len(lettered) > 1 or is_unknown(first.readings[0]):
        capitals[words.index(first)] = ANY_CASE
    more_capitals = any(word.casing == "title" and len(word.text) > 1 for word in lettered[1:])  # not "Witamina A"
    return "term" if common and not more_capitals else "name", "".join(capitals)


def _as_written(word: Word) -> str:
    if word.casing == "lower" or word.text[0].islower():
        return ANY_CASE
    return UPPER if word.casing == "upper" else CAPITAL


def _may_be_common(word: Word) -> bool:
    return any(one.lemma.islower() and one.chance >= _LIKELY and not is_unknown(one) for one in word.all_readings)


def _is_common(word: Word) -> bool:
    """Whether a capitalised word is an ordinary one. Nearly any noun is also a surname, so that tells nothing."""
    for reading in word.all_readings:
        if reading.lemma.islower():
            return True
        if "nazwisko" not in reading.labels:
            return False
    return False
