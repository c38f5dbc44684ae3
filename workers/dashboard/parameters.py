"""The query parameters. One declaration both checks a request and describes it in the OpenAPI document."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Any

from aiohttp import web

from mianownik.document import NAME_TYPES
from mianownik.errors import InputError
from mianownik.search.query import MOST_HITS
from mianownik.text.message import MOST_ID_CHARS
from streams.aggregates.layout import LEADERS, WINDOWS
from streams.aggregates.store import ORDERS
from workers.dashboard.documents import PAGE as PAGE_SIZE
from workers.dashboard.downloads import PROFILE_LISTS


@dataclass(frozen=True)
class Parameter:
    """An empty value means the default. A parameter whose default is None is required."""

    name: str
    summary: str
    default: str | None = ""
    choices: tuple[str, ...] = ()
    most: int = 0  # makes it a whole number from 1 to this
    longest: int = 0
    repeats: int = 0  # makes it a list of up to this many values

    def read(self, request: web.Request) -> str:
        """The checked value."""
        value = request.query.get(self.name) or self.default
        if value is None:
            raise InputError(f"{self.name} is missing. {self.summary}", "bad_parameter")
        if self.choices and value and value not in self.choices:
            raise InputError(f"{self.name} is {value!r}; use one of {', '.join(self.choices)}", "bad_parameter")
        if self.most and not (re.fullmatch(r"[0-9]{1,9}", value) and 1 <= int(value) <= self.most):
            raise InputError(f"{self.name} is {value!r}; use a whole number from 1 to {self.most}", "bad_parameter")
        if self.longest and len(value) > self.longest:
            raise InputError(f"{self.name} is over {self.longest} characters long", "bad_parameter")
        return value.encode(errors="replace").decode()

    def read_all(self, request: web.Request) -> tuple[str, ...]:
        """The values of a parameter that repeats."""
        values = tuple(
            value.encode(errors="replace").decode() for value in request.query.getall(self.name, ()) if value
        )
        if len(values) > self.repeats:
            raise InputError(f"{self.name} is given {len(values)} times; give {self.repeats} at most", "bad_parameter")
        return values

    def describe(self) -> dict[str, Any]:
        """An OpenAPI parameter object."""
        schema: dict[str, Any] = (
            {"type": "integer", "minimum": 1, "maximum": self.most} if self.most else {"type": "string"}
        )
        if self.choices:
            schema["enum"] = list(self.choices)
        if self.longest:
            schema["maxLength"] = self.longest
        if self.default:
            schema["default"] = int(self.default) if self.most else self.default
        if self.repeats:
            schema = {"type": "array", "items": schema, "maxItems": self.repeats}
        required = self.default is None
        return {"name": self.name, "in": "query", "description": self.summary, "required": required, "schema": schema}


def typed_words(text: str) -> str:
    """Words as keys have them, whatever keyboard or page they came from."""
    visible = "".join(each for each in text if each.isspace() or unicodedata.category(each) not in ("Cc", "Cf"))
    return " ".join(unicodedata.normalize("NFC", visible).split())


WINDOW = Parameter("window", "The rolling window.", "24h", tuple(WINDOWS))
BY = Parameter("by", "What to rank by. `trend` lists only significant rises.", "documents", ORDERS)
KIND = Parameter("kind", "Only terms or only names.", choices=("term", "name"))
SHAPE = Parameter("shape", "Only single words or only phrases.", choices=("word", "phrase"))
TYPE = Parameter("type", "Only names of one type.", choices=NAME_TYPES)
LIMIT = Parameter("limit", "How many to give.", "20", most=LEADERS)
SEARCH = Parameter("q", "Only concepts with these words, in any form, with or without diacritics.", longest=200)
KEY = Parameter("key", "Give a concept's key, as /api/top lists it.", None)
KEYS = Parameter("key", "A concept's key; repeat it for each concept.", repeats=6)
SOURCE = Parameter("source", "Only documents from this source.", longest=MOST_ID_CHARS)
PAGE = Parameter("page", f"Which page of {PAGE_SIZE} documents.", "1", most=MOST_HITS // PAGE_SIZE)
ID = Parameter("id", "Give a document's id.", None, longest=MOST_ID_CHARS)
FORMAT = Parameter("format", "`csv` gives the list as a file for a spreadsheet.", "json", ("json", "csv"))
LIST = Parameter("list", "Which list a CSV file holds.", "documents", tuple(PROFILE_LISTS))
