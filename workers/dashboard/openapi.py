"""The OpenAPI document. `python -m workers.dashboard.openapi` writes it to schemas/openapi.json."""

from typing import Any, NamedTuple

import orjson

from mianownik.document import Record
from mianownik.resources import resource
from streams.schemas import RawDocument, Schema, schema_of
from workers.dashboard.bodies import FORM, FORM_FIELDS, MARKUP_TYPES
from workers.dashboard.parameters import (
    BY,
    FORMAT,
    ID,
    KEY,
    KEYS,
    KIND,
    LIMIT,
    LIST,
    PAGE,
    SEARCH,
    SHAPE,
    SOURCE,
    TYPE,
    WINDOW,
    Parameter,
)
from workers.dashboard.shapes import (
    Comparison,
    DeadLetters,
    DocumentPage,
    Health,
    Overview,
    Problem,
    Profile,
    Published,
    Reading,
    Status,
    Top,
)

API_VERSION = "1"
_TEXT = {"schema": {"type": "string"}}


class _Route(NamedTuple):
    name: str
    method: str
    path: str
    summary: str
    answer: Any  # a type that is sent as JSON, the media type of a text, or None
    parameters: tuple[Parameter, ...] = ()
    status: int = 200
    takes_document: bool = False


_ROUTES = (
    _Route(
        "top", "get", "/api/top", "The leading concepts", Top, (WINDOW, BY, KIND, SHAPE, TYPE, SEARCH, LIMIT, FORMAT)
    ),
    _Route("overview", "get", "/api/overview", "The main stories and names", Overview, (WINDOW,)),
    _Route("compare", "get", "/api/compare", "The histories of a few concepts", Comparison, (KEYS, WINDOW)),
    _Route("concept", "get", "/api/concept", "One concept", Profile, (KEY, WINDOW, FORMAT, LIST)),
    _Route(
        "conceptDocuments",
        "get",
        "/api/concept/documents",
        "A concept's documents",
        DocumentPage,
        (KEY, SOURCE, PAGE, FORMAT),
    ),
    _Route("text", "get", "/api/document/text", "One document's text with its mentions", Reading, (ID,)),
    _Route("document", "get", "/api/document", "One document's record", Record, (ID, FORMAT)),
    _Route("extract", "post", "/api/extract", "Analyse a document now", Record, (FORMAT,), takes_document=True),
    _Route("publish", "post", "/api/documents", "Publish a document", Published, status=202, takes_document=True),
    _Route("events", "get", "/api/events", "A `change` event whenever the aggregates change", "text/event-stream"),
    _Route("status", "get", "/api/status", "Rates, lag and workers", Status),
    _Route("deadLetters", "get", "/api/dead", "The newest dead letters", DeadLetters, (LIMIT, FORMAT)),
    _Route("signIn", "post", "/api/session", "Trade the token for a browser's cookie", None, status=204),
    _Route("metrics", "get", "/metrics", "Prometheus metrics", "text/plain"),
    _Route("alive", "get", "/healthz", "Whether the server is running", Health),
    _Route("ready", "get", "/readyz", "Whether Kafka and Redis answer", Health),
)


def openapi_document() -> bytes:
    """The content of schemas/openapi.json."""
    definitions: dict[str, Schema] = {}
    document = {
        "openapi": "3.1.0",
        "info": {"title": "mianownik", "version": API_VERSION, "description": "Times are milliseconds since 1970."},
        "security": [{"token": []}, {}],
        "paths": {route.path: {route.method: _operation(route, definitions)} for route in _ROUTES},
        "components": {"securitySchemes": {"token": {"type": "http", "scheme": "bearer"}}, "schemas": definitions},
    }
    return orjson.dumps(document, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE)


def _operation(route: _Route, definitions: dict[str, Schema]) -> Schema:
    def as_json(kind: Any) -> Schema:
        return {"application/json": {"schema": schema_of(kind, definitions, "#/components/schemas/")}}

    success: Schema = {"description": route.summary}
    if route.answer is not None:
        success["content"] = {route.answer: _TEXT} if isinstance(route.answer, str) else as_json(route.answer)
    if FORMAT in route.parameters:
        success["content"]["text/csv"] = _TEXT
    operation: Schema = {
        "operationId": route.name,
        "summary": route.summary,
        "parameters": [parameter.describe() for parameter in route.parameters],
        "responses": {str(route.status): success, "default": {"description": "A failure", "content": as_json(Problem)}},
    }
    if route.takes_document:
        form = {"type": "object", "required": ["text"], "properties": dict.fromkeys(FORM_FIELDS, _TEXT["schema"])}
        texts = dict.fromkeys(["text/plain", *MARKUP_TYPES], _TEXT)
        operation["requestBody"] = {
            "required": True,
            "content": as_json(RawDocument) | texts | {FORM: {"schema": form}},
        }
    if not route.path.startswith("/api/"):
        operation["security"] = []
    return operation


if __name__ == "__main__":
    resource("schemas/openapi.json").write_bytes(openapi_document())
