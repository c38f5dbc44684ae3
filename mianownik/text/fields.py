"""Where a document's fields are in the user's own data: `text.fields`, or `--field text=after.tresc`.

A path's steps are names in an object or places in an array. A name may have dots of its own, as Filebeat's do, and a
step may enter a string that holds JSON. Kafka Connect's `payload` wrapper is entered without being named.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

import orjson

from mianownik.errors import InputError

NAMES = ("text", "id", "title", "format", "meta", "published", "source", "url")
ABSENT: Any = object()


@cache
def field_paths(pairs: tuple[str, ...]) -> Mapping[str, str]:
    """Each field's path, from settings such as "text=after.tresc"."""
    paths = {}
    for pair in pairs:
        name, _, path = map(str.strip, pair.partition("="))
        if name not in NAMES or not path:
            remedy = f"write NAME=PATH, as in text=after.tresc, where NAME is one of {', '.join(NAMES)}"
            raise InputError(f"--field or text.fields has {pair!r}; {remedy}", "bad_setting")
        paths[name] = path
    return paths


def own_fields(message: dict[str, Any], paths: Mapping[str, str]) -> dict[str, Any]:
    """A message's fields under our names. Where a path leads nowhere, the field is looked for under its own name.

    So workers that are set for another layout still read what `publish` and the HTTP API send.
    """
    if not paths:
        return message
    found = {name: value for name, path in paths.items() if (value := follow(message, path)) is not ABSENT}
    if "text" in paths and "text" not in found:
        return message
    return {name: message[name] for name in NAMES if name in message} | found


def follow(value: Any, path: str) -> Any:
    """What stands at the end of a path, or ABSENT."""
    found = _follow(value, path.split("."))
    return _follow(value, ["payload", *path.split(".")]) if found is ABSENT else found


def is_deletion(message: dict[str, Any], paths: Mapping[str, str]) -> bool:
    """Whether this is Debezium's word that a row is gone: in its envelope, or flattened with `__deleted`."""
    if not paths:
        return False
    enveloped = follow(message, "op") == "d" and follow(message, "after") in (None, ABSENT)
    return enveloped or follow(message, "__deleted") in ("true", True)


def deleted_row_id(message: dict[str, Any], paths: Mapping[str, str]) -> Any:
    """The id of the row that is gone, which has moved from `after` to `before`. None if the message lacks it."""
    path = paths.get("id", "id")
    before = ".".join("before" if step == "after" else step for step in path.split("."))
    found = follow(message, before)
    return None if found is ABSENT else found


def id_in_key(key: str, paths: Mapping[str, str]) -> Any:
    """The id in a key such as Debezium's {"id": 17}, which is all that its tombstone has. Else the key itself."""
    if "id" not in paths:
        return key
    found = follow(key, paths["id"].rpartition(".")[2])
    return found if type(found) in (str, int) else key


def _follow(value: Any, steps: list[str]) -> Any:
    if not steps:
        return value
    if isinstance(value, str) and value.startswith("{"):
        try:
            value = orjson.loads(value)
        except orjson.JSONDecodeError:
            return ABSENT
    if isinstance(value, list) and steps[0].isdecimal() and int(steps[0]) < len(value):
        return _follow(value[int(steps[0])], steps[1:])
    if isinstance(value, dict):
        for count in range(1, len(steps) + 1):
            name = ".".join(steps[:count])
            if name in value and (found := _follow(value[name], steps[count:])) is not ABSENT:
                return found
    return ABSENT
