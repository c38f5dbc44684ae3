"""Documents over time, through the three agents."""

import asyncio
import subprocess
from shutil import which

import orjson
import pytest
from jsonschema import Draft202012Validator

from mianownik.resources import resource
from streams.clock import now_ms
from streams.connections import kafka_options
from streams.delivery import Outgoing
from streams.topics import Topics
from tests.pipeline import expected, samples
from tests.servers import eventually

RATES, LOANS, WIND, *_ = samples()
HOUR = 3_600_000


@pytest.fixture(autouse=True)
def several_events_to_a_sample(pipeline):
    pipeline.set({"text.event_chars": 200})


async def test_every_topic_keeps_to_its_schema_and_records_are_those_of_extract(pipeline, extractor):
    now = now_ms()
    documents = [
        *samples(),
        {"id": 17, "text": "<p>Bank obniżył <b>stopy</b> procentowe.</p>", "format": "html", "meta": [1, {"a": None}]},
        {"id": "pusty", "text": ""},
    ]
    await pipeline.send(*(pipeline.document(document, now) for document in documents), pipeline.deletion("nikt"))
    await pipeline.send(Outgoing(pipeline.topics.raw, b"urwany", b"{"))
    await pipeline.run()

    records = {str(document["id"]): expected(extractor, document, now) for document in documents}
    assert await pipeline.records() == records | {"nikt": None}
    assert records["pusty"]["concepts"] == []
    await pipeline.assert_counts(records.values())
    assert {message.partition for message in await pipeline.messages(pipeline.topics.sentences)} == {0, 1, 2, 3}
    for name, topic in zip(Topics(), pipeline.topics, strict=True):
        validator = Draft202012Validator(orjson.loads(resource(f"schemas/{name}.json").read_bytes()))
        values = [each.value for each in await pipeline.messages(topic) if each.value not in (None, b"{")]
        assert values
        for value in values:
            validator.validate(orjson.loads(value))


async def test_a_worker_in_consumer_groups_resumes_where_a_stopped_one_left_off(pipeline):
    await pipeline.send(pipeline.document(RATES))
    await pipeline.run()
    async with pipeline.working(share=""):
        await pipeline.send(pipeline.document(LOANS))
        await pipeline.settled()
    assert sorted(record["id"] for record in await pipeline.values(pipeline.topics.scored)) == [
        LOANS["id"],
        RATES["id"],
    ]


@pytest.mark.skipif(not which("kcat"), reason="needs kcat")
async def test_a_document_sent_with_kcat_comes_back_through_kcat(pipeline):
    def kcat(*flags, text=None):
        command = ["kcat", "-b", pipeline.settings.kafka.bootstrap, "-q", *flags]
        return subprocess.run(command, input=text, capture_output=True, check=True, timeout=120).stdout

    async with pipeline.working():
        lines = 'a-17|{"text": "Bank obniżył stopy procentowe."}\n|[PAP] Ceny ropy naftowej rosną.\n'
        kcat("-P", "-t", pipeline.topics.raw, "-K", "|", text=lines.encode())
        await pipeline.settled()
    printed = kcat("-C", "-t", pipeline.topics.scored, "-o", "beginning", "-e")
    keys = {r["id"] == "a-17": [c["key"] for c in r["concepts"]] for r in map(orjson.loads, printed.splitlines())}
    assert "stopa procentowa" in keys[True]
    assert "ropa naftowa" in keys[False]


async def test_a_repeat_counts_once_an_edit_replaces_and_a_deletion_removes(pipeline, extractor):
    edit = WIND | {"id": RATES["id"]}
    async with pipeline.working():
        for message, left in [
            (pipeline.document(RATES), RATES),
            (pipeline.document(RATES), RATES),
            (pipeline.document(edit), edit),
            (pipeline.deletion(RATES["id"]), None),
            (pipeline.document(RATES), RATES),
        ]:
            now = now_ms()
            await pipeline.send(message._replace(timestamp=now))
            await pipeline.settled()
            record = left and expected(extractor, left, now)
            assert await pipeline.records() == {RATES["id"]: record}
            await pipeline.assert_counts([record] if record else [])
    assert len(await pipeline.messages(pipeline.topics.scored)) == 5


