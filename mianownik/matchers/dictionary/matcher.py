"""Dictionary matching: every entry in any inflected form, in one pass over a sentence.

A form is looked up as the symbols of the entries' words that it can be: "stopą" as "stopa". A path of symbols that ends
at an entry is a `Hit` if the words agree and have the entry's capitals. Of hits that overlap, the best set stays.
"""

from collections.abc import Iterator, Sequence
from itertools import compress
from operator import attrgetter
from typing import NamedTuple

from mianownik.cache import Cache
from mianownik.matchers.dictionary.automaton import NUMBER_MASKS, SYMBOL_WIDTH, Compiled, DictionaryAutomaton, tidy
from mianownik.matchers.dictionary.declension import ADJECTIVE, FIXED, HEAD, MAYBE, Decliner, folded
from mianownik.matchers.dictionary.entry import Entry
from mianownik.matchers.occurrence import Occurrence
from mianownik.matchers.overlap import best_set, coverage
from mianownik.morphology.grid import ANY, GENDERS, NOMINATIVE, PLURAL, SINGULAR, agree
from mianownik.phrases.agreement import DECLINABLE
from mianownik.phrases.base_form import BaseForm, concept_key
from mianownik.phrases.headwords import ANY_CASE, UPPER
from mianownik.phrases.phrase import Phrase
from mianownik.tagging.word import Analysed, Word

SOURCE = "dictionary"
_RARE = 0.1


class Hit(NamedTuple):
    """An entry that some words are a form of."""

    form: BaseForm
    entry: Compiled
    exact: bool  # they have the number and the capitals that the entry is written with

    def base_form(self) -> BaseForm:
        """`form`, for those who take a function."""
        return self.form


class _Symbols(NamedTuple):
    opening: tuple[str, ...]  # those that begin an entry
    cells: dict[str, int]  # for each symbol that the word can be, the cells that it then stands in


_NO_SYMBOLS = _Symbols((), {})


class _Run(NamedTuple):
    """Words that have led to an entry."""

    words: tuple[Word, ...]
    path: str  # the symbols that they were taken as, joined
    after_word: bool  # so a capital on the first is its own


class DictionaryMatcher:
    """Finds the entries of several dictionaries. Where two have one phrase, the earlier dictionary wins."""

    def __init__(self, automata: Sequence[DictionaryAutomaton], decliner: Decliner, cache_size: int) -> None:
        self._runners = [_Runner(automaton, cache_size) for automaton in automata]
        self._decliner = decliner

    def match(self, analysed: Analysed) -> list[Occurrence]:
        """The matches that do not overlap and cover most tokens."""
        return [Occurrence(start, end, (hit.form,)) for start, end, hit in best_set(self.hits(analysed), coverage)]

    def hits(self, analysed: Analysed) -> list[tuple[int, int, Hit]]:
        """The best entry for every span that has one, overlapping or not."""
        best: dict[tuple[int, int], Hit] = {}
        for runner in self._runners:
            for start, end, hit in runner.run(analysed.words):
                rival = best.setdefault((start, end), hit)
                if hit.exact and not rival.exact:
                    best[start, end] = hit
        return [(start, end, hit) for (start, end), hit in best.items()]

    def base_form(self, text: str) -> BaseForm | None:
        """The entry that the whole of a phrase is a form of."""
        hit = self.whole(text)
        return hit.form if hit else None

    def entry_phrase(self, text: str) -> tuple[Phrase, int] | None:
        """The entry that a phrase is a form of, inflecting as the dictionary has it, and the mask of its numbers."""
        hit = self.whole(text)
        if hit is None:
            return None
        entry = hit.entry
        label = entry.label or entry.lemma
        tokens = self._decliner.tokens(label)
        if len(tokens.words) != len(entry.roles):  # it was compiled with another tokeniser
            return None
        marks = zip(tokens.words, tokens.starts, entry.roles, strict=True)
        inflecting = tuple((start, start + len(word.text)) for word, start, role in marks if role not in FIXED + MAYBE)
        genders = sum(GENDERS.get(gender, 0) for gender in entry.genders.split(".")) or ANY
        cells = genders & (PLURAL if entry.plural else SINGULAR)
        marked = Entry(label, label, "", None if MAYBE in entry.roles else inflecting, cells)
        return self._decliner.for_synthesis(marked).phrase, NUMBER_MASKS[entry.numbers]

    def whole(self, text: str) -> Hit | None:
        """The best entry that all of a phrase is a form of."""
        analysed = self._decliner.lexicon.read(tidy(text))
        whole = 1, len(analysed.words) - 1
        return next((hit for start, end, hit in self.hits(analysed) if (start, end) == whole), None)


