"""A pipeline to test: workers in this process, on real servers, and a view of what reaches the topics."""

import asyncio
import time
from contextlib import asynccontextmanager
from dataclasses import fields, replace
from functools import cache, lru_cache

import orjson

from mianownik import Extractor
from mianownik.layering import Assignment, assign, declared, variable
from mianownik.resources import resource
from mianownik.settings import EngineSettings
from mianownik.text.message import document_from_json
from streams.aggregates.store import AggregateStore
from streams.connections import kafka_producer
from streams.delivery import Outgoing, deliver
from streams.lag import watch_progress
from streams.parts import PartStore
from streams.reading import read_topic
from streams.topics import STAGES, create_topics, topic_names
from workers.agents.worker import run_worker
from workers.settings import Settings

_engine = lru_cache(4)(Extractor)


@cache
def samples():
    return [orjson.loads(path.read_bytes()) for path in sorted(resource("config/samples").glob("*.json"))]


def changed(settings, changes):
    return assign(settings, [Assignment(name, value, "test") for name, value in changes.items()])


def environment(settings):
    """The variables that give another process these settings."""
    values = {name: value for name, field, value in declared(settings) if value != field.default}
    return {variable(name): ",".join(v) if isinstance(v, tuple) else str(v) for name, v in values.items()}


def expected(extractor, document, time=None, limit=1000):
    """The record that `extract` gives, as it looks after a trip through JSON."""
    record = extractor.extract(document_from_json(document, Settings().text), limit)
    return orjson.loads(orjson.dumps(record | {"time": time}))


class Pipeline:
    def __init__(self, kafka, redis_settings, redis):
        self.settings = replace(Settings(), kafka=kafka, redis=redis_settings)
        self.topics = topic_names(kafka)
        self.redis = redis
        self.store = AggregateStore(redis, redis_settings.prefix, self.settings.aggregates)
        self.parts = PartStore(redis, redis_settings.prefix)
        self._workers = []

    def set(self, changes):
        self.settings = changed(self.settings, changes)

    @property
    def engine(self):
        return _engine(EngineSettings(*(getattr(self.settings, section.name) for section in fields(EngineSettings))))

    @asynccontextmanager
    async def working(self, stages=STAGES, share="1/1", engine=None, create=True):
        """A fixed share by default, since the local broker hangs when a busy group changes."""
        if create:
            await create_topics(self.settings.kafka)
        stop, settings = asyncio.Event(), changed(self.settings, {"worker.share": share})
        worker = asyncio.create_task(run_worker(settings, stages, engine or self.engine, stop))
        self._workers.append(worker)
        try:
            yield worker
        finally:
            self._workers.remove(worker)
            stop.set()
            await worker

    async def run(self, stages=STAGES, engine=None):
        """Work until these stages have no lag."""
        async with self.working(stages, engine=engine):
            await self.settled(stages)

    async def settled(self, stages=STAGES):
        async with asyncio.timeout(180), watch_progress(self.settings.kafka) as progress:
            while any(lag for stage, lag in (await progress.lag()).items() if stage in stages):
                for worker in self._workers:
                    if worker.done():
                        worker.result()
                await asyncio.sleep(0.05)

    async def send(self, *messages):
        await create_topics(self.settings.kafka)
        async with kafka_producer(self.settings.kafka) as producer:
            await deliver(producer, messages)

    def document(self, document, time=None, partition=None):
        key = str(document["id"]).encode()
        return Outgoing(self.topics.raw, key, orjson.dumps(document), partition, time)

    def deletion(self, id, time=None, partition=None):
        return Outgoing(self.topics.raw, str(id).encode(), None, partition, time)

    async def messages(self, topic):
        return [message async for batch in read_topic(self.settings.kafka, topic) for message in batch]

    async def values(self, topic):
        return [message.value and orjson.loads(message.value) for message in await self.messages(topic)]

    async def records(self):
        """Each document's last record, as compaction would leave it."""
        scored = await self.messages(self.topics.scored)
        return {message.key.decode(): message.value and orjson.loads(message.value) for message in scored}

    async def assert_counts(self, records, at=None):
        """The aggregates are those of these records, each counted once. `at` rolls both on to one later moment."""
        prefix, clock = self.settings.redis.prefix, time.time if at is None else lambda: at
        reference = AggregateStore(self.redis, prefix + "reference:", self.settings.aggregates, clock)
        if at is not None:
            await AggregateStore(self.redis, prefix, self.settings.aggregates, clock).roll()
        await reference.apply([(str(record["id"]), (record["time"], 0, 0), record) for record in records])
        try:
            assert await self.store.snapshot() == await reference.snapshot()
        finally:
            await self.flush("reference:")

    async def flush(self, part=""):
        if keys := [key async for key in self.redis.scan_iter(self.settings.redis.prefix + part + "*", count=1000)]:
            await self.redis.unlink(*keys)
