"""All rules as one automaton, built as the text calls for it.

Words that pass the same guards in the same cells are one `Symbol`, so what was worked out for "stopą procentową" holds
for "kartą kredytową" too, and a step costs one dict look-up.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from mianownik.morphology.grid import ANY, agree, slots_of
from mianownik.morphology.reading import Reading
from mianownik.morphology.word import Word
from mianownik.rules.looks import has_look, is_plain
from mianownik.rules.rule import Guard, Look, Rule

_MOST_STATES = 60_000
_LOOKS: tuple[Look, ...] = ("plain", "name", "code", "number")

# A reading that a transition lets through: the reading's index (-1 when the guard asks for none) and the weight.
Binding = tuple[int, float]


class Match(NamedTuple):
    """A rule that fired: a binding for each place, and the cells that each group has agreed on."""

    rule: Rule
    bindings: tuple[Binding, ...]
    cells: tuple[int, ...]


class Symbol:
    """For each guard that a word passes, its bindings with their cells. Equal symbols are one object."""

    __slots__ = ("passes",)

    def __init__(self, passes: dict[int, tuple[tuple[Binding, int], ...]]) -> None:
        self.passes = passes


NOTHING = Symbol({})


class _Node:
    """Rules that begin with the same places share nodes."""

    __slots__ = ("children", "rules")

    def __init__(self) -> None:
        self.children: dict[tuple[int, int, bool], _Node] = {}
        self.rules: list[Rule] = []


_Thread = tuple[_Node, tuple[Binding, ...], tuple[int, ...]]


class State(dict[Symbol, "State | None"]):
    """`state[symbol]` is the next state, or None when no rule can go on. `matches` are the rules that end here."""

    __slots__ = ("_automaton", "_threads", "matches")

    def __init__(self, automaton: "Automaton", threads: tuple[_Thread, ...]) -> None:
        self._automaton = automaton
        self._threads = [thread for thread in threads if thread[0].children]
        self.matches = [Match(rule, bindings, cells) for node, bindings, cells in threads for rule in node.rules]

    def __missing__(self, symbol: Symbol) -> "State | None":
        threads = []
        passes = symbol.passes
        for node, bindings, groups in self._threads if passes else ():
            for (guard, group, same_gender), child in node.children.items():
                for binding, cells in passes.get(guard, ()):
                    if group == len(groups):
                        threads.append(
                            (child, (*bindings, binding), (*groups, cells if same_gender else slots_of(cells)))
                        )
                    elif agreed := agree(groups[group], cells, same_gender=same_gender):
                        threads.append((child, (*bindings, binding), (*groups[:group], agreed, *groups[group + 1 :])))
        following = self[symbol] = self._automaton.state(tuple(threads)) if threads else None
        return following


class Automaton:
    """Finds every rule that matches at a word. `barred` tells the readings that only an exact place may take."""

    def __init__(self, rules: Sequence[Rule], barred: Callable[[Reading], bool]) -> None:
        self._barred = barred
        self._guards: dict[Guard, int] = {}
        self._root = _Node()
        for rule in rules:
            node = self._root
            for place in rule.places:
                guard = self._guards.setdefault(place.guard, len(self._guards))
                node = node.children.setdefault((guard, place.group, place.same_gender), _Node())
            node.rules.append(rule)
        self._exact = {guard.exact for guard in self._guards if guard.exact}
        self._classes = {transition.pos for guard in self._guards for transition in guard.transitions}
        self._symbols: dict[object, Symbol] = {(): NOTHING}
        self._states: dict[tuple[_Thread, ...], State] = {}

    def start(self) -> State:
        """The state before any word. States are forgotten all at once when there are too many."""
        if len(self._states) > _MOST_STATES:
            for state in self._states.values():
                state.clear()
            self._states.clear()
        return self.state(((self._root, (), ()),))

    def state(self, threads: tuple[_Thread, ...]) -> State:
        state = self._states.get(threads)
        if state is None:
            state = self._states[threads] = State(self, threads)
        return state

    def symbol(self, word: Word) -> Symbol:
        """What the guards make of a word."""
        text = word.text.lower()
        ordinary = word.casing == "lower" and word.type == "word"
        looks = ("plain",) if ordinary else tuple([look for look in _LOOKS if has_look(word, look)])
        readings = tuple(
            [
                (index, reading.pos, reading.cells, is_plain(word, reading), self._barred(reading))
                for index, reading in enumerate(word.readings)
                if reading.pos in self._classes
            ]
        )
        seen = (text if text in self._exact else "", looks, readings)
        if seen not in self._symbols:
            passes = {index: found for guard, index in self._guards.items() if (found := _passes(guard, *seen))}
            self._symbols[seen] = self._symbols.setdefault(tuple(passes.items()), Symbol(passes))
        return self._symbols[seen]


def _passes(
    guard: Guard, text: str, looks: tuple[str, ...], readings: tuple[tuple[int, str, int, bool, bool], ...]
) -> tuple[tuple[Binding, int], ...]:
    if guard.exact != text if guard.exact else guard.look not in looks:
        return ()
    if not guard.transitions:
        return (((-1, 1.0), ANY),)
    return tuple(
        ((index, transition.weight), cells & transition.cells or ANY)
        for index, pos, cells, plain, barred in readings
        for transition in guard.transitions
        if pos == transition.pos
        and (cells & transition.cells or not transition.cells)
        and (guard.exact or (not barred and (plain or guard.look != "plain")))
    )
