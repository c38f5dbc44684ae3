"""How a dictionary entry declines: what each of its tokens may look like in a text."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from mianownik.cache import Cache
from mianownik.document import Kind
from mianownik.matchers.dictionary.entry import Entry
from mianownik.morphology.grid import (
    ANY,
    GENDERS,
    GENITIVE,
    NOMINATIVE,
    PLURAL,
    SINGULAR,
    cases_of,
    genders_of,
    slots_of,
)
from mianownik.morphology.homonyms import usual_homonym
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading, is_unknown
from mianownik.phrases.agreement import DECLINABLE, marked_phrase
from mianownik.phrases.headwords import UPPER, headword_capitals
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.phrases.number import keeps_plural, nominatives
from mianownik.phrases.phrase import Part, Phrase, join
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import Analysed, Word

# A token's role. An adjective shares the head's number, case and gender; a word in apposition keeps its own gender;
# a token that may inflect either does so or stays as it is: "nad rzeką Wisłą", "nad rzeką Wisła".
FIXED, HEAD, ADJECTIVE, APPOSITION, MAYBE = ".", "H", "a", "n", "?"

_MARKS = str.maketrans("„”“«»‟’‘‚`–—−‑", '""""""\'\'\'\'----')
_MASCULINE = GENDERS["m1"] | GENDERS["m2"] | GENDERS["m3"]
_SURNAME = "nazwisko"


def folded(token: str) -> str:
    """A token as dictionaries hold it: in lower case, with one kind of quote and of dash."""
    return token.lower() if token.isalpha() else token.lower().translate(_MARKS)


class EntrySlot(NamedTuple):
    """The forms that fit one place of an entry. Equal slots are one symbol of the automaton."""

    text: str  # fits whatever the phrase's case, if it is not empty
    readings: tuple[Reading, ...] = ()  # any form of these words fits; only `lexeme` is filled in
    within: int = ANY  # the cells that those forms must stand in

    def forms(self, lexicon: Lexicon) -> dict[str, int]:
        """Each form with the cells that it stands in."""
        forms: dict[str, int] = {}
        for reading in self.readings:
            for form, cells in lexicon.morphology.paradigm(reading):
                if cells & self.within:
                    key = folded(form)
                    forms[key] = forms.get(key, 0) | cells & self.within
        if self.text:
            forms[self.text] = ANY
        return forms


class Declension(NamedTuple):
    """An entry, ready for the automaton."""

    phrase: Phrase
    slots: list[EntrySlot]
    roles: str
    capitals: str
    numbers: int  # the cells that the head may stand in
    kind: Kind


class Decliner:
    """Works out entries' declensions from their marks, or by asking the lemmatizer."""

    def __init__(self, lexicon: Lexicon, lemmatizer: Lemmatizer) -> None:
        self.lexicon = lexicon
        self._lemmatizer = lemmatizer
        self._slots: Cache[tuple[Word, Reading, str, int], EntrySlot] = Cache(lambda key: _slot(*key), 100_000)

    def tokens(self, text: str) -> Analysed:
        """A phrase's words out of context, without the edges."""
        texts, starts = self.lexicon.tokeniser.scan(text, [(0, len(text))])
        return Analysed(text, list(map(self.lexicon.word, texts[1:-1])), starts[1:-1])

    def decline(self, entry: Entry) -> Declension:
        """The declension of an entry whose label is clean and not empty."""
        tokens = self.tokens(entry.label)
        words = tokens.words
        kind, capitals = headword_capitals(words, entry.cased)
        phrase = None if entry.inflecting is None else self._as_marked(entry, tokens)
        marked = phrase is not None
        if phrase is None:
            phrase = self._unmarked(tokens, capitals)
        roles = _roles(phrase, words, marked=marked)
        number = slots_of(phrase.cells & NOMINATIVE) or NOMINATIVE
        slots = []
        for word, start, part, role in zip(words, tokens.starts, phrase.parts, roles, strict=True):
            reading = part.reading
            if role == MAYBE:
                reading = next(_nominatives(word, number & (genders_of(phrase.cells) or ANY)), None) or next(
                    _nominatives(word, number), reading
                )
            if reading is None:
                case = sum({case for _, last, case in entry.complements if start < last <= start + len(word.text)})
                slots.append(_complement_slot(word, case) if case else EntrySlot(folded(word.text)))
            else:
                slots.append(self._slots[word, reading, ADJECTIVE if entry.any_gender else role, number])
        numbers = PLURAL if keeps_plural(phrase, kind, listed=True) else ANY
        if marked and entry.cells & phrase.number:
            numbers &= slots_of(entry.cells)
        return Declension(phrase, slots, roles, capitals, numbers, kind)

    def for_synthesis(self, entry: Entry) -> Declension:
        """The declension with the very words to make forms of. Matching takes all homonyms, and need not choose."""
        declension = self.decline(entry)
        phrase = declension.phrase
        if entry.inflecting is None or not phrase.inflected:
            return declension
        tokens = self.tokens(entry.label)
        own = self._unmarked(tokens, declension.capitals)
        if own.inflected == phrase.inflected and (cells := own.cells & entry.cells & phrase.number):
            return declension._replace(phrase=own.in_cells(cells))
        for place in phrase.inflected:
            if reading := phrase.parts[place].reading:
                word, morphology = tokens.words[place], self.lexicon.morphology
                usual = usual_homonym(word.text, reading, word.all_readings, phrase.cells, morphology)
                phrase = phrase.read_as(place, usual)
        return declension._replace(phrase=phrase)

    def singular(self, declension: Declension) -> str:
        """What the concept's key is made from: a term in the singular if it has one, a name as it stands."""
        phrase = declension.phrase
        words, _ = nominatives(phrase, declension.kind, self.lexicon.morphology, listed=True)
        return join(phrase, words if words and phrase.number == PLURAL else phrase.texts)

    def _as_marked(self, entry: Entry, tokens: Analysed) -> Phrase | None:
        words, gaps = tokens.words, _gaps(tokens)
        inflected = [
            index
            for index, (word, start) in enumerate(zip(words, tokens.starts, strict=True))
            for first, last in entry.inflecting or ()
            if start < last and first < start + len(word.text) and word.type != "punctuation"
        ]
        if not inflected:
            return _uninflected(tokens)
        for cells in dict.fromkeys((entry.cells, slots_of(entry.cells), ANY)):
            if phrase := marked_phrase(words, gaps, inflected, cells & NOMINATIVE):
                return phrase
        # The dictionary may know the form only as another word: "faktor" but not "faktoring".
        guessing = [self._with_guesses(word) if index in inflected else word for index, word in enumerate(words)]
        return marked_phrase(guessing, gaps, inflected, entry.cells & NOMINATIVE)

    def _with_guesses(self, word: Word) -> Word:
        guesses = [guess._replace(chance=guess.chance / 1000) for guess in self.lexicon.morphology.guess(word.text)]
        readings = (*word.all_readings, *guesses)
        return Word(word.text, word.type, word.casing, readings, readings)

    def _unmarked(self, tokens: Analysed, capitals: str) -> Phrase:
        text = tokens.text
        shouted = text.isupper() and UPPER not in capitals and len(text.lower()) == len(text)
        phrase = self._lemmatizer.base_phrase(text.lower() if shouted else text)
        if phrase is None or not phrase.cells & NOMINATIVE:
            return _uninflected(tokens)
        if len(phrase.parts) != len(tokens.words):  # it has cut a double name at the hyphen
            ends = list(accumulate(len(part.gap + part.text) for part in phrase.parts))
            marks = tuple((ends[place] - 1, ends[place]) for place in phrase.inflected)
            return self._as_marked(Entry(text, text, inflecting=marks), tokens) or _uninflected(tokens)
        return phrase.spelt([word.text for word in tokens.words]).in_cells(phrase.cells & NOMINATIVE)


