"""One example teaches its whole structure.

The compiler sees which words agree with the key, which agree with each other and which stay fixed. The rule then
matches that structure in any case, number and gender.
"""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from mianownik.matchers.rules.appearance import QUOTES, has_appearance
from mianownik.matchers.rules.pairing import Pairing
from mianownik.matchers.rules.rule import Appearance, Guard, Origin, Place, RuleError, Transition
from mianownik.matchers.rules.tags import PARTICIPLES, VERBS, first_case, union
from mianownik.morphology.grid import (
    ACCUSATIVE,
    ANY,
    DATIVE,
    GENITIVE,
    INSTRUMENTAL,
    NOMINATIVE,
    PLURAL,
    SINGULAR,
    agree,
)
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading

_PREPOSITION = Guard((Transition("prep", ANY),))
_UNREAD = ("code", "number", "roman")  # appearances of words whose readings do not matter
_FUNCTION_WORDS = ("interp", "part", "conj", "comp")  # "się" and "i" stand for themselves, not for their class


class _Role(NamedTuple):
    guard: Guard
    leader: int  # the word that it agrees with, or itself
    same_gender: bool = True
    recast: int = 0


def generalise(pairings: Sequence[Pairing], key: int, origin: Origin) -> tuple[Place, ...]:
    """The places of a rule that matches every phrase built like the example."""
    return _Structure(pairings, key, origin).places()


def verbs_behind(pairing: Pairing) -> list[Reading]:
    """The input's readings as a verb or a participle whose verbal noun is the output: "czyta" for "czytanie"."""
    theirs = pairing.output.all_readings if pairing.output and not pairing.readings(NOUNS) else ()
    lemmas = {reading.lemma for reading in theirs if reading.lexeme.endswith("ger:aff") and reading.cells & NOMINATIVE}
    return [r for r in pairing.word.all_readings if r.pos in VERBS | PARTICIPLES and r.lemma in lemmas]


