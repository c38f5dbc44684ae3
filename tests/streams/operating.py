"""What an operator, or another program, does to a cluster and sees of the workers."""

import struct
from functools import partial

from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.protocol.admin import CreateAclsRequest, DeleteAclsRequest, DescribeAclsRequest
from aiokafka.protocol.produce import ProduceRequest
from aiokafka.record.default_records import DefaultRecordBatchBuilder
from aiokafka.record.util import calc_crc32c

from streams.connections import kafka_admin
from streams.inspection import topic_settings
from streams.status import live_workers
from streams.topics import create_topics, partition_counts, topic_configs
from streams.wire.client import client_of
from tests.servers import eventually

RESOURCES = {"topic": 2, "group": 3}
OPERATIONS = {"Read": 3, "Write": 4, "Create": 5, "Describe": 8, "DescribeConfigs": 10, "AlterConfigs": 11}
LITERAL = ALLOW = 3


async def create(kafka, *topics):
    """Make these NewTopics, and return once a broker has heard of them."""
    async with kafka_admin(kafka) as admin:
        await admin.create_topics(list(topics))

        async def known():
            return len(await partition_counts(admin, [topic.name for topic in topics])) == len(topics)

        await eventually(known)


async def configure(kafka, topic, config):
    await create_topics(kafka)
    async with kafka_admin(kafka) as admin:
        whole = topic_configs(kafka)[topic] | config
        [answer] = await admin.alter_configs([ConfigResource(ConfigResourceType.TOPIC, topic, whole)])
        assert answer.resources[0][0] == 0, answer

        async def applied():
            return config.items() <= (await topic_settings(admin, [topic]))[topic].items()

        await eventually(applied)


async def allow(kafka, user, acls, granted=True):
    """Each ACL is an operation, "topic" or "group", and a name. Returns once the broker goes by them."""

    async def in_force(acl):
        return bool((await client.send(client.get_random_node(), DescribeAclsRequest(*acl))).resources) == granted

    async with kafka_admin(kafka) as admin:
        client, request = client_of(admin), CreateAclsRequest if granted else DeleteAclsRequest
        for operation, kind, name in acls:
            acl = RESOURCES[kind], name, LITERAL, f"User:{user}", "*", OPERATIONS[operation], ALLOW
            await client.send(client.get_random_node(), request(*acl))
            await eventually(partial(in_force, acl))


async def revoke(kafka, user, acls):
    await allow(kafka, user, acls, granted=False)


def batch_of(*records, codec=0):
    """The bytes of a batch of (key, value, headers)."""
    builder = DefaultRecordBatchBuilder(2, codec, 0, -1, -1, -1, 2**30)
    for offset, (key, value, headers) in enumerate(records):
        builder.append(offset, None, key, value, headers)
    return bytes(builder.build())


def sealed(batch):
    """An edited batch, with its length and checksum set right."""
    return (
        batch[:8]
        + struct.pack(">i", len(batch) - 12)
        + batch[12:17]
        + struct.pack(">I", calc_crc32c(batch[21:]))
        + batch[21:]
    )


async def append(kafka, topic, batch):
    """To partition 0 of a single broker, as another client library might."""
    await create_topics(kafka)
    async with kafka_admin(kafka) as admin:
        client, request = client_of(admin), ProduceRequest(None, -1, 30_000, [(topic, [(0, batch)])])

        async def accepted():  # a new partition takes a moment to get its leader
            return (await client.send(client.get_random_node(), request)).topics[0][1][0][1] == 0

        await eventually(accepted)


async def conditions(pipeline, name):
    """As the dashboard gets them."""
    workers = await live_workers(pipeline.redis, pipeline.settings.redis.prefix)
    return [each for worker in workers for each in worker.conditions if each.name == name]


async def without(pipeline, name):
    return not await conditions(pipeline, name)
