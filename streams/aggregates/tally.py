"""What Redis keeps of a concept. Each shard has a part, and the parts add up.

A part starts with its form, its group, documents, mentions and score for each window, and two lengths. Then come:

- its history: five-byte buckets, each a slot and its documents, with empty ones left out;
- other votes, if any: a MessagePack list of pairs, each another group or a lemma and the documents that have it;
- its newest documents: each a time and a handle, greatest first.

Most concepts have one document, and a shorter form: group, mentions, score, slot and that document.
"""

import struct
from collections import Counter
from functools import cached_property, lru_cache
from itertools import compress
from typing import NamedTuple

import msgpack

from mianownik.document import Kind, NameType
from streams.aggregates.layout import (
    HANDLE_BYTES,
    LONGEST,
    MINUTE,
    RECENT,
    SLOTS,
    TERM_PHRASES,
    TERM_WORDS,
    TIME_BYTES,
    TYPE_GROUPS,
    WINDOWS,
    Window,
)

_SINGLE = struct.Struct("<xBHIB")
_FORMS = {2: struct.Struct("<xB" + 4 * "BHI" + "HI"), 3: struct.Struct("<xB" + 4 * "IQQ" + "HI")}
_SUMS = 3 * len(WINDOWS)
_REFERENCE_BYTES = TIME_BYTES + HANDLE_BYTES


class Totals(NamedTuple):
    """A concept's sums over one window; `score` is in units of 1/SCORE_UNIT."""

    documents: int
    mentions: int
    score: int


class _Part(NamedTuple):
    group: int
    documents: int  # in the week
    history: bytes
    others: bytes
    newest: bytes


class Tally:
    """One concept over all shards. Its kind, type and lemma are those that most of the week's documents give it."""

    def __init__(self, key: str, values: list[bytes]) -> None:
        self.key = key
        self._values = values
        self.sums: list[int] = list(map(sum, zip(*map(_sums, values), strict=True))) or [0] * _SUMS

    @property
    def lemma(self) -> str:
        """The key "droga oddechowa" is shown as "drogi oddechowe" when most documents have it so."""
        documents = self.totals(LONGEST).documents
        usual = (each for each, votes in self._votes.items() if isinstance(each, bytes) and 2 * votes > documents)
        return next(map(bytes.decode, usual), self.key)

    @property
    def kind(self) -> Kind:
        as_term = self._votes[TERM_WORDS] + self._votes[TERM_PHRASES]
        return "term" if 2 * as_term > self.totals(LONGEST).documents else "name"

    @property
    def type(self) -> NameType | None:
        """None for a term, and for a name that only records with no types have brought."""
        commonest = max(TYPE_GROUPS, key=lambda each: self._votes[TYPE_GROUPS[each]])
        return commonest if self.kind == "name" and self._votes[TYPE_GROUPS[commonest]] else None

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
        for slot, documents in struct.iter_unpack("<BI", self._buckets()):
            if slot < len(ages):
                points[ages[slot]] += documents
        return points[::-1]

    def periods(self, window: Window, now: int) -> tuple[int, int]:
        """Documents in the window and in the week before it. The week itself has nothing before it, so it is halved."""
        recent = self.totals(window).documents
        if window is LONGEST:
            buckets = self._buckets()
            documents = struct.unpack("<" + "xI" * (len(buckets) // 5), buckets)
            recent = sum(compress(documents, buckets[::5].translate(_later_half(now // MINUTE))))
        return recent, self.totals(LONGEST).documents - recent

    def handles(self) -> list[bytes]:
        """Its newest documents, newest first."""
        joined = b"".join(part.newest for part in self._parts)
        references = (joined[at : at + _REFERENCE_BYTES] for at in range(0, len(joined), _REFERENCE_BYTES))
        return [reference[TIME_BYTES:] for reference in sorted(references, reverse=True)[:RECENT]]

    def _buckets(self) -> bytes:
        return b"".join(map(_history, self._values))

    @cached_property
    def _parts(self) -> list[_Part]:
        return list(map(_part, self._values))

    @cached_property
    def _votes(self) -> Counter[int | bytes]:
        votes = Counter[int | bytes]()
        for part in self._parts:
            votes[part.group] += part.documents
            others = msgpack.unpackb(part.others, raw=True) if part.others else []
            for choice, documents in zip(others[::2], others[1::2], strict=True):
                votes[choice] += documents
                votes[part.group] -= documents if isinstance(choice, int) else 0
        return votes


def _sums(value: bytes) -> tuple[int, ...]:
    if form := _FORMS.get(value[0]):
        return form.unpack_from(value)[1:-2]
    if value[0] == 1:
        _, mentions, score, slot = _SINGLE.unpack_from(value)
        return (0, 0, 0) * (outlived := int(slot) // SLOTS) + (1, mentions, score) * (len(WINDOWS) - outlived)
    return tuple(msgpack.unpackb(value, raw=True)[:_SUMS])


def _history(value: bytes) -> bytes:
    """A trend reads it of thousands of parts, and nothing else."""
    if form := _FORMS.get(value[0]):
        return value[form.size : form.size + int.from_bytes(value[form.size - 6 : form.size - 4], "little")]
    return _part(value).history


def _part(value: bytes) -> _Part:
    if form := _FORMS.get(value[0]):
        fields = form.unpack_from(value)
        others = form.size + fields[-2]
        newest = others + fields[-1]
        return _Part(fields[0], fields[-5], value[form.size : others], value[others:newest], value[newest:])
    if value[0] == 1:
        return _Part(value[1], 1, value[_SINGLE.size - 1 : _SINGLE.size] + b"\1\0\0\0", b"", value[_SINGLE.size :])
    # Format 1 is a MessagePack list, with one lemma, and documents with no times.
    *_, documents, _, _, group, votes, lemma, history, handles = msgpack.unpackb(value, raw=True)
    references = (bytes(TIME_BYTES) + handles[at : at + HANDLE_BYTES] for at in range(0, len(handles), HANDLE_BYTES))
    return _Part(group, documents, history, msgpack.packb([lemma, votes]), b"".join(references))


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


@lru_cache(maxsize=2)
def _later_half(minute: int) -> bytes:
    """For each slot, whether it lies in the later half of the week."""
    return bytes(age <= LONGEST.length // LONGEST.step // 2 for age in _ages(LONGEST, minute))
