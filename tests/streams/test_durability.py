from dataclasses import replace

import pytest

from mianownik.errors import InputError
from streams.connections import kafka_options
from streams.durability import Existing, mending, risks
from streams.settings import KafkaSettings
from streams.topics import topic_configs

KAFKA = KafkaSettings()
SAFE = {"min.insync.replicas": "2", "unclean.leader.election.enable": "false"}
OAUTH = KafkaSettings(sasl="OAUTHBEARER", username="ola", password="sekret", token_url="https://127.0.0.1/token")


@pytest.mark.parametrize(
    ("topic", "replicas", "brokers", "config", "unsafe"),
    [
        ("docs.raw", 3, 3, {}, []),
        ("docs.raw", 3, 3, {"min.insync.replicas": "3", "retention.ms": "-1"}, []),
        ("docs.raw", 1, 1, {"min.insync.replicas": "1", "unclean.leader.election.enable": "true"}, []),
        ("docs.raw", 1, 3, {"min.insync.replicas": "1"}, ["replicas"]),
        ("docs.raw", 3, 3, {"min.insync.replicas": "1"}, ["min.insync.replicas"]),
        ("docs.raw", 2, 2, {"unclean.leader.election.enable": "true"}, ["unclean.leader.election.enable"]),
        ("docs.raw", 3, 3, {"retention.ms": "3600000"}, ["retention.ms"]),
        ("concepts.found", 3, 3, {"cleanup.policy": "compact"}, ["cleanup.policy"]),
        ("concepts.scored", 3, 3, {"cleanup.policy": "compact,delete"}, ["cleanup.policy"]),
        ("concepts.scored", 3, 3, {"delete.retention.ms": "86400000"}, ["delete.retention.ms"]),
    ],
)
def test_the_ways_in_which_a_topic_loses_data(topic, replicas, brokers, config, unsafe):
    wanted = topic_configs(KAFKA)[topic]
    existing = Existing(topic, replicas, wanted | SAFE | config)
    assert [risk.subject for risk in risks(KAFKA, existing, wanted, brokers)] == [f"{topic}:{key}" for key in unsafe]
    assert mending(KAFKA, existing) == {key: SAFE[key] for key in unsafe if key in SAFE}


def test_nothing_is_assumed_of_a_topic_whose_configuration_is_not_told():
    assert risks(KAFKA, Existing("docs.raw", 3, {}), topic_configs(KAFKA)["docs.raw"], 3) == []


@pytest.mark.parametrize(
    ("settings", "said"),
    [
        (KafkaSettings(replication=2, min_replicas=3), "kafka.min_replicas"),
        (replace(OAUTH, token_url=""), "kafka.token_url"),
        (replace(OAUTH, token_url="https://ola:sekret@127.0.0.1/token"), "kafka.token_url"),
        (replace(OAUTH, token_extensions=("logicalCluster",)), "kafka.token_extensions"),
        (replace(OAUTH, sasl="PLAIN"), "OAUTHBEARER"),
    ],
)
def test_settings_that_cannot_work_are_refused(settings, said):
    with pytest.raises(InputError, match=said) as raised:
        topic_configs(settings), kafka_options(settings)
    assert "sekret" not in str(raised.value)
