"""What Kafka says of its own settings. A managed service may refuse to say, and then nothing is assumed."""

import asyncio
from collections.abc import Awaitable, Callable, Iterable, Mapping
from time import monotonic
from typing import Any, TypeVar

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import KafkaError, UnknownTopicOrPartitionError

from streams.wire.client import client_of

T = TypeVar("T")
_CATCH_UP_SECONDS = 10.0


async def _once_caught_up(ask: Callable[[], Awaitable[T]], is_current: Callable[[T], bool]) -> T:
    """Kafka confirms a change before its brokers know of it. The first answer that shows it, or else the last."""
    deadline = monotonic() + _CATCH_UP_SECONDS
    while not is_current(answer := await ask()) and monotonic() < deadline:
        await asyncio.sleep(0.1)
    return answer


async def describe_configs(admin: AIOKafkaAdminClient, topics: Iterable[str]) -> Any:
    """Kafka's own answers about these topics, which exist, though perhaps only since a moment ago."""
    asked = [ConfigResource(ConfigResourceType.TOPIC, topic) for topic in topics]

    def knows_all(answers: Any) -> bool:
        return all(code != UnknownTopicOrPartitionError.errno for answer in answers for code, *_ in answer.resources)

    return await _once_caught_up(lambda: admin.describe_configs(asked), knows_all)


async def topic_settings(admin: AIOKafkaAdminClient, topics: Iterable[str]) -> dict[str, dict[str, str]]:
    """The configuration of each of these topics."""
    try:
        answers = await describe_configs(admin, topics)
    except KafkaError:
        return {}
    resources = (resource for answer in answers for resource in answer.resources)
    return {topic: {key: value for key, value, *_ in entries if value} for *_, topic, entries in resources}


async def await_settings(admin: AIOKafkaAdminClient, changed: Mapping[str, Mapping[str, str]]) -> None:
    """Wait until a broker tells of these changes, by topic, so that the next command finds them."""

    def shows_all(told: dict[str, dict[str, str]]) -> bool:
        return all(changes.items() <= told.get(topic, {}).items() for topic, changes in changed.items())

    await _once_caught_up(lambda: topic_settings(admin, changed), shows_all)


async def offsets_replicas(admin: AIOKafkaAdminClient) -> int:
    """The copies of the groups' offsets that the brokers insist on. No group works with fewer brokers."""
    key, node = "offsets.topic.replication.factor", client_of(admin).get_random_node()
    try:
        [answer] = await admin.describe_configs([ConfigResource(ConfigResourceType.BROKER, str(node), {key: None})])
    except KafkaError:
        return 1
    return next((int(value) for *_, entries in answer.resources for name, value, *_ in entries if name == key), 1)
