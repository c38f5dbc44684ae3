"""What Redis keeps of a document: its newest version, and what that adds to the counts."""

import zlib
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import msgpack

from mianownik.document import Concept, Record
from mianownik.tagging.spellings import fold
from streams.aggregates.layout import (
    EVERYTHING,
    LONGEST,
    OUTSIDE,
    SCORE_UNIT,
    TERM_WORDS,
    TYPE_GROUPS,
    UNTYPED_WORDS,
    WINDOWS,
    Version,
)

MOST_NAMES = 1000  # of one document, beyond its best concepts
MOST_TITLE_CONCEPTS = 100
MOST_ALIASES = 8
TITLE_CHARS = 200
URL_CHARS = 2000
_LENGTHS = [window.length for window in WINDOWS.values()]


class Label(NamedTuple):
    """What a list of documents shows of one."""

    id: str
    title: str | None
    source: str | None = None
    url: str | None = None
    published: int | None = None


class Contribution(NamedTuple):
    """What a document adds to the counts, in columns. The first concept is EVERYTHING."""

    keys: list[str]
    groups: list[int]
    counts: list[int]
    scores: list[int]
    lemmas: list[str]  # empty where it is the key
    spellings: list[list[str]]  # what the index of names gets: a key, then its aliases


def counted_concepts(record: Record, best: int) -> list[Concept]:
    """A record's best concepts, its other names, and the concepts of its title."""
    names = [each for each in record["concepts"][best:] if each["kind"] == "name"]
    return record["concepts"][:best] + names[:MOST_NAMES] + record.get("title_concepts", [])[:MOST_TITLE_CONCEPTS]


def pack_summary(record: Record, best: int) -> bytes:
    """A record's label and contribution, before compression."""
    unique: dict[str, Any] = {}
    for concept in counted_concepts(record, best):
        unique.setdefault(concept["key"], concept)
    unique.pop(EVERYTHING, None)
    concepts = unique.values()
    title, source, url = record["title"], record.get("source"), record.get("url", "")
    whole_url = url if 0 < len(url) <= URL_CHARS else None  # half an address would lead somewhere else
    return pack(
        [
            [str(record["id"]), title and title[:TITLE_CHARS], source and source[:TITLE_CHARS], whole_url],
            record.get("published"),
            [EVERYTHING, *unique],
            [0, *map(_group, concepts)],
            [record["words"], *(each["count"] for each in concepts)],
            [0, *(max(1, round(each["score"] * SCORE_UNIT)) for each in concepts)],
            ["", *("" if each["lemma"] == each["key"] else each["lemma"] for each in concepts)],
            [each.get("aliases", [])[:MOST_ALIASES] for each in concepts if each["kind"] == "name"],
        ]
    )


def _group(concept: Any) -> int:
    is_phrase = " " in concept["key"]
    if concept["kind"] != "name":
        return TERM_WORDS + is_phrase
    return TYPE_GROUPS.get(concept.get("type"), UNTYPED_WORDS + is_phrase)


@dataclass(frozen=True)
class Entry:
    """The newest known version of one document: a value of the `documents` hash."""

    version: Version
    placed: int  # where it stands in the windows: the earliest of `published`, its timestamp and its arrival
    tier: int
    forgotten: int  # when the entry goes
    summary: bytes  # compressed; empty for a deletion
    released: tuple[bytes, bytes] | None = None  # format 1 has a plain label and contribution instead

    @classmethod
    def unpack(cls, value: bytes) -> "Entry":
        timestamp, partition, offset, placed, tier, sixth, seventh = msgpack.unpackb(value, raw=True)
        version = timestamp, partition, offset
        if isinstance(sixth, bytes):
            return cls(version, placed, tier, placed + LONGEST.length, b"", (sixth, seventh))
        return cls(version, placed, tier, sixth, seventh)

    def pack(self) -> bytes:
        return pack([*self.version, self.placed, self.tier, *(self.released or (self.forgotten, self.summary))])

    @property
    def due(self) -> int:
        """When it leaves its tier."""
        return self.forgotten if self.tier == OUTSIDE else self.placed + _LENGTHS[self.tier - 1]

    @cached_property
    def label(self) -> Label | None:
        """None for a deletion."""
        if self.released and self.released[0]:
            return Label(*msgpack.unpackb(self.released[0]))
        return Label._make([*self._fields[0], self._fields[1]]) if self.summary else None

    def heading(self) -> tuple[str, str | None]:
        """The id and the title."""
        assert self.label
        return self.label.id, self.label.title

    @cached_property
    def contribution(self) -> Contribution | None:
        """None for a deletion."""
        if self.released and self.released[1]:
            flat = msgpack.unpackb(self.released[1])
            return Contribution(flat[0::5], flat[1::5], flat[2::5], flat[3::5], flat[4::5], [])
        if not self.summary:
            return None
        keys, groups, counts, scores, lemmas, aliases = self._fields[2:]
        names = (key for key, group in zip(keys, groups, strict=True) if group >= UNTYPED_WORDS)
        spellings = [[key, *others] for key, others in zip(names, aliases, strict=True)]
        return Contribution(keys, groups, counts, scores, lemmas, spellings)

    @cached_property
    def _fields(self) -> list[Any]:
        fields: list[Any] = msgpack.unpackb(inflate(self.summary))
        return fields


def plain(text: str) -> str:
    """A text as a search compares it: in lower case, with no diacritics."""
    return fold(text.lower())


def pack(value: object) -> bytes:
    """MessagePack as Redis's Lua reads it, with one type for text and bytes."""
    packed: bytes = msgpack.packb(value, use_bin_type=False, unicode_errors="replace")
    return packed


def deflate(data: bytes, known: bytes = b"") -> bytes:
    """What `data` repeats from `known` takes almost no room."""
    compressor = zlib.compressobj(wbits=-15, zdict=known)
    return compressor.compress(data) + compressor.flush()


def inflate(data: bytes, known: bytes = b"") -> bytes:
    return zlib.decompressobj(wbits=-15, zdict=known).decompress(data)
