"""A small window, added up by the reader from its documents."""

from collections.abc import Iterable
from itertools import chain

from streams.aggregates.entry import Entry
from streams.aggregates.layout import Window
from streams.aggregates.shards import Shard, Shards, for_each
from streams.aggregates.tally import Totals

_ENTRIES_PER_CALL = 250


class WindowSums:
    """Kept from one question to the next, so that only the documents that have come or gone are unpacked."""

    def __init__(self, window: Window) -> None:
        self._window = window
        self._entries: set[bytes] = set()
        self.measures: tuple[dict[str, int], ...] = {}, {}, {}  # documents, mentions and score, by key
        self._groups: dict[int, dict[str, int]] = {}

    async def refresh(self, shards: Shards, now: int) -> None:
        entries = set(chain.from_iterable(await for_each(shards.all, lambda shard: self._read(shard, now))))
        gone, come = self._entries - entries, entries - self._entries
        if len(gone) > len(entries):
            self.clear()
            gone, come = set(), entries
        for entry in come:
            self._add(entry, 1)
        for entry in gone:
            self._add(entry, -1)
        self._entries = entries

    def clear(self) -> None:
        self._entries, self.measures, self._groups = set(), ({}, {}, {}), {}

    def keys(self, groups: Iterable[int]) -> set[str]:
        """The concepts that a document has in one of these groups."""
        return set().union(*(self._groups.get(group, ()) for group in groups))

    def totals(self, keys: Iterable[str]) -> dict[str, Totals]:
        """Of those keys that the window has."""
        documents, mentions, scores = self.measures
        return {key: Totals(documents[key], mentions[key], scores[key]) for key in keys if key in documents}

    def _add(self, entry: bytes, sign: int) -> None:
        counted, (documents, mentions, scores) = Entry.unpack(entry).contribution, self.measures
        if not counted:
            return
        groups = {group: self._groups.setdefault(group, {}) for group in set(counted.groups)}
        for key, group, count, score in zip(*counted[:4], strict=True):
            documents[key] = documents.get(key, 0) + sign
            mentions[key] = mentions.get(key, 0) + sign * count
            scores[key] = scores.get(key, 0) + sign * score
            votes = groups[group]
            votes[key] = votes.get(key, 0) + sign
            if not votes[key]:
                votes.pop(key)
                if not documents[key]:
                    del documents[key], mentions[key], scores[key]

    async def _read(self, shard: Shard, now: int) -> list[bytes]:
        window, entries, skipped, more = self._window, [], 0, True
        latest = now + window.length + window.step  # a writer's clock may be ahead of ours
        while more:
            page, more = await shard.read("window", window.position + 1, latest, skipped, _ENTRIES_PER_CALL)
            entries += page
            skipped += _ENTRIES_PER_CALL
        return entries
