"""Find listed runs of tokens, such as "w związku z" or "nazyw* się", in analysed text."""

from collections.abc import Iterable

from mianownik.tagging.numerals import may_be_roman
from mianownik.tagging.word import Word


class Listed:
    """A run of lower-case tokens with a value. "#" is any number, and "nazyw*" any word that begins so."""

    def __init__(self, tokens: list[str], value: int) -> None:
        self.tokens = tokens
        self.value = value
        self.anchor = tokens.index(max(tokens, key=len))

    def stands_at(self, words: list[Word], index: int) -> bool:
        """Whether it is there, given that its anchor is at `index`. EDGE fits no token, so it keeps to its sentence."""
        first = index - self.anchor
        for offset, token in enumerate(self.tokens):
            if offset != self.anchor and (first <= 0 or not _fits(token, words[first + offset])):
                return False
        return True


Anchored = tuple[Listed, ...]


class Sequences:
    """Runs filed under their longest token. They are looked for only where that stands, which is seldom."""

    def __init__(self, runs: Iterable[Listed]) -> None:
        self._by_anchor: dict[str, Anchored] = {}
        for run in runs:
            anchor = run.tokens[run.anchor]
            self._by_anchor[anchor] = (*self._by_anchor.get(anchor, ()), run)
        self._beginnings = tuple([anchor[:-1] for anchor in self._by_anchor if _is_beginning(anchor)])

    def anchored_at(self, word: Word) -> Anchored:
        """The runs that may stand round this word."""
        text = word.text.lower()
        found = self._by_anchor.get(text, ())
        if text.startswith(self._beginnings):
            for beginning in self._beginnings:
                if text.startswith(beginning):
                    found += self._by_anchor[beginning + "*"]
        return found


def _is_beginning(token: str) -> bool:
    return token[-1] == "*" and len(token) > 1


def _fits(token: str, word: Word) -> bool:
    if token == "#":
        return word.type == "number" or (word.casing == "upper" and may_be_roman(word.text))
    text = word.text if word.casing == "lower" else word.text.lower()
    return text == token or (_is_beginning(token) and text.startswith(token[:-1]))
