"""Documents that are read again from docs.raw: a lost part, or parts of different models."""

import asyncio

import orjson
import pytest

from mianownik import Extractor
from streams.clock import now_ms
from streams.delivery import Shipment
from streams.events import Version, order_message
from streams.topics import STAGES
from tests.pipeline import changed, expected, samples
from tests.servers import eventually
from workers.agents import context, sweeper

RATES, LOANS, *_ = samples()


@pytest.fixture(autouse=True)
def eager_sweeper(pipeline):
    pipeline.set({"text.event_chars": 1, "worker.sweep_seconds": 0.1})


async def orders(pipeline):
    return [event["id"] for event in await pipeline.values(pipeline.topics.found) if event["action"] == "reread"]


async def test_a_document_with_a_lost_part_is_read_again(pipeline, extractor, monkeypatch):
    def lose_one(messages, instead):
        lost = pipeline.topics.found, RATES["id"].encode()
        return Shipment([m for m in messages if m[:2] != lost or orjson.loads(m.value).get("part") != 2], instead)

    monkeypatch.setattr(context, "Shipment", lose_one)
    now = now_ms()
    await pipeline.send(pipeline.document(RATES, now), pipeline.document(LOANS, now))
    async with pipeline.working():
        await eventually(lambda: orders(pipeline), interval=0.2)
        await pipeline.settled()
    records = {document["id"]: expected(extractor, document, now) for document in (RATES, LOANS)}
    assert await pipeline.records() == records
    await pipeline.assert_counts(records.values())
    assert await orders(pipeline) == [RATES["id"]]
    assert await pipeline.parts.count() == 0


async def test_a_backlog_alone_has_nothing_read_again(pipeline, monkeypatch):
    sweeps = []
    watch = sweeper.watch_progress
    monkeypatch.setattr(sweeper, "watch_progress", lambda kafka: sweeps.append(1) or watch(kafka))
    await pipeline.send(pipeline.document(RATES))
    async with pipeline.working(["splitter", "aggregator"]):
        async with pipeline.working(["extractor"], share="1/2"):
            await eventually(lambda: sweeps)
            await asyncio.sleep(1.5)  # fifteen times the sweeper's patience
            assert await pipeline.parts.count() == 1
        async with pipeline.working(["extractor"], share="2/2"):
            await eventually(pipeline.records, interval=0.2)
        await asyncio.sleep(0.5)
    assert await orders(pipeline) == []
    assert len(await pipeline.messages(pipeline.topics.scored)) == 1


async def test_the_aggregators_model_makes_the_whole_record(pipeline, extractor, tmp_path):
    (patch := tmp_path / "patch.txt").write_text("rada\tradca\tsubst:sg:nom:m1\n")
    newer = Extractor(changed(pipeline.settings, {"morphology.patches": [str(patch)]}))
    now, records = now_ms(), {}
    for odd_one in STAGES:
        document = RATES | {"id": odd_one}
        await pipeline.send(pipeline.document(document, now))
        for stage in STAGES:
            await pipeline.run([stage], engine=newer if stage == odd_one else None)
        records[odd_one] = expected(newer if odd_one == "aggregator" else extractor, document, now)
    assert await pipeline.records() == records
    assert records["aggregator"]["concepts"] != records["splitter"]["concepts"]


@pytest.mark.parametrize(("offset", "age"), [(5, 0), (0, -1)], ids=["past the end", "another message is there"])
async def test_a_document_that_docs_raw_no_longer_has_is_a_letter(pipeline, offset, age):
    now, kafka = now_ms(), pipeline.settings.kafka
    await pipeline.send(pipeline.document(LOANS, now, partition=0))
    await pipeline.send(order_message(kafka, "reread", "stary", Version(now - age, 0, offset)))
    await pipeline.run()
    [letter] = await pipeline.values(pipeline.topics.dead)
    assert (letter["reason"], letter["id"]) == ("expired", "stary")
    assert list(await pipeline.records()) == [LOANS["id"]]
