"""Find listed runs of tokens, such as "w związku z" or "nazyw* się", in analysed text."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress, count
from typing import Generic, TypeVar

from mianownik.cache import Cache
from mianownik.morphology.word import Word

T = TypeVar("T")
_CACHE_SIZE = 25_000


class Sequences(Generic[T]):
    """Patterns of lower-case tokens, each with a value. "#" is any number, and "nazyw*" any word that begins so.

    A pattern is looked for only where its longest token stands, which is seldom.
    """

    def __init__(self, patterns: Iterable[tuple[Sequence[str], T]]) -> None:
        self._by_anchor: dict[str, list[tuple[int, Sequence[str], T]]] = {}
        for tokens, value in patterns:
            anchor = max(tokens, key=len)
            self._by_anchor.setdefault(anchor, []).append((tokens.index(anchor), tokens, value))
        self._beginnings = tuple(anchor[:-1] for anchor in self._by_anchor if _is_beginning(anchor))
        self._anchored: Cache[Word, list[tuple[int, Sequence[str], T]] | None] = Cache(self._patterns_at, _CACHE_SIZE)

    def find(self, words: Sequence[Word]) -> Iterator[tuple[int, int, T]]:
        """Each place where a pattern stands: its first word, the word after its last, and its value."""
        anchored = list(map(self._anchored.__getitem__, words))
        for index in compress(count(), anchored):
            for offset, tokens, value in anchored[index] or ():
                first = index - offset
                last = first + len(tokens)
                # EDGE fits no token, so a pattern never leaves its sentence.
                if last == first + 1 or (first > 0 and all(map(_fits, tokens, words[first:last]))):
                    yield first, last, value

    def _patterns_at(self, word: Word) -> list[tuple[int, Sequence[str], T]] | None:
        text = word.text.lower()
        if not text.startswith(self._beginnings):
            return self._by_anchor.get(text)
        anchors = [text, *(beginning + "*" for beginning in self._beginnings if text.startswith(beginning))]
        return [pattern for anchor in anchors for pattern in self._by_anchor.get(anchor, ())]


def _is_beginning(token: str) -> bool:
    return token[-1] == "*" and len(token) > 1


def _fits(token: str, word: Word) -> bool:
    if token == "#":
        return word.type == "number" or (word.casing == "upper" and not word.text.strip("IVX"))
    text = word.text.lower()
    return text == token or (_is_beginning(token) and text.startswith(token[:-1]))