def _gaps(tokens: Analysed) -> list[str]:
    return ["", *map(tokens.gap, range(1, len(tokens.words)))]


def _uninflected(tokens: Analysed) -> Phrase:
    head = next((index for index, word in enumerate(tokens.words) if word.type in ("word", "acronym")), 0)
    return Phrase([Part(word.text, None, gap) for word, gap in zip(tokens.words, _gaps(tokens), strict=True)], head, 0)


def _nominatives(word: Word, number: int) -> Iterator[Reading]:
    return (reading for reading in word.all_readings if reading.cells & number and reading.pos in DECLINABLE)


def _roles(phrase: Phrase, words: Sequence[Word], *, marked: bool) -> str:
    """Where nobody marked the entry, whatever could be in the nominative may inflect, up to the first preposition."""
    number = phrase.cells and slots_of(phrase.cells)
    roles, open_ = [], not marked
    for index, word in enumerate(words):
        reading = phrase.parts[index].reading
        if reading is None:
            open_ = open_ and not (index > phrase.head and word.readings[0].pos == "prep")
            roles.append(MAYBE if open_ and any(_nominatives(word, number or NOMINATIVE)) else FIXED)
        elif index == phrase.head:
            roles.append(HEAD)
        elif not marked and index > phrase.head and _could_be_a_complement(word):
            roles.append(MAYBE)
        elif reading.pos in ADJECTIVES and reading.cells & phrase.cells:
            roles.append(ADJECTIVE)
        else:
            named = not marked and word.casing != "lower" and words[phrase.head].casing == "lower"
            roles.append(MAYBE if named or (not marked and is_unknown(reading)) else APPOSITION)
    return "".join(roles)


