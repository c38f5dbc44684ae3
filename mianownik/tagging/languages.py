"""Find the stretches of a text that are in another language: a quotation, a pasted paragraph, a footer.

Each word gives evidence, by how much commoner it is in English, or among the commonest words of a dozen other
languages, than in Polish. A stretch is a run of words whose evidence adds up. A few foreign words in a Polish sentence
are none: "machine learning" is a term. Only sentences with several words that Polish lacks are looked at.
"""

import re
from functools import cache
from math import log10
from typing import Final

from mianownik.cache import Cache
from mianownik.morphology.word_frequencies import UNSEEN, commonest_words, english_rarities, form_frequencies
from mianownik.tagging.word import Word

_LANGUAGES: Final = ("de", "fr", "es", "it", "pt", "nl", "sv", "cs", "sk", "lt", "hu", "ro")
_POLISH_LETTER: Final = re.compile("[ąćęłńśźż]").search
_FOREIGN_LETTER: Final = re.compile("[^\x00-\x7fó’]").search
# Evidence is the decimal logarithm of a ratio of frequencies.
_MOST: Final = 2.0
_UNKNOWN: Final = 0.7  # for a word that no list has
_CLEAR: Final = 1.3
_PER_WORD: Final = 0.6
_ENOUGH: Final = 5.0
_ENOUGH_FOR_A_SENTENCE: Final = 3.5
_SHORTEST: Final = 5  # words in a stretch that is only a part of its sentence
_SHORTEST_SENTENCE: Final = 4


def foreign_stretches(words: list[Word], first: int, last: int) -> list[tuple[int, int]]:
    """Those of the sentence `words[first:last]`, each as its first word and the word after its last."""
    places = [index for index in range(first, last) if words[index].type == "word"]
    evidence = [_evidence_at(words, index) for index in places]
    total = sum(evidence)
    is_long = len(places) >= _SHORTEST_SENTENCE and total >= max(_ENOUGH_FOR_A_SENTENCE, _PER_WORD * len(places))
    if is_long and not _has_polish(words, places):
        return [(first, last)]
    stretches = []
    for start, end in _best_runs(evidence):
        if end - start >= _SHORTEST and sum(evidence[start:end]) >= _ENOUGH:
            stretches.append(_widened(words, places[start], places[end - 1] + 1))
    return stretches


def is_foreign_sentence(forms: list[str]) -> bool:
    """Whether those words are another language's, even if Polish might be typed without diacritics."""
    return sum([_EVIDENCE[form.lower()] >= _CLEAR for form in forms]) * 5 >= 2 * max(len(forms), _SHORTEST_SENTENCE)


def is_foreign_word(text: str) -> bool:
    """Whether it is one of the commonest words of another language: "The", "Die"."""
    return text.lower() in commonest_words("en") or text.lower() in _other_rarities()


def _evidence_at(words: list[Word], index: int) -> float:
    """A name belongs to no language, but a capital that opens a sentence or a quotation makes none."""
    word = words[index]
    if word.casing != "lower" and (words[index - 1].type == "word" or words[index - 1].text == ","):
        return 0.0
    return _EVIDENCE[word.text.lower()]


def _has_polish(words: list[Word], places: list[int]) -> bool:
    """Whether a sentence has clearly Polish words, and so only quotes the rest."""
    polish = [index for index in places if words[index].casing == "lower" and _EVIDENCE[words[index].text] <= -_MOST]
    return len(polish) * 6 > len(places) or any(_POLISH_LETTER(words[index].text) for index in polish)


def _best_runs(evidence: list[float]) -> list[tuple[int, int]]:
    """The runs that no word at either end would add to. Enough evidence for Polish parts two of them."""
    runs = []
    start, end, total, best = 0, 0, 0.0, 0.0
    for index, value in enumerate([*evidence, -_ENOUGH]):
        total += value
        if total > best:
            best, end = total, index + 1
        elif total <= 0 or total < best - 1.5 * _MOST:
            runs.append((start, end))
            start, end, total, best = index + 1, index + 1, 0.0, 0.0
    return runs


def _widened(words: list[Word], start: int, end: int) -> tuple[int, int]:
    """With the words next to it that both languages have: "problem" in "the data problem"."""
    while words[start - 1].type == "word" and _evidence_at(words, start - 1) > -_PER_WORD:
        start -= 1
    while words[end].type == "word" and _evidence_at(words, end) > -_PER_WORD:
        end += 1
    return start, end


def _weigh(form: str) -> float:
    if _POLISH_LETTER(form):
        return -_MOST
    if _FOREIGN_LETTER(form):
        return _MOST if len(form) > 1 else 0.0
    polish = form_frequencies().get(form)
    rarities = [rarity for rarity in (english_rarities().get(form), _other_rarities().get(form)) if rarity]
    if not rarities:
        return -_MOST if polish else _UNKNOWN
    return max(-_MOST, min(9 - min(rarities) / 100 - log10(polish or UNSEEN), _MOST))


_EVIDENCE: Final[Cache[str, float]] = Cache(_weigh, 5000)


@cache
def _other_rarities() -> dict[str, int]:
    rarities: dict[str, int] = {}
    for language in _LANGUAGES:
        for form, rarity in commonest_words(language).items():
            rarities[form] = min(rarity, rarities.get(form, rarity))
    return rarities
