"""What the rules' guards make of a word: the alphabet of the automaton.

"stopy" passes a guard for a noun in the genitive as "stopa", and one for any noun as "stopa" and as "stop". Words that
pass the same guards in the same cells share one `Symbol`, so the automaton cannot tell "stopą" from "kartą".
A cell is a number, a case and a gender together (morphology/grid.py).
"""

from collections.abc import Callable, Iterable
from typing import Final, NamedTuple

from mianownik.matchers.rules.appearance import has_appearance, is_plain, token_of
from mianownik.matchers.rules.rule import APPEARANCES, Guard
from mianownik.matchers.rules.tags import single_tags
from mianownik.morphology.grid import ANY
from mianownik.morphology.reading import NEW_TUPLE, Reading
from mianownik.tagging.word import Note, Word

NO_READING: Final = -1
_ORDINARY: Final = ("plain", "quoted")  # the appearances of a word in lower case


class Binding(NamedTuple):
    """How a word fills a place."""

    reading: int  # an index into its readings, or NO_READING when the guard asks for none
    weight: float  # of the transition that let it through


class Pass(NamedTuple):
    """One way in which a word gets past a guard."""

    binding: Binding
    cells: int  # that it can still stand in


_AS_IT_IS: Final = (Pass(Binding(NO_READING, 1.0), ANY),)  # past a guard that asks for no reading


class _SeenReading(NamedTuple):
    number: int  # among the word's readings
    pos: str
    cells: int
    plain: bool
    barred: bool


class _Seen(NamedTuple):
    """All that any guard looks at in a word."""

    exact: str  # the word itself, if some guard asks for it
    appearances: tuple[str, ...]
    readings: tuple[_SeenReading, ...]
    tags: tuple[int, ...]  # only for literal rules


class Symbol:
    """The passes of some words, by the number of the guard."""

    __slots__ = ("guard_bits", "numbering", "passes")

    def __init__(self, numbering: dict[Guard, int], passes: dict[int, tuple[Pass, ...]]) -> None:
        self.numbering = numbering  # that of its alphabet; a word may be shared by several sets of rules
        self.passes = passes
        self.guard_bits = sum([1 << number for number in passes])  # the same numbers, one bit for each


class Alphabet:
    """The symbols for a set of guards. `barred` tells the readings that only an exact place may take."""

    def __init__(self, guards: Iterable[Guard], barred: Callable[[Reading], bool]) -> None:
        self.numbers = {guard: number for number, guard in enumerate(dict.fromkeys(guards))}
        self.nothing = Symbol(self.numbers, {})
        self._barred = barred
        self._exact = {token_of(guard.exact) for guard in self.numbers if guard.exact}
        self._literal = [(number, guard) for guard, number in self.numbers.items() if guard.literal]
        self._general = [(number, guard) for guard, number in self.numbers.items() if not guard.literal]
        self._classes = {transition.pos for _, guard in self._general for transition in guard.transitions}
        self._by_look: dict[_Seen, Symbol] = {}
        self._by_passes: dict[object, Symbol] = {(): self.nothing}
        self._note: Note[Symbol] = Note("rule symbol", self._work_out)

    def __len__(self) -> int:
        return len(self._by_look) + len(self._by_passes)

    def forget(self) -> None:
        """Free the memory. Words keep the symbols that they have."""
        self._by_look, self._by_passes = {}, {(): self.nothing}

    def symbol(self, word: Word) -> Symbol:
        """What all the guards make of a word."""
        symbol = self._note.of(word)
        return symbol if symbol.numbering is self.numbers else self._note.renew(word)

    def passes(self, word: Word, guard: Guard) -> tuple[Pass, ...]:
        """What one guard makes of it."""
        return self.symbol(word).passes.get(self.numbers[guard], ())

    def _work_out(self, word: Word) -> Symbol:
        seen = self._look_at(word)
        symbol = self._by_look.get(seen)
        if symbol is None:
            passes = {number: found for number, guard in self._general if (found := _passes(guard, seen))}
            passes |= {number: _AS_IT_IS for number, guard in self._literal if _has_tag(guard, seen)}
            symbol = self._by_passes.setdefault(tuple(passes.items()), Symbol(self.numbers, passes))
            self._by_look[seen] = symbol
        return symbol

    def _look_at(self, word: Word) -> _Seen:
        text = token_of(word.text)
        appearances: tuple[str, ...] = _ORDINARY
        if word.casing != "lower" or word.type != "word":
            appearances = tuple([one for one in APPEARANCES if has_appearance(word, one)])
        readings = [
            NEW_TUPLE(_SeenReading, (number, one.pos, one.cells, is_plain(word, one), self._barred(one)))
            for number, one in enumerate(word.readings)
            if one.pos in self._classes
        ]
        tags = tuple([tag for reading in word.all_readings for tag in reading.tags]) if self._literal else ()
        return NEW_TUPLE(_Seen, (text if text in self._exact else "", appearances, tuple(readings), tags))


def _has_tag(guard: Guard, word: _Seen) -> bool:
    """A literal rule applies all its bindings at once, so the automaton needs to know only that there is one."""
    own = single_tags(word.tags)
    is_the_word = token_of(guard.exact) in ("", word.exact)
    return is_the_word and any(own & transition.input_tags for transition in guard.transitions)


def _passes(guard: Guard, word: _Seen) -> tuple[Pass, ...]:
    looks_right = token_of(guard.exact) == word.exact if guard.exact else guard.appearance in word.appearances
    if not looks_right:
        return ()
    if not guard.transitions:
        return _AS_IT_IS
    passes = []
    for reading in word.readings:
        if guard.exact or _may_fill(guard, reading):
            for transition in guard.transitions:
                cells = reading.cells & transition.cells if transition.cells else ANY
                if cells and reading.pos == transition.pos:
                    passes.append(NEW_TUPLE(Pass, (NEW_TUPLE(Binding, (reading.number, transition.weight)), cells)))
    return tuple(passes)


def _may_fill(guard: Guard, reading: _SeenReading) -> bool:
    return not reading.barred and (reading.plain or guard.appearance != "plain")
