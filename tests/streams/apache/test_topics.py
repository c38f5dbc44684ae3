"""Topics that change under the workers."""

import asyncio
import time
from contextlib import aclosing
from functools import partial

import aiohttp
import pytest
from aiokafka import TopicPartition
from aiokafka.admin import NewPartitions, RecordsToDelete
from aiokafka.protocol.metadata import MetadataRequest

from streams import positions
from streams.connections import kafka_admin, kafka_consumer
from streams.intake import Intake
from streams.reading import read_topic
from streams.topics import create_topics, partition_counts, update_topics
from streams.wire.client import client_of
from streams.wire.connection import Connection
from tests.apache_kafka import Cluster
from tests.pipeline import samples
from tests.servers import eventually
from tests.streams.operating import conditions, configure, without
from workers.agents import chores
from workers.local.process import free_port

pytestmark = pytest.mark.servers


def documents(pipeline, numbers, partition=None):
    return [pipeline.document({"id": f"d{n}", "text": "Stopa procentowa rośnie."}, None, partition) for n in numbers]


async def has_partitions(admin, topics, count):
    return set((await partition_counts(admin, topics)).values()) == {count}


async def test_messages_removed_unread_are_reported_with_their_place_and_number(pipeline, caplog):
    raw = pipeline.topics.raw
    await pipeline.send(*documents(pipeline, range(2), 3))
    await pipeline.run()
    await pipeline.send(*documents(pipeline, range(2, 10), 3))
    async with kafka_admin(pipeline.settings.kafka) as admin:
        await admin.delete_records({TopicPartition(raw, 3): RecordsToDelete(7)})
    pipeline.set({"worker.port": (port := free_port())})
    async with pipeline.working(), aiohttp.request("GET", await once_told(pipeline, port)) as response:
        metrics = await response.text()
        await pipeline.settled()
    assert f"Kafka removed 5 messages from {raw}, partition 3" in caplog.text
    assert f'mianownik_removed_messages_total{{partition="3",topic="{raw}"}} 5.0' in metrics
    assert 'mianownik_condition{condition="messages_removed",level="critical"' in metrics
    assert sorted(await pipeline.records()) == ["d0", "d1", "d7", "d8", "d9"]
    caplog.clear()
    await pipeline.send(*documents(pipeline, [10], 3))
    await pipeline.run()
    assert "Kafka removed" not in caplog.text


async def once_told(pipeline, port):
    await eventually(lambda: conditions(pipeline, "messages_removed"))
    return f"http://127.0.0.1:{port}/metrics"


async def test_a_topic_that_is_deleted_is_waited_for_and_then_read_from_its_beginning(pipeline, monkeypatch):
    monkeypatch.setattr(positions, "CONFIRM_SECONDS", 1)
    await pipeline.send(*documents(pipeline, range(5), 0))
    async with pipeline.working(), kafka_admin(pipeline.settings.kafka) as admin:
        await pipeline.settled()
        await admin.delete_topics([pipeline.topics.raw])
        [missing] = await eventually(lambda: conditions(pipeline, "topic_missing"))
        assert (missing.subject, missing.remedy) == (pipeline.topics.raw, "run `mianownik topics`")
        await pipeline.send(*documents(pipeline, [5], 0))

        async def done():
            return "d5" in await pipeline.records()

        await eventually(done, interval=0.5)
        await eventually(lambda: without(pipeline, "topic_missing"))
        assert await conditions(pipeline, "topic_shrunk")


@pytest.mark.parametrize("share", ["", "1/1"])
async def test_added_partitions_come_into_use(pipeline, share):
    inputs = pipeline.topics[:3]
    async with pipeline.working(share=share), kafka_admin(pipeline.settings.kafka) as admin:
        await pipeline.send(*documents(pipeline, range(4)))
        await pipeline.settled()
        await admin.create_partitions(dict.fromkeys(inputs, NewPartitions(8)))
        added = time.monotonic()
        await eventually(partial(has_partitions, admin, inputs, 8))
        await pipeline.send(*documents(pipeline, range(4, 34)))
        await pipeline.settled()
        print(f"documents in added partitions were done after {time.monotonic() - added:.1f} s")
        assert len(await pipeline.messages(pipeline.topics.scored)) == 34

        async def written_to():
            await pipeline.send(*documents(pipeline, range(34, 42)))
            return all([max(each.partition for each in await pipeline.messages(topic)) >= 4 for topic in inputs])

        await eventually(written_to, interval=1)


