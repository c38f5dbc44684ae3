"""What is wrong with a Redis that answers: settings that lose data, and refusals that an operator must mend."""

from typing import Any

from redis.asyncio import Redis, RedisCluster
from redis.exceptions import NoPermissionError, ResponseError

from streams.conditions import Condition

_FULL = Condition(
    "redis_full",
    "Redis is full, so new documents wait in Kafka until old ones roll off",
    "raise maxmemory, lower aggregates.record_hours, or add masters to the cluster",
    blocks=True,
)
_REFUSALS = {
    "MISCONF": ("Redis cannot write its files, so it takes no writes", "free its disk"),
    "NOREPLICAS": ("Redis has fewer replicas than its min-replicas-to-write", "bring the replicas back"),
}


def is_full(error: BaseException) -> bool:
    """Whether Redis has refused a write for lack of memory. A script's error has the words in its middle."""
    return isinstance(error, ResponseError) and "used memory > 'maxmemory'" in str(error)


def refusal(error: BaseException) -> Condition | None:
    """None for an error that passes by itself."""
    if is_full(error):
        return _FULL
    if isinstance(error, NoPermissionError):
        remedy = "allow the user its commands and scripts on the keys under redis.prefix"
        return Condition("redis_refuses", f"Redis denies a command: {error}", remedy, "NOPERM", blocks=True)
    for code, (detail, remedy) in _REFUSALS.items():
        if code in str(error):
            return Condition("redis_refuses", detail, remedy, code, blocks=True)
    return None


async def redis_risks(redis: Redis) -> list[str]:
    """The ways in which any master may drop what it has acknowledged. A managed service may refuse to say."""
    client: Any = redis
    masters = [{"target_nodes": node} for node in client.get_primaries()] if isinstance(client, RedisCluster) else [{}]
    risks = []
    for master in masters:
        try:
            info = await client.info(**master)
        except ResponseError:
            continue
        if (policy := info.get("maxmemory_policy", "noeviction")) != "noeviction":
            risks.append(f"Redis may evict keys ({policy}), which makes counts wrong; set maxmemory-policy noeviction")
        if not info.get("aof_enabled", 1):
            risks.append("Redis has no append-only file, so after a restart all is counted anew; set appendonly yes")
    return list(dict.fromkeys(risks))
