"""The chart against a cluster and against sentinels."""

import pytest

from streams.redis.address import parse_address
from tests.deploy.chart import Container, Release

STORES = {"login": {"password": "the master's", "sentinel": "the sentinels'"}, "ca": {"ca.crt": "the authority"}}
OPEN = {"dashboard": {"open": True, "existingSecret": ""}, "networkPolicy": {"enabled": True}}


def test_sentinels_get_their_password_and_tls(tmp_path):
    redis = {"url": "rediss+sentinel://a:26379,b:26380/main", "existingSecret": "login", "tls": {"caSecret": "ca"}}
    values = OPEN | {"redis": redis | {"sentinelPasswordKey": "sentinel"}, "settings": {"aggregates": {"shards": 8}}}
    settings = Container(Release(values), "aggregator", tmp_path, STORES).settings
    assert parse_address(settings.redis.url)[:3] == ([("a", 26379), ("b", 26380)], True, "main")
    assert (settings.redis.password, settings.redis.sentinel_password) == ("the master's", "the sentinels'")
    assert settings.aggregates.shards == 8


@pytest.mark.parametrize(
    ("redis", "ports"),
    [
        ({"url": "redis://redis"}, {6379}),
        ({"url": "redis://me@a:7000,b:7001/0", "ports": [7002]}, {7000, 7001, 7002}),
        ({"url": "redis+sentinel://a,b:26380/main"}, {26379, 26380, 6379}),
        ({"url": "rediss+sentinel://a/main?db=1", "ports": [6380]}, {26379, 6380}),
    ],
)
def test_the_network_policy_lets_out_to_every_node(redis, ports):
    egress = Release(OPEN | {"redis": redis}).all("NetworkPolicy")["pods"]["spec"]["egress"]
    assert {port["port"] for port in egress[1]["ports"]} == ports | {9092}