def _could_be_a_complement(word: Word) -> bool:
    """In "premier Polski" the second word is a genitive, though it looks like an adjective that agrees."""
    nouns = [reading for reading in word.all_readings if reading.pos in NOUNS and _SURNAME not in reading.labels]
    return any(noun.cells & GENITIVE and not noun.cells & NOMINATIVE & SINGULAR for noun in nouns)


def _complement_slot(word: Word, case: int) -> EntrySlot:
    """The word as it is written, or in the other number of its case."""
    return EntrySlot(folded(word.text), _bare(reading for reading in word.all_readings if reading.cells & case), case)


def _bare(readings: Iterable[Reading]) -> tuple[Reading, ...]:
    return tuple([Reading("", lexeme, "", (), 0, "") for lexeme in sorted({reading.lexeme for reading in readings})])


def _slot(word: Word, chosen: Reading, role: str, number: int) -> EntrySlot:
    """A base form does not tell homonyms apart ("pilot" the man, "pilot" the device), so all of them fit."""
    genders = genders_of(chosen.cells & number)
    genders |= _MASCULINE if genders & _MASCULINE else 0
    readings = [chosen]
    for reading in _nominatives(word, number):
        if role == MAYBE and chosen.pos in NOUNS and reading.pos not in NOUNS and not reading.cells & genders:
            continue
        if role == MAYBE or is_unknown(reading):
            readings.append(reading)
        elif role == ADJECTIVE:
            readings += [reading] if reading.pos in ADJECTIVES else []
        elif reading.pos in NOUNS and (role == HEAD or reading.cells & genders):
            # "Bank" the surname is no reason to accept "bankowie".
            readings += [reading] if reading.lemma.islower() or not chosen.lemma.islower() else []
    own_gender = role != ADJECTIVE and chosen.pos not in NOUNS
    invariant = role == MAYBE or cases_of(chosen.cells) == ANY
    return EntrySlot(folded(word.text) if invariant else "", _bare(readings), genders if own_gender else ANY)
