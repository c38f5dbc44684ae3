"""What matters about a word for the bounds of a name."""

from typing import Final, NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.acronyms import is_acronym
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading, is_unknown
from mianownik.phrases.word_lists import word_lists
from mianownik.tagging.kinds import describe, is_roman
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import Word

PROPER: Final = frozenset({"given", "surname", "place", "people", "proper", "foreign"})
_POSSIBLE: Final = 0.02


class Trait(NamedTuple):
    """A word out of context."""

    kind: str  # one of PROPER, or "noun", "adjective", "acronym", "initial", "roman", "number", "word", "none"
    lemma: str = ""  # in lower case
    cells: int = 0
    given: bool = False  # it may be a given name
    surname: bool = False
    proper: float = 0.0  # the chance that it owns its capital


def trait_of(lexicon: Lexicon, proper_chances: Cache[str, float], text: str) -> Trait:
    """The trait of a token; `proper_chances` gives the chance that a form is a proper noun."""
    if not text or not text[0].isalnum():
        return Trait("none")
    word = lexicon.word(text)
    if word.type == "number":
        return Trait("number")
    if word.type in ("url", "email", "datetime") or text.lower().split(".")[0] in word_lists()["citations"]:
        return Trait("none")
    if _is_numeral(text):
        return Trait("roman")
    if len(text) == 1:
        return Trait("initial" if text.isupper() else "none")
    cells, given, surname = 0, False, False
    for reading in word.all_readings:
        if reading.chance >= _POSSIBLE and (reading.pos in NOUNS or reading.pos in ADJECTIVES):
            cells |= reading.cells
        given = given or ("imię" in reading.labels and reading.chance >= _POSSIBLE)
        surname = surname or "nazwisko" in reading.labels
    proper = proper_chances[text.title() if word.casing == "upper" and len(text) > 4 else text]
    kind, reading = _kind(word, proper)
    return Trait(kind, reading.lemma.lower(), cells, given, surname, proper)


def _is_numeral(text: str) -> bool:
    """Whether it is a Roman numeral. "CD" and "MC" are acronyms more often, and "I" and "L" initials."""
    if len(text) == 1:
        return text in ("V", "X")
    return is_roman(text) and not set(text) & set("CDM")


def _kind(word: Word, proper: float) -> tuple[str, Reading]:
    readings = word.all_readings
    best = readings[0]
    if word.casing == "mixed" or is_acronym(word.text, best):
        return "acronym", best
    if is_unknown(best):
        return "word" if word.casing == "upper" and proper < 0.5 else "foreign", best
    if proper >= 0.5:
        best = next((reading for reading in readings if not reading.lemma.islower()), best)
        kind = describe(best.pos, best.labels, False)[0]
        return kind if kind in PROPER else "proper", best
    common = [reading for reading in readings if reading.lemma.islower()] or readings
    # With a capital, "Rada" is the noun, however common the adjective "rad" may be.
    best = next((reading for reading in common if reading.lemma in word_lists()["heads"]), common[0])
    if best.pos in NOUNS:
        return "noun", best
    return "adjective" if best.pos in ADJECTIVES else "word", best
