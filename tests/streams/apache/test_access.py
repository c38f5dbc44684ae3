"""The least ACLs, and log-ins that expire."""

import asyncio
import re
from dataclasses import replace
from pathlib import Path

import pytest

from streams.connections import UnreachableError
from streams.topics import create_topics, update_topics
from streams.wire.client import Client
from tests.apache_kafka import SCRAM_PASSWORD, SCRAM_USER
from tests.pipeline import Pipeline, samples
from tests.servers import eventually
from tests.streams.operating import allow, conditions, configure, revoke, without
from tests.streams.token_server import CLIENT, SECRET

pytestmark = pytest.mark.servers
MANUAL = Path(__file__).parents[3] / "docs" / "operations.md"
TOPICS = ("docs.raw", "docs.sentences", "concepts.found", "concepts.scored", "docs.dead")


def documented(who, prefix):
    """The ACLs of a row of the manual's table."""
    [row] = [line for line in MANUAL.read_text().splitlines() if line.startswith(f"| {who} |")]
    acls = []
    for operation, names in re.findall(r"(Read|Write|Create|Describe\w*|AlterConfigs) on ([^;|]*)", row):
        for name in TOPICS if "all five" in names else re.findall(r"`(.*?)`", names):
            acls.append((operation, "topic" if name in TOPICS else "group", prefix + name))
    return acls


def as_user(pipeline, cluster, token_server=None):
    login = {"sasl": "SCRAM-SHA-512", "username": SCRAM_USER, "password": SCRAM_PASSWORD}
    if token_server:
        login = {"sasl": "OAUTHBEARER", "username": CLIENT, "password": SECRET, "token_url": token_server.url}
    kafka = replace(pipeline.settings.kafka, bootstrap=cluster.address("OAUTH" if token_server else "SCRAM"), **login)
    return Pipeline(kafka, pipeline.settings.redis, pipeline.redis)


def traffic(pipeline, number):
    broken = pipeline.document({"id": f"zły{number}"})
    return pipeline.document(samples()[0] | {"id": f"d{number}"}), broken


async def test_a_worker_with_no_acl_waits_and_names_each_that_it_lacks(pipeline, cluster):
    """It gets only what it asks for, so every ACL that it ends with is needed, and together they are enough."""
    kafka, user = pipeline.settings.kafka, as_user(pipeline, cluster)
    await pipeline.send(*traffic(pipeline, 0))
    least, given = set(documented("A worker", kafka.prefix)), set()
    await allow(kafka, SCRAM_USER, inspecting := {acl for acl in least if acl[0] == "DescribeConfigs"})

    async def grant_what_is_asked():
        while True:
            for condition in await conditions(pipeline, "access_denied"):
                assert condition.blocks
                acl = re.search(r"allows it (\w+) on the (\w+) (\S+)", condition.remedy).groups()
                given.add(acl)
                await allow(kafka, SCRAM_USER, [acl])
            await asyncio.sleep(0.3)

    granting = asyncio.create_task(grant_what_is_asked())
    async with user.working(share="", create=False):
        await pipeline.settled()
        await eventually(lambda: without(pipeline, "access_denied"))
    assert granting.cancel()
    on_demand = {("Read", "topic", pipeline.topics.scored)}  # for a store that is rebuilt
    assert {acl for acl in given if acl[0] != "Describe"} == least - inspecting - on_demand
    assert [len(await pipeline.messages(topic)) for topic in pipeline.topics[3:]] == [1, 1]


