import socket
import threading
from copy import copy

import aiohttp
import pytest
from prometheus_client.parser import text_string_to_metric_families

from mianownik.errors import MianownikError
from streams.delivery import Outgoing
from streams.status import live_workers
from tests.pipeline import samples
from tests.servers import eventually
from workers.local.process import free_port, listens


@pytest.fixture
async def get(pipeline):
    pipeline.set({"worker.port": (port := free_port())})
    async with aiohttp.ClientSession(f"http://127.0.0.1:{port}") as session:

        async def ask(path, status=200):
            """The body, once the route gives this status."""

            async def body():
                if listens(port):
                    async with session.get(path) as response:
                        return response.status == status and await response.text()
                return None

            return await eventually(body)

        yield ask


async def test_metrics_and_the_heartbeat_count_the_work(pipeline, get):
    prefix = pipeline.settings.redis.prefix
    await pipeline.send(*map(pipeline.document, samples()), Outgoing(pipeline.topics.raw, None, b"{"))
    async with pipeline.working():
        await get("/readyz")
        await pipeline.settled()
        words = sum(record["words"] for record in (await pipeline.records()).values())

        async def heard():
            return [worker for worker in await live_workers(pipeline.redis, prefix) if worker.words == words]

        [worker] = await eventually(heard)
        families = text_string_to_metric_families(await get("/metrics"))
    values = {(each.name, *each.labels.values()): each.value for family in families for each in family.samples}
    assert values["mianownik_documents_total",] == values["mianownik_latency_seconds_count",] == len(samples())
    assert values["mianownik_words_total",] == words
    assert values["mianownik_messages_total", "splitter"] == len(samples()) + 1
    assert values["mianownik_dead_letters_total", "broken_json", "splitter"] == 1
    assert values["mianownik_server_up", "redis"] == 1
    assert (worker.documents, worker.dead, worker.model) == (len(samples()), 1, pipeline.engine.model)
    assert worker.cache_hits > 0
    assert 0 < worker.latency_p50 <= worker.latency_p95
    assert await live_workers(pipeline.redis, prefix) == []


async def test_liveness_notices_a_stuck_agent_while_the_heartbeat_goes_on(pipeline, get):
    pipeline.set({"worker.stuck_seconds": 1.5})
    entered, released, stuck = threading.Event(), threading.Event(), copy(pipeline.engine)
    stuck.match = lambda event: entered.set() or (released.wait(120) and pipeline.engine.match(event))
    await pipeline.send(pipeline.document(samples()[0]))
    async with pipeline.working(engine=stuck):
        try:
            await eventually(entered.is_set)
            assert "causes" in await get("/healthz", 503)
            assert await live_workers(pipeline.redis, pipeline.settings.redis.prefix)
        finally:
            released.set()
        await get("/healthz")


async def test_a_port_that_is_taken_names_its_setting(pipeline):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        pipeline.set({"worker.port": taken.getsockname()[1]})
        with pytest.raises(MianownikError, match=r"worker\.port"):
            async with pipeline.working():
                pass


async def test_every_key_of_the_stream_expires(pipeline):
    pipeline.set({"text.event_chars": 1})
    await pipeline.send(pipeline.document(samples()[0], time=2**42))
    async with pipeline.working(["splitter", "aggregator"]), pipeline.working(["extractor"], "1/2"):
        await eventually(pipeline.parts.count)
        prefix = pipeline.settings.redis.prefix
        keys = [key.decode() for key in await pipeline.redis.keys(prefix + "*") if b":aggregates:" not in key]
        assert {key.removeprefix(prefix).split(":")[0] for key in keys} >= {"parts", "dated"}
        assert [key for key in keys if await pipeline.redis.ttl(key) == -1] == []
