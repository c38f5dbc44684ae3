"""No message that the broker took stops a worker, and none that it refuses holds up the rest."""

import orjson
import pytest
from aiokafka import AIOKafkaProducer
from aiokafka.errors import KafkaConnectionError
from aiokafka.protocol.fetch import FetchRequest
from aiokafka.protocol.produce import ProduceRequest

from streams.clock import now_ms
from streams.connections import kafka_admin, kafka_options, kafka_producer
from streams.delivery import Outgoing, deliver_acceptable
from streams.wire import batches
from streams.wire.client import client_of
from streams.wire.connection import Connection
from tests.pipeline import expected, samples
from tests.servers import eventually
from tests.streams.operating import append, batch_of, conditions, configure, sealed

pytestmark = pytest.mark.servers
RATES, LOANS, WIND, *_ = samples()
REFRAIN = {"id": "refren", "text": "Stopa procentowa znowu rośnie. " * 1500}
ZSTD = 4


def record(document, headers=()):
    return document["id"].encode(), orjson.dumps(document), list(headers)


async def with_a_bad_header(pipeline):
    batch = batch_of(record(RATES, [("nazwa???", b"1")]), record(LOANS))
    await append(pipeline.settings.kafka, pipeline.topics.raw, sealed(batch.replace(b"nazwa???", b"nazwa\xbf\xf3\xb3")))


async def with_an_emptied_marker(pipeline):
    """Compaction keeps a producer's last batch even when it has removed the marker in it."""
    kafka, raw = pipeline.settings.kafka, pipeline.topics.raw
    eager = {"segment.ms": "100", "delete.retention.ms": "1", "min.cleanable.dirty.ratio": "0.0"}
    await configure(kafka, raw, {"cleanup.policy": "compact"} | eager)
    async with AIOKafkaProducer(**kafka_options(kafka), transactional_id=raw) as crashing:
        await crashing.begin_transaction()
        await crashing.send_and_wait(raw, orjson.dumps(WIND), WIND["id"].encode(), 0)
        async with AIOKafkaProducer(**kafka_options(kafka), transactional_id=raw):
            pass  # its successor has the transaction aborted

    async def emptied():
        await pipeline.send(pipeline.document(RATES, partition=0))
        client, request = client_of(admin), FetchRequest(0, 0, 10**6, 0, [(raw, [(0, 0, 10**6)])])
        fetched = await client.send(client.get_random_node(), request)
        first = batches.Batches(fetched.topics[0][1][0][-1]).next_batch()
        return first.is_control_batch and not list(first)

    async with kafka_admin(kafka) as admin:
        await eventually(emptied, interval=0.5)
    await pipeline.send(pipeline.document(LOANS, partition=0))


@pytest.mark.parametrize("publish", [with_a_bad_header, with_an_emptied_marker])
async def test_what_aiokafka_cannot_read_is_processed(pipeline, publish):
    await publish(pipeline)
    await pipeline.run()
    assert (await pipeline.records()).keys() == {RATES["id"], LOANS["id"]}
    assert await pipeline.messages(pipeline.topics.dead) == []


async def test_a_batch_that_unpacks_without_end_becomes_a_letter_and_deletes_nothing(pipeline, monkeypatch):
    monkeypatch.setattr(batches, "MOST_BYTES", 2_000_000)
    await pipeline.send(pipeline.document(RATES, partition=0))
    bomb = batch_of((RATES["id"].encode(), b" " * 3_000_000, []), codec=ZSTD)
    await append(pipeline.settings.kafka, pipeline.topics.raw, bomb)
    await pipeline.send(pipeline.document(LOANS, partition=0))
    await pipeline.run()
    assert [each["id"] for each in (await pipeline.records()).values()] in (
        [RATES["id"], LOANS["id"]],
        [LOANS["id"], RATES["id"]],
    )
    [letter] = await pipeline.values(pipeline.topics.dead)
    assert (letter["reason"], letter["offset"]) == ("unreadable", 1)


