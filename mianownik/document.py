"""A document on its way in, and its record on the way out."""

from dataclasses import dataclass
from typing import Any, Literal, NotRequired, TypedDict, get_args

RECORD_SCHEMA = 1
Format = Literal["text", "html", "markdown"]
Kind = Literal["term", "name"]
NameType = Literal["person", "organisation", "place", "product", "event", "other"]
NAME_TYPES: tuple[NameType, ...] = get_args(NameType)


@dataclass(frozen=True, slots=True)
class Document:
    """One message of docs.raw, one file, or one row or item of a file. `published` is in milliseconds since 1970."""

    id: str | int
    text: str
    title: str | None = None
    format: Format = "text"
    meta: Any = None
    published: int | None = None
    source: str | None = None
    url: str | None = None
    warnings: tuple[str, ...] = ()


class Heading(TypedDict):
    """What a record repeats from its document."""

    id: str | int
    title: str | None
    meta: Any
    published: NotRequired[int]
    source: NotRequired[str]
    url: NotRequired[str]
    warnings: NotRequired[list[str]]
    text: NotRequired[str]
    format: NotRequired[Format]


class Mention(TypedDict):
    """Where a concept stands: `start` and `end` count code points in the text as it was sent."""

    start: int
    end: int
    text: str


class Concept(TypedDict):
    """A term or a name in its dictionary form, with every mention of it in one document."""

    key: str
    lemma: str
    head: str
    kind: Kind
    score: float
    weight: float
    count: int
    broader: list[str]
    sources: list[str]
    structure: str
    mentions: list[Mention]
    id: NotRequired[str]
    why: NotRequired[dict[str, float]]
    type: NotRequired[NameType]
    aliases: NotRequired[list[str]]


class Record(TypedDict):
    """A document's concepts, best first: one message of concepts.scored."""

    schema: int
    id: str | int
    time: int | None
    title: str | None
    meta: Any
    model: str
    sentences: int
    words: int
    total_concepts: int
    concepts: list[Concept]
    title_concepts: NotRequired[list[Concept]]
    warnings: NotRequired[list[str]]
    published: NotRequired[int]
    source: NotRequired[str]
    url: NotRequired[str]
    text: NotRequired[str]
    format: NotRequired[Format]
    lemmas: NotRequired[str]
