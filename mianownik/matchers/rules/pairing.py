"""Pair each word of an annotation's output with the input word that it comes from."""

from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import cycle
from typing import NamedTuple

from mianownik.matchers.rules.annotations import AnnotatedToken
from mianownik.matchers.rules.appearance import has_appearance
from mianownik.matchers.rules.rule import MOST_PLACES, Origin, RuleError
from mianownik.matchers.rules.tags import union
from mianownik.morphology.reading import Reading, is_unknown
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import Word
from mianownik.text.cleanup import clean


class Pairing(NamedTuple):
    """An input word of the example, and what the output makes of it."""

    word: Word
    exact: bool  # marked with $
    target: int | None = None  # its position in the output
    output: Word | None = None
    key: bool = False  # marked with @

    @property
    def text(self) -> str:
        return self.word.text.lower()

    @property
    def dropped(self) -> bool:
        return self.output is None

    @property
    def changed(self) -> bool:
        return self.output is not None and self.output.text.lower() != self.text

    @property
    def pos(self) -> str:
        """The class of its likeliest reading."""
        return self.word.readings[0].pos

    def readings(self, classes: Collection[str]) -> list[tuple[Reading, int]]:
        """Its readings of these classes that the output shares, each with the cells that it has there."""
        theirs = (self.output or self.word).all_readings
        return [
            (reading, other.cells)
            for reading in self.word.all_readings
            for other in theirs
            if reading.pos in classes and other.lexeme == reading.lexeme
        ]

    def cells(self, classes: Collection[str]) -> int:
        """Where those readings stand in the input."""
        return union(reading.cells for reading, _ in self.readings(classes))


def words_of(tokens: Sequence[AnnotatedToken], lexicon: Lexicon) -> Iterator[tuple[Word, bool]]:
    """A side of an annotation cut as running text would be, so that "małe," is two tokens; each with its mark."""
    quotes = cycle("„”")
    for text, marked in tokens:
        pieces = [text]
        if not text.isalpha():
            text = clean(text).text
            pieces = lexicon.tokeniser.scan(text, [(0, len(text))])[0]
        yield from ((lexicon.word(next(quotes) if piece == '"' else piece), marked) for piece in pieces if piece)


def pair(
    phrase: Sequence[AnnotatedToken], output: Sequence[AnnotatedToken], lexicon: Lexicon, origin: Origin
) -> list[Pairing]:
    """The input words, each with its place in the output if it has one."""
    pairings = [Pairing(word, exact) for word, exact in words_of(phrase, lexicon)]
    if len(pairings) > MOST_PLACES:
        raise RuleError(origin, f"the phrase has {len(pairings)} words; shorten it to {MOST_PLACES} at most")
    for pairing in pairings:
        if not pairing.exact:
            _check_known(pairing.word, origin)
    for target, (word, key) in enumerate(words_of(output, lexicon)):
        source = _source(word, pairings, origin)
        pairings[source] = pairings[source]._replace(target=target, output=word, key=key)
    if all(pairing.dropped for pairing in pairings):
        raise RuleError(origin, "a side of the annotation is empty; write words before = and after every = and |")
    return pairings


def _check_known(word: Word, origin: Origin) -> None:
    """A guess is good enough for a name or a code, which stands for any other. Elsewhere it hides a typing slip."""
    if word.type not in ("word", "acronym", "number", "punctuation"):
        raise RuleError(origin, f'"{word.text}" is not a word; remove it, or write ${word.text} to ask for it exactly')
    unknown = all(is_unknown(reading) for reading in word.all_readings)
    if unknown and word.type == "word" and not has_appearance(word, "name") and not has_appearance(word, "code"):
        remedy = f"check its spelling, use a common word like it, or write ${word.text} for this very form"
        raise RuleError(origin, f'"{word.text}" is an unknown word; {remedy}')


_KINSHIPS: tuple[Callable[[Reading], str], ...] = (lambda r: r.lexeme.lower(), lambda r: r.lemma.lower())


def _source(word: Word, pairings: Sequence[Pairing], origin: Origin) -> int:
    """The input form of the same word, or else of the same lemma: "czytanie" comes from "czyta"."""
    for kinship in _KINSHIPS:
        own = set(map(kinship, word.all_readings))
        sources = [i for i, p in enumerate(pairings) if not own.isdisjoint(map(kinship, p.word.all_readings))]
        if sources := sources or [i for i, p in enumerate(pairings) if p.text == word.text.lower()]:
            break
    else:
        _check_known(word, origin)
        raise RuleError(origin, f'"{word.text}" is not a form of any input word; check its spelling, or remove it')
    free = [source for source in sources if pairings[source].dropped]
    if not free:
        raise RuleError(origin, f'"{word.text}" stands twice in one output; separate outputs with |')
    # Two commas or prepositions can only keep their order, but either "danym" may be the noun.
    fixed = not word.readings[0].cells or word.readings[0].pos == "prep" or all(pairings[i].exact for i in sources)
    if len(sources) > 1 and not fixed:
        raise RuleError(origin, f'ambiguous: "{word.text}" matches both input words; use two different words')
    return free[0]
