"""Fixtures for a real broker and a real Redis.

One of each serves the whole run, and every test gets topics and keys of its own by a prefix. Set MIANOWNIK_TEST_KAFKA
(host:port) and MIANOWNIK_TEST_REDIS (a URL) to use outside servers instead of local ones.
"""

import asyncio
import inspect
import os
import time
import uuid
from contextlib import contextmanager

import pytest

from streams.redis.client import reached_redis
from streams.settings import KafkaSettings, RedisSettings
from streams.topics import Topics
from workers.local.process import free_port
from workers.local.servers import LocalBroker, LocalRedis


@pytest.fixture(scope="session")
def kafka_bootstrap(tmp_path_factory):
    if outside := os.environ.get("MIANOWNIK_TEST_KAFKA"):
        yield outside
        return
    broker = LocalBroker(tmp_path_factory.mktemp("broker"), free_port())
    try:
        broker.start()
        yield broker.address
    finally:
        broker.kill()


@pytest.fixture(scope="session")
def redis_url(tmp_path_factory):
    if outside := os.environ.get("MIANOWNIK_TEST_REDIS"):
        yield outside
        return
    server = LocalRedis(tmp_path_factory.mktemp("redis"), free_port())
    try:
        server.start()
        yield server.url
    finally:
        server.kill()


@pytest.fixture
def kafka_settings(kafka_bootstrap):
    """Settings with a prefix that no other test has. The topics are not created yet."""
    return own_kafka(kafka_bootstrap)


@pytest.fixture
def redis_settings(redis_url):
    """Settings with a prefix that no other test has."""
    return own_redis(redis_url)


@pytest.fixture
async def redis(redis_settings):
    """A client. Keep to keys under `redis_settings.prefix`: they are deleted afterwards."""
    async with reached_redis(redis_settings) as client:
        yield client
        if keys := [key async for key in client.scan_iter(redis_settings.prefix + "*", count=1000)]:
            await client.unlink(*keys)


@pytest.fixture
def pipeline(kafka_settings, redis_settings, redis):
    from tests.pipeline import Pipeline

    return Pipeline(kafka_settings, redis_settings, redis)


def own_kafka(bootstrap):
    return KafkaSettings(bootstrap=bootstrap, prefix=f"test-{uuid.uuid4().hex[:8]}.", partitions=4)


def own_redis(url):
    return RedisSettings(url=url, prefix=f"test-{uuid.uuid4().hex[:8]}:")


@contextmanager
def mock_cluster():
    """librdkafka's broker, whose consumer groups survive members that join and die. It makes topics on first use."""
    from confluent_kafka import Producer

    host = Producer({"test.mock.num.brokers": 1, "log_level": 0})
    try:
        for topic in Topics():
            [broker] = host.list_topics(topic, timeout=60).brokers.values()
        yield f"{broker.host}:{broker.port}"
    finally:
        host.close()


async def eventually(condition, seconds=90, interval=0.05):
    """The first true value of `condition()`, which may be a coroutine function."""
    deadline = time.monotonic() + seconds
    while True:
        value = condition()
        if value := await value if inspect.isawaitable(value) else value:
            return value
        assert time.monotonic() < deadline, f"still false after {seconds} s: {condition}"
        await asyncio.sleep(interval)
