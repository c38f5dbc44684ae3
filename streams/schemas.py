"""JSON Schemas made from the types. `python -m streams.schemas` writes those of the topics into schemas/."""

import inspect
from types import NoneType, UnionType
from typing import (
    Any,
    Literal,
    NotRequired,
    TypedDict,
    Union,
    get_args,
    get_origin,
    get_type_hints,
    is_typeddict,
)

import orjson

from mianownik.document import Format, Record
from mianownik.resources import resource
from streams.dead import DeadLetter
from streams.events import FoundEvent, OrderEvent, SentencesEvent
from streams.topics import Topics

Schema = dict[str, Any]
_SIMPLE = {str: "string", int: "integer", float: "number", bool: "boolean", NoneType: "null"}


class RawDocument(TypedDict):
    """A document on docs.raw. A value that is not JSON is plain text, and a null value deletes the keyed document.

    `published` is a date, and `source` and `url` are strings. Any other value of these three is left out.
    """

    text: str
    id: NotRequired[str | int | None]
    title: NotRequired[str | None]
    format: NotRequired[Format | None]
    meta: NotRequired[Any]
    published: NotRequired[Any]
    source: NotRequired[Any]
    url: NotRequired[Any]


_VALUES = (RawDocument, SentencesEvent, FoundEvent | OrderEvent, Record, DeadLetter)


def schema_of(kind: Any, definitions: dict[str, Schema], base: str = "#/$defs/") -> Schema:
    """The schema of a type. Each TypedDict in it is put into `definitions`, and referred to as `base` + its name.

    Objects stay open to unknown fields, so that adding one breaks no reader.
    """
    origin, arguments = get_origin(kind), get_args(kind)
    if kind is Any:
        return {}
    if is_typeddict(kind):
        if kind.__name__ not in definitions:
            definitions[kind.__name__] = {}
            definitions[kind.__name__] = _object(kind, definitions, base)
        return {"$ref": base + kind.__name__}
    if origin is Literal:
        return {"enum": list(arguments)}
    if origin in (Union, UnionType):
        if all(argument in _SIMPLE for argument in arguments):
            return {"type": [_SIMPLE[argument] for argument in arguments]}
        return {"anyOf": [schema_of(argument, definitions, base) for argument in arguments]}
    if origin is list:
        return {"type": "array", "items": schema_of(arguments[0], definitions, base)}
    if origin is dict:
        return {"type": "object", "additionalProperties": schema_of(arguments[1], definitions, base)}
    return {"type": _SIMPLE[kind]}


def topic_schemas() -> dict[str, bytes]:
    """The content of each topic's file in schemas/."""
    files = {}
    for topic, kind in zip(Topics(), _VALUES, strict=True):
        definitions: dict[str, Schema] = {}
        root = _object(kind, definitions, "#/$defs/") if is_typeddict(kind) else schema_of(kind, definitions)
        schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": topic} | root
        schema |= {"$defs": definitions} if definitions else {}
        files[f"{topic}.json"] = orjson.dumps(schema, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)
    return files


def _object(kind: Any, definitions: dict[str, Schema], base: str) -> Schema:
    fields = get_type_hints(kind)
    return {
        "description": " ".join(inspect.cleandoc(kind.__doc__ or "").split()),
        "type": "object",
        "required": [name for name in fields if name in kind.__required_keys__],
        "properties": {name: schema_of(field, definitions, base) for name, field in fields.items()},
    }


if __name__ == "__main__":
    for name, content in topic_schemas().items():
        resource(f"schemas/{name}").write_bytes(content)
