"""A value of docs.raw, a line of JSON Lines or a row of a table becomes a Document.

Each way of being wrong has its own `reason`: not_text, broken_json, too_deep, lone_surrogate, huge_number, not_object,
no_text, wrong_type, bad_id, bad_format and too_large. A `published`, `source` or `url` that cannot be used is left
out, and the document goes on.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple, get_args

import orjson

from mianownik.document import Document, Format
from mianownik.errors import InputError
from mianownik.text.dates import iso_date, milliseconds
from mianownik.text.decoding import decode
from mianownik.text.fields import deleted_row_id, field_paths, id_in_key, is_deletion, own_fields
from mianownik.text.markup import format_of
from mianownik.text.settings import TextSettings

MOST_ID_CHARS = 4096
_WARNINGS = "mianownik_warnings"  # what reading a file gave, on its way from `publish` to the record
_JSON_START = re.compile(r'[\s\ufeff]*+(?=\{|\[\s*+[{\["])')
_INTEGERS = range(-(2**63), 2**64)
_JSON_TYPES = {bool: "true or false", int: "a number", str: "a string", list: "an array", dict: "an object"}


class Deletion(NamedTuple):
    """Word that a document is gone."""

    id: str | int | None

    def known_id(self) -> str | int:
        """Which document, or an InputError if the message did not say."""
        if self.id is None:
            remedy = "give the document's id as its key, or name the row's id, as in --field id=after.id"
            raise InputError(f"a null value or a deleted row deletes a document; {remedy}", "no_text")
        return self.id


def parse_message(value: bytes, key: bytes | None, settings: TextSettings) -> Document:
    """The document in a value of docs.raw."""
    found = read_message(value, key, settings)
    if isinstance(found, Deletion):
        raise InputError("the message deletes a row, and has no text", "no_text")
    return found


def read_message(value: bytes | None, key: bytes | None, settings: TextSettings) -> Document | Deletion:
    """What a message of docs.raw says. Its value is one JSON object, plain text, or null for a deletion."""
    keyed = id_from_key(key)
    keyed = keyed and id_in_key(keyed, field_paths(settings.fields))
    if value is None:
        return Deletion(keyed)
    if len(value) > most_json_bytes(settings):
        raise too_large(f"the message has {len(value):,} bytes", settings)
    text = decode(value, "the message")
    content = parse_json(text, settings) if looks_like_json(text) else {"text": text}
    return change_from_json(content, settings, keyed)


def encode_document(document: Document) -> bytes:
    """A document as a value of docs.raw."""
    optional = {
        "title": document.title,
        "meta": document.meta,
        "published": None if document.published is None else iso_date(document.published),
        "source": document.source,
        "url": document.url,
        _WARNINGS: document.warnings or None,
    }
    fields = {"id": document.id, "text": document.text, "format": document.format}
    return orjson.dumps(fields | {name: value for name, value in optional.items() if value is not None})


def id_from_key(key: bytes | None) -> str | None:
    """The id that a message's key stands for."""
    name = key.decode("utf-8", "backslashreplace") if key else ""
    return name if name.strip() else None


def looks_like_json(text: str) -> bool:
    """Whether text starts as a document in JSON does, which "[PAP] Bank obniżył" does not."""
    return _JSON_START.match(text) is not None


def parse_json(text: str, settings: TextSettings) -> Any:
    """A JSON value. An integer keeps every digit, however large it is, so that it can be refused."""
    start = _JSON_START.match(text)
    text = text[start.end() :] if start else text
    try:
        value = orjson.loads(text)
    except orjson.JSONDecodeError as error:
        raise _json_error(error, settings) from None
    # orjson turns an integer beyond 64 bits into a float without a word.
    if any(type(item) is float and abs(item) >= 2**63 for level in _levels(value) for item in level):
        import json

        try:
            return json.loads(text)
        except RecursionError:
            raise _too_deep(settings) from None
    return value


def change_from_json(obj: Any, settings: TextSettings, default_id: str | int | None = None) -> Document | Deletion:
    """The same as `document_from_json`, where the value may also be a database's word that a row was deleted."""
    paths = field_paths(settings.fields)
    if not (isinstance(obj, dict) and is_deletion(obj, paths)):
        return document_from_json(obj, settings, default_id)
    name = deleted_row_id(obj, paths)
    _check_encodable({"id": name})
    return Deletion(default_id if name is None else _checked_id(name))


def document_from_json(obj: Any, settings: TextSettings, default_id: str | int | None = None) -> Document:
    """The document in a parsed JSON value. With no id of its own and no `default_id`, its id is its text's hash."""
    if not isinstance(obj, dict):
        raise InputError(f'a document must be a JSON object with "text", and this is {_kind(obj)}', "not_object")
    if any(depth > settings.max_depth for depth, _ in enumerate(_levels(obj))):
        raise _too_deep(settings)
    paths = field_paths(settings.fields)
    fields = own_fields(obj, paths)
    if "text" not in fields:
        names = ", ".join(repr(name)[:30] for name in list(obj)[:8]) or "none"
        remedy = "say where the text is with --field text=PATH"
        raise InputError(
            f'the document has no "{paths.get("text", "text")}"; its fields are: {names}; {remedy}', "no_text"
        )
    return document_from_fields(fields, settings, default_id)


