"""What matters about a word for the bounds of a name."""

from typing import Final, NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.acronyms import is_acronym
from mianownik.morphology.grid import GENDERS, GENITIVE, NOMINATIVE, PLURAL, SINGULAR, agree
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading, is_unknown
from mianownik.morphology.word_frequencies import english_rarities, is_foreign
from mianownik.phrases.countries import is_country, is_town
from mianownik.phrases.shouting import is_long_enough_to_tell
from mianownik.phrases.word_lists import word_lists
from mianownik.tagging.kinds import describe
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.numerals import is_roman
from mianownik.tagging.word import Word

PROPER: Final = frozenset({"given", "surname", "place", "people", "proper", "foreign"})
_POSSIBLE: Final = 0.02
_LIKELY_HEAD: Final = 0.3
_SELDOM_CITED: Final = 0.15
_CITED: Final = SINGULAR & NOMINATIVE
_EVERYDAY: Final = 450  # in centibels: the commonest 3,000 words of English


class Trait(NamedTuple):
    """A word out of context."""

    kind: str  # one of PROPER, or "noun", "adjective", "acronym", "initial", "roman", "number", "word", "none"
    lemma: str = ""  # in lower case
    cells: int = 0
    given: int = 0  # its cells as a given name, if it may be one
    surname: bool = False
    proper: float = 0.0  # the chance that it owns its capital
    country: bool = False
    town: int = 0  # its cells as a large town, if it may be one
    body: bool = False  # the dictionary has it as an organisation: "UE", "NATO"
    english: bool = False  # it is an everyday word in English: "United", "World"
    abbreviated: bool = False  # it may be an abbreviation: "Płn", "USD"
    oblique: bool = False  # it is declined, and so not the first half of a foreign name
    borrowed: bool = False  # English uses it more than Polish does: "Washington"


def trait_of(lexicon: Lexicon, proper_chances: Cache[str, float], text: str) -> Trait:
    """The trait of a token; `proper_chances` gives the chance that a form is a proper noun."""
    if not text or not text[0].isalnum():
        return Trait("none")
    word = lexicon.word(text)
    if word.type == "number":
        return Trait("number")
    if word.type == "url" and text[0].isupper() and "/" not in text and text.count(".") == 1:
        return Trait("proper", text.lower(), proper=1.0)  # "Onet.pl"
    if word.type in ("url", "email", "datetime") or text.lower().split(".")[0] in word_lists()["citations"]:
        return Trait("none")
    if is_roman(text):
        return Trait("roman")
    if len(text) == 1:
        return Trait("initial" if text.isupper() else "none")
    cells = given = 0
    for reading in word.all_readings:
        if reading.chance >= _POSSIBLE and (reading.pos in NOUNS or reading.pos in ADJECTIVES):
            cells |= reading.cells
            given |= reading.cells & SINGULAR if "imię" in reading.labels else 0
    cited = sum([reading.chance for reading in word.all_readings if reading.cells & _CITED])
    surname = any("nazwisko" in reading.labels for reading in word.all_readings)
    proper = proper_chances[text.title() if word.casing == "upper" and is_long_enough_to_tell(text) else text]
    kind, best = _kind(word, proper)
    country = next((reading for reading in word.all_readings if is_country(reading)), None)
    if country and kind not in ("adjective", "acronym") and not _is_mostly_given(kind, country):
        kind, best, given = "place", country, 0
    english = _is_english(text)
    return Trait(
        kind,
        best.lemma.lower(),
        cells,
        given,
        surname,
        proper,
        country=country is not None,
        town=next((reading.cells for reading in word.all_readings if is_town(reading)), 0),
        body="nazwa_organizacji" in best.labels,
        english=english or _is_english(best.lemma),
        abbreviated=any(reading.pos == "brev" for reading in word.all_readings),
        oblique=bool(cells) and cited < _SELDOM_CITED and kind != "acronym" and not (english and kind == "foreign"),
        borrowed=is_foreign(text),
    )


def _is_english(text: str) -> bool:
    return english_rarities().get(text.lower(), _EVERYDAY) < _EVERYDAY and is_foreign(text)


def _is_mostly_given(kind: str, country: Reading) -> bool:
    """ "Kuba" is oftener a man than an island. "Izrael" is the country, though it is a given name too."""
    return kind == "given" and bool(country.cells & GENDERS["f"])


def is_common(word: Word, trait: Trait) -> bool:
    """Whether it is an ordinary noun or adjective, written with a capital."""
    return word.casing == "title" and trait.kind in ("noun", "adjective")


def _kind(word: Word, proper: float) -> tuple[str, Reading]:
    readings = word.all_readings
    best = readings[0]
    is_known_name = best.lemma.istitle() and best.chance >= 0.5 and not is_unknown(best)
    shouted = is_known_name and is_long_enough_to_tell(word.text)  # "TUSK"
    if word.casing == "mixed" or (is_acronym(word.text, best) and not shouted):
        return "acronym", best
    if best.pos == "brev" and word.casing == "title":
        return "word", best
    if _is_english(word.text) and best.cells & PLURAL & GENITIVE and not best.cells & SINGULAR:
        return "foreign", best  # "New" is no genitive plural of "Newa"
    if is_unknown(best):
        return "word" if word.casing == "upper" and proper < 0.5 else "foreign", best
    head = next((reading for reading in readings if reading.lemma in word_lists()["heads"]), None)
    if head and head.chance >= _LIKELY_HEAD:  # "Unia" and "Wyspy" are nouns, though villages have those names
        return "noun", head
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


def opens_place(adjective: Trait, place: Trait) -> bool:
    """Whether two words are the name of one place: "Nowym Sączu", "Wielkiej Brytanii"."""
    listed = place.kind in ("place", "proper") and adjective.lemma in word_lists()["adjectives"]
    return listed and bool(agree(adjective.cells, place.cells))
