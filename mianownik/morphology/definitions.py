"""Reading the TOML files that define a tagset, a conversion or a chain."""

import tomllib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from mianownik.errors import InputError
from mianownik.resources import resource
from mianownik.text.decoding import read_text
from mianownik.version import check_version

VERSION = 1


@cache
def shipped(folder: str) -> tuple[str, ...]:
    """The names of the definitions that come with the package in one folder."""
    return tuple(sorted(path.stem for path in resource(folder).glob("*.toml")))


def locate(name: str | Path, folder: str, what: str, beside: Path = Path()) -> Path:
    """The shipped definition of that name, or else the user's file, whose path counts from `beside`."""
    if name in shipped(folder):
        return resource(f"{folder}/{name}.toml")
    if not (beside / name).is_file():
        raise InputError(f'there is no {what} "{name}"; give a file or one of {", ".join(shipped(folder))}')
    return beside / name


def read_definition(path: Path, fields: Mapping[str, type]) -> dict[str, Any]:
    """The file's `fields`; one that it leaves out is empty."""
    try:
        content = tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    check_version(content.pop("version", VERSION), VERSION, path, "definitions")
    return checked(content, fields, str(path))


def checked(table: Any, fields: Mapping[str, type], where: str) -> dict[str, Any]:
    """A table with exactly these fields, each of its type. A misspelt key is an error, not a silent default."""
    if not isinstance(table, dict):
        raise InputError(f"{where}: expected a table with {', '.join(fields)}")
    for key, value in table.items():
        if key not in fields:
            raise InputError(f'{where}: unknown key "{key}"; the keys are {", ".join(fields) or "none"}')
        if not isinstance(value, fields[key]):
            expected = {str: "a string", list: "an array", dict: "a table", bool: "true or false"}[fields[key]]
            raise InputError(f'{where}: "{key}" must be {expected}')
    return {key: table.get(key, kind()) for key, kind in fields.items()}


def strings(value: Any, where: str) -> list[str]:
    """An array of strings, or one string of words."""
    if isinstance(value, str):
        return value.split()
    if not isinstance(value, list) or not all(isinstance(item, str) for item in value):
        raise InputError(f"{where}: expected an array of strings")
    return value
