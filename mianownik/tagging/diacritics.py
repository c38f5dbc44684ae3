"""Read text typed without diacritics as the Polish that was meant: "Rzad przyjal ustawe" is "Rząd przyjął ustawę".

1. Notice. A run of sentences with no Polish letter is typed so if its words are far likelier as stand-ins than as
   themselves: "sie" and "juz" are, "sad" hardly, and "dom" not at all. Other sentences are never touched.
2. Restore. Each word gets the spelling that makes the likeliest sentence, by the spellings' frequencies and by how each
   fits its neighbours: "z ustawa" wants "ustawą".

One letter always replaces one letter, so offsets stay as they were.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from math import inf, log
from typing import Final, NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.grid import CASES, NUMBERS, VOCATIVE, names_in
from mianownik.morphology.word_frequencies import UNSEEN, english_rarities, form_frequencies
from mianownik.resources import resource
from mianownik.tagging.languages import is_foreign_sentence
from mianownik.tagging.spellings import is_known, listed_spellings, spellings, with_case_of
from mianownik.tagging.word import Word
from mianownik.text.passage import Passage, Span
from mianownik.weights import load_weights

DIACRITIC_WEIGHTS: Final = "config/diacritics.json"
_POLISH_LETTER: Final = re.compile("[ąćęłńóśźżĄĆĘŁŃÓŚŹŻ]").search
# Converters that strip accents leave "ł", and keyboards of other languages have "ó".
_TELLING_LETTERS: Final = "ąćęńśźż"
_SPARSE: Final = 250  # characters to each of those letters; correct Polish has one in 35
_LETTERS: Final = "A-Za-ząćęłńóśźżĄĆĘŁŃÓŚŹŻ"
# Addresses and identifiers stay as they are: "www.zus.pl/skladki", "moj_plik".
_WORD: Final = rf"(?<![\w@\\#=])(?<!\w\.)[{_LETTERS}]+(?![\w@\\=]|\.[a-z]|://)"
_ADDRESS: Final = r"(?:https?://|www\.)\S+|\w+\.[a-z]{2,3}/\S+"
TOKEN: Final = re.compile(rf"{_ADDRESS}|({_WORD})|\w+|\S").finditer

# Evidence is the logarithm of a ratio of likelihoods.
_ENOUGH_ALONE: Final = 4.0  # in a document that has next to no diacritics
_ENOUGH_AMONG_CORRECT: Final = 8.0  # one slip of the keyboard is not a passage
_MOST_FROM_A_WORD: Final = 4.5
_MOST_FROM_A_NAME: Final = 1.0
_LEAST_PER_WORD: Final = 0.2
_AGAINST_PER_MARKED_WORD: Final = 1.0
_UNKNOWN_IS_MEANT: Final = 0.02  # wordfreq counts the web's "sie" and "juz", which nobody meant
_ENGLISH_SHARE: Final = 0.01  # of the words of Polish text
_FEWEST_CHARS_AMONG_CORRECT: Final = 25
_LIKELY: Final = 0.1
_FUNCTION_CLASSES: Final = frozenset({"prep", "conj", "comp", "part", "interp", "bedzie"})
_COMMON: Final = 300_000.0  # per billion words: a function word this common is a class of its own

Features = Iterator[tuple[str, float]]


class Fit(NamedTuple):
    """What a spelling shows to its neighbours."""

    kind: str  # the class of its likeliest reading, or the function word itself
    ending: str  # the last letter, if that is one which tells cases or persons apart
    cells: int


class Spelling(NamedTuple):
    """One way to read a typed word."""

    text: str
    score: float  # out of context
    fit: Fit


SENTENCE_EDGE: Final = Fit("edge", "", 0)


class Diacritics:
    """Notices and restores missing diacritics. `word` analyses one token."""

    def __init__(self, word: Callable[[str], Word], cache_size: int) -> None:
        self._word = word
        self._evidence: Cache[str, float] = Cache(_evidence_of, cache_size)
        self._spellings: Cache[str, tuple[Spelling, ...]] = Cache(self._weigh_spellings, cache_size)
        self._pairs: Cache[tuple[Fit, Fit], float] = Cache(_weigh_pair, cache_size)

    def restore(self, text: str) -> str:
        """A query or a title with its diacritics, if it was typed without. Correct text comes back as it is."""
        return self._restored(text, [(0, len(text))]) if self.are_missing(text) else text

    def are_missing(self, text: str) -> bool:
        """Whether a short text, taken alone, was typed without diacritics."""
        return _is_sparse([text]) and self._is_bare([text], _ENOUGH_ALONE)

    def spellings(self, token: str) -> list[str]:
        """What one typed word may stand for, itself included, likeliest first: "sad" gives "sąd" and "sad"."""
        return [spelling.text for spelling in self._spellings[token]]

    def restore_passages(self, passages: list[Passage]) -> list[Passage]:
        """A document's passages with diacritics where they were left out. Each still leads back to what was typed."""
        restored = passages.copy()
        for number, spans in self._bare_sentences(passages).items():
            restored[number] = _respelt(passages[number], self._restored(passages[number].text, spans))
        return restored

    def _bare_sentences(self, passages: list[Passage]) -> dict[int, list[Span]]:
        """The sentences that were typed without diacritics, by the number of their passage."""
        sparse = _is_sparse([passage.text[start:end] for passage in passages for start, end in passage.sentences])
        runs: list[list[tuple[int, Span]]] = [[]]
        for number, passage in enumerate(passages):
            for span in passage.sentences:
                if sparse or not _POLISH_LETTER(passage.text, span[0], span[1]):
                    runs[-1].append((number, span))
                elif runs[-1]:
                    runs.append([])
        bare: dict[int, list[Span]] = {}
        for run in runs:
            sentences = [passages[number].text[start:end] for number, (start, end) in run]
            worth_a_look = sparse or sum(map(len, sentences)) >= _FEWEST_CHARS_AMONG_CORRECT
            if worth_a_look and self._is_bare(sentences, _ENOUGH_ALONE if sparse else _ENOUGH_AMONG_CORRECT):
                for number, span in run:
                    bare.setdefault(number, []).append(span)
        return bare

    def _is_bare(self, sentences: list[str], enough: float) -> bool:
        evidence, words = 0.0, 0
        for sentence in sentences:
            for token in TOKEN(sentence):
                if word := token[1]:
                    may_be_name = token.start() > 0 and word.istitle()  # "Pieskow" is no "Piesków"
                    evidence += min(self._evidence[word], _MOST_FROM_A_NAME if may_be_name else _MOST_FROM_A_WORD)
                    words += 1
        return evidence >= enough and evidence >= _LEAST_PER_WORD * words

    def _restored(self, text: str, sentences: Sequence[Span]) -> str:
        pieces, done = [], 0
        for start, end in sentences:
            tokens = list(TOKEN(text, start, end))
            if is_foreign_sentence([token[0] for token in tokens if token[1]]):
                continue
            shouted = text[start:end].isupper()  # then a word in capitals is no likelier to be an acronym
            typed = [token[0].lower() if shouted else token[0] for token in tokens]
            choices = [
                self._spellings[typed[at]] if tokens[at][1] else self._fixed(typed[at]) for at in range(len(typed))
            ]
            for token, spelling in zip(tokens, self._likeliest(choices), strict=True):
                if token[1]:
                    pieces += [text[done : token.start()], spelling.text.upper() if shouted else spelling.text]
                    done = token.end()
        return "".join(pieces) + text[done:]

    def _fixed(self, token: str) -> tuple[Spelling, ...]:
        return (Spelling(token, 0.0, fit_of(self._word(token))),)

    def _likeliest(self, choices: list[tuple[Spelling, ...]]) -> list[Spelling]:
        """One spelling of each word, by the Viterbi algorithm."""
        edge = (Spelling("", 0.0, SENTENCE_EDGE),)
        choices = [edge, *choices, edge]
        totals = [0.0]
        back: list[list[int]] = []
        for place in range(1, len(choices)):
            best_totals, sources = [], []
            for spelling in choices[place]:
                best, source = -inf, 0
                for index, before in enumerate(choices[place - 1]):
                    total = totals[index] + self._pairs[before.fit, spelling.fit]
                    if total > best:
                        best, source = total, index
                best_totals.append(best + spelling.score)
                sources.append(source)
            totals = best_totals
            back.append(sources)
        chosen, index = [], 0
        for place in range(len(choices) - 2, 0, -1):
            index = back[place][index]
            chosen.append(choices[place][index])
        return chosen[::-1]

    def _weigh_spellings(self, typed: str) -> tuple[Spelling, ...]:
        weighed = [
            Spelling(word.text, _weigh(own_features(typed, word)), fit_of(word))
            for word in map(self._word, rival_spellings(typed))
        ]
        return tuple(sorted(weighed, key=lambda spelling: -spelling.score))


