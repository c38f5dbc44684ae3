"""Settings come in layers: defaults, a TOML file, the environment, flags. The last one wins."""

import difflib
import math
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import Field, fields, replace
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from mianownik.errors import InputError
from mianownik.version import check_version

S = TypeVar("S")
PREFIX = "MIANOWNIK_"
_TRUTH = {"true": True, "yes": True, "on": True, "1": True, "false": False, "no": False, "off": False, "0": False}
_TYPE_NAMES = {bool: "true or false", int: "a whole number", float: "a number", str: "text", tuple: "a list of texts"}


class Assignment(NamedTuple):
    """A value for the setting `name` ("kafka.bootstrap"), and where it was given."""

    name: str
    value: object
    origin: str


def declared(settings: Any) -> Iterator[tuple[str, Field[Any], Any]]:
    """Every setting's dotted name, declaration and value."""
    for section in fields(settings):
        values = getattr(settings, section.name)
        for field in fields(values):
            yield f"{section.name}.{field.name}", field, getattr(values, field.name)


def variable(name: str) -> str:
    """The environment variable of a setting."""
    return PREFIX + name.replace(".", "__").upper()


def assign(settings: S, assignments: Iterable[Assignment]) -> S:
    """A copy of `settings` with the assignments checked and applied in order."""
    known = {name: field for name, field, _ in declared(settings)}
    for name, value, origin in assignments:
        if name not in known:
            close = difflib.get_close_matches(name, known, n=1)
            remedy = f"did you mean {close[0]}?" if close else "`mianownik config` lists the settings"
            raise InputError(f"{origin}: there is no setting {name}; {remedy}", "bad_setting")
        section, key = name.split(".")
        try:
            checked = _checked(value, known[name])
        except ValueError as wanted:
            shown = "" if known[name].metadata["secret"] else f", not {value!r}"
            raise InputError(f"{origin}: {name} must be {wanted}{shown}", "bad_setting") from None
        whole: Any = settings
        settings = replace(whole, **{section: replace(getattr(whole, section), **{key: checked})})
    return settings


def from_file(path: Path, settings: Any) -> Iterator[Assignment]:
    """The assignments of a TOML file. Paths in it count from the file's own folder."""
    try:
        data = path.read_bytes()
        tables = tomllib.loads(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except OSError as error:
        raise InputError(f"{path}: cannot read the settings: {error.strerror}", "bad_setting") from None
    except ValueError as error:
        raise InputError(f"{path}: not a TOML file in UTF-8: {error}", "bad_setting") from None
    check_version(tables.pop("version", 1), 1, path, "settings", "bad_setting")
    files = {name for name, field, _ in declared(settings) if field.metadata["file"]}
    for section, table in tables.items():
        if not isinstance(table, dict):
            raise InputError(f"{path}: {section} stands outside any [section]", "bad_setting")
        for key, value in table.items():
            name = f"{section}.{key}"
            yield Assignment(name, _beside(path.parent, value) if name in files else value, str(path))


def from_environment(environment: Mapping[str, str]) -> Iterator[Assignment]:
    """The assignments of MIANOWNIK_SECTION__KEY variables."""
    for name, value in sorted(environment.items()):
        if name.startswith(PREFIX) and "__" in name:
            yield Assignment(name.removeprefix(PREFIX).replace("__", ".", 1).lower(), value, name)


def _beside(folder: Path, value: object) -> object:
    if isinstance(value, list):
        return [_beside(folder, item) for item in value]
    return str(folder / value) if isinstance(value, str) and value else value


def _checked(value: object, field: Field[Any]) -> object:
    kind = type(field.default)
    try:
        typed = _typed(value, kind)
    except (KeyError, ValueError):
        raise ValueError(_TYPE_NAMES[kind]) from None
    choices, minimum = field.metadata["choices"], field.metadata["minimum"]
    if choices and not set(typed if kind is tuple else [typed]) <= set(choices):
        raise ValueError("one of " + ", ".join(choices))
    if minimum is not None and typed < minimum:
        raise ValueError(f"at least {minimum}")
    return typed


def _typed(value: Any, kind: type) -> Any:
    if isinstance(value, str) and kind is not str:
        if kind is tuple:
            return tuple(item.strip() for item in value.split(",") if item.strip())
        value = _TRUTH[value.strip().lower()] if kind is bool else kind(value)
    if kind is tuple and isinstance(value, list | tuple) and all(isinstance(item, str) for item in value):
        return tuple(value)
    if kind is float and type(value) is int:
        return float(value)
    if type(value) is not kind or kind is tuple or (isinstance(value, float) and not math.isfinite(value)):
        raise ValueError
    return value
