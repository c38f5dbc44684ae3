"""A phrase as it is written, and a parse of it put into any case and number."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import NOMINATIVE, PLURAL, SINGULAR
from mianownik.phrases.parsing.grammar import CITATION, Parse
from mianownik.phrases.parsing.tokens import ParserToken, Vocabulary
from mianownik.phrases.phrase import Part, Phrase, reinflect_words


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


def number_found(parse: Parse) -> int:
    """The number of a parse as a mask."""
    return SINGULAR if parse.cells & SINGULAR or parse.lone else PLURAL


def decline(
    tokens: Sequence[ParserToken], parse: Parse, morphology: Morphology, number: int, case: int = NOMINATIVE
) -> list[str] | None:
    """Each token in that number and case, or None when one has no such form."""
    words = [token.text for token in tokens]
    cells = CITATION if parse.lone else parse.cells
    # In "prawa cywilnego i procedur karnych" each half is a phrase to the re-inflector, with its own gender and number.
    for own, group in groupby(parse.links, lambda link: link.own):
        links = list(group)
        # A lone adjective gives up the gender that it was found in.
        readings = [link.option.reading._replace(cells=0) if parse.lone else link.option.reading for link in links]
        parts = tuple([Part(words[link.place], reading) for link, reading in zip(links, readings, strict=True)])
        theirs = number if not own or own & number_found(parse) else SINGULAR if own & SINGULAR else PLURAL
        forms = reinflect_words(Phrase(parts, 0, own or cells), morphology, theirs, case)
        if forms is None:
            return None
        for link, form in zip(links, forms, strict=True):
            words[link.place] = form
    return words
