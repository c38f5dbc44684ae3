"""Sentences become tokens."""

import re
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from mianownik.resources import resource
from mianownik.text.settings import TextSettings
from mianownik.text.tokenfile import read_layers


class Token(NamedTuple):
    """A token with the white space before it: joining every `space + text` gives the text back."""

    text: str
    start: int
    type: str
    space: str


class Tokeniser:
    """Cuts text into tokens by the layers of a tokeniser file, which run as one regular expression."""

    def __init__(self, settings: TextSettings) -> None:
        path = Path(settings.tokeniser) if settings.tokeniser else resource("config/text/tokeniser.toml")
        layers = read_layers(path, check=bool(settings.tokeniser))
        self._longest = settings.max_token_chars
        self._types = [layer.type for layer in layers]
        self._split = re.compile(rf"(?=\S)({'|'.join(layer.finds for layer in layers)}|\S)").split
        self._recognise = re.compile("|".join(f"({layer.recognises})" for layer in layers)).fullmatch

    def scan(self, text: str, sentences: Iterable[tuple[int, int]]) -> tuple[list[str], list[int]]:
        """Every token's text and start, with "" first, last and between sentences."""
        texts, starts = [""], [0]
        for start, end in sentences:
            # Gaps and tokens alternate, and a gap comes last: its end is the place of the closing "".
            pieces: list[str] = self._split(text[start:end])
            place = start
            for index, piece in enumerate(pieces):
                # A user's pattern that is all look-ahead can match with no width, and "" means a sentence's end.
                if index & 1 and piece:
                    texts.append(piece)
                    starts.append(place)
                place += len(piece)
            texts.append("")
            starts.append(place)
        return texts, starts

    def type_of(self, token: str) -> str:
        """The type of the first layer that matches the whole token; "symbol" if none does or it is too long."""
        found = self._recognise(token) if len(token) <= self._longest else None
        return self._types[found.lastindex - 1] if found and found.lastindex else "symbol"

    def tokens(self, text: str) -> list[Token]:
        """The tokens of one sentence, in full."""
        texts, starts = self.scan(text, [(0, len(text))])
        return [
            Token(
                texts[at], starts[at], self.type_of(texts[at]), text[starts[at - 1] + len(texts[at - 1]) : starts[at]]
            )
            for at in range(1, len(texts) - 1)
        ]