class _Runner:
    """Runs one automaton. It is not deterministic, as a form can be several symbols."""

    def __init__(self, automaton: DictionaryAutomaton, cache_size: int) -> None:
        self._automaton = automaton
        self._symbols: Cache[Word, _Symbols] = Cache(self._look_up, cache_size)
        self._hits: Cache[_Run, Hit | None] = Cache(self._check, cache_size)

    def run(self, words: list[Word]) -> Iterator[tuple[int, int, Hit]]:
        """Every span that is an entry: its first word, the word after its last, and the entry."""
        find, accepts = self._automaton.states.find, self._automaton.states.offsets
        symbols = list(map(self._symbols.__getitem__, words))
        for start in compress(range(len(words)), map(attrgetter("opening"), symbols)):
            after_word = words[start - 1].type == "word"
            paths = [(symbol, start + 1) for symbol in symbols[start].opening]
            for path, end in paths:  # which grow by a word for as long as some entry begins so
                state = find(path)
                if state is None:
                    continue
                if accepts[state] and (hit := self._hits[_Run(tuple(words[start:end]), path, after_word)]):
                    yield start, end, hit
                for symbol in symbols[end].cells:
                    paths.append((path + symbol, end + 1))

    def _look_up(self, word: Word) -> _Symbols:
        if not word.text:
            return _NO_SYMBOLS
        cells = self._cells_of(word.text)
        # A guess or a compound has more spellings than its paradigm lists: "SQL-a", "Kennedy'ego".
        if not word.text.isalpha() or word.all_readings[0].source == "guesser":
            for reading in word.all_readings:
                for symbol, of_lemma in self._cells_of(reading.lemma).items():
                    if reading.cells and of_lemma & NOMINATIVE:
                        cells.setdefault(symbol, reading.cells)
        opening = [symbol for symbol in cells if self._automaton.states.find(symbol) is not None]
        return _Symbols(tuple(opening), cells) if cells else _NO_SYMBOLS

    def _cells_of(self, text: str) -> dict[str, int]:
        forms, cells = self._automaton.forms, self._automaton.cells
        number = forms.find(folded(text) if text.isprintable() else "")
        return {} if number is None else {symbol: cells[index] for symbol, index in forms.values(number)}

    def _check(self, run: _Run) -> Hit | None:
        """The best entry at the end of a path whose agreement and capitals the words have."""
        words, path, after_word = run
        states = self._automaton.states
        cells = [
            self._symbols[word].cells[path[place * SYMBOL_WIDTH : (place + 1) * SYMBOL_WIDTH]]
            for place, word in enumerate(words)
        ]
        best = None
        for entry in map(Compiled._make, states.values(states.find(path))):
            agreed = agreement(entry.roles, cells, NUMBER_MASKS[entry.numbers])
            if not agreed or not all(map(_has_capitals, words, entry.capitals)):
                continue
            if len(words) == 1 and _is_another_word(words[0], entry, after_word):
                continue
            exact = _is_as_written(run, entry, cells, agreed)
            if best is None or (exact and not best.exact):
                stated = self._automaton.types.get(entry.lemma)
                best = Hit(_base_form(entry, cells)._replace(type=stated, synonym=entry.label), entry, exact)
        return best


def agreement(roles: str, cells: Sequence[int], numbers: int = ANY) -> int:
    """The cells that are left to the head when the tokens stand in `cells`; 0 when they do not agree."""
    agreed = numbers & (cells[roles.index(HEAD)] if HEAD in roles else ANY)
    for role, own in zip(roles, cells, strict=True):
        if role != FIXED and role != HEAD:
            agreed = agree(agreed, own, same_gender=role == ADJECTIVE)
    return agreed


def _is_as_written(run: _Run, entry: Compiled, cells: Sequence[int], agreed: int) -> bool:
    """Whether the words have the entry's number, its kind by their capital, and its very complements."""
    first = run.words[0]
    named = first.casing != "lower" and (run.after_word or not first.readings[0].lemma.islower())
    same_number = bool(agreed & (PLURAL if entry.plural else SINGULAR))
    same_complements = all(own == ANY for own, role in zip(cells, entry.roles, strict=True) if role == FIXED)
    return same_number and same_complements and named == (entry.kind == "name")


def _has_capitals(word: Word, wanted: str) -> bool:
    if wanted == UPPER:
        return word.casing in ("upper", "mixed") or word.text.isupper()
    return wanted == ANY_CASE or word.casing != "lower"


def _is_another_word(word: Word, entry: Compiled, after_word: bool) -> bool:
    """One word has no neighbour to vouch for it: "stanowi" is hardly ever "stan", nor "w Łodzi" "łódź"."""
    likeliest = word.readings[0]
    if likeliest.pos in DECLINABLE or entry.roles == FIXED:
        proper = word.casing == "title" and after_word and "nazwa_geograficzna" in likeliest.labels
        return proper and entry.capitals == ANY_CASE and entry.kind == "term" and not entry.label
    # The glossary's own spelling gets the benefit of any doubt that there is out of context: "piec".
    as_listed = word.text.lower() == (entry.label or entry.lemma).lower()
    readings = word.readings + word.all_readings if as_listed else word.readings
    declinable = sum([reading.chance for reading in readings if reading.pos in DECLINABLE])
    return word.casing != "upper" and declinable < _RARE and any(r.pos in DECLINABLE for r in word.all_readings)


def _base_form(entry: Compiled, cells: Sequence[int]) -> BaseForm:
    places = enumerate(zip(entry.roles, cells, strict=True))
    inflected = tuple([place for place, (role, own) in places if role != FIXED and (role != MAYBE or own != ANY)])
    key = entry.key or concept_key(entry.lemma, entry.kind)
    return BaseForm(key, entry.lemma, "", entry.head, entry.kind, inflected, 1.0, 1.0, SOURCE, SOURCE, entry.id)
