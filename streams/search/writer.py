"""Bulk writes that may be repeated at will.

Each change carries its document's time as an external version, so the engine itself drops an older one, also after
a deletion. An equal version replaces: that is a repeat, or the same message analysed by a new model.
"""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, NamedTuple

import orjson

from mianownik.errors import InputError
from mianownik.resources import resource
from mianownik.search.entry import FORMAT, Entry
from streams.connections import UnreachableError
from streams.search.connection import Answer, Connection

# A bad request that is the index's state, and no fault of the document.
_NOT_THE_DOCUMENT = ("index_closed_exception", "cluster_block_exception", "index_not_found_exception")
_ANSWER_FIELDS = "error,items.*.status,items.*.error"


class Change(NamedTuple):
    """A document's new entry or its deletion, as lines of a bulk request."""

    id: str | int
    deletes: bool
    lines: bytes


class Outcome(NamedTuple):
    """What became of a change. A `postponed` one is to be sent again; `detail` has the engine's words."""

    result: Literal["indexed", "deleted", "superseded", "refused", "postponed"]
    detail: str = ""


def change_of(id: str | int, time: int, entry: Entry | None) -> Change:
    """With no entry it is a deletion."""
    target = {"_id": str(id), "version": time, "version_type": "external_gte"}
    lines = [{"delete": target}] if entry is None else [{"index": target}, entry]
    return Change(id, entry is None, b"".join(orjson.dumps(line, option=orjson.OPT_APPEND_NEWLINE) for line in lines))


async def index_exists(connection: Connection) -> bool:
    """Whether the index is there. One that this release cannot use is an error."""
    answer, name = await connection.call("GET", "/_mapping"), connection.settings.index
    if answer.error_type == "index_not_found_exception":
        return False
    if answer.status != 200:
        raise connection.failure(f"describe {name}", answer)
    for described in answer.body.values():
        format = (
            described.get("mappings", {}).get("_meta", {}).get("mianownik") if isinstance(described, dict) else None
        )
        if format != FORMAT:
            maker = "was not made by mianownik" if format is None else f"has format {format}, not {FORMAT}"
            raise InputError(
                f"the index {name} at {connection.address} {maker}; name another with --index", "bad_index"
            )
    return True


async def ensure_index(connection: Connection) -> bool:
    """Create the index unless it is there, and say whether it was missing."""
    if await index_exists(connection):
        return False
    answer = await connection.call("PUT", "", orjson.loads(resource("config/search/index.json").read_bytes()))
    if answer.error_type == "resource_already_exists_exception":  # another worker was quicker
        await index_exists(connection)
    elif answer.status != 200:
        raise connection.failure(f"create {connection.settings.index}", answer)
    return True


async def write(connection: Connection, changes: Sequence[Change]) -> list[Outcome]:
    """One attempt at each change. Call `ensure_index` first, or the engine may make an index with guessed fields."""
    outcomes: list[Outcome] = []
    for bulk in _bulks(changes, connection.settings.bulk_bytes):
        outcomes += await _send(connection, bulk)
    return outcomes


async def refresh(connection: Connection) -> None:
    """Make all that was written searchable now."""
    if (answer := await connection.call("POST", "/_refresh")).status != 200:
        raise connection.failure(f"refresh {connection.settings.index}", answer)


def _bulks(changes: Sequence[Change], limit: int) -> Iterator[Sequence[Change]]:
    first = size = 0
    for number, change in enumerate(changes):
        if number > first and size + len(change.lines) > limit:
            yield changes[first:number]
            first, size = number, 0
        size += len(change.lines)
    if changes:
        yield changes[first:]


async def _send(connection: Connection, bulk: Sequence[Change]) -> list[Outcome]:
    answer = await connection.call("POST", "/_bulk", b"".join(one.lines for one in bulk), filter_path=_ANSWER_FIELDS)
    if answer.status == 200 and len(items := answer.body.get("items", ())) == len(bulk):
        return [_outcome(change, item) for change, item in zip(bulk, items, strict=True)]
    # One id that is too long, or one body too large, fails the whole request. Halving finds whose it is.
    if answer.status != 413 and answer.error_type != "action_request_validation_exception":
        raise UnreachableError(str(connection.failure("take a bulk write", answer)))
    if len(bulk) == 1:
        cause = answer.cause.replace(f"[{bulk[0].id}] ", "")  # a long id would crowd out the reason
        return [Outcome("refused", "the request is too large" if answer.status == 413 else cause)]
    return await _send(connection, bulk[: len(bulk) // 2]) + await _send(connection, bulk[len(bulk) // 2 :])


def _outcome(change: Change, item: dict[str, Any]) -> Outcome:
    [fields] = item.values()
    answer = Answer(fields["status"], fields)
    if "error" not in fields:  # also a 404: what was to be deleted is not there
        return Outcome("deleted" if change.deletes else "indexed")
    if answer.status == 409:
        return Outcome("superseded")
    is_refused = answer.status in (400, 413) and answer.error_type not in _NOT_THE_DOCUMENT
    return Outcome("refused" if is_refused else "postponed", answer.cause)
