"""One example teaches its whole structure: the rule matches phrases built like it, in any case, number and gender.

Each word of the example gets a role, which names its leader: the word that it must agree with. In
`@(stopą procentową kredytu hipotecznego = @stopa procentowa kredytu hipotecznego)` the roles are given in this order:

1. The key (the head, "stopą") leads the words that agree with it on both sides of = ("procentową"). They inflect.
2. Complements, from left to right, keep their case: "kredytu" is any noun in the genitive, and leads itself.
   After a preposition, the preposition leads, as it governs the case.
3. Attributes join the complement that they agree with: "hipotecznego".

The words of one leader become one group of the rule's places. guards.py says what each place asks of a word alone.
"""

from collections.abc import Sequence
from typing import NamedTuple

from mianownik.matchers.rules.appearance import has_appearance
from mianownik.matchers.rules.guards import Guards
from mianownik.matchers.rules.pairing import Pairing
from mianownik.matchers.rules.rule import Guard, Origin, Place, RuleError, Transition
from mianownik.matchers.rules.tags import VERBS, first_case, union
from mianownik.morphology.grid import ACCUSATIVE, ANY, GENITIVE, NOMINATIVE, PLURAL, SINGULAR, agree
from mianownik.morphology.reading import ADJECTIVES, NOUNS, PARTICIPLES, Reading
from mianownik.text.quotes import QUOTES

_PREPOSITION = Guard((Transition("prep", ANY),))
_UNREAD = ("code", "number", "roman")  # appearances of words whose readings do not matter
_FUNCTION_WORDS = ("interp", "part", "conj", "comp")  # "się" and "i" stand for themselves, not for their class


class _Role(NamedTuple):
    guard: Guard
    leader: int  # the word that it agrees with, or itself
    same_gender: bool = True  # False for a noun in apposition
    recast: int = 0  # the cells that a complement changes to: "czyta książkę = czytanie książki"


def generalise(pairings: Sequence[Pairing], key: int, origin: Origin) -> tuple[Place, ...]:
    """The places of a rule that matches every phrase built like the example."""
    return _Structure(pairings, key, origin).places()


def verbs_behind(pairing: Pairing) -> list[Reading]:
    """The input's readings as a verb or a participle whose verbal noun is the output: "czyta" for "czytanie"."""
    theirs = pairing.output.all_readings if pairing.output and not pairing.readings(NOUNS) else ()
    lemmas = {reading.lemma for reading in theirs if reading.lexeme.endswith("ger:aff") and reading.cells & NOMINATIVE}
    return [r for r in pairing.word.all_readings if r.pos in VERBS | PARTICIPLES and r.lemma in lemmas]


