"""The fourth stage: against a stand-in for the answers that are hard to provoke, and against a real OpenSearch."""

import asyncio
import os
import random
import sys

import pytest

from streams.clock import now_ms
from streams.dead import read_letters, retry_message
from streams.delivery import Outgoing
from streams.lag import watch_progress
from streams.status import live_workers
from streams.topics import ROLES, STAGES
from tests.pipeline import environment
from tests.servers import eventually
from tests.streams.search.stand_in import stand_in
from workers.local.process import Process

INDEXER = ("indexer",)


async def caught_up(pipeline):
    async with (
        asyncio.timeout(180),
        watch_progress(pipeline.settings.kafka, pipeline.settings.search.index) as progress,
    ):
        await progress.passed(0.05)


async def conditions(pipeline):
    workers = await live_workers(pipeline.redis, pipeline.settings.redis.prefix)
    return {condition.name: condition for worker in workers for condition in worker.conditions}


async def standing(pipeline, name):
    async def found():
        return (await conditions(pipeline)).get(name)

    return await eventually(found, interval=0.2)


def bank(pipeline, id, text="Bank obniżył stopy procentowe.", time=None):
    return pipeline.document({"id": id, "text": text}, time)


def held(opensearch, index):
    opensearch.call("POST", f"/{index}/_refresh")
    hits = opensearch.call("GET", f"/{index}/_search?size=1000")["hits"]["hits"]
    return {hit["_id"]: hit["_source"]["text"] for hit in hits}


async def test_a_busy_engine_is_waited_for_and_a_refusal_is_a_letter_that_can_be_retried(pipeline):
    async with stand_in() as engine:
        pipeline.set({"search.engine": engine.url, "kafka.partitions": 1})
        await pipeline.send(*(bank(pipeline, id) for id in "abc"), Outgoing(pipeline.topics.scored, b"x", b"stray"))
        await pipeline.run(STAGES)
        engine.troubles = [429, 503, {"a": 429, "b": 400}]
        async with pipeline.working(ROLES):
            await caught_up(pipeline)
            # The records have no text, so it has come from docs.raw.
            assert {id: entry["text"] for id, entry in engine.documents.items()} == dict.fromkeys(
                "ac", "Bank obniżył stopy procentowe."
            )
            stray, letter = [letter async for letter in read_letters(pipeline.settings.kafka)]
            assert (stray["reason"], await retry_message(pipeline.settings.kafka, stray)) == ("bad_event", None)
            assert (letter["id"], letter["stage"], letter["reason"]) == ("b", "indexer", "index_refused")
            await pipeline.send(await retry_message(pipeline.settings.kafka, letter), pipeline.deletion("a"))
            await eventually(lambda: "b" in engine.documents and engine.documents["a"] is None)


async def test_worker_all_indexes_once_an_engine_is_set(pipeline, tmp_path):
    pipeline.set({"worker.share": "1/1"})
    await pipeline.send(bank(pipeline, "a", "Dzieci czekały."))
    async with stand_in() as engine:
        command = [sys.executable, "-m", "workers", "worker", "all", "--engine", engine.url]
        worker = Process("worker", command, tmp_path / "log", os.environ | environment(pipeline.settings))
        worker.start()
        try:
            await eventually(lambda: engine.documents or not worker.running)
        finally:
            status = await asyncio.to_thread(worker.stop, 90)
    assert (status, list(engine.documents)) == (0, ["a"]), worker.last_words()
    record = (await pipeline.records())["a"]
    assert (record["text"], record["lemmas"]) == ("Dzieci czekały.", "dziecko czekać")


@pytest.fixture
def indexing(pipeline, search_settings):
    pipeline.set({"search.engine": search_settings.engine, "search.index": search_settings.index})
    return pipeline


@pytest.mark.servers
async def test_killing_the_engine_in_mid_stream_loses_nothing(indexing, opensearch):
    pipeline, index, chance = indexing, indexing.settings.search.index, random.Random(1)
    pipeline.set({"text.include": ["text"]})
    wanted, messages = {}, []
    for number in range(900):
        id = str(chance.randrange(250))
        if chance.random() < 0.2:
            wanted.pop(id, None)
            messages.append(pipeline.deletion(id))
        else:
            wanted[id] = f"Bank obniżył stopy procentowe o {number} punktów."
            messages.append(bank(pipeline, id, wanted[id]))

    async def publish():
        for start in range(0, 600, 20):
            await pipeline.send(*messages[start : start + 20])

    async with pipeline.working(ROLES):
        publishing = asyncio.create_task(publish())
        await eventually(lambda: index in opensearch.call("GET", "/_alias") and held(opensearch, index))
        opensearch.kill()
        try:
            await publishing
            await pipeline.send(*messages[600:])
            await pipeline.settled(STAGES)  # the other stages go on
            await eventually(lambda: _blocks(pipeline), interval=0.2)
        finally:
            opensearch.start()
        await caught_up(pipeline)
    assert held(opensearch, index) == wanted
    assert await pipeline.values(pipeline.topics.dead) == []


async def _blocks(pipeline):
    return (await standing(pipeline, "search_engine")).blocks


@pytest.mark.servers
async def test_old_versions_lose_and_a_new_index_is_filled_from_the_beginning(indexing, opensearch):
    pipeline, index, time = indexing, indexing.settings.search.index, now_ms() - 1000
    await pipeline.send(*(bank(pipeline, id, "Stara treść.", time) for id in ("edited", "deleted", "ż" * 300)))
    await pipeline.run(STAGES)
    old = await pipeline.messages(pipeline.topics.scored)
    await pipeline.send(bank(pipeline, "edited", "Nowa treść."), pipeline.deletion("deleted"))
    async with pipeline.working(ROLES):
        await caught_up(pipeline)
        [letter] = await pipeline.values(pipeline.topics.dead)
        assert (letter["reason"], "512" in letter["detail"]) == ("index_refused", True)
    assert held(opensearch, index) == {"edited": "Nowa treść."}

    pipeline.set({"search.index": f"{index}-2"})
    async with pipeline.working(INDEXER):
        await caught_up(pipeline)
        await pipeline.send(*(Outgoing(one.topic, one.key, one.value, headers=tuple(one.headers)) for one in old))
        await caught_up(pipeline)
        assert held(opensearch, f"{index}-2") == {"edited": "Nowa treść."}
        assert await conditions(pipeline) == {}
        opensearch.call("DELETE", f"/{index}-2")
        assert "new name" in (await standing(pipeline, "index_lost")).remedy


@pytest.mark.servers
@pytest.mark.parametrize("block", ["write", "read_only_allow_delete"])
async def test_an_index_that_takes_no_writes_is_waited_for(indexing, opensearch, block):
    pipeline, index = indexing, indexing.settings.search.index
    async with pipeline.working(ROLES):
        await pipeline.send(bank(pipeline, "first"))
        await caught_up(pipeline)
        opensearch.call("PUT", f"/{index}/_settings", {f"index.blocks.{block}": True})
        await pipeline.send(bank(pipeline, "second"))
        assert "blocked" in (await standing(pipeline, "search_engine")).detail
        opensearch.call("PUT", f"/{index}/_settings", {f"index.blocks.{block}": None})
        await caught_up(pipeline)
    assert held(opensearch, index).keys() == {"first", "second"}
