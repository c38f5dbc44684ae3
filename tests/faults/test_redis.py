"""The harness's proof on a real cluster and under real sentinels, with TLS and passwords."""

import asyncio
from contextlib import asynccontextmanager
from dataclasses import replace
from itertools import product
from random import Random

import aiohttp
import pytest

from mianownik.errors import MianownikError
from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import ORDERS, AggregateStore
from streams.audit import open_audit
from streams.rebuild import count_afresh
from streams.redis.client import reached_redis
from tests.faults.scenarios import SETTINGS
from tests.faults.workload import Workload
from tests.pipeline import Pipeline, changed
from tests.redis_servers import Cluster, Sentinels, Servers, until
from tests.servers import eventually
from tests.streams.aggregates.records import START, Clock, concept, record
from workers.dashboard.server import dashboard

pytestmark = pytest.mark.servers


@asynccontextmanager
async def working(kafka, settings):
    async with reached_redis(settings) as redis:
        pipeline = Pipeline(kafka, settings, redis)
        pipeline.set(SETTINGS | {"aggregates.audit_seconds": 0.3, "aggregates.shards": 6, "redis.timeout_seconds": 5})
        async with pipeline.working(share="1/2"), pipeline.working(share="2/2"):
            yield pipeline, Workload(pipeline, Random(1))


async def fail_over_behind(servers, master, pipeline, workload, caplog):
    """The master counts a wave that its replica never sees, and dies amid the next."""
    replica = await asyncio.to_thread(servers.cut_off_replica, master)
    await workload.publish(20)
    await pipeline.settled()
    await workload.publish(10)
    master.kill()
    await asyncio.to_thread(until, lambda: replica.is_master)
    await eventually(lambda: "in step again" in caplog.text, 180)
    await workload.publish(10)


async def proven(workload, extractor):
    """An older version that slipped through is put right a moment after the counts are."""
    for _ in range(20):
        if not (problems := await workload.verify([extractor])):
            break
        await asyncio.sleep(1)
    return problems


async def test_a_cluster_counts_exactly_while_slots_move_and_a_master_fails(
    kafka_settings, tmp_path, extractor, caplog
):
    with Cluster(tmp_path, guarded=True) as cluster:
        settings = cluster.start(3, replicas=True)
        async with working(kafka_settings, settings) as (pipeline, workload):
            await workload.publish(20)
            await pipeline.send(pipeline.document({"id": "jutro", "text": ""}, 4 * 10**12)._replace(value=None))
            await pipeline.settled()
            assert all(master.client.keys("*aggregates:{*") for master in cluster.masters)
            shards = await pipeline.store.catalogue.to_read()
            for key in (shards.all[0].prefix, settings.prefix + "parts:1:waiting"):
                for moved, _ in enumerate(cluster.moving(key)):
                    if moved < 4:
                        await workload.publish(3)
                        await asyncio.sleep(0.3)
            assert await workload.verify([extractor]) == []
            assert "lost data" not in caplog.text
            # A sweeper's claim outlives the parts by a second.
            await eventually(lambda: not any(master.client.keys("*parts:*") for master in cluster.masters))
            await check_routes(pipeline)

            # The node that the URL names, so that the workers must go on with the others.
            await fail_over_behind(cluster, cluster.nodes[0], pipeline, workload, caplog)
            assert await proven(workload, extractor) == []

            rebuilder = AggregateStore(pipeline.redis, settings.prefix, AggregateSettings(shards=4))
            await workload.publish(10)
            async with open_audit(kafka_settings, rebuilder) as audit:
                await count_afresh(audit, rebuilder)
            assert await proven(workload, extractor) == []
            assert not any(master.client.keys("*aggregates:{0-*") for master in cluster.masters)