async def test_a_worker_warns_of_records_that_would_expire_until_the_topic_is_updated(pipeline, monkeypatch):
    monkeypatch.setattr(chores, "_TOPICS_SECONDS", 0.5)
    await configure(pipeline.settings.kafka, scored := pipeline.topics.scored, {"cleanup.policy": "delete"})
    async with pipeline.working():
        [risk] = await eventually(lambda: conditions(pipeline, "topic_unsafe"))
        assert str(risk).startswith(f"{scored} has cleanup.policy=delete, so its records expire")
        assert await update_topics(pipeline.settings.kafka) == {scored: {"cleanup.policy": "compact"}}
        await eventually(lambda: without(pipeline, "topic_unsafe"))


async def test_a_worker_asks_about_its_own_topics_only_and_creates_none_by_asking(pipeline, monkeypatch):
    await pipeline.send(pipeline.document(samples()[0]))
    asked, send = [], Connection.send

    def noted(connection, request, *rest):
        if isinstance(request, MetadataRequest):
            asked.append((request._topics, request._allow_auto_topic_creation))
        return send(connection, request, *rest)

    monkeypatch.setattr(Connection, "send", noted)
    async with pipeline.working(share=""):
        await pipeline.settled()
        await eventually(lambda: len(asked) > 30)
    assert all(topics is not None and set(topics) <= set(pipeline.topics) and not creates for topics, creates in asked)


async def test_kafka_gets_none_of_the_allowances_for_stand_ins(pipeline):
    await pipeline.send(*documents(pipeline, range(3)))
    async with kafka_consumer(pipeline.settings.kafka) as consumer:
        assert "_proc_fetch_request" not in vars(consumer._fetcher)
    intake, batches = Intake(1), asyncio.Queue()
    await create_topics(pipeline.settings.kafka)
    async with intake.connect(pipeline.settings.kafka, "splitter", None):
        assert "_perform_assignment" not in vars(intake._consumer._coordinator)
        serving = asyncio.create_task(intake.serve(batches.put))
        await eventually(lambda: batches.qsize() == 3)
        rewinds = intake.rewinds
        for connection in list(client_of(intake._consumer)._open):
            connection._writer.transport.abort()
        await pipeline.send(*documents(pipeline, [3]))
        await eventually(lambda: batches.qsize() >= 4)
        await intake.close(90)
        await serving
    assert (intake.rewinds, batches.qsize()) == (rewinds, 4)


async def test_brokers_that_have_yet_to_start_are_waited_for(pipeline, tmp_path):
    with Cluster(tmp_path, 1, {"offsets.topic.replication.factor": 3}) as first_of_three:
        pipeline.set({"kafka.bootstrap": first_of_three.bootstrap})
        async with pipeline.working(create=False):
            [waiting] = await eventually(lambda: conditions(pipeline, "too_few_replicas"))
    assert waiting.remedy == "start the missing brokers, or lower kafka.replication"


async def test_a_follower_of_a_topic_gets_what_comes_to_added_partitions(pipeline):
    kafka, raw, seen = pipeline.settings.kafka, pipeline.topics.raw, []
    await pipeline.send(*documents(pipeline, [0], 0))
    async with (
        asyncio.timeout(90),
        kafka_admin(kafka) as admin,
        aclosing(read_topic(kafka, raw, follow=True)) as batches,
    ):
        async for batch in batches:
            seen += [message.partition for message in batch]
            if batch and seen == [0]:
                await admin.create_partitions({raw: NewPartitions(5)})
                await eventually(partial(has_partitions, admin, [raw], 5))
                await pipeline.send(*documents(pipeline, [1], 4))
            if len(seen) == 2:
                break
    assert seen == [0, 4]
