"""The topics, the stages between them, and how the topics are created."""

import asyncio
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from aiokafka.admin import AIOKafkaAdminClient, NewTopic
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType
from aiokafka.errors import TopicAlreadyExistsError, for_code

from mianownik.errors import MianownikError
from streams.connections import check_prefix, kafka_admin
from streams.delivery import narrowed
from streams.inspection import topic_settings
from streams.settings import KafkaSettings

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
    """The names with `kafka.prefix` before them."""
    return Topics(*(settings.prefix + name for name in Topics()))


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
    return {name: policy | {"max.message.bytes": str(settings.message_bytes)} for name, policy in policies.items()}


def planned_partitions(settings: KafkaSettings, topic: str) -> int:
    """Dead letters are few, and are read in the order that they came."""
    return 1 if topic == topic_names(settings).dead else settings.partitions


async def partition_counts(admin: AIOKafkaAdminClient) -> dict[str, int]:
    """Of every topic that exists. Asking by name would make some brokers create it with their own defaults."""
    return {topic["topic"]: len(topic["partitions"]) for topic in await admin.describe_topics() if topic["partitions"]}


async def create_topics(settings: KafkaSettings) -> list[str]:
    """Create the topics that are missing, and give their names. Those that exist are left as they are."""
    async with kafka_admin(settings) as admin:
        existing = await partition_counts(admin)
        missing = {name: config for name, config in topic_configs(settings).items() if name not in existing}
        if not missing:
            return []
        replicas = settings.replication or min(3, len((await admin.describe_cluster())["brokers"]))
        answer = await admin.create_topics(
            [
                NewTopic(name, planned_partitions(settings, name), replicas, topic_configs=config)
                for name, config in missing.items()
            ]
        )
        for name, code, *why in answer.topic_errors:
            if code and for_code(code) is not TopicAlreadyExistsError:
                raise MianownikError(
                    f"Kafka refused to create {name}: {why[0] if why and why[0] else for_code(code).__name__}. "
                    "Check kafka.partitions and kafka.replication, or have it created as `mianownik topics --plan` says"
                )
        async with asyncio.timeout(settings.timeout_seconds):
            while not missing.keys() <= (await partition_counts(admin)).keys():
                await asyncio.sleep(0.1)
        return list(missing)


async def update_topics(settings: KafkaSettings) -> dict[str, dict[str, str]]:
    """Give the existing topics the size, retention and compaction of the settings, and say what has changed."""
    changed = {}
    async with kafka_admin(settings) as admin:
        existing = await partition_counts(admin)
        wanted = {name: config for name, config in topic_configs(settings).items() if name in existing}
        for name, config in wanted.items():
            [described] = await admin.describe_configs([ConfigResource(ConfigResourceType.TOPIC, name)])
            entries = _accepted(described.resources[0])[4]
            actual = {key: value for key, value, *_ in entries}
            if changes := {key: value for key, value in config.items() if actual.get(key) != value}:
                if described.API_VERSION < 2:
                    raise MianownikError(f"Kafka at {settings.bootstrap} is too old to update {name}; {_BY_HAND}")
                # The request replaces all that is set on the topic, so it repeats what others have set.
                own = {key: value for key, value, _, source, *_ in entries if source == _SET_ON_TOPIC}
                [altered] = await admin.alter_configs([ConfigResource(ConfigResourceType.TOPIC, name, own | config)])
                _accepted(altered.resources[0])
                changed[name] = changes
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
        counts = await partition_counts(admin)
    if missing := [name for name in topic_names(settings) if name not in counts]:
        raise MianownikError(f"Kafka at {settings.bootstrap} lacks {', '.join(missing)}; run `mianownik topics`")
    return counts
