"""What the servers say of their own settings. A managed service may refuse to say, and then nothing is assumed."""

from collections.abc import Iterable

from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import KafkaError
from redis.asyncio import Redis
from redis.exceptions import ResponseError


async def redis_risks(redis: Redis) -> list[str]:
    """The ways in which this Redis may drop what it has acknowledged."""
    try:
        info = await redis.info()
    except ResponseError:
        return []
    risks = []
    if (policy := info.get("maxmemory_policy", "noeviction")) != "noeviction":
        risks.append(f"Redis may evict keys ({policy}), which makes counts wrong; set maxmemory-policy noeviction")
    if not info.get("aof_enabled", 1):
        risks.append("Redis has no append-only file, so a restart needs `mianownik rebuild`; set appendonly yes")
    return risks


async def topic_settings(admin: AIOKafkaAdminClient, topics: Iterable[str]) -> dict[str, dict[str, str]]:
    """The configuration of each of these topics."""
    try:
        answers = await admin.describe_configs([ConfigResource(ConfigResourceType.TOPIC, topic) for topic in topics])
    except KafkaError:
        return {}
    resources = (resource for answer in answers for resource in answer.resources)
    return {topic: {key: value for key, value, *_ in entries if value} for *_, topic, entries in resources}