@pytest.mark.parametrize("together", [True, False], ids=["interleaved", "one by one"])
async def test_the_last_version_wins_whatever_the_order_of_arrival(pipeline, extractor, together):
    now = now_ms()
    messages = [
        pipeline.document(RATES | {"id": "a"}, now - 1),
        pipeline.document(LOANS | {"id": "a"}, now - 3),
        pipeline.deletion("a", now - 2),
        pipeline.deletion("b", now - 1),
        pipeline.document(LOANS | {"id": "b"}, now - 2),
        pipeline.document(WIND | {"id": "c"}, now, partition=3),
        pipeline.document(LOANS | {"id": "c"}, now, partition=1),
    ]
    if together:
        await pipeline.send(*messages)
    async with pipeline.working():
        for message in [] if together else messages:
            await pipeline.send(message)
            await pipeline.settled()
        await pipeline.settled()
    a, c = expected(extractor, RATES | {"id": "a"}, now - 1), expected(extractor, WIND | {"id": "c"}, now)
    assert await pipeline.records() == {"a": a, "b": None, "c": c}
    await pipeline.assert_counts([a, c])


async def test_a_timestamp_places_a_document_in_the_windows(pipeline):
    now = now_ms()
    ages = {"teraz": 0, "rano": 3 * HOUR, "wtorek": 72 * HOUR, "dawno": 300 * HOUR}
    await pipeline.send(*(pipeline.document(RATES | {"id": id}, now - age) for id, age in ages.items()))
    await pipeline.run()
    assert {id: now - record["time"] for id, record in (await pipeline.records()).items()} == ages
    documents = {name: counts["stopa procentowa"][0] for name, counts in (await pipeline.store.snapshot()).items()}
    assert documents == {"15m": 1, "1h": 1, "24h": 2, "7d": 3}


async def test_a_running_worker_rolls_the_windows_off(pipeline, monkeypatch):
    await pipeline.send(pipeline.document(RATES))
    async with pipeline.working():
        await pipeline.settled()
        assert (await pipeline.store.snapshot())["15m"]
        monkeypatch.setattr(type(pipeline.store), "now", lambda _: now_ms() + HOUR // 2)

        async def only_in_the_longer_windows():
            counts = await pipeline.store.snapshot()
            return not counts["15m"] and counts["1h"]

        await eventually(only_in_the_longer_windows)


@pytest.mark.parametrize(("ahead", "event_chars"), [(55_000, 3000), (100 * HOUR, 1), (2**62 + 1, 3000)])
async def test_a_message_from_the_future_counts_as_now_and_can_be_edited(pipeline, ahead, event_chars):
    pipeline.set({"text.event_chars": event_chars})
    before = now_ms()
    await pipeline.send(pipeline.document(RATES, before + ahead))
    async with pipeline.working():
        await pipeline.settled()
        [record] = (await pipeline.records()).values()
        assert before <= record["time"] <= now_ms()
        await pipeline.assert_counts([record])
        await pipeline.send(pipeline.document(WIND | {"id": RATES["id"]}))
        await pipeline.settled()
    assert (await pipeline.records())[RATES["id"]]["title"] == WIND["title"]


async def test_a_short_document_never_waits_in_redis(pipeline, monkeypatch):
    stored = []
    add = type(pipeline.parts).add
    monkeypatch.setattr(type(pipeline.parts), "add", lambda self, parts: stored.extend(parts) or add(self, parts))
    await pipeline.send(*(pipeline.document({"id": number, "text": "Stopy procentowe."}) for number in range(300)))
    await pipeline.run()
    assert len(await pipeline.records()) == 300
    assert stored == []


async def test_an_aborted_transaction_gives_no_record_and_leaves_no_lag(pipeline):
    from aiokafka import AIOKafkaProducer

    await pipeline.send()
    options = kafka_options(pipeline.settings.kafka) | {"transactional_id": pipeline.topics.raw}
    async with AIOKafkaProducer(**options) as producer:
        for document, end in ((RATES, producer.abort_transaction), (LOANS, producer.commit_transaction)):
            await producer.begin_transaction()
            await producer.send_and_wait(pipeline.topics.raw, orjson.dumps(document), partition=0)
            await end()
    await asyncio.wait_for(pipeline.run(), 120)
    assert list(await pipeline.records()) == [LOANS["id"]]


async def test_a_users_rules_extend_the_defaults_and_change_the_model(pipeline, extractor, tmp_path):
    (rules := tmp_path / "my.ann").write_text("@(zielonym ludzikiem = @ludzik zielony)", encoding="utf-8")
    pipeline.set({"rules.extra": [str(rules)]})
    await pipeline.send(pipeline.document({"id": "a", "text": "Kupił długie wstążki."}))
    await pipeline.run()

    record = (await pipeline.records())["a"]
    assert {"wstążka długa", "długa wstążka"} <= {concept["lemma"] for concept in record["concepts"]}
    assert record["model"] != extractor.model
