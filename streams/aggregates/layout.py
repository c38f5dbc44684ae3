"""How the aggregates lie in Redis, as Python sees it. count.lua and rankings.lua write them."""

import struct
from dataclasses import dataclass
from functools import lru_cache
from hashlib import blake2b
from typing import NamedTuple

import msgpack

from mianownik.document import Kind, Record
from mianownik.errors import InputError

FORMAT = 1
MINUTE = 60_000
HOUR = 60 * MINUTE
SCORE_UNIT = 10_000  # scores are summed as whole numbers, so taking a document out undoes putting it in
HANDLE_BYTES = 12
SLOTS = 64  # a history names a bucket by its number modulo this
TITLE_CHARS = 200
LEADERS = 1000  # how many concepts each ranking is sure to hold
EVERYTHING = ""  # a key that every document holds once, with its words as the count: its tally is the window's size

Version = tuple[int, int, int]  # timestamp in milliseconds, partition and offset on docs.raw


class Window(NamedTuple):
    """A rolling window. Each `step` is a multiple of the one before, so finer histories add up to coarser ones."""

    position: int
    name: str
    length: int
    step: int


WINDOWS = {
    window.name: window
    for window in (
        Window(0, "15m", 15 * MINUTE, MINUTE),
        Window(1, "1h", HOUR, 5 * MINUTE),
        Window(2, "24h", 24 * HOUR, HOUR),
        Window(3, "7d", 168 * HOUR, 6 * HOUR),
    )
}
LONGEST = WINDOWS["7d"]
MEASURES = ("documents", "count", "score")
GROUPS = (("term", "word"), ("term", "phrase"), ("name", "word"), ("name", "phrase"))


def window_named(name: str) -> Window:
    """The window of that name."""
    if name not in WINDOWS:
        raise InputError(f"window is {name!r}; use one of {', '.join(WINDOWS)}", "bad_parameter")
    return WINDOWS[name]


def handle_of(document_id: str | int) -> bytes:
    """A short stand-in for an id of any length. The id 7 and the id "7" are one document, as their Kafka keys are."""
    return blake2b(str(document_id).encode(errors="replace"), digest_size=HANDLE_BYTES).digest()


def pack_contribution(record: Record, limit: int) -> bytes:
    """What a record adds to the counts: key, group, count, score and lemma of its best concepts, in one flat list."""
    flat: list[str | int] = [EVERYTHING, 0, record["words"], 0, ""]
    seen = {EVERYTHING}
    for concept in record["concepts"][:limit]:
        key, lemma = concept["key"], concept["lemma"]
        if key not in seen:
            seen.add(key)
            group = 1 + 2 * (concept["kind"] == "name") + (" " in key)
            score = max(1, round(concept["score"] * SCORE_UNIT))
            flat += key, group, concept["count"], score, "" if lemma == key else lemma
    packed: bytes = msgpack.packb(flat, unicode_errors="replace")
    return packed


def pack_label(record: Record) -> bytes:
    """What a list of documents shows of one."""
    title = record["title"] and record["title"][:TITLE_CHARS]
    packed: bytes = msgpack.packb([str(record["id"]), title], unicode_errors="replace")
    return packed


class Totals(NamedTuple):
    """A concept's sums over one window; `score` is in units of 1/SCORE_UNIT."""

    documents: int
    mentions: int
    score: int


@dataclass(frozen=True, slots=True)
class Tally:
    """All that is kept of one concept."""

    key: str
    lemma: str
    kind: Kind
    sums: list[int]
    buckets: bytes
    recent: bytes

    @classmethod
    def unpack(cls, key: str, value: bytes) -> "Tally":
        """Read a value of the `concepts` hash."""
        *sums, group, votes, variant, buckets, recent = msgpack.unpackb(value, raw=True)
        # "drogi oddechowe" is shown for the key "droga oddechowa" when most documents have it so.
        lemma = variant.decode() if 2 * votes > sums[3 * LONGEST.position] else key
        return cls(key, lemma, "name" if group > 2 else "term", sums, buckets, recent)

    @property
    def shape(self) -> str:
        return "phrase" if " " in self.key else "word"

    def totals(self, window: Window) -> Totals:
        """The sums over a window."""
        return Totals(*self.sums[3 * window.position : 3 * window.position + 3])

    def history(self, window: Window, now: int) -> list[int]:
        """Documents per step of the window, oldest first. The first and the last step are partial."""
        ages = _ages(window, now // MINUTE)
        points = [0] * (window.length // window.step + 1)
        for slot, documents in struct.iter_unpack("<BI", self.buckets):
            if slot < len(ages):
                points[ages[slot]] += documents
        return points[::-1]

    def handles(self) -> list[bytes]:
        """The documents that brought the concept last."""
        return [self.recent[at : at + HANDLE_BYTES] for at in range(0, len(self.recent), HANDLE_BYTES)]


@lru_cache(maxsize=16)
def _ages(window: Window, minute: int) -> list[int]:
    """How many of the window's steps ago each slot began, for the window's own slots and the shorter windows'."""
    now, oldest, ages = minute * MINUTE, window.length // window.step, []
    for tier in list(WINDOWS.values())[: window.position + 1]:
        newest = now // tier.step + 2  # slack for a writer whose clock is ahead of ours
        for slot in range(SLOTS):
            start = (newest - (newest - slot) % SLOTS) * tier.step
            ages.append(min(max(now // window.step - start // window.step, 0), oldest))
    return ages


class Entry(NamedTuple):
    """The newest known version of one document."""

    version: Version
    placed: int  # where it stands in the windows: its timestamp, or its arrival when that was earlier
    label: bytes  # empty for a deletion

    @classmethod
    def unpack(cls, value: bytes) -> "Entry":
        """Read a value of the `documents` hash."""
        timestamp, partition, offset, placed, _, label, _ = msgpack.unpackb(value, raw=True)
        return cls((timestamp, partition, offset), placed, label)

    def heading(self) -> tuple[str, str | None]:
        """The id and the title."""
        document_id, title = msgpack.unpackb(self.label)
        return document_id, title
