"""The API's lists as CSV files."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from aiohttp import web

from mianownik.spreadsheet import Cell, csv_bytes

TOP = ("lemma", "key", "kind", "documents", "count", "score")
TOP_BY = {"relevance": (*TOP, "relevance"), "trend": (*TOP, "expected", "trend")}
RECORD = ("lemma", "key", "kind", "count", "score", "weight", "sources")
LETTERS = ("time", "reason", "detail", "stage", "id", "topic", "partition", "offset")
PROFILE_LISTS = {
    "documents": ("time", "id", "title", "count", "snippet", "source", "url"),
    "history": ("time", "documents"),
    "forms": ("text", "count"),
    "inflection": ("number", "case", "form"),
    "aliases": ("text", "documents"),
    "related": ("lemma", "key", "kind", "type", "documents", "shared", "sampled", "strength"),
    "broader": ("lemma", "key", "documents"),
    "narrower": ("lemma", "key", "documents"),
}


def download(name: str, columns: Sequence[str], items: Iterable[Mapping[str, Any]]) -> web.Response:
    """Those fields of each item, as a file. `name` is never a user's text."""
    body = csv_bytes(columns, ([_cell(column, item.get(column)) for column in columns] for item in items))
    headers = {"Content-Disposition": f'attachment; filename="{name}.csv"'}
    return web.Response(body=body, content_type="text/csv", charset="utf-8", headers=headers)


def profile_download(profile: Mapping[str, Any], name: str) -> web.Response:
    """One of a concept's lists."""
    items = profile[name]
    if name == "history":
        step = profile["step"]
        first = (profile["time"] // step - len(items) + 1) * step
        items = [{"time": first + index * step, "documents": documents} for index, documents in enumerate(items)]
    return download(f"concept-{name}", PROFILE_LISTS[name], items)


def _cell(column: str, value: Any) -> Cell:
    if column == "time":
        return datetime.fromtimestamp(value / 1000, UTC).strftime("%Y-%m-%d %H:%M:%S")
    if column == "snippet" and value:
        return f"{value['before']}{value['mention']}{value['after']}"
    cell: Cell = ", ".join(value) if isinstance(value, list) else value
    return cell
