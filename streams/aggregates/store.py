"""The rolling aggregates: each document's names and best concepts, counted once in every window that holds it."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from redis.exceptions import ResponseError

from mianownik.document import Record
from mianownik.errors import InputError
from streams.aggregates.copies import unpack_copy
from streams.aggregates.echoes import without_echoes
from streams.aggregates.entry import Entry, inflate
from streams.aggregates.finder import aliases_of, keys_holding, names_with
from streams.aggregates.layout import EVERYTHING, LONGEST, TYPES, WINDOWS, Version, Window, handle_of, window_named
from streams.aggregates.leaders import Leaders, read_tallies
from streams.aggregates.orders import ORDERS, Filter, Order, Row
from streams.aggregates.shards import DamagedError, Shard, for_each
from streams.aggregates.sums import WindowSums
from streams.aggregates.tally import Tally
from streams.aggregates.trend import LEAST_DOCUMENTS, trend
from streams.aggregates.vocabulary import Vocabulary, all_keys
from streams.aggregates.writer import AggregateWriter

__all__ = ["ORDERS", "AggregateStore", "Related", "Row", "Version", "periods"]

periods = Tally.periods
_SPARE = 30  # read beyond a list's end, to take the places of echoes


class Related(NamedTuple):
    """A concept that is in `shared` of another's `sampled` newest documents. `strength` is G² against its week."""

    tally: Tally
    shared: int
    sampled: int
    strength: float