def rival_spellings(typed: str) -> list[str]:
    """The word as it was typed, and what else it may stand for."""
    if len(typed) == 1 or len(typed.lower()) != len(typed):
        return [typed]
    return [typed, *[with_case_of(typed, spelling) for spelling, _ in spellings(typed.lower())]]


def fit_of(word: Word) -> Fit:
    """A spelling as a neighbour."""
    text, best = word.text.lower(), word.readings[0]
    is_function_word = best.pos in _FUNCTION_CLASSES and form_frequencies().get(text) > _COMMON
    kind = text if is_function_word or text in (",", "-") else best.pos
    cells = 0
    for reading in word.readings:
        if reading.chance >= _LIKELY:
            cells |= reading.cells
    if word.casing == "title" and best.cells and not best.lemma.islower():
        kind = "name"
    return Fit(kind, text[-1] if text[-1] in "aąeę" and not is_function_word else "", cells & ~VOCATIVE)


def own_features(typed: str, word: Word) -> Features:
    """What speaks for and against one spelling of a typed word, wherever it stands."""
    text, best = word.text.lower(), word.readings[0]
    change = "kept" if word.text == typed else "marked"
    known = "known" if is_known(text) else "unknown"
    frequency = log(form_frequencies().get(text, UNSEEN)) / 3
    yield "frequency", frequency
    yield f"frequency {known} {change}", frequency
    yield f"{word.casing} {known} {change}", 1.0
    yield f"{word.casing} {'common' if best.lemma.islower() else 'proper'} {known} {change}", 1.0
    yield f"{best.pos} {text[-1] if text[-1] in 'aąeę' else ''} {change}", 1.0
    if best.cells and not best.cells & ~VOCATIVE:
        yield "vocative", 1.0
    if any("." in label for label in best.labels):
        yield f"rare use {change}", 1.0
    if change == "kept" and text in english_rarities():
        yield f"English {word.casing}", log(_english_frequency(text) / form_frequencies().get(text, UNSEEN) + 1) / 3


