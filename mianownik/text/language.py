"""Warnings about text whose concepts will be poor: another language, or Polish in the wrong encoding."""

import re
from collections.abc import Sequence
from functools import cache

from mianownik.text.passage import Passage
from mianownik.text.vocabulary import word_lists

NOT_POLISH = "the text does not look like Polish, so its concepts are unreliable"
GARBLED = "some letters of the text are garbled: it was read in the wrong encoding before it came here, or is damaged"

_SAMPLE_SENTENCES = 40
_SAMPLE_CHARS = 200
_FEWEST_WORDS = 4
# With this many words, having nothing Polish about them is enough.
_MANY_WORDS = 30
_WORD = re.compile(r"[^\W\d_]+")
_LAST_LATIN = "\u024f"
# UTF-8 read as a Windows code page ("Ĺ‚", "Ä™"), one code page read as another ("mia³a", "s±d"), and lost letters.
_GARBLED = re.compile(r"[ÄĹÅ][‚„…‡™›şĽº¼\x81-\x9b]|[ĂÃ][ł³]|\ufffd|[³¹±¶¿](?<=[a-z].)[a-z]")


def warnings_for(passages: Sequence[Passage]) -> list[str]:
    """What a document's record should warn of, judging by sentences from all over it."""
    sentences = [(passage.text, span) for passage in passages for span in passage.sentences]
    chosen = sentences[:: len(sentences) // _SAMPLE_SENTENCES + 1]
    sample = " ".join(text[start : min(end, start + _SAMPLE_CHARS)] for text, (start, end) in chosen)
    if len(_GARBLED.findall(sample)) > len(sample) // 1000:
        return [GARBLED]
    return [NOT_POLISH] if _clues().is_foreign(sample) else []


class _Clues:
    """What speaks for and against Polish."""

    def __init__(self, lists: dict[str, str]) -> None:
        self._letters = lists["letters"]
        self._spelling = re.compile("|".join([*lists["letters"], *lists["spellings"].split()])).search
        self._words = frozenset(lists["words"].split())
        self._foreign_letter = re.compile(f"[{lists['foreign_letters']}]").search
        self._foreign_words = frozenset(lists["foreign_words"].split())

    def is_foreign(self, sample: str) -> bool:
        """Whether the sample is clearly in another language. A few names or keywords are not enough to tell."""
        if sum(map(sample.count, self._letters)) * 50 > len(sample):
            return False
        words = _WORD.findall(sample.lower())
        if sum(len(word) for word in words if word[0] > _LAST_LATIN) * 2 > len(sample):
            return True
        foreign = polish = 0
        for word in words:
            if word in self._foreign_words or self._foreign_letter(word):
                foreign += 1
            elif word in self._words or self._spelling(word):
                polish += 1
        if len(words) >= _MANY_WORDS and polish * 20 < len(words):
            return True
        return len(words) >= _FEWEST_WORDS and foreign > max(2 * polish, 1) and foreign * 5 >= len(words)


@cache
def _clues() -> _Clues:
    return _Clues(word_lists()["language"])
