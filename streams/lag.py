"""How far each stage is behind."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from functools import partial

from aiokafka import AIOKafkaConsumer, TopicPartition
from aiokafka.admin import AIOKafkaAdminClient

from streams.connections import kafka_admin, kafka_consumer, through_changes
from streams.settings import KafkaSettings
from streams.topics import ROLES, STAGES, Stage, group_name, partition_counts, topic_names

Offsets = dict[TopicPartition, int]


class Progress:
    """The stages' committed offsets against the ends of their topics."""

    def __init__(
        self, settings: KafkaSettings, admin: AIOKafkaAdminClient, consumer: AIOKafkaConsumer, index: str = ""
    ) -> None:
        self._index = index
        self._stages = ROLES if index else STAGES
        self._settings = settings
        self._admin = admin
        self._consumer = consumer

    async def lag(self) -> dict[Stage, int]:
        """The messages that each stage has yet to finish."""
        counts = await self._counts()
        return {stage: await self._behind(stage, await self._ends(stage, counts)) for stage in self._stages}

    async def committed(self, stage: Stage) -> Offsets:
        """In each partition, the first message that the stage may not have finished."""
        return await self._committed(stage, self._partitions(stage, await self._counts()))

    async def has_finished_any(self, stage: Stage) -> bool:
        """Whether the stage has gone past a message that its topic still holds."""
        committed = await self.committed(stage)
        starts = await self._consumer.beginning_offsets(list(committed))
        return any(offset > starts[partition] for partition, offset in committed.items())

    async def passed(self, interval: float = 0.25) -> None:
        """Wait until all that is on docs.raw now has been through every stage, however much is published meanwhile."""
        counts = await self._counts()
        for stage in self._stages:
            ends = await self._ends(stage, counts)
            while await self._behind(stage, ends):
                await asyncio.sleep(interval)

    async def _counts(self) -> dict[str, int]:
        return await partition_counts(self._admin, topic_names(self._settings))

    def _partitions(self, stage: Stage, counts: dict[str, int]) -> list[TopicPartition]:
        topic = topic_names(self._settings).read_by(stage)
        return [TopicPartition(topic, number) for number in range(counts.get(topic, 0))]

    async def _ends(self, stage: Stage, counts: dict[str, int]) -> Offsets:
        partitions = self._partitions(stage, counts)
        return dict(await self._consumer.end_offsets(partitions)) if partitions else {}

    async def _committed(self, stage: Stage, partitions: list[TopicPartition]) -> Offsets:
        if not partitions:
            return {}
        group = group_name(self._settings, stage, self._index)
        ask = partial(self._admin.list_consumer_group_offsets, group, partitions=partitions)
        marks = await through_changes(ask, self._settings)
        starts = await self._consumer.beginning_offsets(partitions)
        return {part: max(starts[part], marks[part].offset if part in marks else 0) for part in partitions}

    async def _behind(self, stage: Stage, ends: Offsets) -> int:
        committed = await self._committed(stage, list(ends))
        return sum(max(0, end - committed[partition]) for partition, end in ends.items())


@asynccontextmanager
async def watch_progress(settings: KafkaSettings, index: str = "") -> AsyncIterator[Progress]:
    """A Progress with connections of its own. It joins no group. With an `index`, its indexer is a stage too."""
    async with kafka_admin(settings) as admin, kafka_consumer(settings) as consumer:
        yield Progress(settings, admin, consumer, index)
