"""Heartbeats: each worker leaves its counters in Redis, and the dashboard turns them into rates."""

import time
from dataclasses import dataclass, fields, replace
from typing import Any

import orjson
from redis.asyncio import Redis

from streams.conditions import Condition
from streams.redis.scripts import EVEN_IF_FULL, Script

FORMAT = 1
HEARTBEAT_SECONDS = 1.0
SILENCE_SECONDS = 15
# The dashboard learns that Redis is full from a heartbeat, so that must get in.
_REPORT = Script(
    EVEN_IF_FULL + "even_if_full() redis.call('HSET', KEYS[1], ARGV[1], ARGV[2]) redis.call('EXPIRE', KEYS[1], ARGV[3])"
)


@dataclass(frozen=True)
class WorkerStatus:
    """One worker process. Its counters only grow, from its start."""

    name: str  # unique among live workers, such as host and process id
    roles: tuple[str, ...]
    started: float  # seconds since the epoch
    model: str = ""
    ready: bool = True
    documents: int = 0  # records written
    words: int = 0  # in those records
    dead: int = 0
    cache_hits: int = 0
    cache_misses: int = 0
    latency_p50: float | None = None  # seconds from publication to record, over its recent documents
    latency_p95: float | None = None
    reported: float = 0.0  # `report` fills it in
    conditions: tuple[Condition, ...] = ()


async def report(redis: Redis, prefix: str, status: WorkerStatus) -> None:
    """Say that a worker is alive. Call it every HEARTBEAT_SECONDS."""
    heartbeat = orjson.dumps(replace(status, reported=time.time()))
    await _REPORT(redis, [_key(prefix)], status.name, heartbeat, SILENCE_SECONDS)
    # Forgets the workers that were killed, so the hash stays bounded with no dashboard running.
    await live_workers(redis, prefix)


async def withdraw(redis: Redis, prefix: str, name: str) -> None:
    """Say that a worker has stopped."""
    await redis.hdel(_key(prefix), name)


async def live_workers(redis: Redis, prefix: str) -> list[WorkerStatus]:
    """The workers that were heard from lately, by name."""
    live = []
    for value in await redis.hvals(_key(prefix)):
        stored = _known(WorkerStatus, orjson.loads(value))
        conditions = tuple(Condition(**_known(Condition, each)) for each in stored.get("conditions", ()))
        status = WorkerStatus(**{**stored, "roles": tuple(stored["roles"]), "conditions": conditions})
        if status.reported > time.time() - SILENCE_SECONDS:
            live.append(status)
        else:
            await withdraw(redis, prefix, status.name)
    return sorted(live, key=lambda status: status.name)


def _known(kind: type[WorkerStatus | Condition], stored: dict[str, Any]) -> dict[str, Any]:
    """A newer worker may say more."""
    return {field.name: stored[field.name] for field in fields(kind) if field.name in stored}


def _key(prefix: str) -> str:
    return f"{prefix}workers:{FORMAT}"
