"""How a run of words is written as a syntactic pattern.

Each token becomes one element, such as "*noun", "Noun:gen" or "w". A star marks a word that can inflect with the
phrase, and a capital letter a capitalised word. The same run always gets the same pattern: where a word can be taken
two ways, the element says so ("*Noun:gen" in "Pomnika Karola").
"""

from functools import cache
from typing import Final

from mianownik.cache import Cache
from mianownik.morphology.grid import ANY, GENDERS, GENITIVE, NOMINATIVE, agree
from mianownik.morphology.reading import ADJECTIVES, NOUNS, VERB_FORMS, Reading, is_unknown
from mianownik.tagging.word import Note, Word
from mianownik.text.quotes import QUOTES

EDGE_TAG: Final = "|"
_LIKELY: Final = 0.2
_LINKS: Final = frozenset({"conj", "-", '"', ".", ","})
_ROLES: Final = {**dict.fromkeys(NOUNS, "noun"), **dict.fromkeys(ADJECTIVES, "adj")}
_CAPITALISED: Final = {"unknown": "Word", "roman": "Word", "abbr": "Abbr"}  # the outlines of words with no role
_LABELS: Final = {"imię": "given", "nazwisko": "surname", "nazwa_geograficzna": "place"}
_CLASSES: Final = {"conj": "conj", "brev": "abbr", "romandig": "roman", "num": "numeral", "adv": "adv", "adja": "adv"}
_MARKS: Final = {**dict.fromkeys(QUOTES, '"'), **dict.fromkeys("-–—", "-"), **{mark: mark for mark in ".,:()/"}}


class Category:
    """All that patterns see of a word. There are a few thousand; equal ones are shared, and hashed by identity."""

    __slots__ = ("cells", "outline", "role", "tag")

    def __init__(self, tag: str, outline: str, role: str = "", cells: int = 0) -> None:
        self.tag = tag  # its class, in the word's letter case
        self.outline = outline  # a rougher tag, for runs whose own pattern has seldom been seen
        self.role = role  # "noun", "adj" or "prep"
        self.cells = cells


_category: Final = cache(Category)


class Expectation:
    """What the words so far leave for the next one to agree with. Equal ones are shared too."""

    __slots__ = ("cells", "core", "role")

    def __init__(self, core: bool, role: str, cells: int) -> None:
        self.core = core  # all of them can inflect
        self.role = role  # "noun" once the present group has one
        self.cells = cells


_expectation: Final = cache(Expectation)
AT_THE_START: Final = _expectation(True, "", ANY)


class Step:
    """A word in a run: its element, its outline, and the place after it."""

    __slots__ = ("element", "outline", "place")

    def __init__(self, element: str, outline: str, place: Expectation) -> None:
        self.element, self.outline, self.place = element, outline, place


def _categorise(word: Word) -> Category:
    text = word.text
    if word.type not in ("word", "acronym"):
        if word.type == "number":
            return _category("year" if len(text) == 4 and text.isdigit() else "number", "number")
        tag = _MARKS.get(text, "punct" if word.type == "punctuation" else "other") if text else EDGE_TAG
        return _category(tag, tag)
    first = word.readings[0]
    lower = word.casing == "lower"
    if first.pos == "prep":
        return _category(text if lower else text.capitalize(), "prep" if lower else "Prep", "prep", first.cells)
    if not lower and len(text) == 1:
        return _category("Letter", "Letter")
    role, tag, cells = _ROLES.get(first.pos, ""), _class_of(first), 0
    for reading in word.readings if role else ():
        if reading is first or (reading.chance >= _LIKELY and _ROLES.get(reading.pos) == role):
            cells |= reading.cells
    if lower:
        return _category(tag, "unknown" if tag == "unknown" else role or tag, role, cells)
    outline = "Word" if role else _CAPITALISED.get(tag, "Other")
    return _category(tag.upper() if word.casing == "upper" else tag.capitalize(), outline, role, cells)


def _class_of(reading: Reading) -> str:
    if is_unknown(reading):
        return "unknown"
    if reading.pos in ADJECTIVES:
        return "adj" if reading.pos == "adj" else "participle"
    if reading.pos not in NOUNS:
        return "verb" if reading.pos in VERB_FORMS else _CLASSES.get(reading.pos, "word")
    if not reading.lemma.islower():
        return next((name for label, name in _LABELS.items() if label in reading.labels), "proper")
    if reading.pos == "ger":
        return "gerund"
    return "person" if reading.cells & GENDERS["m1"] else "noun"


_CATEGORY: Final[Note[Category]] = Note("category", _categorise)


def category_of(word: Word) -> Category:
    """A word's category, from its likely readings."""
    return _CATEGORY.of(word)


def advance(place: Expectation, category: Category) -> Step:
    """What the next word is in that place."""
    return _STEPS[place, category]


def _step(at: tuple[Expectation, Category]) -> Step:
    place, category = at
    tag, outline, role, cells = category.tag, category.outline, category.role, category.cells
    if not role or role == "prep":
        # An initial or a numeral may stand before the head: "II Rzeczpospolita", "J. Kowalski".
        waiting = place.core and not place.role and not role
        return Step(tag, outline, place if waiting else _expectation(False, role, cells or ANY))
    star = "*" if place.core else ""
    agreeing = agree(place.cells, cells)
    if role == "noun" and place.role == "noun":
        apposed = agree(place.cells, cells, same_gender=False) if tag[0].isupper() else 0
        case = _case_after_noun(cells, apposed)
        star = star if apposed else ""
        after = _expectation(True, role, apposed) if star else _expectation(False, role, cells & GENITIVE or cells)
    elif agreeing:
        case, after = "", _expectation(place.core, "noun" if place.role == "noun" else role, agreeing)
    else:
        case = ":gen" if cells & GENITIVE else ":other"
        star, after = "", _expectation(False, role, cells & GENITIVE or cells)
    return Step(star + tag + case, outline if outline == "Word" else star + outline + case, after)


_STEPS: Final[Cache[tuple[Expectation, Category], Step]] = Cache(_step, 8192)


def _case_after_noun(cells: int, apposed: int) -> str:
    if cells & GENITIVE:
        return ":gen"
    if apposed:
        return ""
    return ":nom" if cells & NOMINATIVE else ":other"


def extend_outline(outline: str, element: str) -> str:
    """An outline does not count capitalised words past the second."""
    return outline if element == "Word" and outline.endswith("Word Word") else f"{outline} {element}".lstrip()


def left_context(categories: list[Category], start: int) -> str:
    """The token before a run. A word that links also shows whether it links the run to a capitalised word."""
    before = categories[start - 1]
    if before.role == "prep" or before.tag == "conj":
        return before.outline + ("+Word" if categories[start - 2].outline == "Word" else "")
    if before.tag == "." and categories[start - 2].outline in ("abbr", "Abbr", "Letter"):
        return categories[start - 2].outline + "."
    return "*" + before.tag if before.cells & categories[start].cells else before.tag


def right_context(categories: list[Category], end: int, place: Expectation) -> str:
    """The token after a run, as the element that it would be if the run went on."""
    after = categories[end]
    if after.role == "prep" or after.tag in _LINKS:
        return after.outline + ("+Word" if categories[end + 1].outline == "Word" else "")
    return advance(place, after).element
