"""Find a document's tags among its concepts.

An editor writes "stopy procentowe" where the concept is "stopa procentowa". So two phrases are the same when their
words pair up with a lemma in common, in any order and letter case.
"""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from mianownik.errors import InputError
from mianownik.tagging.lexicon import Lexicon

Lemmas = frozenset[str]
Spelled = tuple[Lemmas, ...]  # a phrase, as the lemmas that each of its words may have
_WORD = re.compile(r"\w+")
_SEPARATORS = ("\n", ";", "|", ",")
_NOT_THEIR_VERBS = ("ger", "ppas", "pact")


def parse_tags(value: object) -> list[str]:
    """The tags in a field: a list, or one string in which line ends, semicolons, bars or commas part them."""
    if value is None:
        return []
    if isinstance(value, str):
        value = _split(value.strip())
    if not isinstance(value, list) or not all(isinstance(tag, str) for tag in value):
        raise InputError("the tags must be a list of strings, or one string with commas or semicolons", "wrong_type")
    return [tag.strip() for tag in value if tag.strip()]


def _split(cell: str) -> list[str]:
    separator = next((mark for mark in _SEPARATORS if mark in cell), "#" if cell.startswith("#") else "\n")
    return cell.split(separator)


def same(one: Spelled, other: Spelled) -> bool:
    """Whether two phrases name the same thing."""
    return len(one) == len(other) and _pair_up(one, other)


def _pair_up(one: Spelled, other: Spelled) -> bool:
    if not one:
        return True
    partners = (index for index, word in enumerate(other) if not word.isdisjoint(one[0]))
    return any(_pair_up(one[1:], other[:index] + other[index + 1 :]) for index in partners)


class Speller:
    """Turns phrases into what `same` compares."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._lemmas = lru_cache(200_000)(self._lemmas_of)

    def spell(self, phrase: str) -> Spelled:
        """Each word's lemmas."""
        return tuple(map(self._lemmas, _WORD.findall(phrase.lower())))

    def distinct(self, phrases: Iterable[str], limit: int | None = None) -> list[Spelled]:
        """The first `limit` different things."""
        kept: list[Spelled] = []
        for one in map(self.spell, phrases):
            if one and not any(same(one, other) for other in kept):
                kept.append(one)
            if len(kept) == limit:
                break
        return kept

    def present(self, tags: Sequence[str], text: str) -> list[Spelled]:
        """The tags that stand in the text in some form. No extractor can give the others."""
        words = self.spell(text)
        return [tag for tag in self.distinct(tags) if _stands_in(tag, words)]

    def _lemmas_of(self, word: str) -> Lemmas:
        found = {word}
        for spelling in (word, word.capitalize()):
            for reading in self._lexicon.word(spelling).all_readings:
                if reading.pos != "brev":
                    found.add(reading.lemma.lower() + (f"/{reading.pos}" if reading.pos in _NOT_THEIR_VERBS else ""))
        return frozenset(found)


def _stands_in(tag: Spelled, words: Spelled) -> bool:
    size = len(tag)
    places = (place for place, word in enumerate(words) if not word.isdisjoint(tag[0]))
    starts = (start for place in places for start in range(max(place - size + 1, 0), place + 1))
    return any(same(tag, words[start : start + size]) for start in starts)
