"""Compile annotations to rules. One example teaches its whole structure.

The compiler pairs each output word with the input word that it comes from, and sees which words agree with the key,
which agree with each other and which stay fixed. The rule then matches that structure in any case, number and gender.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mianownik.morphology import grid
from mianownik.morphology.lexicon import Lexicon
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading
from mianownik.morphology.word import Word
from mianownik.rules.annotations import Annotation, RuleError, Token
from mianownik.rules.looks import has_look
from mianownik.rules.rule import Guard, Look, Origin, Place, Rule, Transition

_PARTICIPLES = ("pact", "ppas")
# A complement that could be in several cases is taken to be in the first of these.
_COMPLEMENT_CASES = (grid.GENITIVE, grid.INSTRUMENTAL, grid.DATIVE, grid.ACCUSATIVE, grid.NOMINATIVE, grid.LOCATIVE)


class Pairing(NamedTuple):
    """An input word of the example, and what the output makes of it."""

    word: Word
    exact: bool
    target: int | None
    output: Word | None

    @property
    def changed(self) -> bool:
        return self.output is not None and self.output.text.lower() != self.word.text.lower()

    def readings(self, classes: frozenset[str]) -> list[tuple[Reading, int]]:
        """Its readings of these classes that the output shares, each with the cells that it has there."""
        theirs = (self.output or self.word).all_readings
        return [
            (reading, other.cells)
            for reading in self.word.all_readings
            for other in theirs
            if reading.pos in classes and other.lexeme == reading.lexeme
        ]


def compile_annotation(annotation: Annotation, lexicon: Lexicon) -> Iterator[Rule]:
    """One rule for each output."""
    for output in annotation.outputs:
        pairings = pair(annotation.phrase, output, lexicon, annotation.origin)
        key = _key(pairings, output, annotation.origin)
        places = _Structure(pairings, key, annotation.origin).places()
        name = annotation.structure or f"custom-{len(places)}"
        yield Rule(places, key, annotation.weight, name, annotation.origin)


def pair(phrase: Sequence[Token], output: Sequence[Token], lexicon: Lexicon, origin: Origin) -> list[Pairing]:
    """Find each output word's input word by their lemmas."""
    pairings = [Pairing(lexicon.word(token.text), token.marked, None, None) for token in phrase]
    for target, token in enumerate(output):
        word = lexicon.word(token.text)
        lemmas = {reading.lemma.lower() for reading in word.all_readings}
        sources = [i for i, p in enumerate(pairings) if any(r.lemma.lower() in lemmas for r in p.word.all_readings)]
        if not sources:
            raise RuleError(origin, f'"{token.text}" is not a form of any input word; check its spelling')
        if len(sources) > 1 or pairings[sources[0]].output is not None:
            raise RuleError(origin, f'"{token.text}" matches both input words; use two different words')
        pairings[sources[0]] = pairings[sources[0]]._replace(target=target, output=word)
    return pairings


def _key(pairings: Sequence[Pairing], output: Sequence[Token], origin: Origin) -> int:
    """The word marked with @, or else the output's first noun in the nominative."""
    marked = [target for target, token in enumerate(output) if token.marked]
    nouns = [
        (all(cells & grid.NOMINATIVE == 0 for _, cells in readings), readings[0][0].chance < 0.5, pairing.target, index)
        for index, pairing in enumerate(pairings)
        if pairing.target in (marked or range(len(output))) and (readings := pairing.readings(NOUNS))
    ]
    if not nouns or min(nouns)[0]:
        raise RuleError(origin, "the key must be a noun in the nominative; put @ before the output's head noun")
    return min(nouns)[-1]


