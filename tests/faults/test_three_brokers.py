import pytest
from aiokafka.admin import NewTopic

from streams.connections import kafka_admin
from streams.topics import create_topics, topic_risks, update_topics
from streams.wire.client import client_of
from tests.faults.scenarios import Round
from tests.faults.three_brokers import cluster_in, everything_fails, offsets_taken_for_none
from tests.pipeline import Pipeline, samples
from tests.servers import eventually, own_kafka
from tests.streams.operating import conditions, create, without

pytestmark = pytest.mark.servers


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with cluster_in(tmp_path_factory.mktemp("cluster")) as running:
        yield running


async def test_the_harness_catches_a_worker_that_replays(cluster, tmp_path, extractor):
    problems = await offsets_taken_for_none(cluster, Round(wave=15), tmp_path, extractor)
    assert any("committed before it were processed again" in problem for problem in problems)
    assert all(problem.startswith("strike 1, worker_killed:") for problem in problems)


async def test_nothing_is_lost_counted_twice_or_done_again(cluster, tmp_path, extractor):
    assert await everything_fails(cluster, Round(wave=15), tmp_path, extractor) == []


async def test_topics_made_while_two_brokers_are_away_get_three_copies_and_wait_for_two(cluster, redis_settings, redis):
    pipeline = Pipeline(kafka := own_kafka(cluster.bootstrap), redis_settings, redis)
    careless = NewTopic(pipeline.topics.raw, 4, 3, topic_configs={"min.insync.replicas": "1"})
    await create(kafka, careless, NewTopic(pipeline.topics.dead, 1, 1))
    async with kafka_admin(kafka) as admin:
        client = client_of(admin)

        async def alone():
            return len((await client.describe([])).brokers) == 1

        for broker in cluster.brokers[:2]:
            broker.freeze()
        try:
            await eventually(alone)
            assert await create_topics(kafka) == list(pipeline.topics[1:4])
            await pipeline.send(pipeline.document(samples()[0]))
            async with pipeline.working():
                [waiting] = await eventually(lambda: conditions(pipeline, "too_few_replicas"))
                for broker in cluster.brokers[:2]:
                    broker.thaw()
                await eventually(pipeline.records, interval=0.5)  # a thawed broker at first tells of no lag
                await eventually(lambda: without(pipeline, "too_few_replicas"))
        finally:
            for broker in cluster.brokers[:2]:
                broker.thaw()
        assert (waiting.subject, waiting.remedy) == (pipeline.topics.sentences, "bring the missing brokers back")
        for *_, partitions in (await client.describe(list(pipeline.topics[:4]))).topics:
            assert {len(each[3]) for each in partitions} == {3}
        unsafe = [f"{pipeline.topics.raw}:min.insync.replicas", f"{pipeline.topics.dead}:replicas"]
        assert set(unsafe) <= {risk.subject for risk in await topic_risks(admin, kafka)}
        assert (await update_topics(kafka))[pipeline.topics.raw]["min.insync.replicas"] == "2"

        async def mended():
            return [risk.subject for risk in await topic_risks(admin, kafka)] == unsafe[1:]

        await eventually(mended)
