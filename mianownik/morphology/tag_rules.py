"""The two halves of a conversion rule: a pattern that a single tag may match, and a change to make to it."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from mianownik.errors import InputError
from mianownik.morphology.tagset import Tagset

ANY_CLASS = "*"


class Single(NamedTuple):
    """One tag by the names in it, so that it can be halfway between two tagsets."""

    pos: str
    values: frozenset[str]


class TagPattern:
    """As in "praet.cond:pri.sec:!aspect": any of those classes, one value of each group, and no aspect."""

    def __init__(self, text: str, tagsets: Sequence[Tagset]) -> None:
        classes, *groups = text.strip().split(":")
        self._classes = None if classes == ANY_CLASS else _known(classes, tagsets, "class")
        self._needed = [_known(group, tagsets, "value") for group in groups if not group.startswith("!")]
        self._absent = values_of([group[1:] for group in groups if group.startswith("!")], tagsets[0])
        self.named = frozenset[str]().union(*self._needed)

    def matches(self, tag: Single) -> bool:
        """Whether the tag is such a one."""
        if self._classes is not None and tag.pos not in self._classes:
            return False
        return all(group & tag.values for group in self._needed) and not self._absent & tag.values


class Change:
    """As in "subst:n1.n2": the new class, or "*" to keep it, and values to add. A dot makes one tag for each."""

    def __init__(self, text: str, tagsets: Sequence[Tagset]) -> None:
        self._pos, *groups = text.strip().split(":")
        if self._pos != ANY_CLASS and len(_known(self._pos, tagsets, "class")) > 1:
            raise InputError(f'"{self._pos}": a tag has one class')
        self._groups = [sorted(_known(group, tagsets, "value")) for group in groups]

    def apply(self, tag: Single, removed: frozenset[str] = frozenset()) -> Iterator[Single]:
        """The changed tags, without the `removed` values."""
        for added in product(*self._groups):
            yield Single(tag.pos if self._pos == ANY_CLASS else self._pos, (tag.values - removed).union(added))


def values_of(attributes: Iterable[str], tagset: Tagset) -> frozenset[str]:
    """Every value of these attributes."""
    values: set[str] = set()
    for attribute in attributes:
        if attribute not in tagset.attributes:
            raise InputError(f'"{attribute}" is not an attribute of {tagset.name}: {", ".join(tagset.attributes)}')
        values.update(tagset.attributes[attribute])
    return frozenset(values)


def singles(tag: int, tagset: Tagset) -> list[Single]:
    """The single tags of a mask."""
    pos = tagset.class_of(tag)
    return [Single(pos, frozenset(values)) for values in product(*tagset.values(tag).values())]


def masks(tags: Iterable[Single], tagset: Tagset) -> tuple[int, ...]:
    """Single tags as few masks.

    A value for which the class has no place is dropped, and an attribute that it needs but lacks takes every value.
    """
    found = []
    for pos, values in tags:
        if strange := sorted(values - tagset.value_bits.keys()) or [pos] * (pos not in tagset.classes):
            raise InputError(f'{tagset.name} has no "{strange[0]}", and no rule converts it', "bad_tag")
        bits = sum(tagset.value_bits[value] for value in values)
        mask = tagset.class_bits[pos]
        for attribute, optional in tagset.classes[pos]:
            allowed = tagset.attribute_masks[attribute]
            mask |= bits & allowed or (0 if optional else allowed)
        found.append(mask)
    for allowed in reversed(tagset.attribute_masks.values()):
        merged: dict[tuple[int, bool], int] = {}
        for mask in found:
            rest = mask & ~allowed, bool(mask & allowed)
            merged[rest] = merged.get(rest, 0) | mask
        found = list(merged.values())
    return tuple(found)


def _known(group: str, tagsets: Sequence[Tagset], what: str) -> frozenset[str]:
    for name in group.split("."):
        if not any(name in (tagset.classes if what == "class" else tagset.value_bits) for tagset in tagsets):
            names = " or ".join(dict.fromkeys(tagset.name for tagset in tagsets))
            raise InputError(f'"{name}" is not a {what} of {names}')
    return frozenset(group.split("."))
