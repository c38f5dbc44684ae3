"""Rules that say nothing new: duplicates, and rules that a more general one subsumes."""

from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from mianownik.matchers.rules.rule import Guard, Rule
from mianownik.matchers.rules.settings import RuleSettings


class Redundant(NamedTuple):
    """A rule that can go, and the one that does its work. Both are given by their positions."""

    rule: int
    kept: int
    duplicate: bool


def effect(rule: Rule) -> Hashable:
    """All of a rule but its weight and the words that it asks for. Rules with one effect do the same to a phrase."""
    places = tuple(place._replace(guard=Guard((), place.guard.appearance)) for place in rule.places)
    return places, rule.key, rule.literal, rule.variant


def redundant_rules(rules: Sequence[Rule], settings: RuleSettings) -> list[Redundant]:
    """The rules without which every record stays the same."""
    alike: dict[Hashable, list[int]] = {}
    # Under another norm, a literal rule that repeats another still counts in the weight.
    literal_too = settings.sentence_norm == "max" and settings.place_norm in ("sum", "max")
    for index, rule in enumerate(rules):
        if literal_too or not rule.literal:
            alike.setdefault(effect(rule), []).append(index)
    return sorted(found for indices in alike.values() for found in _among(indices, rules))


def _among(indices: Sequence[int], rules: Sequence[Rule]) -> Iterator[Redundant]:
    kept = list(indices)
    for index in reversed(indices):
        if any(_replaces(other, index, rules) for other in kept):
            kept.remove(index)
    for index in set(indices) - set(kept):
        other = next(other for other in kept if _subsumes(rules[other], rules[index]))
        yield Redundant(index, other, rules[other].places == rules[index].places)


def _replaces(wide: int, narrow: int, rules: Sequence[Rule]) -> bool:
    """Of two rules of one weight the earlier gives the concept its `structure`, so it stays if that name differs."""
    ours, theirs = rules[wide], rules[narrow]
    prevails = ours.weight > theirs.weight or wide < narrow or ours.structure == theirs.structure
    return wide != narrow and prevails and _subsumes(ours, theirs)


def _subsumes(wide: Rule, narrow: Rule) -> bool:
    guards = zip(wide.places, narrow.places, strict=True)
    return wide.weight >= narrow.weight and all(_admits(ours.guard, theirs.guard) for ours, theirs in guards)


def _admits(wide: Guard, narrow: Guard) -> bool:
    """Whether one guard passes whatever the other does, and with the same weight."""
    if wide.exact != narrow.exact:
        # An exact place takes even a word that no term may have, such as "ten". No preposition is such a word.
        if wide.exact or not (narrow.literal or {t.pos for t in narrow.transitions} == {"prep"}):
            return False
    elif bool(wide.transitions) != bool(narrow.transitions):
        return False
    return all(
        any(ours._replace(cells=ours.cells & theirs.cells) == theirs for ours in wide.transitions)
        and (theirs.cells or not any(ours.cells for ours in wide.transitions if ours.pos == theirs.pos))
        for theirs in narrow.transitions
    )
