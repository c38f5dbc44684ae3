"""Phrases that Polish has taken whole from English or Latin: "in vitro", "fake newsami", "Escherichia coli".

At most their last word inflects. They are looked for only round a word that Polish lacks, or hardly uses.
"""

import re
from typing import Final

from mianownik.document import Kind
from mianownik.matchers.occurrence import Occurrence
from mianownik.morphology.analysers.guesser import FOREIGN
from mianownik.morphology.grid import GENITIVE
from mianownik.morphology.reading import NOUNS, Reading
from mianownik.morphology.word_frequencies import borrowedness, commonest_words, form_frequencies
from mianownik.phrases.base_form import BaseForm, concept_key
from mianownik.tagging.word import Note, Word

STRUCTURE: Final = "borrowed"
_LONGEST: Final = 4
_SHORTEST_GENUS: Final = 6
_WEIGHT: Final = 0.9
_MAINLY_ENGLISH: Final = 1.7  # on the scale of `borrowedness`: five times as common in English
_HARDLY_POLISH: Final = 15  # times as common in English
_FUNCTION_WORD: Final = 275  # in centibels: the commonest 50 English words
_OPEN_CLASSES: Final = NOUNS | {"ign", "frag", "interj", "brev", "impt"}
_GENUS: Final = re.compile("(?:a|us|um|er|is|as|es|o|x|on)$").search
_SPECIES: Final = re.compile("[a-z]{2}(?:[^y]a|us|um|is|ae|[^k]i|ns|es|x|or|er)$").search


def _is_strange(word: Word) -> bool:
    if word.casing == "title":
        is_unknown = len(word.text) > _SHORTEST_GENUS and word.readings[0].source == "guesser"
        return len(word.text) == 1 or (is_unknown and bool(_GENUS(word.text)))
    if word.casing != "lower" or word.type != "word" or len(word.text) == 1:
        return False
    best = word.readings[0]
    if best.pos not in _OPEN_CLASSES:
        return best.source == "guesser"
    if best.source == "guesser" or best.pos == "frag" or not best.lemma.islower():
        return True
    rarity = commonest_words("en").get(word.text)
    return rarity is not None and 10 ** (9 - rarity / 100) > _HARDLY_POLISH * form_frequencies().get(word.text)


# A lower-case word that the dictionary lacks, has only as a name ("fast"), or that is nearly always English ("big"); or
# what may be a genus.
STRANGE: Final[Note[bool]] = Note("strange", _is_strange)


def phrase_at(words: list[Word], index: int) -> Occurrence | None:
    """The borrowed phrase that a strange word is part of."""
    if words[index].casing != "lower":
        index += 2 if words[index + 1].text == "." else 1
        if not is_species(words, index):
            return None
    if is_species(words, index):
        first = index - 2 if words[index - 1].text == "." else index - 1
        genus = "".join([word.text for word in words[first:index]])
        return _occurrence(first, index + 1, [genus, words[index].text], ())
    if not _is_foreign(words[index]):  # it may be the noun that ends one: "smart contracty"
        index -= 1
        if not _is_foreign(words[index]):
            return None
    first, last = index, index + 1
    while _is_foreign(words[first - 1]):
        first -= 1
    while _is_foreign(words[last]):
        last += 1
    texts = [word.text for word in words[first:last]]
    if (noun := _last_noun(words[last])) is None:
        return _occurrence(first, last, texts, ()) if len(texts) > 1 else None
    return _occurrence(first, last + 1, [*texts, noun.lemma], (len(texts),))


def is_term(phrase: Occurrence, words: list[Word]) -> bool:
    """Whether it names something, and is not a scrap of a sentence: "in vitro", but not "in the" or "out of"."""
    common = commonest_words("en")
    opening, second, final = (words[at].text for at in (phrase.first, phrase.first + 1, phrase.last - 1))
    if phrase.last - phrase.first > _LONGEST or common.get(final, _FUNCTION_WORD) < _FUNCTION_WORD:
        return False
    return common.get(opening, _FUNCTION_WORD) >= _FUNCTION_WORD or second not in common


def is_species(words: list[Word], index: int) -> bool:
    """Whether the word ends a Latin name: "Helicobacter pylori", "E. coli"."""
    word, genus = words[index], words[index - 1]
    if word.casing != "lower" or not _SPECIES(word.text) or word.readings[0].pos not in _OPEN_CLASSES:
        return False
    if genus.text == "." and index > 1:
        is_genus = len(words[index - 2].text) == 1 and words[index - 2].casing == "title"
    else:
        is_genus = genus.casing == "title" and bool(_GENUS(genus.text)) and _is_unpolish(genus)
    return is_genus and _is_unpolish(word)


def _is_unpolish(word: Word) -> bool:
    """Latin has no list of its own, but English uses its words. A Polish genitive may end in "a" too."""
    if word.readings[0].source == "guesser":
        return word.casing != "lower" or not word.text.endswith("a") or not form_frequencies().get(word.text)
    return not word.readings[0].labels & {"imię", "nazwa_geograficzna"} and _englishness(word.text.lower()) > 0.25


def _is_foreign(word: Word) -> bool:
    """Whether it is a foreign word with no Polish ending."""
    if word.casing != "lower" or word.type != "word" or len(word.text) == 1:
        return False
    best = word.readings[0]
    is_declined_loan = best.lemma != word.text and _englishness(best.lemma) > 1  # "contracty"
    if best.pos == "ign" or (not is_declined_loan and any(reading.labels == FOREIGN for reading in word.readings[:3])):
        return True
    if best.pos not in _OPEN_CLASSES and best.pos not in ("adj", "adv"):
        return False
    return _englishness(word.text) >= (1 if best.pos == "frag" else _MAINLY_ENGLISH)


def _last_noun(word: Word) -> Reading | None:
    """The word as a loan that ends a phrase. A genitive may be a complement instead: "deployment systemu"."""
    if word.casing != "lower" or not word.readings or word.readings[0].pos not in NOUNS:
        return None
    for reading in word.readings:
        least = _MAINLY_ENGLISH if reading.cells & GENITIVE else 1
        if reading.pos == "subst" and _englishness(reading.lemma) > least:
            return reading
    return None


def _englishness(form: str) -> float:
    return borrowedness(form, form_frequencies().get(form))


def _occurrence(first: int, last: int, texts: list[str], inflected: tuple[int, ...]) -> Occurrence:
    lemma = " ".join(texts)
    kind: Kind = "term"
    form = BaseForm(concept_key(lemma, kind), lemma, "", texts[-1], kind, inflected, _WEIGHT, 1.0, STRUCTURE, "rules")
    return Occurrence(first, last, (form,))
