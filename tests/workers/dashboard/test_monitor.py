import time

import orjson
import pytest

from streams.conditions import Condition
from streams.status import SILENCE_SECONDS, WorkerStatus, live_workers, report, withdraw
from streams.topics import create_topics
from tests.pipeline import changed
from tests.servers import eventually
from workers.dashboard import monitor
from workers.dashboard.monitor import Monitor
from workers.local.process import free_port
from workers.local.servers import LocalBroker, LocalRedis
from workers.settings import Settings


def worker(name, reported, documents, started=0.0):
    return WorkerStatus(name, ("aggregator",), started, documents=documents, words=100 * documents, reported=reported)


def test_a_worker_that_joins_or_restarts_makes_no_spike():
    watcher = Monitor(Settings(), None)
    watcher.sample([worker("a", 10, 500)])
    watcher.sample([worker("a", 12, 520), worker("b", 12, 9000)])
    watcher.sample([worker("a", 14, 3, started=13.0), worker("b", 14, 9010)])
    history = watcher.status()["history"]
    assert [(each["documents_per_second"], each["words_per_second"]) for each in history] == [
        (0, 0),
        (10, 1000),
        (5, 500),
    ]


def test_a_condition_of_several_workers_is_told_once_and_the_critical_one_leads():
    drift = Condition("clock_wrong", "5 s ahead", "run NTP", severity="warning", since=1.0)
    full, fuller = (Condition("redis_full", f"since {at}", "raise maxmemory", since=at) for at in (7.0, 3.0))
    watcher = Monitor(Settings(), None)
    watcher.sample([WorkerStatus("a", (), 0, conditions=(drift, full)), WorkerStatus("b", (), 0, conditions=(fuller,))])
    told = [(each["name"], each["since"], each["workers"]) for each in watcher.status()["conditions"]]
    assert told == [("redis_full", 3000, ["b", "a"]), ("clock_wrong", 1000, ["a"])]


async def test_a_worker_is_live_until_it_withdraws_or_falls_silent(redis, redis_settings):
    prefix = redis_settings.prefix
    for name in "ab":
        await report(redis, prefix, worker(name, 0, 1))
    (key,) = [key async for key in redis.scan_iter(prefix + "*", count=1000)]
    await redis.hset(key, "c", orjson.dumps(worker("c", time.time() - SILENCE_SECONDS, 1)))
    await withdraw(redis, prefix, "b")
    assert [each.name for each in await live_workers(redis, prefix)] == ["a"]
    assert await redis.hkeys(key) == [b"a"]
    assert await redis.ttl(key) > 0


async def test_lag_counts_what_no_worker_has_taken(serve, monkeypatch):
    monkeypatch.setattr(monitor, "SAMPLE_SECONDS", 0.05)
    client = await serve()
    for text in ("Bank.", "Kredyt."):
        await client.send("POST", "/api/documents", data=text)

    async def seen():
        return (await client.get("/api/status"))["lag"] == {"splitter": 2, "extractor": 0, "aggregator": 0}

    await eventually(seen)
    assert b'mianownik_pipeline_lag{stage="splitter"} 2.0' in (await client.send("GET", "/metrics")).body


@pytest.mark.parametrize("kind", [LocalRedis, LocalBroker])
async def test_an_outage_shows_in_readiness_and_passes(serve, pipeline, kind, tmp_path, monkeypatch):
    monkeypatch.setattr(monitor, "SAMPLE_SECONDS", 0.05)
    server = kind(tmp_path, free_port())
    server.start()
    try:
        address = {"redis.url": server.url} if kind is LocalRedis else {"kafka.bootstrap": server.address}
        client = await serve(address | {"kafka.timeout_seconds": 2})
        request = ("GET", "/api/top") if kind is LocalRedis else ("POST", "/api/documents")
        server.kill()
        assert await eventually(lambda: client.refusal("GET", "/readyz")) == (503, "unavailable")
        assert await client.refusal(*request, data="Bank.") == (503, "unavailable")
        assert await client.refusal("GET", "/healthz") is None
        server.start()
        # The local broker can lose its last second, and a write does not create a topic.
        await create_topics(changed(pipeline.settings, address).kafka)

        async def mended():
            return not (await client.refusal("GET", "/readyz") or await client.refusal(*request, data="Bank."))

        await eventually(mended)
        assert not any(watcher.done() for watcher in client.running.watchers)
    finally:
        server.kill()