def pair_features(left: Fit, right: Fit) -> Features:
    """How two spellings fit side by side."""
    ours, theirs = f"{left.kind}-{left.ending}", f"{right.kind}-{right.ending}"
    yield f"{left.kind} | {right.kind}", 1.0
    yield f"{ours} | {theirs}", 1.0
    if left.cells:
        yield f"{left.kind} {_slots(left.cells)} | {right.kind}", 1.0
    if right.cells:
        yield f"{left.kind} | {right.kind} {_slots(right.cells)}", 1.0
    if left.cells and right.cells:
        agreement = "agree" if left.cells & right.cells else "clash"
        yield agreement, 1.0
        yield f"{left.kind} | {right.kind} {agreement}", 1.0


def _slots(cells: int) -> str:
    return ".".join([*names_in(cells, NUMBERS), *names_in(cells, CASES)][:4])


def _weigh_pair(pair: tuple[Fit, Fit]) -> float:
    return _weigh(pair_features(pair[0], pair[1]))


def _weigh(features: Features) -> float:
    weights = _weights()
    return sum([weights.get(name, 0.0) * value for name, value in features])


@cache
def _weights() -> dict[str, float]:
    return load_weights(resource(DIACRITIC_WEIGHTS))["spelling"]


def _is_sparse(texts: list[str]) -> bool:
    """Whether the text as a whole has far too few diacritics for Polish."""
    room = sum(map(len, texts)) // _SPARSE
    for text in texts:
        room -= sum([text.count(letter) for letter in _TELLING_LETTERS])
        if room < 0:
            return False
    return True


def _evidence_of(typed: str) -> float:
    """How much likelier a word is in text typed without diacritics than in correct text."""
    form = typed.lower()
    if not form.isascii():
        return -_AGAINST_PER_MARKED_WORD
    others = sum([frequency for spelling, frequency in listed_spellings(form) if is_known(spelling)])
    if not others or len(form) == 1:
        return 0.0
    itself = form_frequencies().get(form, UNSEEN)
    if not is_known(form):
        itself = itself * _UNKNOWN_IS_MEANT + _ENGLISH_SHARE * _english_frequency(form)
    return log(1 + others / itself)


def _english_frequency(form: str) -> float:
    rarity = english_rarities().get(form)
    return 0.0 if rarity is None else float(10 ** (9 - rarity / 100))


def _respelt(passage: Passage, text: str) -> Passage:
    """The passage with other letters, each patched so that a mention quotes what was typed."""
    patched = {at for start, end, _ in passage.patches for at in range(start, end)}
    patches = list(passage.patches)
    for at, typed in enumerate(passage.text):
        if text[at] != typed and at not in patched:
            patches.append((at, at + 1, typed))
    patches.sort(key=lambda patch: (patch[0], patch[1]))
    return Passage(text, passage.sentences, passage.offset, patches)
