"""The chart's fourth stage, which is there only with a search engine."""

from pathlib import Path

import kubernetes_validate
import pytest

from streams.search.connection import check_search
from streams.topics import group_name, topic_names
from tests.deploy.chart import Container, Release, release

STORES = {
    "mianownik-dashboard": {"token": "the token"},
    "login": {"username": "the user", "password": "the password", "key": "the key"},
    "authority": {"ca.crt": "the authority"},
}
SEARCH = {
    "engine": "https://search.example.org:9243",
    "index": "prasa-2",
    "existingSecret": "login",
    "tls": {"caSecret": "authority"},
}


def test_with_no_engine_there_is_no_indexer():
    assert "indexer" not in release("default").pods


@pytest.mark.parametrize(
    ("values", "login"),
    [
        ({}, ("the user", "the password", "")),
        ({"username": "elastic"}, ("elastic", "the password", "")),
        ({"apiKeyKey": "key"}, ("", "", "the key")),
    ],
)
def test_only_the_pods_that_talk_to_the_engine_can_log_in(tmp_path, values, login):
    rendered = Release({"search": SEARCH | values})
    for role in ("indexer", "dashboard", "splitter"):
        search = Container(rendered, role, tmp_path, STORES).settings.search
        check_search(search)
        assert (search.engine, search.index) == (SEARCH["engine"], "prasa-2")
        assert (search.username, search.password, search.api_key) == (("", "", "") if role == "splitter" else login)
        assert role == "splitter" or Path(search.ca_file).read_text() == "the authority"


def test_it_scales_by_its_own_group_and_may_reach_the_engine(tmp_path):
    rendered = Release({"search": SEARCH, "autoscaling": {"mode": "keda"}, "networkPolicy": {"enabled": True}})
    kubernetes_validate.validate(rendered.all("Deployment")["indexer"], "1.27", strict=True)
    kafka = Container(rendered, "indexer", tmp_path, STORES).settings.kafka
    trigger = rendered.all("ScaledObject")["indexer"]["spec"]["triggers"][0]["metadata"]
    assert trigger["consumerGroup"] == group_name(kafka, "indexer", "prasa-2")
    assert trigger["topic"] == topic_names(kafka).scored
    egress = rendered.all("NetworkPolicy")["pods"]["spec"]["egress"]
    assert 9243 in [port["port"] for rule in egress for port in rule["ports"]]


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"search": {"engine": "https://ala:kot@search"}}, "search.engine holds a user"),
        ({"search": {"engine": "http://search", "tls": {"caSecret": "ca"}}}, "search.tls needs"),
        ({"search": {"engine": "http://search", "apiKeyKey": "key"}}, "need search.existingSecret"),
        ({"settings": {"search": {"api_key": "key"}}}, "would be written to a ConfigMap"),
    ],
)
def test_values_that_do_not_fit_are_refused(values, message):
    with pytest.raises(Exception, match=message):
        Release(values)