class AggregateStore(AggregateWriter):
    """Writes and reads the aggregates. Any number of processes may use the same ones at once."""

    async def changes(self) -> int:
        """A number that moves whenever the aggregates do. Refuses data in a format that this release cannot read."""
        shards = await self.catalogue.to_read(afresh=True)
        counters = await for_each(shards.all, lambda shard: self._redis.get(shard.prefix + "changes"))
        return shards.generation.number + sum(int(counter or 0) for counter in counters)

    async def versions(self, ids: Sequence[str]) -> list[Version | None]:
        """The newest version of each document that is remembered, deletions included."""
        return [entry.version if entry else None for entry in await self.entries([handle_of(each) for each in ids])]

    async def entries(self, handles: Sequence[bytes]) -> list[Entry | None]:
        """What is remembered of each document."""
        places, entries = (await self.catalogue.to_read()).places(handles), dict[int, Entry]()

        async def read(shard: Shard) -> None:
            values = await shard.read("entries", [handles[place] for place in places[shard]])
            entries.update((at, Entry.unpack(value)) for at, value in zip(places[shard], values, strict=True) if value)

        await for_each(places, read)
        return list(map(entries.get, range(len(handles))))

    async def record(self, document_id: str | int) -> Record | None:
        """A document's newest record, while its copy is kept."""
        handle = handle_of(document_id)
        entry, copy = await (await self.catalogue.to_read()).holding(handle).read("copy", handle)
        return unpack_copy(copy, inflate(Entry.unpack(entry).summary)) if entry and copy else None

    async def tallies(self, keys: Iterable[str]) -> list[Tally]:
        """The tallies of those keys that are in the longest window."""
        return await read_tallies(await self.catalogue.to_read(), keys)

    async def everything(self) -> Tally:
        """The tally of all documents, whose mentions are their words."""
        return next(iter(await self.tallies([EVERYTHING])), Tally(EVERYTHING, []))

    async def vocabulary(self) -> int:
        """How many different concepts the longest window holds. Over several large shards it is an estimate."""
        return await self._vocabulary.size(await self.catalogue.to_read())

    async def top(
        self,
        window: str,
        by: str = "documents",
        kind: str | None = None,
        limit: int = 20,
        shape: str | None = None,
        type: str | None = None,
        hidden: Collection[str] = (),
    ) -> list[Row]:
        """The leading concepts of a window, less the `hidden` keys, which may be in any letter case.

        `kind` is "term" or "name", `shape` is "word" or "phrase", and `type` is one of TYPES.
        """
        if by not in ORDERS:
            raise InputError(f"by is {by!r}; use one of {', '.join(ORDERS)}", "bad_parameter")
        if type not in (None, *TYPES):
            raise InputError(f"type is {type!r}; use one of {', '.join(TYPES)}", "bad_parameter")
        if not 1 <= limit <= self._leaders:
            raise InputError(f"limit is {limit}; use 1 to {self._leaders}", "bad_parameter")
        span, shards, now = window_named(window), await self.catalogue.to_read(afresh=True), self.now()
        order = Order(by, span, await self.everything(), now, only_names=kind == "name" or bool(type))
        if order.is_empty:
            return []
        wanted = Filter(kind, shape, type, {key.lower() for key in hidden})
        if by in ("relevance", "trend"):
            found = await without_echoes(
                shards, await Leaders(shards, order, wanted, limit + _SPARE, now, self._sums[span]).find(), span
            )
        else:
            found = await Leaders(shards, order, wanted, limit, now, self._sums[span]).find()
        return list(map(order.row, found[:limit]))

    async def rows(self, tallies: Iterable[Tally], window: Window, by: str, limit: int) -> list[Row]:
        """The best of these concepts by their exact sums."""
        order = Order(by, window, await self.everything(), self.now())
        order.least_documents = min(order.least_documents, LEAST_DOCUMENTS)  # they are found already
        return list(map(order.row, order.best(tallies, limit)))

    async def containing(self, text: str, window: Window) -> list[Tally]:
        """Concepts whose key holds a text, in any letter case, with or without diacritics. The search is bounded."""
        return await self.tallies(await keys_holding(await self.catalogue.to_read(), text, window))

    async def named(self, text: str) -> list[Tally]:
        """The names with a word that starts with each word of the text, in the key or in one alias: "tusk", "nbp"."""
        return await self.tallies(await names_with(await self.catalogue.to_read(), text))

    async def aliases(self, key: str) -> list[tuple[str, int]]:
        """The forms that the week's documents have merged into a name, with their documents. Commonest first."""
        return await aliases_of(await self.catalogue.to_read(), key)

    async def documents(self, tally: Tally) -> list[Entry]:
        """A concept's newest documents, newest first."""
        entries = [entry for entry in await self.entries(tally.handles()) if entry and entry.label]
        return sorted(entries, key=lambda entry: -entry.placed)

    async def related(self, tally: Tally, limit: int = 12) -> list[Related]:
        """Concepts that are in a concept's newest documents more often than by chance, those that matter most first."""
        sample = [entry.contribution for entry in await self.documents(tally) if entry.contribution]
        shared, scores = Counter[str](), Counter[str]()
        for counted in sample:
            shared.update(counted.keys)
            scores.update(dict(zip(counted.keys, counted.scores, strict=True)))
        keys = [key for key, count in shared.items() if count >= LEAST_DOCUMENTS and key not in (EVERYTHING, tally.key)]
        others, found = (await self.everything()).totals(LONGEST).documents - len(sample), {}
        for each in await self.tallies(keys):
            elsewhere = min(others, each.totals(LONGEST).documents - shared[each.key])
            if strength := trend(shared[each.key], len(sample), max(0, elsewhere), others):
                found[each.key] = Related(each, shared[each.key], len(sample), round(strength, 2))
        order = sorted(found, key=lambda key: (-found[key].strength * scores[key], key))
        tallies = [tally, *(found[key].tally for key in order[: limit + _SPARE])]
        tallies = await without_echoes(await self.catalogue.to_read(), tallies, LONGEST)
        return [found[each.key] for each in tallies if each is not tally][:limit]

    async def damage(self) -> str | None:
        """A key that has lost or gained members behind the scripts' back, if there is one."""
        try:
            shards = (await self.catalogue.to_write(afresh=True)).all
        except DamagedError:
            return self.catalogue.key
        return next(filter(None, await for_each(shards, _damage)), None)

    async def remembered(self) -> int:
        """How many documents have an entry, deleted ones too."""
        return sum(documents for documents, _, _ in await (await self.catalogue.to_read()).read("sizes"))

    async def snapshot(self) -> dict[str, dict[str, tuple[int, int, int]]]:
        """Documents, count and whole-number score of every concept in every window, for comparing two runs."""
        counts: dict[str, dict[str, tuple[int, int, int]]] = {name: {} for name in WINDOWS}
        for tally in await self.tallies(await all_keys(await self.catalogue.to_read())):
            for name, window in WINDOWS.items():
                documents, mentions, score = tally.totals(window)
                if tally.key != EVERYTHING and (documents or mentions or score):
                    counts[name][tally.key] = documents, mentions, score
        return counts

    @cached_property
    def _sums(self) -> dict[Window, WindowSums]:
        return {window: WindowSums(window) for window in WINDOWS.values()}

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return Vocabulary()


async def _damage(shard: Shard) -> str | None:
    try:
        name = await shard.read("damage", script="audit.lua")
    except ResponseError as error:
        if "WRONGTYPE" not in str(error):
            raise
        name = b"*"
    return shard.prefix + name.decode() if name else None
