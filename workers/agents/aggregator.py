"""concepts.found → concepts.scored, and the aggregates in Redis."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import orjson

from mianownik.document import Record
from mianownik.errors import InputError
from mianownik.extractor import Found
from mianownik.text.heading import heading_of
from mianownik.text.message import parse_message
from streams.aggregates.writer import PackedChange, PackedRecord
from streams.clock import now_ms
from streams.delivery import Outgoing
from streams.events import Version, read_envelope, scored_message
from streams.parts import Cut
from streams.reading import read_messages
from streams.topics import Stage
from workers.agents.context import Context, Incoming
from workers.agents.overtaken import restore_newest

log = logging.getLogger(__name__)
_REREAD_TOGETHER = 20


class Named(NamedTuple):
    """A version of a document, and the message of docs.raw that holds it."""

    id: str | int
    version: Version
    source: Version


class Outcome(NamedTuple):
    """A version's record, or None for a deletion, and the message that tells of it."""

    id: str | int
    version: Version
    record: PackedRecord | None
    message: Outgoing
    words: int = 0


@dataclass
class _Work:
    """One batch on its way through the aggregator."""

    arrived: dict[Cut, dict[int, bytes]] = field(default_factory=dict)
    rereads: dict[Named, str] = field(default_factory=dict)  # with the cause
    outcomes: list[Outcome] = field(default_factory=list)
    letters: list[Outgoing] = field(default_factory=list)


class Aggregator:
    """Gathers each document's parts, scores it, counts it, and only then tells concepts.scored."""

    batch_bytes = 600_000
    calm_bytes = 0

    def __init__(self, context: Context) -> None:
        self._context = context
        self._kafka = context.settings.kafka
        self._other_models: set[str] = set()

    async def process(self, batch: Sequence[Incoming]) -> None:
        """Every step can be repeated, and the parts stay in Redis until the record is safe."""
        context, work = self._context, _Work()
        await context.engine.run(self._read, batch, work)
        completed = await context.persist(partial(context.parts.add, work.arrived))
        for cut in completed:
            earlier = [number for number in range(cut.parts) if number not in work.arrived[cut]]
            stored = await context.persist(partial(context.parts.read, cut, earlier))
            await context.engine.run(self._score, cut, work, stored)
        await self._reread(work)
        await self._conclude(work)
        await context.persist(partial(context.parts.forget, completed))

    def _read(self, batch: Sequence[Incoming], work: _Work) -> None:
        for message in batch:
            try:
                event = read_envelope(message.value)
            except InputError as error:
                work.letters.append(self._context.letter("aggregator", message, error))
                continue
            if event["action"] == "part":
                work.arrived.setdefault(Cut.of(event), {})[event["part"]] = message.value or b""
            elif event["action"] == "delete":
                work.outcomes.append(self._outcome(event["id"], Version.of(event), None))
            else:
                work.rereads[Named(event["id"], Version.of(event), Version.from_source(event["source"]))] = "order"
        # A document that has come whole, as a short one always does, never waits in Redis.
        for cut in [cut for cut, parts in work.arrived.items() if len(parts) == cut.parts]:
            self._score(cut, work, [])
            del work.arrived[cut]

    def _score(self, cut: Cut, work: _Work, stored: Sequence[bytes | None]) -> None:
        engine, values = self._context.engine, [*work.arrived[cut].values(), *filter(None, stored)]
        named = Named(cut.id, cut.version, cut.source)
        if cut.model != engine.model:
            self._warn_of_model(cut.model)
            work.rereads[named] = "model"
            return
        try:
            found = {}
            for event in map(orjson.loads, values):
                if event["found"] is not None:
                    found[event["part"]] = Found.from_wire(event["found"])
                if event["part"] == 0:
                    heading = event["heading"]
            if len(found) < cut.parts:
                work.rereads[named] = "part"
                return
            parts = [found[number] for number in range(cut.parts)]
            record = engine.extractor.score(heading, parts, self._context.settings.worker.concepts)
            work.outcomes.append(self._outcome(cut.id, cut.version, record))
        except Exception:
            work.rereads[named] = "failure"  # it fails again there, with the bytes for a letter

    async def _reread(self, work: _Work) -> None:
        """The slow way, which needs no other worker and so always comes to an end."""
        context, named = self._context, list(work.rereads)
        if not named:
            return
        known = await context.persist(partial(context.store.versions, [str(each.id) for each in named]))
        named = [each for each, newest in zip(named, known, strict=True) if newest is None or newest <= each.version]
        named.sort(key=lambda each: each.source[1:])
        for start in range(0, len(named), _REREAD_TOGETHER):
            group = named[start : start + _REREAD_TOGETHER]
            places = [(each.source.partition, each.source.offset) for each in group]
            found = await context.persist(partial(read_messages, self._kafka, context.topics.raw, places))
            for each, place in zip(group, places, strict=True):
                context.metrics.rereads.labels(work.rereads[each]).inc()
                message = Incoming(context.topics.raw, *place, each.source.timestamp, None, None)
                # A topic that was made anew has other messages at the old offsets.
                if (raw := found.get(place)) and raw.timestamp == message.timestamp:
                    message = message._replace(key=raw.key, value=raw.value)
                await context.engine.run(self._extract, each.id, each.version, message, work)

    def _extract(self, id: str | int, version: Version, message: Incoming, work: _Work) -> None:
        context, extractor = self._context, self._context.engine.extractor
        stage: Stage = "aggregator"
        try:
            if message.value is None:
                raise InputError("it has to be read again, and docs.raw no longer has it; publish it again", "expired")
            stage = "splitter"
            document = parse_message(message.value, message.key, context.settings.text)
            events = extractor.split(document)
            stage = "extractor"
            found = [extractor.match(event) for event in events]
            stage = "aggregator"
            record = extractor.score(
                heading_of(document, context.settings.text), found, context.settings.worker.concepts
            )
            work.outcomes.append(self._outcome(document.id, version, record))
        except Exception as error:
            work.letters.append(context.letter(stage, message, error, id, version))

    def _outcome(self, id: str | int, version: Version, record: Record | None) -> Outcome:
        if record is None:
            return Outcome(id, version, None, scored_message(self._kafka, id, version, None))
        record["time"] = version.timestamp
        message = scored_message(self._kafka, id, version, record)  # which may cut the record down, so it comes first
        return Outcome(id, version, self._context.store.pack_record(record), message, record["words"])

    async def _conclude(self, work: _Work) -> None:
        """Redis knows each document's newest version, so it decides which records are told."""
        context, metrics = self._context, self._context.metrics
        outcomes = sorted(work.outcomes, key=lambda outcome: outcome.version)
        changes = [PackedChange(str(outcome.id), outcome.version, outcome.record) for outcome in outcomes]
        applied = await context.persist(partial(context.store.apply_packed, changes))
        newest = [outcome for outcome, is_newest in zip(outcomes, applied, strict=True) if is_newest]
        await context.send([outcome.message for outcome in newest] + work.letters)
        await restore_newest(context, {outcome.id: outcome.version for outcome in newest})
        metrics.superseded.inc(len(outcomes) - len(newest))
        for outcome in newest:
            if outcome.record is None:
                metrics.deletions.inc()
            else:
                metrics.count_record(outcome.words, (now_ms() - outcome.version.timestamp) / 1000)

    def _warn_of_model(self, model: str) -> None:
        if model not in self._other_models and len(self._other_models) < 100:
            self._other_models.add(model)
            log.warning(
                "a splitter has model %s and this worker has %s, so its documents are read again, which is slow; "
                "give all workers the same settings and release",
                model,
                self._context.engine.model,
            )