class _Structure:
    """Works out each word's part in an example: the key's group first, then the complements from left to right."""

    def __init__(self, pairings: Sequence[Pairing], key: int, origin: Origin) -> None:
        self._pairings, self._key, self._origin = pairings, key, origin
        self._found: dict[int, tuple[Guard, int, bool, int]] = {}

    def places(self) -> tuple[Place, ...]:
        self._key_group()
        for index in range(len(self._pairings)):
            if index not in self._found and not self._is_attribute(index):
                self._complement(index)
        for index in range(len(self._pairings)):
            if index not in self._found:
                self._attribute(index)
        groups: dict[int, int] = {}
        places = []
        for index, pairing in enumerate(self._pairings):
            guard, leader, same_gender, recast = self._found[index]
            if pairing.exact:
                guard = Guard(
                    guard.transitions if leader != index or self._leads(index) else (), exact=pairing.word.text.lower()
                )
            places.append(Place(guard, groups.setdefault(leader, len(groups)), same_gender, pairing.target, recast))
        return tuple(places)

    def _leads(self, index: int) -> bool:
        return index == self._key or any(found[1] == index for i, found in self._found.items() if i != index)

    def _key_group(self) -> None:
        """The key, and every word that agrees with it in the input and in the output."""
        readings = self._pairings[self._key].readings(NOUNS)
        self._before = _union(reading.cells for reading, _ in readings)
        self._after = _union(cells for _, cells in readings) & grid.NOMINATIVE
        verbal = any(reading.pos == "ger" for reading, _ in readings) and self._governed_as_by_a_verb(self._key)
        self._found[self._key] = (self._guard(self._key, ("ger",) if verbal else NOUNS, grid.ANY), self._key, True, 0)
        for index, pairing in enumerate(self._pairings):
            if index == self._key:
                continue
            if self._follows_key(pairing, ADJECTIVES, same_gender=True) and not self._after_preposition(index):
                self._found[index] = (self._guard(index, self._adjectives(index), grid.ANY), self._key, True, 0)
            elif pairing.changed and self._follows_key(pairing, NOUNS, same_gender=False):
                self._found[index] = (self._guard(index, NOUNS, grid.ANY), self._key, False, 0)

    def _follows_key(self, pairing: Pairing, classes: frozenset[str], *, same_gender: bool) -> bool:
        return any(
            grid.agree(self._before, reading.cells, same_gender=same_gender)
            and (pairing.output is None or grid.agree(self._after, cells, same_gender=same_gender))
            for reading, cells in pairing.readings(classes)
        )

    def _governed_as_by_a_verb(self, index: int) -> bool:
        """Only a verbal noun takes "się" or a bare instrumental or dative: "zarządzanie projektami"."""
        if index + 1 == len(self._pairings) or (following := self._pairings[index + 1]).changed:
            return False
        cells = _union(reading.cells for reading, _ in following.readings(NOUNS | ADJECTIVES))
        verbal_case = cells & (grid.INSTRUMENTAL | grid.DATIVE) and not cells & (grid.GENITIVE | grid.NOMINATIVE)
        return following.word.text.lower() == "się" or bool(verbal_case)

    def _after_preposition(self, index: int) -> bool:
        between = self._pairings[self._key + 1 : index]
        return any(pairing.word.readings[0].pos == "prep" for pairing in between)

    def _is_attribute(self, index: int) -> bool:
        """An adjective, unless it stands for a noun with none beside it to agree with: "hurtownia danych"."""
        pairing = self._pairings[index]
        if self._look(index) in ("code", "number") or not pairing.readings(ADJECTIVES):
            return False
        nouns = sum(reading.chance for reading in pairing.word.all_readings if reading.pos in NOUNS)
        return not nouns or (nouns < 0.5 and self._noun_beside(index) is not None)

    def _noun_beside(self, index: int) -> int | None:
        """The nearest noun outside the key's group that this adjective agrees with."""
        cells = _union(reading.cells for reading, _ in self._pairings[index].readings(ADJECTIVES))
        nouns = [
            other
            for other, pairing in enumerate(self._pairings)
            if other not in (index, self._key)
            and any(reading.cells & cells and reading.chance > 0.05 for reading, _ in pairing.readings(NOUNS))
        ]
        return min(nouns, key=lambda other: (other not in self._found, abs(other - index)), default=None)

    def _complement(self, index: int) -> None:
        pairing, look = self._pairings[index], self._look(index)
        best = pairing.word.readings[0]
        if look in ("code", "number") or best.pos == "interp":
            guard = Guard((), look) if best.pos != "interp" else Guard((), exact=pairing.word.text)
            self._found[index] = (guard, index, True, 0)
        elif best.pos == "prep":
            self._found[index] = (Guard((Transition("prep", grid.ANY),)), index, True, 0)
        elif (nouns := pairing.readings(NOUNS)) and (best.cells or pairing.changed):
            self._noun(index, nouns)
        elif best.pos == "ign" and not pairing.exact and look == "plain":
            problem = f'"{pairing.word.text}" is an unknown word; use another, or write ${pairing.word.text} for this one only'
            raise RuleError(self._origin, problem)
        elif best.pos in ("part", "conj", "comp"):  # "się" and "i" stand for themselves, not for their class
            self._found[index] = (Guard((), exact=pairing.word.text.lower()), index, True, 0)
        else:
            self._found[index] = (self._guard(index, (best.pos,), grid.cases_of(best.cells)), index, True, 0)

    def _noun(self, index: int, readings: list[tuple[Reading, int]]) -> None:
        """A noun complement: in the case that a preposition before it governs, or else in the example's own."""
        pairing = self._pairings[index]
        cells, recast = _union(reading.cells for reading, _ in readings), 0
        before = max((i for i in self._found if i < index), default=index)
        governed = _union(r.cells for r in self._pairings[before].word.all_readings if r.pos == "prep")
        prepositional = before != index and self._pairings[before].word.readings[0].pos == "prep" and cells & governed
        case = _first_case(cells & governed if prepositional else cells)
        if pairing.changed:
            after = _union(cells for _, cells in readings)
            recast = _first_case(after)
            if not grid.names_in(cells & case, grid.NUMBERS) == grid.names_in(after & recast, grid.NUMBERS):
                recast &= grid.SINGULAR if after & recast & grid.SINGULAR else grid.PLURAL
        verbal = any(reading.pos == "ger" for reading, _ in readings) and self._governed_as_by_a_verb(index)
        guard = self._guard(index, ("ger",) if verbal else NOUNS, case)
        if prepositional and not self._pairings[before].exact:
            guard = self._guard(index, NOUNS, grid.ANY)
        self._found[index] = (guard, before if prepositional else index, True, recast)

    def _attribute(self, index: int) -> None:
        """An adjective that agrees with a complement, or keeps the example's case on its own."""
        noun = self._noun_beside(index)
        if noun is not None and noun in self._found:
            _, leader, _, recast = self._found[noun]
            self._found[index] = (self._guard(index, self._adjectives(index), grid.ANY), leader, True, recast)
        elif self._pairings[index].changed:
            text = self._pairings[index].word.text
            raise RuleError(self._origin, f'"{text}" changes but agrees with no noun; check the endings on both sides')
        else:
            cells = _union(reading.cells for reading, _ in self._pairings[index].readings(ADJECTIVES))
            self._found[index] = (self._guard(index, ADJECTIVES, _first_case(cells)), index, True, 0)

    def _adjectives(self, index: int) -> Sequence[str]:
        """After an adverb a participle stands for participles only; elsewhere they and adjectives are one class."""
        modified = index > 0 and self._pairings[index - 1].word.readings[0].pos == "adv"
        participle = any(reading.pos in _PARTICIPLES for reading in self._pairings[index].word.all_readings)
        return _PARTICIPLES if modified and participle else tuple(ADJECTIVES)

    def _look(self, index: int) -> Look:
        word = self._pairings[index].output or self._pairings[index].word
        if has_look(word, "number"):
            return "number"
        if has_look(word, "code") and index != self._key:
            return "code"
        return "name" if has_look(word, "name") else "plain"

    def _guard(self, index: int, classes: Sequence[str] | frozenset[str], cells: int) -> Guard:
        return Guard(tuple(Transition(pos, cells) for pos in sorted(classes)), self._look(index))


def _union(masks: Iterator[int]) -> int:
    cells = 0
    for mask in masks:
        cells |= mask
    return cells


def _first_case(cells: int) -> int:
    return next((case for case in _COMPLEMENT_CASES if case & cells), grid.ANY)
