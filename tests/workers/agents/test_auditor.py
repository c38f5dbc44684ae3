"""Redis loses data, is damaged or fills up under running workers."""

import pytest

from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import AggregateStore
from streams.audit import open_audit
from streams.clock import now_ms
from streams.delivery import Outgoing
from streams.events import Version, scored_message
from streams.rebuild import count_afresh
from streams.redis.client import reached_redis
from streams.settings import RedisSettings
from streams.status import live_workers
from tests.pipeline import Pipeline
from tests.servers import eventually
from tests.streams.aggregates.records import DAY, record
from workers.local.process import free_port
from workers.local.servers import LocalRedis


@pytest.fixture(autouse=True)
def no_handover(monkeypatch):
    monkeypatch.setattr("streams.rebuild.BELIEVED_SECONDS", 0)
    monkeypatch.setattr("streams.aggregates.shards.BELIEVED_SECONDS", 0.001)


def document(pipeline, id, text, time=None):
    return pipeline.document({"id": id, "text": text}, time)


async def conditions(pipeline):
    workers = await live_workers(pipeline.redis, pipeline.settings.redis.prefix)
    return {condition.name: condition for worker in workers for condition in worker.conditions}


async def week(store):
    return {key: totals[0] for key, totals in (await store.snapshot())["7d"].items()}


async def saved(pipeline):
    keys = await pipeline.redis.keys(pipeline.settings.redis.prefix + "aggregates:*")
    return {key: await pipeline.redis.dump(key) for key in keys}


async def tell(pipeline, *changes):
    """Put records on concepts.scored, and none in Redis."""
    now = now_ms()
    kafka = pipeline.settings.kafka
    await pipeline.send(
        *(scored_message(kafka, id, Version(now, 0, at), found) for at, (id, found) in enumerate(changes))
    )


async def test_a_flush_under_a_worker_is_told_and_mended(pipeline, caplog):
    pipeline.set({"aggregates.audit_seconds": 0.05, "aggregates.shards": 2})
    await pipeline.send(*(document(pipeline, id, "Rosną ceny.") for id in "abc"), pipeline.deletion("c"))
    async with pipeline.working():
        await pipeline.settled()
        before = await week(pipeline.store)
        assert before == {"cena": 2}
        assert "lost" not in caplog.text
        await pipeline.flush()
        await eventually(lambda: "in step again" in caplog.text)
        assert await week(pipeline.store) == before

        async def shown():
            return (await conditions(pipeline)).get("redis_lost_data")

        await eventually(shown)
    assert "Redis has lost data: the aggregates are behind concepts.scored" in caplog.text


async def test_an_old_file_is_noticed_by_workers_that_start_later(pipeline, caplog):
    pipeline.set({"aggregates.audit_seconds": 0.05})
    await pipeline.send(document(pipeline, "a", "Rosną ceny."), document(pipeline, "b", "Rosną ceny."))
    async with pipeline.working():
        await pipeline.settled()
        old = await saved(pipeline)
        await pipeline.send(document(pipeline, "a", "Rosną pensje."), pipeline.deletion("b"))
        await pipeline.settled()
    await pipeline.flush()
    for key, value in old.items():
        await pipeline.redis.restore(key, 0, value)
    assert await week(pipeline.store) == {"cena": 2}
    async with pipeline.working(["aggregator"]):
        await eventually(lambda: "records counted anew: 2" in caplog.text)
    assert await week(pipeline.store) == {"pensja": 1}


async def test_an_old_version_that_slips_through_after_a_loss_does_not_stay_the_last_word(pipeline):
    pipeline.set({"aggregates.audit_seconds": 0})
    for text, time in (("Rosną pensje.", now_ms()), ("Rosną ceny.", now_ms() - 5000)):
        await pipeline.flush()
        await pipeline.send(document(pipeline, "a", text, time))
        await pipeline.run()

    async def last_word():
        return (await pipeline.records())["a"]["concepts"][0]["key"]

    async def is_put_right():
        return await last_word() == "pensja"

    assert await last_word() == "cena"
    pipeline.set({"aggregates.audit_seconds": 0.05})
    async with pipeline.working():
        await eventually(is_put_right)
    assert await week(pipeline.store) == {"pensja": 1}