async def check_routes(pipeline):
    async with dashboard(changed(pipeline.settings, {"http.port": 0})) as running, aiohttp.ClientSession() as http:

        async def get(path, **parameters):
            async with http.get(running.url + path, params=parameters, raise_for_status=True) as response:
                return await response.json()

        first = (await get("/api/top", kind="term"))["concepts"][0]
        assert first["key"] in [row["key"] for row in (await get("/api/top", q=first["key"]))["concepts"]]
        for _ in range(2):  # the second time the snippets come from Redis
            documents = (await get("/api/concept", key=first["key"]))["documents"]
            assert len(documents) > 1
        assert (await get("/api/document", id=documents[0]["id"]))["concepts"]


async def test_a_failover_to_a_replica_that_was_behind_is_mended(kafka_settings, tmp_path, extractor, caplog):
    with Sentinels(tmp_path, guarded=True) as servers:
        settings = servers.start()
        for mistake, said in [
            ({"sentinel_password": ""}, "set redis.sentinel_password"),
            ({"password": "inne"}, "set redis.password"),
            ({"url": settings.url + "2"}, "no live master named 'main2'"),
        ]:
            with pytest.raises(MianownikError, match=said):
                async with reached_redis(replace(settings, **mistake)):
                    pass
        async with working(kafka_settings, settings) as (pipeline, workload):
            await workload.publish(20)
            servers.sentinels[0].kill()
            await fail_over_behind(servers, servers.nodes[0], pipeline, workload, caplog)
            assert await proven(workload, extractor) == []


async def test_a_cluster_answers_as_one_server_does(tmp_path, redis, redis_settings):
    rng, keys = Random(1), [f"{start}{at}" for at in range(400) for start in ("słowo", "dwa słowa", "Nazwa")]
    changes = []
    for at in range(600):
        age = rng.randrange(rng.choice([3_000_000, 600_000_000]))
        drawn = {*rng.choices(keys, [1 / (1 + rank) for rank in range(len(keys))], k=40), f"nowość{age > 3_000_000}"}
        concepts = [concept(key, rng.randint(1, 4), 100 * rng.random() ** 4) for key in sorted(drawn)]
        typed = [each | {"type": ["person", "place"][len(each["key"]) % 2]} for each in concepts]
        changes.append((str(at), (START - age, 0, at), record(at, *typed)))
    with Cluster(tmp_path, guarded=False) as cluster:
        settings = cluster.start(3)
        listed = replace(settings, url="redis://" + ",".join(f"127.0.0.1:{node.port}" for node in cluster.nodes))
        with pytest.raises(MianownikError, match="only database 0"):
            async with reached_redis(replace(settings, url=settings.url[:-1] + "1")):
                pass
        async with reached_redis(listed) as client:
            one = AggregateStore(redis, redis_settings.prefix, AggregateSettings(), Clock())
            many = AggregateStore(client, "", AggregateSettings(), Clock())
            await asyncio.gather(one.apply(changes), many.apply(changes))
            assert (await many.catalogue.to_read()).generation.shards == 16
            filters = [{}, {"kind": "term", "shape": "phrase"}, {"type": "person"}]
            for window, by, wanted in product(("15m", "24h", "7d"), ORDERS, filters):
                assert await many.top(window, by, **wanted) == await one.top(window, by, **wanted)
            assert (await many.top("24h", "trend"))[0]["key"] == "nowośćFalse"
            assert await many.vocabulary() == await one.vocabulary()


async def test_debians_redis_rolls_off_when_it_is_full(tmp_path):
    with Servers(tmp_path, guarded=False) as servers:
        async with reached_redis(servers.settings("", f"127.0.0.1:{servers.add_node().port}")) as redis:
            store = AggregateStore(redis, "", AggregateSettings(), clock := Clock())
            await store.apply([(id, (START, 0, 0), record(id, "bank")) for id in "ab"])
            await redis.config_set("maxmemory", 1)
            with pytest.raises(Exception, match="maxmemory"):
                await store.apply([("c", (START, 0, 0), record("c", "bank"))])
            await store.apply([("a", (START, 0, 1), None)])
            clock.ms += 3_600_000
            await store.roll_in_turn()
            counts = await store.snapshot()
            assert (counts["1h"], counts["7d"], await store.damage()) == ({}, {"bank": (1, 1, 10_000)}, None)
