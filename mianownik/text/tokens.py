"""Tokens and their types."""

import re
from collections.abc import Iterable

from mianownik.text.settings import TextSettings

_TOKEN = re.compile(r"https?://\S*[\w/]|\d+(?:[.,:]\d+)+|\w+(?:[-']\w+)*|\S")


class Tokeniser:
    """Cuts sentences into tokens."""

    def __init__(self, settings: TextSettings) -> None:
        self._settings = settings

    def scan(self, text: str, sentences: Iterable[tuple[int, int]]) -> tuple[list[str], list[int]]:
        """Every token's text and start, with "" first, last and between sentences."""
        texts, starts = [""], [0]
        for start, end in sentences:
            for match in _TOKEN.finditer(text, start, end):
                texts.append(match[0])
                starts.append(match.start())
            texts.append("")
            starts.append(end)
        return texts, starts

    def type_of(self, token: str) -> str:
        """The type of a token."""
        if "://" in token:
            return "url"
        if not any(map(str.isalpha, token)):
            return "number" if token[:1].isdigit() else "punctuation"
        return "acronym" if len(token) > 1 and token.isupper() else "word"