@pytest.mark.parametrize(
    ("topic", "config"),
    [
        ("sentences", {"compression.type": "uncompressed"}),
        ("found", {"compression.type": "uncompressed"}),
        ("sentences", {"cleanup.policy": "compact"}),  # which refuses a message with no key as invalid
    ],
)
async def test_a_document_whose_event_is_refused_gets_its_record(pipeline, extractor, topic, config):
    pipeline.set({"kafka.message_bytes": 40_000, "text.event_chars": 100_000, "worker.concepts": 1000})
    await configure(pipeline.settings.kafka, name := getattr(pipeline.topics, topic), config)
    now = now_ms()
    await pipeline.send(*(pipeline.document(each, now, 0) for each in (RATES, REFRAIN, LOANS)))
    async with pipeline.working():
        await pipeline.settled()
        [refused] = await eventually(lambda: conditions(pipeline, "message_refused"))
    assert refused.subject == name
    records = await pipeline.records()
    assert records.keys() == {RATES["id"], "refren", LOANS["id"]}
    assert records[LOANS["id"]]["concepts"] == expected(extractor, LOANS)["concepts"]
    await pipeline.assert_counts(records.values())


async def test_a_limit_lowered_under_a_worker_cuts_a_record_or_makes_it_a_letter(pipeline, extractor):
    async with pipeline.working():
        await pipeline.send(pipeline.document(WIND))
        await pipeline.settled()
        small = {"max.message.bytes": "3000", "compression.type": "uncompressed"}
        for topic in (pipeline.topics.scored, pipeline.topics.dead):
            await configure(pipeline.settings.kafka, topic, small)
        broken = Outgoing(pipeline.topics.raw, b"urwany", b'{"text": "' + b"a" * 5000)
        await pipeline.send(*map(pipeline.document, (RATES, LOANS | {"meta": {"opis": "b" * 5000}})), broken)
        await pipeline.settled()
    records = await pipeline.records()
    assert records.keys() == {WIND["id"], RATES["id"]}
    kept = records[RATES["id"]]["concepts"]
    assert (
        kept and kept == expected(extractor, RATES)["concepts"][: len(kept)] != expected(extractor, RATES)["concepts"]
    )
    letters = {letter["id"]: letter for letter in await pipeline.values(pipeline.topics.dead)}
    assert {id: letter["reason"] for id, letter in letters.items()} == {LOANS["id"]: "refused", "urwany": "broken_json"}
    assert "value_base64" not in letters["urwany"]
    await pipeline.assert_counts(records.values())


async def test_a_publisher_sends_the_rest_once_and_names_what_was_refused(pipeline):
    kafka, raw = pipeline.settings.kafka, pipeline.topics.raw
    await configure(kafka, raw, {"max.message.bytes": "20000", "compression.type": "uncompressed"})
    async with kafka_producer(kafka) as producer:
        [refusal] = await deliver_acceptable(
            producer, [pipeline.document(each, None, 0) for each in (RATES, REFRAIN, LOANS)]
        )
    assert str(refusal).startswith("refren: the broker refuses")
    assert [each["id"] for each in await pipeline.values(raw)] == [RATES["id"], LOANS["id"]]


async def test_a_message_whose_acknowledgement_is_lost_is_written_once(pipeline, monkeypatch):
    await pipeline.send(pipeline.document(RATES, partition=0))
    send, losses = Connection.send, [KafkaConnectionError()] * 2

    async def deaf(connection, request, *rest):
        response = await send(connection, request, *rest)
        if isinstance(request, ProduceRequest) and losses:
            raise losses.pop()
        return response

    monkeypatch.setattr(Connection, "send", deaf)
    await pipeline.send(pipeline.document(LOANS, partition=0))
    assert ([each["id"] for each in await pipeline.values(pipeline.topics.raw)], losses) == (
        [RATES["id"], LOANS["id"]],
        [],
    )
