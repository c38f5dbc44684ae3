"""Records that were saved from concepts.scored or from `extract`, read back with every field checked."""

from typing import Any, NamedTuple, cast

import orjson

from mianownik.document import RECORD_SCHEMA, Record
from mianownik.errors import InputError

_RECORD = {"id": (str, int), "words": int, "concepts": list}
_CONCEPT = {"key": str, "lemma": str, "kind": str, "score": (int, float), "sources": list, "mentions": list}
_MENTION = {"start": int, "end": int, "text": str}
_LARGEST = 1 << 53


class Tombstone(NamedTuple):
    """A document was deleted."""

    id: str | int
    time: int | None


def is_saved(value: Any) -> bool:
    """Whether a JSON value is meant as a record or a tombstone, and not as a document."""
    if not isinstance(value, dict) or "text" in value:
        return False
    return "concepts" in value or value.get("deleted") is True or {"topic", "payload"} <= value.keys()


def read_saved(value: Any) -> Record | Tombstone:
    """A record, `{"id", "deleted": true}`, or either in the envelope that `kcat -J` prints."""
    if not is_saved(value):
        raise InputError("expected a record of concepts.scored; keep documents in a file of their own")
    if "payload" in value:
        return read_saved(_opened(value))
    if not isinstance(value.get("time"), int | None):
        raise InputError('the record\'s "time" is not a whole number')
    if "concepts" not in value:
        _check(value, {"id": (str, int)}, "tombstone")
        return Tombstone(value["id"], value.get("time"))
    _check({"schema": RECORD_SCHEMA, **value}, {"schema": int}, "record")
    if value.get("schema", RECORD_SCHEMA) != RECORD_SCHEMA:
        raise InputError(f"a record of schema {value['schema']} needs a newer mianownik")
    _check(value, _RECORD, "record")
    for concept in value["concepts"]:
        _check(concept, _CONCEPT, "concept")
        if not (concept["key"].strip() and concept["lemma"].strip() and isinstance(concept.get("structure", ""), str)):
            raise InputError('a concept has an empty "key" or "lemma", or a "structure" that is not text')
        for mention in concept["mentions"]:
            _check(mention, _MENTION, "mention")
            if not 0 <= mention["start"] < mention["end"] < _LARGEST:
                raise InputError(f'the mention "{mention["text"]}" does not start before it ends')
    if not (0 < value["words"] < _LARGEST or (value["words"] == 0 and not value["concepts"])):
        raise InputError(f'the record cannot have {value["words"]} "words"')
    return cast(Record, value)


def _opened(envelope: dict[str, Any]) -> Any:
    if envelope["payload"] is None:
        return {"id": envelope.get("key"), "time": envelope.get("ts"), "deleted": True}
    try:
        return orjson.loads(envelope["payload"])
    except orjson.JSONDecodeError:
        raise InputError('the "payload" is not a record') from None


def _check(value: Any, fields: dict[str, Any], what: str) -> None:
    for name, expected in fields.items():
        if not (isinstance(value, dict) and isinstance(value.get(name), expected)):
            raise InputError(f'a {what} lacks "{name}", or has one of the wrong type')
