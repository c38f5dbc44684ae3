"""What the commands that talk to Kafka and Redis share."""

import argparse
import asyncio
import logging
from collections.abc import Coroutine
from typing import Any, TypeVar

from redis.exceptions import RedisError

from streams.connections import OUTAGES, UnreachableError
from streams.redis.client import redis_address
from streams.remedies import explained
from workers.settings import Settings

T = TypeVar("T")


def add_servers(parser: argparse.ArgumentParser) -> None:
    """--kafka and --redis."""
    group = parser.add_argument_group("servers")
    group.add_argument("--kafka", dest="kafka.bootstrap", metavar="HOST:PORT", help="default: 127.0.0.1:9092")
    group.add_argument("--redis", dest="redis.url", metavar="URL", help="default: redis://127.0.0.1:6379/0")


def talk(work: Coroutine[Any, Any, T], settings: Settings) -> T:
    """Run a command's coroutine. A server that fails half-way gives a message, and no traceback."""
    logging.getLogger("aiokafka").addHandler(logging.NullHandler())
    try:
        return asyncio.run(work)
    except OUTAGES as error:
        if isinstance(error, UnreachableError | BrokenPipeError) or getattr(error, "filename", None):
            raise
        if isinstance(error, RedisError):
            raise UnreachableError(f"Redis at {redis_address(settings.redis)} failed: {error}") from None
        cause = str(explained(error)) or "no answer in time"
        raise UnreachableError(f"Kafka at {settings.kafka.bootstrap} failed: {cause}") from None
