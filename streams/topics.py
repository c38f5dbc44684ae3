"""The topics, the stages between them, and how the topics are created."""

import asyncio
from collections.abc import Iterable
from functools import partial
from typing import Any, Literal, NamedTuple

from aiokafka.admin import AIOKafkaAdminClient, NewTopic
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import (
    InvalidReplicationFactorError,
    TopicAlreadyExistsError,
    TopicAuthorizationFailedError,
    for_code,
)

from mianownik.errors import InputError, MianownikError
from streams.conditions import Condition
from streams.connections import check_prefix, kafka_admin, through_changes
from streams.delivery import narrowed
from streams.durability import REPLICAS, Existing, check_replicas, durable_config, mending, risks
from streams.inspection import await_settings, describe_configs, offsets_replicas, topic_settings
from streams.remedies import RemediableError, explained, remedy_for
from streams.settings import KafkaSettings
from streams.wire.client import client_of
from streams.wire.stand_ins import is_noida

Stage = Literal["splitter", "extractor", "aggregator", "indexer"]
STAGES: tuple[Stage, ...] = ("splitter", "extractor", "aggregator")
ROLES: tuple[Stage, ...] = (*STAGES, "indexer")  # the last runs only where a search engine is set
_DAY_MS = 86_400_000
_SET_ON_TOPIC = 1  # the source of a configuration entry, as opposed to a broker's default
_BY_HAND = "have it changed as `mianownik topics --plan` says"


class Topics(NamedTuple):
    """The topics' names."""

    raw: str = "docs.raw"
    sentences: str = "docs.sentences"
    found: str = "concepts.found"
    scored: str = "concepts.scored"
    dead: str = "docs.dead"

    def read_by(self, stage: Stage) -> str:
        return self[ROLES.index(stage)]


def topic_names(settings: KafkaSettings) -> Topics:
    """The names with `kafka.prefix` before them. The user's own topic keeps its name."""
    names = Topics(*(settings.prefix + name for name in Topics()))
    if settings.source_topic in names[1:]:
        raise InputError(f"kafka.source_topic is {settings.source_topic}, which the workers write", "bad_setting")
    return names._replace(raw=settings.source_topic or names.raw)


def group_name(settings: KafkaSettings, stage: Stage, index: str = "") -> str:
    """Each stage is its own consumer group, so scaling one does not rebalance the others.

    So is each index of the indexer: a new one is filled from the beginning, while the old one is still kept up.
    """
    return f"{settings.prefix}mianownik-{stage}" + (f"-{index}" if stage == "indexer" else "")


def topic_configs(settings: KafkaSettings) -> dict[str, dict[str, str]]:
    """What each topic is created with. concepts.scored keeps every document's last record for good."""

    def kept(days: float) -> dict[str, str]:
        return {"cleanup.policy": "delete", "retention.ms": str(int(days * _DAY_MS))}

    check_prefix(settings)
    check_replicas(settings)
    # A tombstone outlives what it deleted, or `rebuild` or `dead retry` would bring the document back.
    tombstones = kept(max(settings.raw_days, settings.dead_days))["retention.ms"]
    names = topic_names(settings)
    policies = {
        names.raw: kept(settings.raw_days),
        names.sentences: kept(settings.event_days),
        names.found: kept(settings.event_days),
        names.scored: {"cleanup.policy": "compact", "delete.retention.ms": tombstones},
        names.dead: kept(settings.dead_days),
    }
    policies.pop(settings.source_topic, None)  # it stays as its owner made it
    return {name: policy | {"max.message.bytes": str(settings.message_bytes)} for name, policy in policies.items()}


def planned_partitions(settings: KafkaSettings, topic: str) -> int:
    """Dead letters are few, and are read in the order that they came."""
    return 1 if topic == topic_names(settings).dead else settings.partitions


async def partition_counts(admin: AIOKafkaAdminClient, topics: Iterable[str]) -> dict[str, int]:
    """Of those of these topics that exist."""
    return {name: len(partitions) for name, partitions in (await _replicas(admin, list(topics))).items()}


async def _replicas(admin: AIOKafkaAdminClient, topics: list[str] | None) -> dict[str, list[list[int]]]:
    """The brokers of each partition."""
    described = (await client_of(admin).describe(topics)).topics
    for code, name, *_ in described:
        if for_code(code) is TopicAuthorizationFailedError:
            raise explained(TopicAuthorizationFailedError(name), "Describe")
    return {name: [each[3] for each in partitions] for _, name, *_, partitions in described if partitions}


def _brokers_in(replicas: dict[str, list[list[int]]]) -> int:
    """Those that are down included."""
    return len({broker for partitions in replicas.values() for partition in partitions for broker in partition})


async def topic_obstacles(admin: AIOKafkaAdminClient, settings: KafkaSettings) -> list[Condition]:
    """The topics that are gone, or that this client may not see."""
    described = (await client_of(admin).describe(list(topic_names(settings)))).topics
    found = (remedy_for(for_code(code)(name), "Describe") for code, name, *_ in described if code)
    return [condition for condition in found if condition]


