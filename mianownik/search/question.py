"""What a query asks for: its telling words, each with every lemma that it may have, and its concepts.

A query is short and carelessly typed, so its neighbours, capitals and diacritics are all doubted. "sadu" may be a
form of "sad" or of "sąd", and "tuska" of "Tusk". A document is read in context, so it answers only to what it means.
"""

from typing import NamedTuple

from mianownik.document import Document
from mianownik.extractor import Extractor
from mianownik.morphology.word_frequencies import form_frequencies
from mianownik.resources import config
from mianownik.tagging.lemmas import is_guessed, is_word, likely_lemmas, search_terms
from mianownik.tagging.spellings import fold, is_known, spellings, with_case_of
from mianownik.tagging.word import Word
from mianownik.text.cleanup import clean

# An engine takes 1,024 terms in a query, and a word can cost 16.
MOST_WORDS = 50
_MOST_TERMS = 5
_MOST_CONCEPTS = 20
_LONGEST = 5000


class Sought(NamedTuple):
    """One word of a query."""

    typed: str
    place: int  # among all of the query's words
    terms: list[str]  # likeliest first
    known: bool


class Question(NamedTuple):
    """A query, analysed."""

    words: list[Sought]
    concepts: list[str]


def read_question(text: str, extractor: Extractor) -> Question:
    """Of a very long query, only the first `MOST_WORDS` telling words count."""
    text = clean(text[:_LONGEST]).text
    lexicon, bare = extractor.lexicon, fold(text) == text
    typed = [word for word in map(lexicon.word, lexicon.tokeniser.scan(text, [(0, len(text))])[0]) if is_word(word)]
    meant = [[lexicon.word(spelling) for spelling in _spellings(word, bare)] for word in typed]
    capitals_tell = not text.isupper()
    telling = [
        place
        for place, rivals in enumerate(meant)
        if (capitals_tell and _is_a_label(typed[place], place)) or not _is_function_word(rivals[0])
    ]
    places = (telling or list(range(len(typed))))[:MOST_WORDS]
    words = [_sought(typed[place], place, meant[place], extractor) for place in places]
    return Question(words, _concepts(text, extractor) if len(words) > 1 else [])


def _spellings(word: Word, bare: bool) -> list[str]:
    """What may have been meant, likeliest first. A query that has diacritics is trusted where it makes sense."""
    form = word.text.lower()
    known = is_known(form)
    if (known and not bare) or len(form) != len(word.text) or len(form) == 1:
        return [word.text]
    others = {with_case_of(word.text, other): frequency for other, frequency in spellings(form) if is_known(other)}
    if known or not others:
        others[word.text] = form_frequencies().get(form)
    return sorted(others, key=others.__getitem__, reverse=True)


def _is_a_label(word: Word, place: int) -> bool:
    """The party "PO" and the "A" of "witamina A" are no function words."""
    return word.casing == "upper" or (place > 0 and word.casing == "title")


def _is_function_word(word: Word) -> bool:
    listed, best = config("search/query")["function_words"], word.readings[0]
    return best.pos in listed["classes"] or best.lemma in listed["lemmas"].split()


def _sought(typed: Word, place: int, meant: list[Word], extractor: Extractor) -> Sought:
    as_names = [extractor.lexicon.word(word.text.capitalize()) for word in meant if word.casing == "lower"]
    names = [lemma.lower() for word in as_names for lemma in likely_lemmas(word.readings) if not lemma.islower()]
    terms = [term for word in meant for term in search_terms(word)] + names
    # One who types a base form means that word, however rare it is.
    own = [word.text.lower() for word in meant if any(r.lemma.lower() == word.text.lower() for r in word.all_readings)]
    known = not all(map(is_guessed, meant + as_names))
    as_typed = [] if is_known(typed.text.lower()) or typed in meant else [typed.text.lower()]
    return Sought(typed.text, place, list(dict.fromkeys([terms[0], *own, *terms, *as_typed]))[:_MOST_TERMS], known)


def _concepts(text: str, extractor: Extractor) -> list[str]:
    """The keys of phrases. A single word is no better known for being a concept."""
    found = extractor.extract(Document("", text))["concepts"]
    return [concept["key"] for concept in found if " " in concept["key"]][:_MOST_CONCEPTS]
