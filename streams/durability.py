"""How many copies a topic should have, and the ways in which an existing one can lose what it has acknowledged."""

from collections.abc import Mapping
from typing import NamedTuple

from mianownik.errors import InputError
from streams.conditions import Condition
from streams.settings import KafkaSettings

REPLICAS = 3
_UPDATE = "run `mianownik topics --update`"


class Existing(NamedTuple):
    """A topic as it is. `config` lacks what the brokers will not tell."""

    name: str
    replicas: int  # of the partition that has fewest
    config: Mapping[str, str]


def durable_config(settings: KafkaSettings, replicas: int) -> dict[str, str]:
    """A write needs a second copy, and a replica that lacks some writes never leads."""
    in_step = min(settings.min_replicas or 2, replicas)
    return {"min.insync.replicas": str(in_step), "unclean.leader.election.enable": "false"}


def check_replicas(settings: KafkaSettings) -> None:
    if settings.min_replicas > (replicas := settings.replication or REPLICAS):
        raise InputError(f"kafka.min_replicas is over the {replicas} of kafka.replication", "bad_setting")


def mending(settings: KafkaSettings, topic: Existing) -> dict[str, str]:
    """What must change for the topic to outlive a broker. A stricter setting stays."""
    wanted, changes = durable_config(settings, topic.replicas), {}
    if int(topic.config.get(key := "min.insync.replicas", wanted[key])) < int(wanted[key]):
        changes[key] = wanted[key]
    if topic.replicas > 1 and topic.config.get(key := "unclean.leader.election.enable") == "true":
        changes[key] = wanted[key]
    return changes


def risks(settings: KafkaSettings, topic: Existing, wanted: Mapping[str, str], brokers: int) -> list[Condition]:
    """`wanted` is the configuration that a new topic of this name would get."""
    consequences = {
        "min.insync.replicas": "a write may be acknowledged with too few copies",
        "unclean.leader.election.enable": "a replica that lacks some writes may become the leader",
    }
    found = {key: consequences[key] for key in mending(settings, topic)} | _early_removal(topic, wanted)
    conditions = [
        _risk(topic, key, f"has {key}={topic.config[key]}, so {then}", _UPDATE) for key, then in found.items()
    ]
    if topic.replicas == 1 and brokers > 1 and settings.replication != 1:
        remedy = "add replicas with Kafka's kafka-reassign-partitions.sh, then " + _UPDATE
        conditions.append(_risk(topic, "replicas", "has one copy, which is lost with its broker", remedy))
    return conditions


def _early_removal(topic: Existing, wanted: Mapping[str, str]) -> dict[str, str]:
    policies = topic.config.get("cleanup.policy", wanted["cleanup.policy"]).replace(" ", "").split(",")
    found = {}
    if wanted["cleanup.policy"] == "compact":
        if "delete" in policies:
            found["cleanup.policy"] = "its records expire, and Redis cannot be rebuilt from it"
        elif _is_shorter("delete.retention.ms", topic, wanted):
            found["delete.retention.ms"] = "a deletion is forgotten while its document can still come back"
        return found
    if "compact" in policies:
        found["cleanup.policy"] = "it drops earlier messages of a key, and refuses those with none"
    if "delete" in policies and _is_shorter("retention.ms", topic, wanted):
        found["retention.ms"] = "a backlog is removed sooner than the settings say"
    return found


def _is_shorter(key: str, topic: Existing, wanted: Mapping[str, str]) -> bool:
    return 0 <= int(topic.config.get(key, wanted[key])) < int(wanted[key])


def _risk(topic: Existing, key: str, detail: str, remedy: str) -> Condition:
    return Condition("topic_unsafe", f"{topic.name} {detail}", remedy, f"{topic.name}:{key}", "warning")
