"""A throwaway broker, Redis and workers for benchmarks/stream.py, and the workers' own meters."""

import asyncio
import os
import sys
import tempfile
import time
import urllib.request
from collections import Counter
from contextlib import AsyncExitStack, asynccontextmanager
from pathlib import Path
from uuid import uuid4

from prometheus_client.parser import text_string_to_metric_families

from streams.connections import kafka_producer
from streams.publishing import document_message, publish
from streams.redis.client import reached_redis
from streams.settings import KafkaSettings, RedisSettings
from streams.topics import create_topics, topic_names
from workers.local.process import Process, free_port
from workers.local.servers import LocalBroker, LocalRedis
from workers.local.stack import is_ready

COMMAND = [sys.executable, "-m", "workers"]
ENVIRONMENT = {
    name: value for name, value in os.environ.items() if not (name.startswith("MIANOWNIK_") and "__" in name)
}


class Worker(Process):
    """`mianownik worker all`."""

    def __init__(self, rig, settings):
        self.port = free_port()
        flags = ["--kafka", rig.kafka.bootstrap, "--redis", rig.redis_url, "--port", str(self.port)]
        flags += [f"--set={name}={value}" for name, value in (settings | {"kafka.prefix": rig.kafka.prefix}).items()]
        flags += [f"--set={assignment}" for assignment in rig.assignments]
        super().__init__("a worker", [*COMMAND, "worker", *flags], rig.folder / f"{self.port}.log", ENVIRONMENT)

    def meters(self):
        with urllib.request.urlopen(f"http://127.0.0.1:{self.port}/metrics", timeout=120) as response:
            families = text_string_to_metric_families(response.read().decode())
        values = {(each.name, *each.labels.values()): each.value for family in families for each in family.samples}
        return Counter(
            cpu=values["process_cpu_seconds_total",],
            megabytes=values["process_resident_memory_bytes",] / 1e6,
            words=values["mianownik_words_total",],
            documents=values["mianownik_documents_total",],
            events=values.get(("mianownik_messages_total", "extractor"), 0),
            dead=sum(value for name, value in values.items() if name[0] == "mianownik_dead_letters_total"),
        )


class Rig:
    def __init__(self, folder, kafka, redis_url, assignments, stack):
        self.folder = folder
        self.kafka = kafka
        self.topics = topic_names(kafka)
        self.redis_url = redis_url
        self.assignments = assignments
        self.workers = []
        self.sent = 0
        self._stack = stack

    async def connect(self):
        await create_topics(self.kafka)
        self.producer = await self._stack.enter_async_context(kafka_producer(self.kafka))
        self.redis = await self._stack.enter_async_context(reached_redis(RedisSettings(self.redis_url)))

    async def publish(self, documents):
        messages = [document_message(self.kafka, document) for document in documents]
        await publish(self.producer, messages)
        self.sent += len(messages)

    def start(self, count=1, settings=None):
        shares = [{"worker.share": f"{number}/{count}"} for number in range(1, count + 1)]
        self.workers = [Worker(self, share | (settings or {})) for share in shares]
        for worker in self.workers:
            self._stack.callback(worker.kill)
            worker.start()
        for worker in self.workers:
            worker.wait_until(lambda port=worker.port: is_ready(port))

    def stop(self):
        for worker in self.workers:
            worker.stop()
        self.sent = 0

    async def drained(self, interval=0.25, watch=None):
        """Each worker's meters, once every document has its record."""
        while True:
            meters = [worker.meters() for worker in self.workers]
            if any(each["dead"] for each in meters):
                raise SystemExit(f"a document became a dead letter. {self.workers[0].last_words()}")
            if watch:
                watch(meters)
            if sum(each["documents"] for each in meters) >= self.sent:
                return meters
            await asyncio.sleep(interval)

    async def timed(self, documents):
        """The seconds that running workers take over these documents, and how far their meters move."""
        before, started = [worker.meters() for worker in self.workers], time.perf_counter()
        await self.publish(documents)
        after = await self.drained()
        return time.perf_counter() - started, [late - early for late, early in zip(after, before, strict=True)]


@asynccontextmanager
async def rigged(assignments=()):
    async with AsyncExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        servers = [redis := LocalRedis(folder, free_port())]
        if not (address := os.environ.get("MIANOWNIK_TEST_KAFKA")):
            servers.append(broker := LocalBroker(folder, free_port()))
            address = broker.address
            # The local broker would write all its topics out anew every second, which no real one does.
            (folder / "kafka" / "kafka.tmp").mkdir(parents=True)
        for server in servers:
            stack.callback(server.kill)
            server.start()
        rig = Rig(folder, KafkaSettings(bootstrap=address, prefix=f"{uuid4().hex[:8]}."), redis.url, assignments, stack)
        await rig.connect()
        yield rig
