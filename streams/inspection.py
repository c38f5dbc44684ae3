"""What Kafka says of its own settings. A managed service may refuse to say, and then nothing is assumed."""

from collections.abc import Iterable

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import KafkaError

from streams.wire.client import client_of


async def topic_settings(admin: AIOKafkaAdminClient, topics: Iterable[str]) -> dict[str, dict[str, str]]:
    """The configuration of each of these topics."""
    try:
        answers = await admin.describe_configs([ConfigResource(ConfigResourceType.TOPIC, topic) for topic in topics])
    except KafkaError:
        return {}
    resources = (resource for answer in answers for resource in answer.resources)
    return {topic: {key: value for key, value, *_ in entries if value} for *_, topic, entries in resources}


async def offsets_replicas(admin: AIOKafkaAdminClient) -> int:
    """The copies of the groups' offsets that the brokers insist on. No group works with fewer brokers."""
    key, node = "offsets.topic.replication.factor", client_of(admin).get_random_node()
    try:
        [answer] = await admin.describe_configs([ConfigResource(ConfigResourceType.BROKER, str(node), {key: None})])
    except KafkaError:
        return 1
    return next((int(value) for *_, entries in answer.resources for name, value, *_ in entries if name == key), 1)