class _Structure:
    """Works out each word's role: the key's group first, then the complements from left to right, then attributes."""

    def __init__(self, pairings: Sequence[Pairing], key: int, origin: Origin) -> None:
        self._pairings, self._key, self._origin = pairings, key, origin
        self._verbs = verbs_behind(pairings[key])
        marks = [index for index, pairing in enumerate(pairings) if pairing.word.text in QUOTES]
        quotations = (range(first + 1, last) for first, last in zip(marks[::2], marks[1::2], strict=False))
        # The words of a quotation stay as found, unless the key is one of them.
        self._quoted = {index for inside in quotations if key not in inside for index in inside}
        self._roles = {index: self._in_quotation(index) for index in self._quoted}

    def places(self) -> tuple[Place, ...]:
        if self._verbs:
            self._verbal_key()
        else:
            self._key_group()
            self._governor()
        indices = range(len(self._pairings))
        for index in indices:
            if index not in self._roles and not self._is_attribute(index):
                self._roles[index] = self._complement(index)
        for index in indices:
            if index not in self._roles:
                self._roles[index] = self._attribute(index)
        leaders = list(dict.fromkeys(self._roles[index].leader for index in indices))
        return tuple(self._place(index, leaders) for index in indices)

    def _place(self, index: int, leaders: list[int]) -> Place:
        pairing, (guard, leader, same_gender, recast) = self._pairings[index], self._roles[index]
        if pairing.exact:
            agrees = index == self._key or sum(role.leader == leader for role in self._roles.values()) > 1
            guard = guard._replace(transitions=guard.transitions if agrees else (), exact=pairing.word.text.lower())
        spelling = pairing.output.text if pairing.output and guard.exact and not guard.transitions else ""
        if pairing.changed and not (spelling or recast or index == self._key or leader == self._key):
            raise self._mistake(index, "changes, but agrees with no word that does; check the endings on both sides")
        nominalised = index == self._key and bool(self._verbs)
        recast = recast if pairing.output and not spelling else 0
        return Place(guard, leaders.index(leader), same_gender, pairing.target, recast, spelling, nominalised)

    def _in_quotation(self, index: int) -> _Role:
        word = self._pairings[index].word
        return _Role(
            Guard((), "quoted") if has_appearance(word, "quoted") else Guard((), exact=word.text.lower()), index
        )

    def _key_group(self) -> None:
        """The key, and every word that agrees with it in the input and in the output."""
        key = self._key
        self._roles[key] = _Role(self._guard(key, self._nouns(key), ANY), key)
        for index, pairing in enumerate(self._pairings):
            if index in self._roles or any(between.pos == "prep" for between in self._pairings[key + 1 : index]):
                continue
            if self._follows_key(pairing, ADJECTIVES, same_gender=True) and not self._belongs_to_complement(index):
                self._roles[index] = _Role(self._guard(index, self._adjectives(index), ANY), key)
            elif self._follows_key(pairing, NOUNS, same_gender=False) and self._is_apposition(index):
                self._roles[index] = _Role(self._guard(index, NOUNS, ANY), key, same_gender=False)

    def _follows_key(self, pairing: Pairing, classes: frozenset[str], *, same_gender: bool) -> bool:
        return any(
            agree(key.cells, reading.cells, same_gender=same_gender)
            and (pairing.output is None or agree(key_after & NOMINATIVE, after, same_gender=same_gender))
            for key, key_after in self._pairings[self._key].readings(NOUNS)
            for reading, after in pairing.readings(classes)
        )

    def _belongs_to_complement(self, index: int) -> bool:
        """A dropped adjective goes with the nearer noun: "systemu nadzoru bankowego = system nadzoru"."""
        dropped = self._pairings[index].output is None
        return dropped and self._key < index - 1 and self._noun_beside(index) == index - 1

    def _is_apposition(self, index: int) -> bool:
        """A noun that changes with the key, or that could not be its complement: "lekarz ortopeda"."""
        pairing = self._pairings[index]
        common_noun = pairing.pos in NOUNS and self._appearance(index) == "plain"
        return pairing.changed or (common_noun and not self._cells(index, NOUNS) & GENITIVE)

    def _governor(self) -> None:
        """A dropped preposition or noun before the key sets its case: "modelem rynku pracy = rynek pracy"."""
        key, pairings = self._key, self._pairings
        before = [index for index in range(key) if index not in self._roles]
        if not before or any(pairings[index].output for index in before):
            return
        nouns = [index for index in before if pairings[index].pos in NOUNS]
        if pairings[before[-1]].pos == "prep" and self._cells(before[-1], {"prep"}) & self._cells(key, NOUNS):
            self._roles[before[-1]] = _Role(_PREPOSITION, key)
        elif nouns and self._cells(key, NOUNS) & GENITIVE:
            self._roles[key] = _Role(self._guard(key, self._nouns(key), GENITIVE), key)
        else:
            return
        if nouns and all(pairing.pos != "prep" for pairing in pairings[: nouns[0]]):
            self._roles[nouns[0]] = _Role(self._guard(nouns[0], NOUNS, ANY), nouns[0])

    def _verbal_key(self) -> None:
        """A verb stands for all its forms. A participle agrees with the noun that becomes its complement."""
        key, verb = self._key, self._verbs[0]
        if verb.pos in VERBS:
            self._roles[key] = _Role(self._guard(key, VERBS, 0), key)
        elif (noun := self._noun_beside(key, verb.cells)) is not None:
            self._roles[key] = _Role(self._guard(key, {verb.pos}, ANY), noun)
            self._roles[noun] = _Role(self._guard(noun, NOUNS, ANY), noun, recast=GENITIVE)
        else:
            raise self._mistake(key, "agrees with no noun; check the endings of the phrase")

    def _is_attribute(self, index: int) -> bool:
        """A numeral or an adjective, unless it is a noun with none beside it to agree with: "hurtownia danych"."""
        pairing = self._pairings[index]
        if pairing.pos == "num":
            return self._noun_beside(index) is not None
        if self._appearance(index) in _UNREAD or not pairing.readings(ADJECTIVES):
            return False
        if not pairing.word.readings[0].cells and not pairing.changed:
            return False
        nouns = sum(reading.chance for reading in pairing.word.all_readings if reading.pos in NOUNS)
        return not pairing.readings(NOUNS) or (nouns < 0.5 and self._noun_beside(index) is not None)

    def _noun_beside(self, index: int, cells: int = 0) -> int | None:
        """The nearest noun, other than the key, that this attribute agrees with."""
        cells = cells or self._cells(index, ADJECTIVES | {"num"})
        nouns = [
            other
            for other, pairing in enumerate(self._pairings)
            if other not in (index, self._key, *self._quoted)
            and pairing.pos != "prep"
            and any(reading.cells & cells and reading.chance > 0.05 for reading, _ in pairing.readings(NOUNS))
        ]
        return min(nouns, key=lambda other: (other not in self._roles, abs(other - index)), default=None)

    def _complement(self, index: int) -> _Role:
        pairing, appearance = self._pairings[index], self._appearance(index)
        best = pairing.word.readings[0]
        if appearance in _UNREAD:
            return _Role(Guard((), appearance), index)
        if best.pos == "prep":
            return _Role(_PREPOSITION, index)
        if pairing.readings(NOUNS) and (best.pos in NOUNS | ADJECTIVES or pairing.changed):
            return self._noun(index)
        if best.pos in _FUNCTION_WORDS:
            return _Role(Guard((), exact=pairing.word.text.lower()), index)
        if best.pos == "ign":
            return _Role(Guard((), appearance), index)
        return _Role(self._guard(index, {best.pos}, first_case(best.cells)), index)

    def _noun(self, index: int) -> _Role:
        """A noun complement: in the case that a preposition before it governs, or else in the example's own."""
        pairing, cells = self._pairings[index], self._cells(index, NOUNS)
        after = union(after for _, after in pairing.readings(NOUNS))
        before = max((other for other in self._roles if other < index), default=index)
        preposition = self._pairings[before]
        governed = self._cells(before, {"prep"}) if preposition.pos == "prep" else 0
        if not cells & governed:
            return self._bare_noun(index, cells, after)
        case, recast = first_case(cells & governed), 0
        if preposition.output is None:
            recast = _recast(cells & case, after, any_case=True)
        elif pairing.changed:
            recast = _recast(cells & case, after & governed)
        classes, case = (self._nouns(index), case) if preposition.exact else (NOUNS, ANY)
        return _Role(self._guard(index, classes, case), before, recast=recast)

    def _bare_noun(self, index: int, cells: int, after: int) -> _Role:
        earlier = self._pairings[:index]
        # A verb's object goes into the genitive, also where that does not show: "bada pacjenta".
        first = not any(t.pos in NOUNS for role in self._roles.values() for t in role.guard.transitions)
        if self._verbs and first and cells & ACCUSATIVE and after & GENITIVE:
            return _Role(self._guard(index, NOUNS, ACCUSATIVE), index, recast=_recast(cells & ACCUSATIVE, after))
        # Only a verb or a participle governs an accusative: "korelacją genotyp – środowisko" has nominatives.
        transitive = any(other.pos not in NOUNS and other.readings(VERBS | {"pact"}) for other in earlier)
        case = first_case(cells if transitive else cells & ~ACCUSATIVE or cells)
        recast = _recast(cells & case, after) if self._pairings[index].changed else 0
        return _Role(self._guard(index, self._nouns(index), case), index, recast=recast)

    def _attribute(self, index: int) -> _Role:
        """It agrees with a complement. With none, it is one itself: "prawo do bycia zapomnianym"."""
        noun, pairing = self._noun_beside(index), self._pairings[index]
        if noun is not None and noun in self._roles and self._roles[noun].same_gender:
            classes = {"num"} if pairing.pos == "num" else self._adjectives(index)
            return self._roles[noun]._replace(guard=self._guard(index, classes, ANY))
        cells, before = self._cells(index, ADJECTIVES), self._roles.get(index - 1)
        if before and before.guard == _PREPOSITION:
            return _Role(self._guard(index, ADJECTIVES, ANY), before.leader)
        governed = cells & GENITIVE and not cells & self._cells(self._key, NOUNS)
        predicative = before and index - 1 != self._key and self._nouns(index - 1) != NOUNS
        if not (governed or predicative or pairing.exact):
            raise self._mistake(index, "does not agree with its noun on both sides of =; check the endings")
        return _Role(self._guard(index, ADJECTIVES, first_case(cells)), index)

    def _nouns(self, index: int) -> Collection[str]:
        """Only a verbal noun takes "się" or a bare instrumental or dative: "zarządzanie projektami"."""
        if not self._pairings[index].readings({"ger"}) or index + 1 == len(self._pairings):
            return NOUNS
        following, cells = self._pairings[index + 1], self._cells(index + 1, NOUNS | ADJECTIVES)
        verbal_case = cells & (INSTRUMENTAL | DATIVE) and not cells & (GENITIVE | NOMINATIVE)
        return {"ger"} if not following.changed and (following.word.text.lower() == "się" or verbal_case) else NOUNS

    def _adjectives(self, index: int) -> Collection[str]:
        """Participles and adjectives are one class, except after an adverb and before "się"."""
        if any(following.word.text.lower() == "się" for following in self._pairings[index + 1 : index + 2]):
            return {"pact"} if self._pairings[index].readings({"pact"}) else ADJECTIVES
        modified = index > 0 and self._pairings[index - 1].pos == "adv"
        return PARTICIPLES if modified and self._pairings[index].readings(PARTICIPLES) else ADJECTIVES

    def _appearance(self, index: int) -> Appearance:
        """The output shows whether a capital belongs to the word. A dropped word may only open the sentence."""
        pairing = self._pairings[index]
        word = pairing.output or pairing.word
        if has_appearance(word, "number"):
            return "number"
        if index == 0 and pairing.output is None and word.casing == "title" and word.readings[0].lemma.islower():
            return "plain"
        if has_appearance(word, "roman") and index != self._key and len(word.text) > 1:
            return "roman"
        if has_appearance(word, "code") and index != self._key:
            return "code"
        return "name" if has_appearance(word, "name") else "plain"

    def _cells(self, index: int, classes: Collection[str]) -> int:
        return union(reading.cells for reading, _ in self._pairings[index].readings(classes))

    def _guard(self, index: int, classes: Collection[str], cells: int) -> Guard:
        return Guard(tuple(Transition(pos, cells) for pos in sorted(classes)), self._appearance(index))

    def _mistake(self, index: int, problem: str) -> RuleError:
        return RuleError(self._origin, f'"{self._pairings[index].word.text}" {problem}')


def _recast(before: int, after: int, *, any_case: bool = False) -> int:
    """What a complement's two forms differ in: the case, the number or both."""
    case = first_case(after)
    after &= case
    same_number = any(before & number and after & number for number in (SINGULAR, PLURAL))
    number = ANY if same_number else SINGULAR if after & SINGULAR else PLURAL
    if case & before and not any_case:
        return 0 if same_number else number
    return case & number
