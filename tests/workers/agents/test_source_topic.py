"""`kafka.source_topic`: the workers read a topic of the user's own, and nothing writes or changes it."""

import asyncio

import orjson
import pytest
from aiokafka.admin import NewTopic

from mianownik.errors import MianownikError
from streams.connections import kafka_admin
from streams.delivery import Outgoing
from streams.inspection import topic_settings
from streams.topics import create_topics, ensure_topics, topic_configs
from tests.pipeline import environment
from tests.streams.operating import create


@pytest.fixture
async def theirs(pipeline):
    topic = pipeline.settings.kafka.prefix + "cms.artykuly"
    await create(pipeline.settings.kafka, NewTopic(topic, 2, 1))
    pipeline.set({"kafka.source_topic": topic, "text.fields": "text=after.tresc,id=after.id"})
    return topic


@pytest.fixture
def command(cli, pipeline, monkeypatch):
    def run(*args, **options):
        for name, value in environment(pipeline.settings).items():
            monkeypatch.setenv(name, value)
        return asyncio.to_thread(cli, *args, **options)

    return run


def row(topic, id, **columns):
    return Outgoing(topic, str(id).encode(), orjson.dumps({"op": "c", "before": None, "after": {"id": id, **columns}}))


async def test_its_rows_become_records_and_a_retry_leaves_it_alone(pipeline, theirs, command):
    await pipeline.send(row(theirs, 1, tresc="Rosną stopy procentowe."), row(theirs, 2, opis="Drożeją kredyty."))
    await pipeline.run()
    assert list(await pipeline.records()) == ["1"]

    pipeline.set({"text.fields": "text=after.opis,id=after.id"})
    assert (await command("dead", "retry")).err == "sent 1 message again\n"
    await pipeline.run()
    assert [concept["lemma"] for concept in (await pipeline.records())["2"]["concepts"]] == ["kredyt"]
    assert len(await pipeline.messages(theirs)) == 2


async def test_it_is_not_published_to_or_updated(pipeline, theirs, command):
    kafka = pipeline.settings.kafka
    async with kafka_admin(kafka) as admin:
        before = await topic_settings(admin, [theirs])
        assert await create_topics(kafka) == list(pipeline.topics[1:]) == list(topic_configs(kafka))
        assert await topic_settings(admin, [theirs]) == before
    for args in (["-"], ["--delete", "1"]):
        ran = await command("publish", *args, stdin="Rosną stopy procentowe.")
        assert (ran.status, "kafka.source_topic" in ran.err) == (2, True)
    assert await pipeline.messages(theirs) == []


@pytest.mark.parametrize(("topic", "complaint"), [("artykuly", "has no .*artykuly"), ("concepts.scored", "write")])
async def test_a_wrong_name_is_refused(pipeline, topic, complaint):
    pipeline.set({"kafka.source_topic": pipeline.settings.kafka.prefix + topic})
    with pytest.raises(MianownikError, match=complaint):
        await ensure_topics(pipeline.settings.kafka, create=True)