def document_from_fields(obj: dict[str, Any], settings: TextSettings, default_id: str | int | None = None) -> Document:
    """A document from fields that have our names, "text" among them."""
    text, title, name = obj["text"], obj.get("title"), obj.get("id")
    if not isinstance(text, str):
        raise _wrong_type("text", "a string", text)
    check_length(text, settings)
    if title is not None and not isinstance(title, str):
        raise _wrong_type("title", "a string", title)
    if title and len(title) > settings.max_sentence_chars:
        limit = f"text.max_sentence_chars allows {settings.max_sentence_chars:,}"
        raise InputError(f'"title" has {len(title):,} characters, and {limit}', "too_large")
    name = default_id if name is None else name
    _check_encodable({"id": name, "text": text, "title": title, "meta": obj.get("meta")})
    name = _hash(text) if name is None else _checked_id(name)
    format = format_of(text) if obj.get("format") in (None, "") else _checked_format(obj["format"])
    warnings = _carried_warnings(obj)
    published = _published(obj.get("published"), warnings)
    source, url = (_label(field, obj.get(field), warnings) for field in ("source", "url"))
    return Document(name, text, title, format, obj.get("meta"), published, source, url, tuple(warnings))


def check_length(text: str, settings: TextSettings) -> None:
    """Refuse a document past the size limit."""
    if len(text) > settings.max_document_chars:
        raise too_large(f"the text has {len(text):,} characters", settings)


def most_json_bytes(settings: TextSettings) -> int:
    """Room for the longest text with every letter escaped, as in "\\u0105", and for the other fields."""
    return 6 * settings.max_document_chars + 1_000_000


def too_large(size: str, settings: TextSettings) -> InputError:
    """The error for a document past the size limit."""
    limit = f"text.max_document_chars allows {settings.max_document_chars:,} characters"
    return InputError(f"{size}, and {limit}; split the document or raise that setting", "too_large")


def _levels(value: Any) -> Iterator[list[Any]]:
    """A value, then what it holds, then what those hold: no recursion, however deep it goes."""
    level = [value]
    while level:
        yield level
        inner: list[Any] = []
        for item in level:
            if isinstance(item, dict | list):
                inner += item.values() if isinstance(item, dict) else item
        level = inner


def _carried_warnings(fields: dict[str, Any]) -> list[str]:
    carried = fields.get(_WARNINGS)
    return [each[:500] for each in carried[:10] if isinstance(each, str)] if isinstance(carried, list) else []


def _published(value: Any, warnings: list[str]) -> int | None:
    if value is None or value == "":
        return None
    published = milliseconds(value)
    if published is None:
        shown = _kind(value) if isinstance(value, dict | list) else repr(value)[:60]
        warnings.append(f'"published" is {shown}, which is no date, and was left out; write it as 2026-12-21 09:00')
    return published


def _label(field: str, value: Any, warnings: list[str]) -> str | None:
    """Debezium's "source" and Filebeat's "url" are objects that mean something else, and are passed over."""
    if not isinstance(value, str):
        return None
    if len(value) > MOST_ID_CHARS:
        warnings.append(f'"{field}" has over {MOST_ID_CHARS:,} characters, and was left out')
        return None
    return value.encode(errors="replace").decode() or None


def _hash(text: str) -> str:
    from hashlib import sha256

    return sha256(text.encode()).hexdigest()[:32]


def _checked_id(name: Any) -> str | int:
    if isinstance(name, bool) or not isinstance(name, str | int):
        raise _wrong_type("id", "a string or an integer", name)
    if isinstance(name, str) and not name.strip():
        raise InputError('"id" is empty; give one, or leave the field out', "bad_id")
    if isinstance(name, str) and len(name) > MOST_ID_CHARS:
        raise InputError(f'"id" has {len(name):,} characters, and the limit is {MOST_ID_CHARS:,}', "bad_id")
    return name


def _checked_format(given: Any) -> Format:
    if not isinstance(given, str):
        raise _wrong_type("format", "a string", given)
    formats: tuple[Format, ...] = get_args(Format)
    for known in formats:
        if known == given.lower():
            return known
    raise InputError(f'"format" is {str(given)[:30]!r}; it must be one of {", ".join(formats)}', "bad_format")


def _check_encodable(fields: dict[str, Any]) -> None:
    """Whatever a record repeats must be fit to be written as JSON again."""
    for field, value in fields.items():
        try:
            orjson.dumps(value)
        except orjson.JSONEncodeError as error:
            if any(type(item) is int and item not in _INTEGERS for level in _levels(value) for item in level):
                raise InputError(
                    f'"{field}" has an integer beyond 64 bits; send it as a string', "huge_number"
                ) from None
            reason = "lone_surrogate" if "surrogate" in str(error) else "wrong_type"
            raise InputError(f'"{field}" cannot be written as JSON: {error}', reason) from None


def _json_error(error: orjson.JSONDecodeError, settings: TextSettings) -> InputError:
    place = f"line {error.lineno}, column {error.colno}" if error.lineno > 1 else f"column {error.colno}"
    if "depth" in error.msg or "recursion" in error.msg:
        return _too_deep(settings)
    if "surrogate" in error.msg:
        advice = "half of a character, as is left when text is cut in the middle of an emoji"
        return InputError(f"the JSON has a lone surrogate at {place}: {advice}", "lone_surrogate")
    if "infinity" in error.msg:
        return InputError(f"the number at {place} is too large; send it as a string", "huge_number")
    return InputError(f"broken JSON at {place}: {error.msg}", "broken_json")


def _too_deep(settings: TextSettings) -> InputError:
    return InputError(f"the JSON is nested deeper than the {settings.max_depth} levels of text.max_depth", "too_deep")


def _wrong_type(field: str, wanted: str, value: Any) -> InputError:
    return InputError(f'"{field}" must be {wanted}, and it is {_kind(value)}', "wrong_type")


def _kind(value: Any) -> str:
    return "a number with a fraction" if isinstance(value, float) else _JSON_TYPES.get(type(value), "null")