async def test_a_worker_replaces_a_store_that_has_lost_a_key(pipeline, caplog):
    pipeline.set({"aggregates.audit_seconds": 0.05})
    await pipeline.send(document(pipeline, "a", "Rosną ceny."))
    async with pipeline.working():
        await pipeline.settled()
        await pipeline.redis.delete(pipeline.settings.redis.prefix + "aggregates:concepts")
        await eventually(lambda: "in step again" in caplog.text)
    assert "aggregates:concepts does not agree with the other keys" in caplog.text
    assert await week(pipeline.store) == {"cena": 1}


async def test_every_damage_is_found_and_counting_afresh_mends_it(pipeline):
    await tell(pipeline, ("a", record("a", "bank", "Orlen")), ("b", record("b", "bank")), ("c", None))
    store, redis = pipeline.store, pipeline.redis
    async with open_audit(pipeline.settings.kafka, store) as audit:
        for name in ("documents", "due", "concepts", "leaders:8", "state", "format"):
            for harm in (redis.delete, lambda key: redis.set(key, "?")):
                await count_afresh(audit, store)
                assert (await store.damage(), await week(store)) == (None, {"bank": 2, "Orlen": 1})
                key = (
                    store.catalogue.key if name == "format" else (await store.catalogue.to_read()).all[0].prefix + name
                )
                await harm(key)
                assert await store.damage() or (name == "format" and not await week(store))


async def test_readers_see_the_old_store_until_the_new_one_is_whole(pipeline):
    await tell(pipeline, *((str(at), record(at, "bank")) for at in range(20)))
    await pipeline.store.apply([("duch", (now_ms(), 0, 0), record("duch", "duch"))])
    prefix, seen = pipeline.settings.redis.prefix, []
    rebuilder = AggregateStore(pipeline.redis, prefix, AggregateSettings(shards=3))

    async def look(_):
        seen.append(await week(pipeline.store))

    async with open_audit(pipeline.settings.kafka, rebuilder) as audit:
        await count_afresh(audit, rebuilder, look)
    assert seen and all(each == {"duch": 1} for each in seen)
    assert await week(pipeline.store) == {"bank": 20}
    assert (await pipeline.store.catalogue.to_read()).generation.shards == 3
    assert [key for key in await pipeline.redis.keys(prefix + "*") if b"{" not in key] == [
        f"{prefix}aggregates:format".encode()
    ]


async def test_what_is_no_record_or_too_old_is_passed_over(pipeline):
    await tell(pipeline, ("a", {"schema": 1}), ("b", record("b", "bank")))
    old = scored_message(pipeline.settings.kafka, "c", Version(now_ms() - 9 * DAY, 0, 9), record("c", "duch"))
    await pipeline.send(old._replace(timestamp=now_ms() - 8 * DAY), Outgoing(pipeline.topics.scored, b"d", b"{"))
    async with open_audit(pipeline.settings.kafka, pipeline.store) as audit:
        shards = await pipeline.store.catalogue.to_write()
        first, second = await audit.catch_up(shards), await audit.catch_up(shards)
    assert (first.read, first.lost, first.expired, second.read) == (4, 1, 1, 0)
    assert await week(pipeline.store) == {"bank": 1}


async def test_a_full_redis_makes_the_worker_wait_until_documents_roll_off(kafka_settings, tmp_path, caplog):
    caplog.set_level("INFO")
    server = LocalRedis(tmp_path, free_port())
    try:
        server.start()
        async with reached_redis(settings := RedisSettings(server.url)) as redis:
            pipeline = Pipeline(kafka_settings, settings, redis)
            empty = (await redis.info("memory"))["used_memory"]
            ballast = [record(at, *(f"{'balast' * 99}{at}.{more}" for more in range(100))) for at in range(60)]
            await pipeline.store.apply([(str(each["id"]), (now_ms(), 0, 0), each) for each in ballast])
            await redis.config_set("maxmemory", (empty + (await redis.info("memory"))["used_memory"]) // 2)
            await pipeline.send(document(pipeline, "a", "Rosną ceny."))

            async def says_why():
                return "redis_full" in await conditions(pipeline)

            async with pipeline.working():
                await eventually(says_why)
                assert await pipeline.records() == {}
                a_week_on = AggregateStore(
                    redis, settings.prefix, AggregateSettings(), lambda: now_ms() / 1000 + 7 * 86_400
                )
                await a_week_on.roll()
                await pipeline.settled()
            assert list(await pipeline.records()) == ["a"]
            assert "no longer so: Redis is full" in caplog.text
    finally:
        server.kill()
