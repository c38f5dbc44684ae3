"""A broker that is a moment behind the controller, as Apache Kafka's are after every change to a topic."""

from dataclasses import replace

import pytest
from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.errors import TopicAuthorizationFailedError, UnknownTopicOrPartitionError

from streams import inspection
from streams.topics import create_topics, topic_names, update_topics, within_limits


@pytest.fixture
async def small(kafka_settings):
    await create_topics(settings := replace(kafka_settings, message_bytes=20_000))
    return settings


@pytest.fixture
def refuse(monkeypatch):
    """Make the next answers about topics' settings errors. Gives the errors that nobody has got yet."""
    describe, errors = AIOKafkaAdminClient.describe_configs, []

    async def refusing(admin, asked):
        [answer] = await describe(admin, asked)
        if errors:
            code = errors.pop().errno
            answer.resources = [(code, None, kind, name, []) for _, _, kind, name, _ in answer.resources]
        return [answer]

    def refuse(error, times):
        monkeypatch.setattr(AIOKafkaAdminClient, "describe_configs", refusing)
        errors.extend([error] * times)
        return errors

    return refuse


async def limit_found(settings):
    return (await within_limits(settings, [topic_names(settings).raw])).message_bytes


async def test_the_size_limit_of_a_new_topic_is_found(kafka_settings, small, refuse):
    refuse(UnknownTopicOrPartitionError, 2)
    assert await limit_found(kafka_settings) == small.message_bytes


async def test_a_new_topic_can_be_updated(kafka_settings, small, refuse):
    refuse(UnknownTopicOrPartitionError, 2)
    assert list(await update_topics(kafka_settings)) == list(topic_names(small))


async def test_a_refusal_is_not_waited_out(kafka_settings, small, refuse):
    left = refuse(TopicAuthorizationFailedError, 2)
    assert (await limit_found(kafka_settings), len(left)) == (kafka_settings.message_bytes, 1)


async def test_a_topic_that_never_appears_is_given_up_on(kafka_settings, small, refuse, monkeypatch):
    monkeypatch.setattr(inspection, "_CATCH_UP_SECONDS", 0.2)
    left = refuse(UnknownTopicOrPartitionError, 100)
    assert await limit_found(kafka_settings) == kafka_settings.message_bytes
    assert left


async def test_an_update_has_taken_effect_when_it_returns(kafka_settings, small, monkeypatch):
    describe, alter, stale = AIOKafkaAdminClient.describe_configs, AIOKafkaAdminClient.alter_configs, []

    async def altering(admin, resources):
        stale[:] = [await describe(admin, resources)] * 2 if resources[0].name == last else []
        return await alter(admin, resources)

    async def lagging(admin, asked):
        return stale.pop() if stale else await describe(admin, asked)

    last = topic_names(small)[-1]
    monkeypatch.setattr(AIOKafkaAdminClient, "alter_configs", altering)
    monkeypatch.setattr(AIOKafkaAdminClient, "describe_configs", lagging)
    await update_topics(kafka_settings)
    assert await within_limits(kafka_settings, [last]) == kafka_settings
