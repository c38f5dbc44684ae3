"""A value of docs.raw."""

import hashlib
from typing import Any

import orjson

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.text.decoding import decode
from mianownik.text.settings import TextSettings


def parse_message(value: bytes, key: bytes | None, settings: TextSettings) -> Document:
    """The document in a value of docs.raw."""
    text = decode(value, "message")
    default_id = key.decode(errors="replace") if key else None
    if not text.lstrip().startswith("{"):
        return document_from_json({"text": text}, settings, default_id)
    try:
        return document_from_json(orjson.loads(text), settings, default_id)
    except orjson.JSONDecodeError as error:
        raise InputError(f"broken JSON: {error}", "broken_json") from None


def document_from_json(obj: Any, settings: TextSettings, default_id: str | int | None = None) -> Document:
    """The document in a parsed JSON value."""
    if not isinstance(obj, dict) or not isinstance(obj.get("text"), str):
        raise InputError('no "text"', "no_text")
    name = obj.get("id", default_id)
    if name is None:
        name = hashlib.sha256(obj["text"].encode()).hexdigest()[:32]
    return Document(name, obj["text"], obj.get("title"), obj.get("format") or "text", obj.get("meta"))


def encode_document(document: Document) -> bytes:
    """A document as a value of docs.raw."""
    return orjson.dumps(document)