async def test_the_documented_acls_suffice_and_one_that_is_revoked_is_waited_for(pipeline, cluster):
    kafka, user = pipeline.settings.kafka, as_user(pipeline, cluster)
    await allow(kafka, SCRAM_USER, creating := documented("Whoever makes the topics", kafka.prefix))
    assert len(await create_topics(user.settings.kafka)) == 5
    await configure(kafka, pipeline.topics.raw, {"retention.ms": "100000000"})
    assert list(await update_topics(user.settings.kafka)) == [pipeline.topics.raw]
    await revoke(kafka, SCRAM_USER, creating)
    await allow(kafka, SCRAM_USER, publishing := documented("A publisher", kafka.prefix))
    await user.send(traffic(pipeline, 20)[0])
    await revoke(kafka, SCRAM_USER, publishing)
    await allow(kafka, SCRAM_USER, documented("A worker", kafka.prefix))
    revocable = [("Write", "topic", pipeline.topics.found), ("Read", "group", kafka.prefix + "mianownik-extractor")]
    async with user.working(share="", create=False):
        for number, acl in enumerate(revocable):
            await pipeline.send(*traffic(pipeline, 10 + number))
            await pipeline.settled()
            await revoke(kafka, SCRAM_USER, [acl])
            await pipeline.send(*traffic(pipeline, number))
            [denied] = await eventually(lambda: conditions(pipeline, "access_denied"))
            assert denied.detail == "Kafka denies this client {} on the {} {}".format(*acl)
            await allow(kafka, SCRAM_USER, [acl])
            await pipeline.settled()
            await eventually(lambda: without(pipeline, "access_denied"))
    assert sorted(await pipeline.records()) == ["d0", "d1", "d10", "d11", "d20"]


@pytest.mark.parametrize("oauth", [False, True])
async def test_log_ins_that_expire_are_renewed_unnoticed(pipeline, cluster, token_server, oauth, caplog, monkeypatch):
    kafka, user = pipeline.settings.kafka, as_user(pipeline, cluster, oauth and token_server)
    user.set({"kafka.token_scope": "kafka"} if oauth else {})
    await create_topics(kafka)
    await allow(kafka, user.settings.kafka.username, documented("A worker", kafka.prefix))
    retired, closed = [], Client._on_connection_closed
    monkeypatch.setattr(Client, "_on_connection_closed", lambda *all: retired.append(all[2]) or closed(*all))
    sent = 0
    async with user.working(share="", create=False):
        while sum(reason is not None and reason.name == "IDLE_DROP" for reason in retired) < 30:
            await pipeline.send(traffic(pipeline, sent := sent + 1)[0])
            await pipeline.settled()
            assert sent < 500
    assert len(await pipeline.messages(pipeline.topics.scored)) == sent
    assert [
        each.message
        for each in caplog.records
        if each.name.startswith(("streams", "workers")) and "Kafka" in each.message
    ] == []
    assert not oauth or token_server.granted[-1]["scope"] == ["kafka"]
    assert SECRET not in caplog.text


async def test_a_worker_waits_for_a_token_server_that_is_away(pipeline, cluster, token_server, monkeypatch):
    kafka, user = pipeline.settings.kafka, as_user(pipeline, cluster, token_server)
    await pipeline.send(*traffic(pipeline, 0))
    await allow(kafka, CLIENT, documented("A worker", kafka.prefix))
    async with user.working(create=False):
        await pipeline.settled()
        with monkeypatch.context() as patched:
            patched.setattr(token_server, "answer", (503, b"przerwa"))
            [refused] = await eventually(lambda: conditions(pipeline, "login_refused"))
            await pipeline.send(*traffic(pipeline, 1))
        await pipeline.settled()
        await eventually(lambda: without(pipeline, "login_refused"))
    assert "kafka.token_url): status 503" in refused.detail
    assert sorted(await pipeline.records()) == ["d0", "d1"]


@pytest.mark.parametrize(
    ("mistake", "answer", "said"),
    [
        ({"password": "inny"}, None, "status 401, invalid_client"),
        ({}, (200, b'{"access_token": "a.b.c"}'), "invalid_token"),
    ],
)
async def test_a_refused_log_in_says_why(pipeline, cluster, token_server, monkeypatch, mistake, answer, said):
    monkeypatch.setattr(token_server, "answer", answer)
    with pytest.raises(UnreachableError, match=said):
        await create_topics(replace(as_user(pipeline, cluster, token_server).settings.kafka, **mistake))
