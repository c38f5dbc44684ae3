"""What is not a term: pronouns, nouns inside compound prepositions, dates, and phrases cut off from a complement.

A `barred` word is never part of one ("ten"), and an idle word only where it stands ("związku" in "w związku z").
`cut_off` only tells that "ryzyko utraty" lacks the "wzroku" after it; concepts/ drops a phrase that always does.
"""

from typing import Final

from mianownik.morphology.grid import GENITIVE
from mianownik.morphology.reading import ADJECTIVES, NOUNS, PARTICIPLES, Reading
from mianownik.resources import config
from mianownik.tagging.numerals import may_be_roman
from mianownik.tagging.sequences import Anchored, Listed, Sequences
from mianownik.tagging.word import EDGE, Analysed, Note, Word

NOUN_COMPLEMENT: Final = 1
ADJECTIVE_COMPLEMENT: Final = 2
_LONGEST_IDLE: Final = 4
_PHRASE_OPENERS: Final = NOUNS | ADJECTIVES | {"prep", "num", "adv", "ppron3", "ppron12", "siebie", "inf"}


class NotTerms:
    """The lists of config/rules/not-terms.toml."""

    def __init__(self) -> None:
        lists = config("rules/not-terms")
        self._pointing, self._linking = frozenset(lists["pointing"]), frozenset(lists["linking"])
        self._needy_nouns = frozenset(lists["needy_nouns"])
        self._needy_adjectives = frozenset(lists["needy_adjectives"])
        self._idle: Note[Anchored] = Note("idle", Sequences(map(_idle_pattern, lists["idle"])).anchored_at)
        self._needed: Note[int] = Note("needed complement", self._needs)
        self._offered: Note[int] = Note("offered complement", _offers)

    def barred(self, reading: Reading) -> bool:
        """Whether a word, read so, can be no part of a term."""
        return reading.lemma in (self._linking if reading.pos in PARTICIPLES or not reading.cells else self._pointing)

    def idle_words(self, words: list[Word]) -> list[int]:
        """The words that name nothing where they stand: "związku" in "w związku z"."""
        found = []
        for index, word in enumerate(words):
            for run in self._idle.of(word):
                if run.stands_at(words, index):
                    found += [index - run.anchor + at for at in range(len(run.tokens)) if run.value >> at & 1]
        return found

    def rule_out(self, analysed: Analysed, first: int, last: int) -> bool:
        """Whether any word of a span can be no part of a term."""
        words = analysed.words
        if any(self.barred(word.readings[0]) for word in words[first:last]):
            return True
        start = max(first - _LONGEST_IDLE, 0)
        return any(
            first <= start + index < last for index in self.idle_words([*words[start : last + _LONGEST_IDLE], EDGE])
        )

    def cut_off(self, final: Word, following: Word) -> int:
        """The kind of complement that a phrase which ends with `final` is cut off from, or 0."""
        needed = self._needed.of(final)
        return needed and needed & self._offered.of(following)

    def _needs(self, word: Word) -> int:
        """The kind of complement that a phrase is incomplete without when it ends with this word."""
        if may_be_roman(word.text) and word.text not in ("V", "X"):  # "sąd II" wants "instancji", "model X" nothing
            return NOUN_COMPLEMENT
        for reading in word.readings:
            if reading.pos == "ger" or (reading.pos == "subst" and reading.lemma in self._needy_nouns):
                return NOUN_COMPLEMENT
        for reading in word.readings[:1]:
            if reading.pos in PARTICIPLES or (reading.pos == "adj" and reading.lemma in self._needy_adjectives):
                return ADJECTIVE_COMPLEMENT
        return 0


def _offers(word: Word) -> int:
    """The kinds of complement that can begin with this word."""
    if word.text == "się":
        return NOUN_COMPLEMENT | ADJECTIVE_COMPLEMENT
    if word.type in ("number", "acronym") or (len(word.text) == 1 and word.casing == "title"):  # "typu 2", "typu B"
        return NOUN_COMPLEMENT | ADJECTIVE_COMPLEMENT
    for reading in word.readings[:1]:
        if reading.pos in _PHRASE_OPENERS:
            genitive = reading.pos != "prep" and reading.cells & GENITIVE
            return ADJECTIVE_COMPLEMENT | (NOUN_COMPLEMENT if genitive else 0)
    return 0


def _idle_pattern(phrase: str) -> Listed:
    """Its value has a bit for each token in brackets."""
    tokens = phrase.split()
    marked = sum([1 << index for index, token in enumerate(tokens) if token[0] == "["])
    return Listed([token.strip("[]") for token in tokens], marked)