async def topic_risks(admin: AIOKafkaAdminClient, settings: KafkaSettings) -> list[Condition]:
    """The ways in which the existing topics can lose data."""
    wanted = topic_configs(settings)
    replicas = await _replicas(admin, list(wanted))
    brokers = max(len(client_of(admin).cluster.brokers()), _brokers_in(replicas))
    configs = await topic_settings(admin, replicas)
    existing = (Existing(name, min(map(len, replicas[name])), configs.get(name, {})) for name in replicas)
    return [risk for topic in existing for risk in risks(settings, topic, wanted[topic.name], brokers)]


async def create_topics(settings: KafkaSettings) -> list[str]:
    """Create the topics that are missing, and give their names. Those that exist are left as they are."""
    wanted = topic_configs(settings)
    async with kafka_admin(settings) as admin:
        existing = await partition_counts(admin, wanted)
        missing = {name: config for name, config in wanted.items() if name not in existing}
        if not missing:
            return []
        for replicas in await _replica_choices(admin, settings):
            durable = durable_config(settings, replicas)
            new = [
                NewTopic(name, planned_partitions(settings, name), replicas, topic_configs=config | durable)
                for name, config in missing.items()
            ]
            answer = await through_changes(partial(admin.create_topics, new), settings)
            refused = [each for each in answer.topic_errors if each[1] not in (0, TopicAlreadyExistsError.errno)]
            if not any(code == InvalidReplicationFactorError.errno for _, code, *_ in refused):
                break
        for name, code, *why in refused:
            if for_code(code) is TopicAuthorizationFailedError:
                raise explained(TopicAuthorizationFailedError(name), "Create")
            detail = f"Kafka refused to create {name}: {(why and why[0]) or for_code(code).__name__}".rstrip(".")
            if code == InvalidReplicationFactorError.errno:
                remedy = "start the missing brokers, or lower kafka.replication"
                raise RemediableError(Condition("too_few_replicas", detail, remedy, name, blocks=True))
            raise MianownikError(f"{detail}; check kafka.partitions, or have it made as `mianownik topics --plan` says")
        async with asyncio.timeout(settings.timeout_seconds):
            while missing.keys() - await partition_counts(admin, missing):
                await asyncio.sleep(0.1)
        return list(missing)


async def _replica_choices(admin: AIOKafkaAdminClient, settings: KafkaSettings) -> range:
    """Most first. Kafka places replicas on brokers that are down too, so it refuses only what the cluster cannot have.

    It does not count a broker that has never started, or under ZooKeeper one that is down. The other topics' replicas
    and the brokers' own settings show how many there should be.
    """
    if settings.replication:
        return range(settings.replication, settings.replication + 1)
    if is_noida(client_of(admin)):
        return range(1, 2)
    least = max(_brokers_in(await _replicas(admin, None)), await offsets_replicas(admin), settings.min_replicas)
    return range(REPLICAS, min(least, REPLICAS) - 1, -1)


async def update_topics(settings: KafkaSettings) -> dict[str, dict[str, str]]:
    """Give the existing topics the settings' size, retention, compaction and durability; say what has changed."""
    changed = {}
    async with kafka_admin(settings) as admin:
        replicas = await _replicas(admin, list(topic_names(settings)))
        wanted = {name: config for name, config in topic_configs(settings).items() if name in replicas}
        for name, config in wanted.items():
            [described] = await describe_configs(admin, [name])
            entries = _accepted(described.resources[0])[4]
            actual = {key: value for key, value, *_ in entries}
            config |= mending(settings, Existing(name, min(map(len, replicas[name])), actual))
            if changes := {key: value for key, value in config.items() if actual.get(key) != value}:
                if described.API_VERSION < 2:
                    raise MianownikError(f"Kafka at {settings.bootstrap} is too old to update {name}; {_BY_HAND}")
                # The request replaces all that is set on the topic, so it repeats what others have set.
                own = {key: value for key, value, _, source, *_ in entries if source == _SET_ON_TOPIC}
                [altered] = await admin.alter_configs([ConfigResource(ConfigResourceType.TOPIC, name, own | config)])
                _accepted(altered.resources[0])
                changed[name] = changes
        await await_settings(admin, changed)
    return changed


def _accepted(resource: tuple[Any, ...]) -> tuple[Any, ...]:
    code, why, _, name, *_ = resource
    if code:
        raise MianownikError(f"Kafka refused to update {name}: {why or for_code(code).__name__}; {_BY_HAND}")
    return resource


async def within_limits(settings: KafkaSettings, topics: Iterable[str]) -> KafkaSettings:
    """The settings, with the least size limit of these topics if that is below kafka.message_bytes."""
    async with kafka_admin(settings) as admin:
        configs = await topic_settings(admin, topics)
    for topic, config in configs.items():
        if (limit := int(config.get("max.message.bytes", settings.message_bytes))) < settings.message_bytes:
            settings = narrowed(settings, topic, limit)
    return settings


async def ensure_topics(settings: KafkaSettings, create: bool) -> dict[str, int]:
    """The partition counts, once all five topics are there."""
    if create:
        await create_topics(settings)
    async with kafka_admin(settings) as admin:
        counts = await partition_counts(admin, topic_names(settings))
    if settings.source_topic and settings.source_topic not in counts:
        raise MianownikError(f"Kafka at {settings.bootstrap} has no {settings.source_topic}; check kafka.source_topic")
    if missing := [name for name in topic_names(settings) if name not in counts]:
        raise MianownikError(f"Kafka at {settings.bootstrap} lacks {', '.join(missing)}; run `mianownik topics`")
    return counts
