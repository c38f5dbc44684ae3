"""How common a term is outside the corpus: in general Polish, in the user's corpus or in a frequency list."""

from collections.abc import Callable, Mapping
from heapq import nlargest
from math import prod, sqrt
from typing import Protocol

from mianownik.cache import Cache
from mianownik.morphology.reading import Reading
from mianownik.tagging.lexicon import Lexicon
from mianownik.tools.terms.corpus import Corpus
from mianownik.tools.terms.tally import Tally

_CACHE_SIZE = 100_000
# wordfreq gives shares, not counts. Its rarest forms stand once in this many words.
_GENERAL_SIZE = 100_000_000
_TELLING_ENTRIES = 200


class Reference(Protocol):
    """A body of text to compare a corpus with."""

    size: float  # in words

    def count(self, tally: Tally) -> float:
        """How often the term stands there, in any form."""


class CorpusReference:
    """Another corpus, analysed in the same way."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self.size = float(corpus.words)

    def count(self, tally: Tally) -> float:
        return self._corpus.count([tally.key, *tally.parasites])


class WordReference:
    """Knows single words only, by `count_of` a form and its likeliest reading, and estimates phrases from them."""

    def __init__(self, lexicon: Lexicon, size: float, count_of: Callable[[str, Reading], float]) -> None:
        self.size = size
        self._shares: Cache[str, float] = Cache(
            lambda word: min(count_of(word, _reading(lexicon, word)) / size, 1.0), _CACHE_SIZE
        )

    def count(self, tally: Tally) -> float:
        return self.size * phrase_share([self._shares[word] for word in tally.key.split()])


class PhraseList:
    """A frequency list that has phrases. One that it lacks was not seen."""

    def __init__(self, counts: Mapping[str, float], size: float) -> None:
        self._counts = counts
        self.size = size

    def count(self, tally: Tally) -> float:
        spellings = {text.lower() for text in (tally.key, *tally.lemmas, *tally.forms)}
        return sum(self._counts.get(text, 0.0) for text in sorted(spellings))


def phrase_share(shares: list[float]) -> float:
    """A phrase's share of a text, from its words' shares.

    It is no commoner than its rarest word, and a real phrase is hardly rarer than its words would meet by chance.
    This is halfway between the two on a logarithmic scale, and exact for one word.
    """
    return sqrt(min(shares, default=0.0) * prod(shares))


def general_polish(lexicon: Lexicon) -> Reference:
    """The built-in reference."""
    prior = lexicon.prior

    def count_of(word: str, reading: Reading) -> float:
        if reading.pos == "subst":
            per_billion = max(prior.lexeme(reading), prior.form(word) * reading.chance)
        else:
            per_billion = sum(map(prior.form, _forms(lexicon, word, reading)))
        return per_billion * _GENERAL_SIZE / 1e9

    return WordReference(lexicon, _GENERAL_SIZE, count_of)


def listed_reference(counts: Mapping[str, float], size: float | None, lexicon: Lexicon) -> Reference:
    """A list of lower-case lemmas, forms or terms. By default its size is the sum of its single words' counts."""
    words = sum(count for text, count in counts.items() if " " not in text)
    size = size or words or sum(counts.values())
    # A list of words has a few entries with a space, too: "na pewno", "1 000".
    if 20 * sum(" " in text for text in counts) > len(counts):
        return PhraseList(counts, size)
    commonest = nlargest(_TELLING_ENTRIES, filter(str.isalpha, counts), key=counts.__getitem__)
    inflected = [text for text in commonest if not _is_lemma(lexicon, text)]
    has_forms = 10 * len(inflected) > len(commonest)

    def count_of(word: str, reading: Reading) -> float:
        if has_forms:
            return sum(counts.get(form, 0.0) for form in _forms(lexicon, word, reading))
        # Lists differ on whether "zarządzanie" is a word of its own or a form of "zarządzać".
        return counts.get(reading.lemma.lower()) or counts.get(word.lower(), 0.0)

    return WordReference(lexicon, size, count_of)


def _reading(lexicon: Lexicon, word: str) -> Reading:
    """In a term, a word that can be a noun or an adjective is one, unless it is a preposition: "dane", "od"."""
    readings = lexicon.word(word).readings
    if readings[0].pos in ("prep", "conj"):
        return readings[0]
    return next((reading for reading in readings if reading.cells), readings[0])


def _forms(lexicon: Lexicon, word: str, reading: Reading) -> list[str]:
    declined = [form.lower() for form, cells in lexicon.morphology.paradigm(reading) if cells] if reading.cells else []
    return sorted({word.lower(), *declined})


def _is_lemma(lexicon: Lexicon, text: str) -> bool:
    return any(reading.lemma.lower() == text for reading in lexicon.word(text).readings)
