"""Which number a base form takes. Every command that gives a base form asks here.

A mention is cited in the singular ("stóp procentowych": "stopa procentowa"), unless it has none ("drzwi") or is a name
("Aleje Jerozolimskie"). A concept's key is that form. Its lemma is plural after all when a document or a corpus uses
the term only so, and either often or as Polish at large does: "drogi oddechowe".
"""

from typing import Final

from mianownik.document import Kind
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import GENDERS, NOMINATIVE, PLURAL, SINGULAR
from mianownik.morphology.reading import is_guess
from mianownik.phrases.phrase import Part, Phrase, reinflect_words
from mianownik.phrases.usual_number import has_own_plural, is_usually_plural
from mianownik.tagging.kinds import describe
from mianownik.tagging.word import casing_of

_PLURAL_NOMINATIVE: Final = PLURAL & NOMINATIVE


def nominatives(
    phrase: Phrase, kind: Kind, morphology: Morphology, *, listed: bool = False
) -> tuple[list[str] | None, list[str] | None]:
    """The words of the base form; and those of the plural, if that is what was found and the base form is not it."""
    if phrase.number == SINGULAR:
        return reinflect_words(phrase, morphology, SINGULAR) or reinflect_words(phrase, morphology, PLURAL), None
    plural = reinflect_words(phrase, morphology, PLURAL)
    if plural and keeps_plural(phrase, kind, listed=listed):
        return plural, None
    singular = reinflect_words(phrase, morphology, SINGULAR)
    return (singular, plural) if singular else (plural, None)


def keeps_plural(phrase: Phrase, kind: Kind, *, listed: bool = False) -> bool:
    """Whether it is a name in the plural that has no singular, though its words have: "Aleje Jerozolimskie".

    One word for people ("Polacy") has one, unless the user has `listed` it so ("Skaldowie").
    """
    if kind == "term" or phrase.number == SINGULAR:
        return False
    if listed:
        return True
    return not _names_people(phrase) and any(_is_named(part) for part in phrase.parts)


def is_cited_in_plural(key: str, head: str, mentions: int, enough: int) -> bool:
    """Whether a concept that is only used in the plural, in so many `mentions`, is given so.

    A word alone seldom is: a text that only speaks of "stadiony" is still about "stadion", but "wybory" are no "wybór".
    """
    if " " not in key:
        return mentions >= enough and has_own_plural(key)
    return mentions >= enough or is_usually_plural(key, head)


def is_cited_as_a_people(in_plural: int, mentions: int) -> bool:
    """A text about "Polacy" is about the nation, though it may speak of one "Polak" too."""
    return 2 * in_plural > mentions


def reads_as_plural(phrase: Phrase, key: str, head: str) -> bool:
    """Whether a term that could be a genitive singular is rather the plural that it usually is: "prawa człowieka"."""
    return bool(phrase.cells & _PLURAL_NOMINATIVE) and len(phrase.parts) > 1 and is_usually_plural(key, head)


def _names_people(phrase: Phrase) -> bool:
    head = phrase.parts[0].reading
    if len(phrase.parts) > 1 or head is None or is_guess(head):
        return False
    kind = describe(head.pos, head.labels, head.lemma.islower())[0]
    return kind == "people" or (kind == "common" and bool(head.cells & GENDERS["m1"]))


def _is_named(part: Part) -> bool:
    """Whether the word inflects and has a name's capital. A heading's capitals do not count, nor those of "SMS-y"."""
    if part.reading is None:
        return False
    casing = casing_of(part.text)
    return casing == "title" or (casing == "upper" and not part.reading.lemma.islower())  # "aktywne CWB"
