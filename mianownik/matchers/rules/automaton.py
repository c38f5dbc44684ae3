"""All rules as one automaton, built as the text calls for it.

A rule is a row of places, and a place's guard says which readings may fill it (rule.py). Rules that begin alike share
a path through a tree. A thread is one way down that tree: the reading that each word was taken in (its binding), and
the cells that each group of agreeing words has left. After "stopy" one thread has the genitive singular and three
plural cases; "procentowej" leaves it the genitive. A `State` is all the threads after some words.

Words that pass the same guards in the same cells are one `Symbol`, so what was worked out for "stopą procentową" holds
for "kartą kredytową" too, and a step costs one dict look-up.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Final, NamedTuple

from mianownik.matchers.rules.appearance import has_appearance, is_plain, token_of
from mianownik.matchers.rules.redundancy import effect
from mianownik.matchers.rules.rule import APPEARANCES, DEFAULT_RULES, Guard, Rule
from mianownik.matchers.rules.tags import single_tags
from mianownik.morphology.grid import ANY, agree, slots_of
from mianownik.morphology.reading import Reading
from mianownik.resources import resource
from mianownik.tagging.word import Note, Word

# A reading that a transition lets through: the reading's index (-1 when the guard asks for none) and the weight.
Binding = tuple[int, float]
# The bindings of a word to one guard, each with the cells that it leaves.
Passes = tuple[tuple[Binding, int], ...]
_AS_IT_IS: Passes = (((-1, 1.0), ANY),)


class Match(NamedTuple):
    """A rule that matched: a binding for each place, and the cells that each group has agreed on."""

    rule: Rule
    bindings: tuple[Binding, ...]
    cells: tuple[int, ...]


class Symbol:
    """For each guard that a word passes, its bindings with their cells. Equal symbols are shared."""

    __slots__ = ("guards", "passes")

    def __init__(self, guards: dict[Guard, int], passes: dict[int, Passes]) -> None:
        self.guards = guards  # tells whose symbol it is
        self.passes = passes


class _Node:
    """Rules that begin with the same places share nodes."""

    __slots__ = ("children", "group", "guard", "rules", "same_gender")

    def __init__(self, guard: int, group: int, same_gender: bool) -> None:
        self.children: list[_Node] = []
        self.rules: list[Rule] = []
        self.guard, self.group, self.same_gender = guard, group, same_gender

    def child(self, guard: int, group: int, same_gender: bool) -> "_Node":
        for child in self.children:
            if child.guard == guard and child.group == group and child.same_gender == same_gender:
                return child
        self.children.append(_Node(guard, group, same_gender))
        return self.children[-1]


_Thread = tuple[_Node, tuple[Binding, ...], tuple[int, ...]]


class State:
    """Where the rules stand after some words. `matches` are the rules that end here."""

    __slots__ = ("following", "matches", "shipped", "threads")

    def __init__(self, threads: tuple[_Thread, ...], matches: tuple[Match, ...], shipped: bool) -> None:
        self.shipped = shipped  # no rule but a default one ends here
        self.threads = threads  # the rules that can go on
        self.matches = matches
        self.following: dict[Symbol, State] = {}


DEAD: Final = State((), (), False)


class RuleAutomaton:
    """Finds every rule that matches at a word. `barred` tells the readings that only an exact place may take."""

    def __init__(self, rules: Sequence[Rule], barred: Callable[[Reading], bool], most_states: int = 1000) -> None:
        self._most_states = most_states
        self._barred = barred
        self._default_file = str(resource(DEFAULT_RULES))
        self._guards: dict[Guard, int] = {}
        self._root = _Node(0, 0, True)
        for rule in rules:
            node = self._root
            for place in rule.places:
                guard = self._guards.setdefault(place.guard, len(self._guards))
                node = node.child(guard, place.group, place.same_gender)
            node.rules.append(rule)
        self._exact = {token_of(guard.exact) for guard in self._guards if guard.exact}
        self._literal = {guard: index for guard, index in self._guards.items() if guard.literal}
        self._general = {guard: index for guard, index in self._guards.items() if not guard.literal}
        self._classes = {transition.pos for guard in self._general for transition in guard.transitions}
        effects: dict[Hashable, int] = {}
        self._effects = {id(rule): effects.setdefault(effect(rule), len(effects)) for rule in rules}
        self._ranks = {id(rule): rank for rank, rule in enumerate(rules)}
        self.nothing = Symbol(self._guards, {})
        self._symbols: dict[object, Symbol] = {(): self.nothing}
        self._states: dict[tuple[_Thread, ...], State] = {}
        self._symbol_note: Note[Symbol] = Note("rule symbol", self._symbol)

    def start(self) -> State:
        """The state before any word. States and symbols are forgotten all at once when there are too many."""
        if len(self._states) + len(self._symbols) > self._most_states:
            for state in self._states.values():
                state.following.clear()
            self._states.clear()
            self._symbols = {(): self.nothing}
        return self._state(((self._root, (), ()),))

    def step(self, state: State, symbol: Symbol) -> State:
        """The state after one more word; DEAD when no rule has matched or can go on."""
        if symbol is self.nothing or not state.threads:
            return DEAD
        following = state.following.get(symbol)
        if following is None:
            threads = _advance(state.threads, symbol.passes)
            following = state.following[symbol] = self._state(threads) if threads else DEAD
        return following

    def _state(self, threads: tuple[_Thread, ...]) -> State:
        state = self._states.get(threads)
        if state is None:
            matches = [Match(rule, bindings, cells) for node, bindings, cells in threads for rule in node.rules]
            state = self._states[threads] = State(
                tuple([thread for thread in threads if thread[0].children]),
                tuple(self._prevailing(matches) if len(matches) > 1 else matches),
                all(match.rule.origin.file == self._default_file for match in matches),
            )
        return state

    def _prevailing(self, matches: list[Match]) -> list[Match]:
        """The matches in the order of their rules, less those that a heavier or earlier one makes in the same way."""
        matches.sort(key=lambda match: self._ranks[id(match.rule)])
        alike: dict[Hashable, list[Match]] = {}
        for match in matches:
            if not match.rule.literal:
                alike.setdefault((self._effects[id(match.rule)], match.bindings), []).append(match)
        beaten = {id(match) for same in alike.values() if len(same) > 1 for match in _repeated(same)}
        return [match for match in matches if id(match) not in beaten] if beaten else matches

    def passes(self, word: Word, guard: Guard) -> Passes:
        """What one guard makes of a word."""
        return self.symbol(word).passes.get(self._guards[guard], ())

    def symbol(self, word: Word) -> Symbol:
        """What the guards make of a word."""
        symbol = self._symbol_note.of(word)
        return symbol if symbol.guards is self._guards else self._symbol_note.renew(word)

    def _symbol(self, word: Word) -> Symbol:
        text = token_of(word.text)
        ordinary = word.casing == "lower" and word.type == "word"
        appearances = (
            ("plain", "quoted")
            if ordinary
            else tuple([appearance for appearance in APPEARANCES if has_appearance(word, appearance)])
        )
        readings = tuple(
            [
                (index, reading.pos, reading.cells, is_plain(word, reading), self._barred(reading))
                for index, reading in enumerate(word.readings)
                if reading.pos in self._classes
            ]
        )
        tags = tuple([tag for reading in word.all_readings for tag in reading.tags]) if self._literal else ()
        seen = (text if text in self._exact else "", appearances, readings, tags)
        symbol = self._symbols.get(seen)
        if symbol is None:
            passes = {index: found for guard, index in self._general.items() if (found := _passes(guard, *seen[:3]))}
            passes |= {index: _AS_IT_IS for guard, index in self._literal.items() if _has_tag(guard, text, tags)}
            symbol = self._symbols[seen] = self._symbols.setdefault(tuple(passes.items()), Symbol(self._guards, passes))
        return symbol


def _advance(threads: tuple[_Thread, ...], passes: dict[int, Passes]) -> tuple[_Thread, ...]:
    following = []
    for node, bindings, groups in threads:
        for child in node.children:
            group = child.group
            for binding, cells in passes.get(child.guard, ()):
                if group == len(groups):
                    agreed = (*groups, cells if child.same_gender else slots_of(cells))
                elif left := agree(groups[group], cells, same_gender=child.same_gender):
                    agreed = (*groups[:group], left, *groups[group + 1 :])
                else:
                    continue
                following.append((child, (*bindings, binding), agreed))
    return tuple(following)


def _repeated(alike: Sequence[Match]) -> list[Match]:
    """The matches for which another has at least their weight and their cells. Of equal ones, the first stays."""

    def covers(wide: Match, narrow: Match) -> bool:
        cells = zip(wide.cells, narrow.cells, strict=True)
        return wide.rule.weight >= narrow.rule.weight and all(ours & theirs == theirs for ours, theirs in cells)

    return [
        match
        for rank, match in enumerate(alike)
        if any(covers(other, match) and (i < rank or not covers(match, other)) for i, other in enumerate(alike))
    ]


def _has_tag(guard: Guard, text: str, tags: tuple[int, ...]) -> bool:
    """A literal rule applies all its bindings at once, so the automaton needs to know only that there is one."""
    own = single_tags(tags)
    return token_of(guard.exact) in ("", text) and any(own & transition.input_tags for transition in guard.transitions)


def _passes(
    guard: Guard, text: str, appearances: tuple[str, ...], readings: tuple[tuple[int, str, int, bool, bool], ...]
) -> Passes:
    looks_right = token_of(guard.exact) == text if guard.exact else guard.appearance in appearances
    if not looks_right:
        return ()
    if not guard.transitions:
        return _AS_IT_IS
    return tuple(
        ((index, transition.weight), cells & transition.cells or ANY)
        for index, pos, cells, plain, barred in readings
        for transition in guard.transitions
        if pos == transition.pos
        and (cells & transition.cells or not transition.cells)
        and (guard.exact or (not barred and (plain or guard.appearance != "plain")))
    )
