"""Sentences Written Like This One, whose capitals say nothing about names."""

from typing import Final

from mianownik.cache import Cache
from mianownik.tagging.word import EDGE, Word

# Classes that have no capital inside a name.
_TELLING: Final = frozenset({"fin", "praet", "inf", "impt", "imps", "bedzie", "prep", "conj", "comp"})
_LONGEST_LINK: Final = 4  # a title may leave "w" and "oraz" in lower case


def lower_titles(words: list[Word], analysed: Cache[str, Word], proper: Cache[str, float]) -> None:
    """Put the common words of such sentences in lower case. `words` has EDGE round every sentence."""
    first = 1
    for last, word in enumerate(words):
        if word is EDGE and last:
            if last - first > 2 and _is_title(words, first, last):
                for index in range(first + 1, last):
                    if _is_common(words[index]) and proper[words[index].text] < 0.5:
                        words[index] = analysed[words[index].text.lower()]
            first = last + 1


def _is_title(words: list[Word], first: int, last: int) -> bool:
    telling = False
    for index in range(first, last):
        word = words[index]
        if word.casing == "lower" and word.type == "word":
            if len(word.text) > _LONGEST_LINK or word.readings[0].pos not in ("prep", "conj"):
                return False
        elif words[index - 1].type == "word" and _is_common(word) and word.text != "I":
            telling = telling or (_tells(word) and words[index + 1].text != ".")
    return telling and not any(word.casing == "upper" and word.type == "word" for word in words[first:last])


def _tells(word: Word) -> bool:
    """ "Pogoń" in "Legia Warszawa i Pogoń Szczecin" may be a verb, but is a noun too."""
    return word.readings[0].pos in _TELLING and not any(reading.pos == "subst" for reading in word.readings)


def _is_common(word: Word) -> bool:
    if word.casing != "title" or word.type != "word" or len(word.text.lower()) != len(word.text):
        return False
    best = word.readings[0]
    return best.lemma.islower() and best.source != "guesser"
