"""What Kafka says of its own settings. A managed service may refuse to say, and then nothing is assumed."""

from collections.abc import Iterable

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import KafkaError


async def topic_settings(admin: AIOKafkaAdminClient, topics: Iterable[str]) -> dict[str, dict[str, str]]:
    """The configuration of each of these topics."""
    try:
        answers = await admin.describe_configs([ConfigResource(ConfigResourceType.TOPIC, topic) for topic in topics])
    except KafkaError:
        return {}
    resources = (resource for answer in answers for resource in answer.resources)
    return {topic: {key: value for key, value, *_ in entries if value} for *_, topic, entries in resources}
