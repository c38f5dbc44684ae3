"""A name that is built as English builds them has its head last, and only that word takes a Polish ending.

    Nord Stream 2 → Nord Streamu 2      Wall Street Journal → Wall Street Journalem      Google Maps stays

It is not so for a person ("Billa Gatesa"), or where a Polish noun or a place comes first ("Banku Millennium").
"""

from itertools import takewhile

from mianownik.morphology.grid import NOMINATIVE, SINGULAR
from mianownik.morphology.homonyms import naturalised
from mianownik.morphology.reading import ADJECTIVES, Reading, is_guess
from mianownik.morphology.word_frequencies import english_rarities, is_foreign
from mianownik.phrases.phrase import Part, Phrase
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import Word

_EVERYDAY = 480  # centibels: one word in 60,000
_LEADING = frozenset({"imię", "nazwa_pospolita", "nazwa_geograficzna"})
_NOT_NOUNS = ("s", "ed")  # English plurals and participles: "Maps", "United"


def as_english_name(phrase: Phrase, lexicon: Lexicon) -> Phrase | None:
    """A base form with the inflection of such a name, which may be none at all. None if it is no such name."""
    words = list(takewhile(lambda word: word.casing == "title", [lexicon.word(text) for text in phrase.texts]))
    if len(words) < 2 or _may_lead(words[0]) or not all(map(_is_plain_english, words[1:])):
        return None
    last = len(words) - 1
    noun = _noun(words[last], lexicon)
    if noun is None and last == 1 and is_guess(words[0].readings[0]):  # as likely a person: "Tiger Woods"
        return None
    parts = [Part(part.text, noun if place == last else None, part.gap) for place, part in enumerate(phrase.parts)]
    return Phrase(parts, last, noun.cells & NOMINATIVE & SINGULAR if noun else 0)


def _may_lead(word: Word) -> bool:
    """Whether a dictionary has it as a given name, a place, or a Polish noun or adjective."""
    own = [one for one in word.readings if not is_guess(one) and one.lemma.lower() == word.text.lower()]
    return any(one.labels & _LEADING or one.pos in ADJECTIVES for one in own)


def _is_plain_english(word: Word) -> bool:
    """An everyday English word, and no known surname."""
    is_surname = (
        not is_guess(word.readings[0]) and "nazwisko" in word.readings[0].labels and word.readings[0].lemma == word.text
    )
    return is_foreign(word.text) and english_rarities()[word.text.lower()] < _EVERYDAY and not is_surname


def _noun(word: Word, lexicon: Lexicon) -> Reading | None:
    nouns = [one for one in word.readings if one.pos == "subst" and one.lemma.lower() == word.text.lower()]
    things = [one for one in nouns if not is_guess(one) and "nazwisko" not in one.labels]
    if things:
        return things[0]
    return naturalised(nouns[0], lexicon.morphology) if nouns and not word.text.endswith(_NOT_NOUNS) else None