class _Structure:
    """The roles of one example's words, by their indexes."""

    def __init__(self, pairings: Sequence[Pairing], key: int, origin: Origin) -> None:
        self._pairings, self._key, self._origin = pairings, key, origin
        self._guards = Guards(pairings, key)
        self._verbs = verbs_behind(pairings[key])
        marks = [index for index, pairing in enumerate(pairings) if pairing.word.text in QUOTES]
        quotations = (range(first + 1, last) for first, last in zip(marks[::2], marks[1::2], strict=False))
        # The words of a quotation stay as found, unless the key is one of them.
        self._quoted = {index for inside in quotations if key not in inside for index in inside}
        self._roles = {index: self._in_quotation(index) for index in self._quoted}

    def places(self) -> tuple[Place, ...]:
        if self._verbs:
            self._assign_verbal_key()
        else:
            self._assign_key_group()
            self._assign_governor()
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
            guard = guard._replace(transitions=guard.transitions if agrees else (), exact=pairing.text)
        bare_token = guard.exact and not guard.transitions  # a comma, "się"
        spelling = pairing.output.text if pairing.output and bare_token else ""
        may_change = spelling or recast or self._key in (index, leader)
        if pairing.changed and not may_change:
            raise self._mistake(index, "changes, but agrees with no word that does; check the endings on both sides")
        nominalised = index == self._key and bool(self._verbs)
        recast = recast if pairing.output and not spelling else 0
        return Place(guard, leaders.index(leader), same_gender, pairing.target, recast, spelling, nominalised)

    def _in_quotation(self, index: int) -> _Role:
        pairing = self._pairings[index]
        guard = Guard((), "quoted") if has_appearance(pairing.word, "quoted") else Guard((), exact=pairing.text)
        return _Role(guard, index)

    def _assign_key_group(self) -> None:
        """The key, and every word that agrees with it in the input and in the output."""
        key = self._key
        self._roles[key] = _Role(self._guards.of(key, self._guards.nouns(key)), key)
        for index, pairing in enumerate(self._pairings):
            after_preposition = any(between.pos == "prep" for between in self._pairings[key + 1 : index])
            if index in self._roles or after_preposition:
                continue
            if self._follows_key(pairing, ADJECTIVES, same_gender=True) and not self._belongs_to_complement(index):
                self._roles[index] = _Role(self._guards.of(index, self._guards.adjectives(index)), key)
            elif self._follows_key(pairing, NOUNS, same_gender=False) and self._is_apposition(index):
                self._roles[index] = _Role(self._guards.of(index, NOUNS), key, same_gender=False)

    def _follows_key(self, pairing: Pairing, classes: frozenset[str], *, same_gender: bool) -> bool:
        """Whether, as a word of these classes, it agrees with the key on both sides of =."""
        return any(
            agree(key.cells, reading.cells, same_gender=same_gender)
            and (pairing.dropped or agree(key_in_output & NOMINATIVE, in_output, same_gender=same_gender))
            for key, key_in_output in self._pairings[self._key].readings(NOUNS)
            for reading, in_output in pairing.readings(classes)
        )

    def _belongs_to_complement(self, index: int) -> bool:
        """A dropped adjective goes with the nearer noun: "systemu nadzoru bankowego = system nadzoru"."""
        return self._pairings[index].dropped and self._key < index - 1 and self._noun_beside(index) == index - 1

    def _is_apposition(self, index: int) -> bool:
        """A noun that changes with the key, or that could not be its complement: "lekarz ortopeda"."""
        pairing = self._pairings[index]
        common_noun = pairing.pos in NOUNS and self._guards.appearance(index) == "plain"
        return pairing.changed or (common_noun and not pairing.cells(NOUNS) & GENITIVE)

    def _assign_governor(self) -> None:
        """A dropped preposition or noun before the key sets its case: "modelem rynku pracy = rynek pracy"."""
        key, pairings = self._key, self._pairings
        before = [index for index in range(key) if index not in self._roles]
        if not before or any(pairings[index].output for index in before):
            return
        nouns = [index for index in before if pairings[index].pos in NOUNS]
        nearest, key_cells = pairings[before[-1]], pairings[key].cells(NOUNS)
        if nearest.pos == "prep" and nearest.cells({"prep"}) & key_cells:
            self._roles[before[-1]] = _Role(_PREPOSITION, key)
        elif nouns and key_cells & GENITIVE:
            self._roles[key] = _Role(self._guards.of(key, self._guards.nouns(key), GENITIVE), key)
        else:
            return
        if nouns and all(pairing.pos != "prep" for pairing in pairings[: nouns[0]]):
            self._roles[nouns[0]] = _Role(self._guards.of(nouns[0], NOUNS, ANY), nouns[0])

    def _assign_verbal_key(self) -> None:
        """A verb stands for all its forms. A participle agrees with the noun that becomes its complement."""
        key, verb = self._key, self._verbs[0]
        if verb.pos in VERBS:
            self._roles[key] = _Role(self._guards.of(key, VERBS, 0), key)
        elif (noun := self._noun_beside(key, verb.cells)) is not None:
            self._roles[key] = _Role(self._guards.of(key, {verb.pos}), noun)
            self._roles[noun] = _Role(self._guards.of(noun, NOUNS), noun, recast=GENITIVE)
        else:
            raise self._mistake(key, "agrees with no noun; check the endings of the phrase")

    def _is_attribute(self, index: int) -> bool:
        """A numeral or an adjective, unless it is a noun with none beside it to agree with: "hurtownia danych"."""
        pairing = self._pairings[index]
        if pairing.pos == "num":
            return self._noun_beside(index) is not None
        if self._guards.appearance(index) in _UNREAD or not pairing.readings(ADJECTIVES):
            return False
        if not pairing.word.readings[0].cells and not pairing.changed:  # most likely a word that does not decline
            return False
        if not pairing.readings(NOUNS):
            return True
        chance_of_noun = sum(reading.chance for reading in pairing.word.all_readings if reading.pos in NOUNS)
        return chance_of_noun < 0.5 and self._noun_beside(index) is not None

    def _noun_beside(self, index: int, cells: int = 0) -> int | None:
        """The nearest noun, other than the key, that this attribute agrees with. One with a role comes first."""
        cells = cells or self._pairings[index].cells(ADJECTIVES | {"num"})
        nouns = [
            other
            for other, pairing in enumerate(self._pairings)
            if other not in (index, self._key, *self._quoted)
            and pairing.pos != "prep"
            and any(reading.cells & cells and reading.chance > 0.05 for reading, _ in pairing.readings(NOUNS))
        ]
        return min(nouns, key=lambda other: (other not in self._roles, abs(other - index)), default=None)

    def _complement(self, index: int) -> _Role:
        """The role of any word that agrees with no other: a noun, a preposition, a number, a mark."""
        pairing, appearance = self._pairings[index], self._guards.appearance(index)
        best = pairing.word.readings[0]
        if appearance in _UNREAD:
            return _Role(Guard((), appearance), index)
        if best.pos == "prep":
            return _Role(_PREPOSITION, index)
        if pairing.readings(NOUNS) and (best.pos in NOUNS | ADJECTIVES or pairing.changed):
            return self._noun_complement(index)
        if best.pos in _FUNCTION_WORDS:
            return _Role(Guard((), exact=pairing.text), index)
        if best.pos == "ign":
            return _Role(Guard((), appearance), index)
        return _Role(self._guards.of(index, {best.pos}, first_case(best.cells)), index)

    def _noun_complement(self, index: int) -> _Role:
        """It is in the case that a preposition before it governs, or else in the example's own."""
        pairing = self._pairings[index]
        cells, in_output = pairing.cells(NOUNS), union(theirs for _, theirs in pairing.readings(NOUNS))
        previous = max((other for other in self._roles if other < index), default=index)
        preposition = self._pairings[previous]
        governed = preposition.cells({"prep"}) if preposition.pos == "prep" else 0
        if not cells & governed:
            return self._without_preposition(index, cells, in_output)
        case, recast = first_case(cells & governed), 0
        if preposition.dropped:
            recast = _recast(cells & case, in_output, any_case=True)
        elif pairing.changed:
            recast = _recast(cells & case, in_output & governed)
        # Any preposition may stand for the example's, with its own case, unless $ asks for this one.
        classes, case = (self._guards.nouns(index), case) if preposition.exact else (NOUNS, ANY)
        return _Role(self._guards.of(index, classes, case), previous, recast=recast)

    def _without_preposition(self, index: int, cells: int, in_output: int) -> _Role:
        # A verb's object goes into the genitive, also where that does not show: "bada pacjenta".
        first_noun = not any(t.pos in NOUNS for role in self._roles.values() for t in role.guard.transitions)
        is_object = self._verbs and first_noun and cells & ACCUSATIVE
        if is_object and in_output & GENITIVE:
            recast = _recast(cells & ACCUSATIVE, in_output)
            return _Role(self._guards.of(index, NOUNS, ACCUSATIVE), index, recast=recast)
        # Only a verb or a participle governs an accusative: "korelacją genotyp – środowisko" has nominatives.
        earlier = self._pairings[:index]
        transitive = any(other.pos not in NOUNS and other.readings(VERBS | {"pact"}) for other in earlier)
        case = first_case(cells if transitive else cells & ~ACCUSATIVE or cells)
        recast = _recast(cells & case, in_output) if self._pairings[index].changed else 0
        return _Role(self._guards.of(index, self._guards.nouns(index), case), index, recast=recast)

    def _attribute(self, index: int) -> _Role:
        """It agrees with a complement. With none, it is one itself: "prawo do bycia zapomnianym"."""
        noun, pairing = self._noun_beside(index), self._pairings[index]
        if noun is not None and noun in self._roles and self._roles[noun].same_gender:
            classes = {"num"} if pairing.pos == "num" else self._guards.adjectives(index)
            return self._roles[noun]._replace(guard=self._guards.of(index, classes))
        cells, before = pairing.cells(ADJECTIVES), self._roles.get(index - 1)
        if before and before.guard == _PREPOSITION:
            return _Role(self._guards.of(index, ADJECTIVES), before.leader)
        genitive = cells & GENITIVE and not cells & self._pairings[self._key].cells(NOUNS)
        after_verbal_noun = before and index - 1 != self._key and self._guards.nouns(index - 1) != NOUNS
        if not (genitive or after_verbal_noun or pairing.exact):
            raise self._mistake(index, "does not agree with its noun on both sides of =; check the endings")
        return _Role(self._guards.of(index, ADJECTIVES, first_case(cells)), index)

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
