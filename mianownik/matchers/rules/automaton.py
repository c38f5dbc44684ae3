"""All rules as one automaton, built as the text calls for it.

A rule is a row of places, and a place's guard says which readings may fill it (rule.py). Rules that begin alike share
a path through a tree. A thread is one way down that tree: the reading that each word was taken in (its binding), and
the cells that each group of agreeing words has left. After "stopy" one thread has the genitive singular and three
plural cases; "procentowej" leaves it the genitive. A `State` is all the threads after some words.

The automaton reads symbols (symbols.py), so what was worked out for "stopą procentową" holds for "kartą kredytową" too,
and a step costs one dict look-up.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Final, NamedTuple

from mianownik.matchers.rules.redundancy import effect
from mianownik.matchers.rules.rule import DEFAULT_RULES, Rule
from mianownik.matchers.rules.symbols import Alphabet, Binding, Symbol
from mianownik.morphology.grid import agree, slots_of
from mianownik.morphology.reading import NEW_TUPLE, Reading
from mianownik.resources import resource


class Match:
    """A rule that matched: a binding for each place, and the cells that each group has agreed on."""

    __slots__ = ("bindings", "cells", "rule")

    def __init__(self, rule: Rule, bindings: tuple[Binding, ...], cells: tuple[int, ...]) -> None:
        self.rule = rule
        self.bindings = bindings
        self.cells = cells


class _Node:
    """A place in the tree, with the number of its guard. `rules` are those that end with it."""

    __slots__ = ("children", "group", "guard", "next_guard_bits", "rules", "same_gender")

    def __init__(self, guard: int, group: int, same_gender: bool) -> None:
        self.children: list[_Node] = []
        self.rules: list[Rule] = []
        self.guard, self.group, self.same_gender = guard, group, same_gender
        self.next_guard_bits = 0

    def child(self, guard: int, group: int, same_gender: bool) -> "_Node":
        for child in self.children:
            if child.guard == guard and child.group == group and child.same_gender == same_gender:
                return child
        self.children.append(_Node(guard, group, same_gender))
        self.next_guard_bits |= 1 << guard
        return self.children[-1]


class _Thread(NamedTuple):
    node: _Node
    bindings: tuple[Binding, ...]
    cells: tuple[int, ...]  # of each group so far


class State:
    """Where the rules stand after some words. `matches` are the rules that end here."""

    __slots__ = ("following", "matches", "next_guard_bits", "shipped", "threads")

    def __init__(self, threads: tuple[_Thread, ...], matches: tuple[Match, ...], shipped: bool) -> None:
        self.shipped = shipped  # no rule but a default one ends here
        self.threads = threads
        self.matches = matches
        self.following: dict[Symbol, State] = {}
        self.next_guard_bits = 0  # a word that passes none of these ends every thread
        for thread in threads:
            self.next_guard_bits |= thread.node.next_guard_bits


DEAD: Final = State((), (), False)


class RuleAutomaton:
    """Finds every rule that matches at a word. `barred` tells the readings that only an exact place may take."""

    def __init__(self, rules: Sequence[Rule], barred: Callable[[Reading], bool], most_states: int) -> None:
        self.alphabet = Alphabet([place.guard for rule in rules for place in rule.places], barred)
        self._most_states = most_states
        self._default_file = str(resource(DEFAULT_RULES))
        self._root = _Node(0, 0, True)
        for rule in rules:
            node = self._root
            for place in rule.places:
                node = node.child(self.alphabet.numbers[place.guard], place.group, place.same_gender)
            node.rules.append(rule)
        effects: dict[Hashable, int] = {}  # rules that do the same to their words get one number
        self._effects = {id(rule): effects.setdefault(effect(rule), len(effects)) for rule in rules}
        self._ranks = {id(rule): rank for rank, rule in enumerate(rules)}
        self._states: dict[tuple[_Thread, ...], State] = {}

    def start(self) -> State:
        """The state before any word. States and symbols are forgotten all at once when there are too many."""
        if len(self._states) + len(self.alphabet) > self._most_states:
            for state in self._states.values():
                state.following.clear()
            self._states.clear()
            self.alphabet.forget()
        return self._state((_Thread(self._root, (), ()),))

    def step(self, state: State, symbol: Symbol) -> State:
        """The state after one more word; DEAD when no rule has matched or can go on."""
        if not state.next_guard_bits & symbol.guard_bits:
            return DEAD
        following = state.following.get(symbol)
        if following is None:
            threads = _advance(state.threads, symbol)
            following = state.following[symbol] = self._state(threads) if threads else DEAD
        return following

    def _state(self, threads: tuple[_Thread, ...]) -> State:
        state = self._states.get(threads)
        if state is None:
            matches = [Match(rule, one.bindings, one.cells) for one in threads for rule in one.node.rules]
            shipped = all(match.rule.origin.file == self._default_file for match in matches)
            prevailing = self._prevailing(matches) if len(matches) > 1 else matches
            state = self._states[threads] = State(threads, tuple(prevailing), shipped)
        return state

    def _prevailing(self, matches: list[Match]) -> list[Match]:
        """The matches in the order of their rules, less those that a heavier or earlier one makes in the same way."""
        matches.sort(key=lambda match: self._ranks[id(match.rule)])
        alike: dict[Hashable, list[Match]] = {}
        for match in matches:
            if not match.rule.literal:
                alike.setdefault((self._effects[id(match.rule)], match.bindings), []).append(match)
        beaten = [match for same in alike.values() if len(same) > 1 for match in _repeated(same)]
        return [match for match in matches if match not in beaten] if beaten else matches


def _advance(threads: tuple[_Thread, ...], symbol: Symbol) -> tuple[_Thread, ...]:
    """Every way to take the threads one place further."""
    following = []
    for thread in threads:
        for child in thread.node.children:
            is_passed = symbol.guard_bits >> child.guard & 1
            if is_passed:
                for passed in symbol.passes[child.guard]:
                    if cells := _agreed(thread.cells, child, passed.cells):
                        following.append(NEW_TUPLE(_Thread, (child, (*thread.bindings, passed.binding), cells)))
    return tuple(following)


def _agreed(groups: tuple[int, ...], node: _Node, cells: int) -> tuple[int, ...]:
    """The groups' cells once a word has opened or joined its own; nothing if it does not agree with that."""
    group = node.group
    if group == len(groups):
        return (*groups, cells if node.same_gender else slots_of(cells))
    left = agree(groups[group], cells, same_gender=node.same_gender)
    return (*groups[:group], left, *groups[group + 1 :]) if left else ()


def _repeated(alike: list[Match]) -> list[Match]:
    """The matches that another covers. Of equal ones, the first stays."""
    return [
        match
        for rank, match in enumerate(alike)
        if any(_covers(other, match) and (at < rank or not _covers(match, other)) for at, other in enumerate(alike))
    ]


def _covers(wide: Match, narrow: Match) -> bool:
    """Whether it has at least the other's weight and cells."""
    has_cells = all(wide.cells[group] & cells == cells for group, cells in enumerate(narrow.cells))
    return has_cells and wide.rule.weight >= narrow.rule.weight
