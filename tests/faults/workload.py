"""Seeded traffic for docs.raw, and the check that all of it came to the right end."""

import re
from typing import NamedTuple

import orjson

from streams.clock import now_ms
from streams.delivery import Outgoing
from tests.pipeline import expected, samples
from tests.servers import eventually


class Entry(NamedTuple):
    """A document, a deletion (None) or a bad message (bytes)."""

    id: str
    content: dict | bytes | None
    late: bool = False


class Workload:
    """New documents of one to twenty events, with repeats, edits, deletions, late old versions and bad messages."""

    def __init__(self, pipeline, random):
        self.pipeline = pipeline
        self.random = random
        self.journal = {}  # by timestamp, which no two messages share
        self.lost = set()
        self._sentences = [s for sample in samples() for s in re.split(r"(?<=\.)\s+", sample["text"])]
        self._first = self._last = now_ms() - 5000

    async def publish(self, count):
        await self.pipeline.send(*self.messages(count))

    def messages(self, count):
        return [self._message(self._entry()) for _ in range(count)]

    async def replace_lost(self):
        """The local broker saves once a second, so a kill can take back what it has acknowledged to a publisher."""
        kept = {message.timestamp for message in await self.pipeline.messages(self.pipeline.topics.raw)}
        lost = [time for time in self.journal if time not in kept and time not in self.lost]
        self.lost.update(lost)
        await self.pipeline.send(*(self._message(self.journal[time]) for time in lost))

    async def verify(self, extractors):
        """The differences from a right outcome. `extractors` are the models that were running."""
        pipeline, models = self.pipeline, {extractor.model: extractor for extractor in extractors}
        await eventually(self._quiet, 300, 0.3)
        problems, right = [], {}
        for record in filter(None, await pipeline.values(pipeline.topics.scored)):
            if (version := (record["time"], record["model"])) not in right:
                right[version] = expected(models[record["model"]], self.journal[record["time"]].content, record["time"])
            if record != right[version]:
                problems.append(f"{record['id']} has a wrong record")
        records = await pipeline.records()
        newest = {entry.id: time for time, entry in sorted(self.journal.items()) if type(entry.content) is not bytes}
        for id, time in newest.items():
            if id not in records:
                problems.append(f"{id} has no record")
            elif (records[id] and records[id]["time"]) != (self.journal[time].content and time):
                problems.append(f"{id} does not end with its newest version")
        letters = {letter["timestamp"] for letter in await pipeline.values(pipeline.topics.dead)}
        bad = {time for time, entry in self.journal.items() if type(entry.content) is bytes}
        problems += [f"the dead letter of {self.journal[time].id} is wrong" for time in (letters ^ bad) - self.lost]
        try:
            # In a long round documents leave the windows while the reference is being counted.
            await pipeline.assert_counts(filter(None, records.values()), at=now_ms() / 1000 + 600)
        except AssertionError:
            problems.append("the aggregates are not those of the records")
        return problems

    async def _quiet(self):
        await self.pipeline.settled()
        if await self.pipeline.parts.count():
            return False
        await self.pipeline.settled()  # the sweeper may just have ordered a second reading
        return True

    def _entry(self):
        random, luck = self.random, self.random.random()
        earlier = [entry for entry in self.journal.values() if type(entry.content) is dict and not entry.late]
        if luck < 0.75 or not earlier:
            return self._document(f"d{len(self.journal)}")
        old = random.choice(earlier[-40:])
        if luck < 0.80:
            return old
        if luck < 0.88:
            return self._document(old.id)
        if luck < 0.92:
            return self._document(old.id)._replace(late=True)
        return Entry(old.id, None) if luck < 0.97 else Entry(f"bad{len(self.journal)}", b'{"text": "urwany')

    def _document(self, id):
        sentences = self.random.choices(self._sentences, k=self.random.choice([0, 1, 2, 3, 3, 10, 25, 80]))
        return Entry(id, {"id": id, "text": " ".join(sentences), "title": self.random.choice(samples())["title"]})

    def _message(self, entry):
        if entry.late:
            time = self._first = self._first - 1
        else:
            time = self._last = max(self._last + 1, now_ms() - 5000)  # a burst must not run into the future
        self.journal[time] = entry
        value = orjson.dumps(entry.content) if type(entry.content) is dict else entry.content
        return Outgoing(self.pipeline.topics.raw, entry.id.encode(), value, timestamp=time)
