"""A phrase as it is written, cut into the parser's tokens, and the `Phrase` that a parse makes of it."""

from collections.abc import Sequence
from typing import NamedTuple

from mianownik.phrases.parsing.grammar import CITATION, Parse
from mianownik.phrases.parsing.tokens import ParserToken, Vocabulary
from mianownik.phrases.phrase import Part, Phrase


class Spelling(NamedTuple):
    """The tokens of a phrase, with all that stands between them."""

    tokens: tuple[ParserToken, ...]
    gaps: tuple[str, ...]  # before each token
    origins: tuple[int, ...]  # the word that each token is, or is a piece of
    tail: str = ""  # the rest of a text that is too long to be a phrase

    def join(self, words: Sequence[str]) -> str:
        """The phrase with other forms of its tokens."""
        return "".join([gap + word for gap, word in zip(self.gaps, words, strict=True)]) + self.tail


def spell(vocabulary: Vocabulary, words: Sequence[str], gaps: Sequence[str], tail: str = "") -> Spelling:
    """Words with the gaps before them, cut into tokens."""
    tokens: list[ParserToken] = []
    token_gaps: list[str] = []
    origins: list[int] = []
    for index, (word, gap) in enumerate(zip(words, gaps, strict=True)):
        pieces = vocabulary.pieces[word]
        tokens += pieces
        token_gaps += [gap] + [""] * (len(pieces) - 1)
        origins += [index] * len(pieces)
    return Spelling(tuple(tokens), tuple(token_gaps), tuple(origins), tail)


def phrase_of(tokens: Sequence[ParserToken], parse: Parse, gaps: Sequence[str] = ()) -> Phrase:
    """The phrase that a parse makes of the tokens."""
    gaps = gaps or [" "] * len(tokens)
    parts = [Part(token.text, None, gaps[place]) for place, token in enumerate(tokens)]
    for place, option, own in parse.links:
        # A lone adjective gives up the gender that it was found in.
        reading = option.reading._replace(cells=0) if parse.lone else option.reading
        parts[place] = Part(tokens[place].text, reading, gaps[place], own)
    head = parse.links[parse.head].place if parse.links else 0
    return Phrase(parts, head, CITATION if parse.lone else parse.cells)
