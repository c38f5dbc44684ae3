"""Positional tagsets, defined in files. A tag is a bit mask: one bit for its class and one for each value."""

from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

from mianownik.errors import InputError
from mianownik.morphology.definitions import locate, read_definition, strings

TAGSETS = "config/tagsets"


class Slot(NamedTuple):
    """One position in the tags of a class."""

    attribute: str
    optional: bool


class Tagset:
    """Classes and their attributes. With several bits of one attribute, a mask is the dot shorthand's set of tags."""

    def __init__(self, name: str, attributes: Mapping[str, Sequence[str]], classes: Mapping[str, Sequence[Slot]]):
        self.name = name
        self.attributes = {attribute: tuple(values) for attribute, values in attributes.items()}
        self.classes = {pos: tuple(slots) for pos, slots in classes.items()}
        self.attribute_of = {value: attribute for attribute, values in attributes.items() for value in values}
        self.class_bits = {pos: 1 << bit for bit, pos in enumerate(classes)}
        self.value_bits = {value: 1 << bit for bit, value in enumerate(self.attribute_of, len(classes))}
        self.attribute_masks = {
            attribute: sum(self.value_bits[value] for value in values) for attribute, values in attributes.items()
        }
        self.class_mask = (1 << len(classes)) - 1
        self._class_names = list(classes)
        self.parse = lru_cache(maxsize=8192)(self._parse)
        self.format = lru_cache(maxsize=8192)(self._format)

    @classmethod
    def load(cls, name: str | Path = "morfeusz", beside: Path = Path()) -> "Tagset":
        """A shipped tagset by its name, or the one in a file."""
        path = locate(name, TAGSETS, "tagset", beside)
        return _read_shipped(path) if path != beside / name else _read(path)

    def _parse(self, text: str) -> int:
        """The mask of "subst:sg:nom.acc:m3" or "subst:_:nom:f"; InputError names what is wrong with a bad tag."""
        pos, *fields = text.split(":")
        if pos not in self.classes:
            raise self._invalid(text, f'"{pos}" is not a class; the classes are {", ".join(self.classes)}')
        tag = self.class_bits[pos]
        for attribute, optional in self.classes[pos]:
            allowed = self.attributes[attribute]
            values = () if not fields else allowed if fields[0] == "_" else fields[0].split(".")
            if optional and not any(value in allowed for value in values):
                continue
            if not values:
                raise self._invalid(text, f"{pos} needs a value of {attribute} ({', '.join(allowed)})")
            for value in values:
                if value not in allowed:
                    raise self._invalid(text, f'"{value}" is not a value of {attribute} ({", ".join(allowed)})')
                tag |= self.value_bits[value]
            del fields[0]
        if fields:
            raise self._invalid(text, f'"{fields[0]}" has no place in {self.layout(pos)}')
        return tag

    def _format(self, tag: int) -> str:
        """The mask as text, in the dot shorthand."""
        return ":".join([self.class_of(tag), *(".".join(values) for values in self.values(tag).values())])

    def expand(self, tag: int) -> list[int]:
        """The single tags that a mask stands for."""
        choices = ([self.value_bits[value] for value in values] for values in self.values(tag).values())
        return [tag & self.class_mask | sum(bits) for bits in product(*choices)]

    def class_of(self, tag: int) -> str:
        """The tag's class, such as "subst"."""
        return self._class_names[(tag & self.class_mask).bit_length() - 1]

    def values(self, tag: int) -> dict[str, list[str]]:
        """The values of each attribute that the tag has, in the order of its class."""
        return {
            attribute: [value for value in self.attributes[attribute] if tag & self.value_bits[value]]
            for attribute, _ in self.classes[self.class_of(tag)]
            if tag & self.attribute_masks[attribute]
        }

    def layout(self, pos: str) -> str:
        """What the tags of a class look like: "prep:case:[vocalicity]"."""
        return ":".join([pos, *(f"[{name}]" if optional else name for name, optional in self.classes[pos])])

    def _invalid(self, text: str, problem: str) -> InputError:
        return InputError(f'"{text}" is not a {self.name} tag: {problem}', "bad_tag")


def _read(path: Path) -> Tagset:
    content = read_definition(path, {"attributes": dict, "classes": dict})
    attributes = {name: strings(values, f"{path}: {name}") for name, values in content["attributes"].items()}
    owners: dict[str, str] = {}
    for attribute, values in attributes.items():
        if not values:
            raise InputError(f"{path}: the attribute {attribute} has no values")
        for value in values:
            _check_name(value, path)
            if value in owners:
                raise InputError(f'{path}: "{value}" is a value of both {owners[value]} and {attribute}; rename one')
            owners[value] = attribute
    classes = {}
    for pos, layout in content["classes"].items():
        _check_name(pos, path)
        classes[pos] = [Slot(name.strip("[]"), name.startswith("[")) for name in strings(layout, f"{path}: {pos}")]
        for attribute, _ in classes[pos]:
            if attribute not in attributes:
                raise InputError(f'{path}: the class {pos} has "{attribute}", which is not under [attributes]')
    if not classes:
        raise InputError(f"{path}: a tagset needs at least one class under [classes]")
    return Tagset(path.stem, attributes, classes)


_read_shipped = cache(_read)


def _check_name(name: str, path: Path) -> None:
    if name in ("", "_") or ":" in name or "." in name:
        raise InputError(f'{path}: "{name}" cannot be a name, since ":", "." and "_" mean something in a tag')
