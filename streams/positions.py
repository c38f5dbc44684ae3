"""Where a stage stands in each of its partitions: finished here, and committed in Kafka."""

import asyncio
import logging
from collections import Counter
from collections.abc import Iterable
from time import monotonic

from aiokafka import AIOKafkaConsumer, ConsumerRecord, TopicPartition
from aiokafka.errors import KafkaError

from streams.conditions import Condition, Conditions
from streams.wire.calls import Offsets, commit_once

log = logging.getLogger(__name__)
_COMMIT_SECONDS = 5
_COMPLAIN_SECONDS = 30
_REFRESH_SECONDS = 3600  # Kafka forgets an offset that a worker with a fixed share has not committed for a week
_LOSS_SECONDS = 86_400
CONFIRM_SECONDS = 15  # a broker that has been frozen can take itself for the leader, with a log that ends early


class Positions:
    """Everything before a finished offset is done, so a position only goes back when its topic does."""

    def __init__(self, group: str, conditions: Conditions) -> None:
        self.finished: Offsets = {}
        self.removed: Counter[TopicPartition] = Counter()  # messages that were gone before they were read
        self._group = group
        self._conditions = conditions
        self._committed: Offsets = {}
        self._held: set[TopicPartition] = set()
        self._short_since: dict[tuple[TopicPartition, int], float] = {}
        self._one_commit = asyncio.Lock()
        self._refreshed = self._up_to_date = monotonic()

    def finish(self, batch: Iterable[ConsumerRecord]) -> None:
        self.finished |= {TopicPartition(each.topic, each.partition): each.offset + 1 for each in batch}

    def let_go(self) -> None:
        """Commit nothing until `resume`: another worker may take these partitions further."""
        self._held = set()

    async def resume(self, consumer: AIOKafkaConsumer) -> bool:
        """Go on from the group's offsets, or from our own where they are further. False if the partitions changed.

        An offset that cannot be fetched raises; only Kafka's word that there is none starts at the beginning.
        """
        self.let_go()
        held, assigned = self._held, consumer.assignment()
        stored = {partition: await consumer.committed(partition) for partition in sorted(assigned)}
        unread = [each for each, offset in stored.items() if offset is None and each not in self.finished]
        starts = await consumer.beginning_offsets(unread) if unread else {}
        if held is not self._held or consumer.assignment() != assigned:
            return False
        if unread:
            numbers = ", ".join(str(each.partition) for each in unread)
            said = "the group %s has no offset in %s, partitions %s, and starts at their beginning"
            log.info(said, self._group, unread[0].topic, numbers)
        for partition, start in starts.items():
            self._report_removed(partition, 0, start)
        self._committed = {partition: offset for partition, offset in stored.items() if offset is not None}
        known = (starts, self._committed, self.finished)
        self.finished = {each: max(offsets.get(each, 0) for offsets in known) for each in assigned}
        for partition, offset in self.finished.items():
            consumer.seek(partition, offset)
        self._held = set(assigned)
        return True

    async def come_into_range(self, consumer: AIOKafkaConsumer) -> None:
        """After a fetch from an offset that its partition does not have. The batch in hand must be finished."""
        held = self._held
        starts = await consumer.beginning_offsets(list(held))
        for partition, start in starts.items():
            if held is self._held and self.finished[partition] < start:
                self._report_removed(partition, self.finished[partition], start)
                self.finished[partition] = start
        ends = await consumer.end_offsets(list(held))
        if held is not self._held:
            return
        short = [(each, self.finished[each]) for each in held if self.finished[each] > ends[each]]
        self._short_since = {place: self._short_since.get(place, monotonic()) for place in short}
        for (partition, _), since in self._short_since.items():
            if monotonic() >= since + CONFIRM_SECONDS:
                self._report_shrunk(partition, ends[partition])
                self.finished[partition] = starts[partition]
        for partition in held:
            consumer.seek(partition, self.finished[partition])
        await asyncio.sleep(1 if short else 0)

    async def commit(self, consumer: AIOKafkaConsumer) -> bool:
        """Commit what is finished. A failure costs nothing but repeats, so it is left to the next call."""
        if monotonic() > self._refreshed + _REFRESH_SECONDS:
            self._refreshed, self._committed = monotonic(), {}
        try:
            async with asyncio.timeout(_COMMIT_SECONDS), self._one_commit:
                if self._due():
                    sent = await commit_once(consumer, self._due)
                    self._committed |= sent
        except (KafkaError, TimeoutError) as error:
            log.debug("a commit is put off: %r", error)
            if monotonic() > self._up_to_date + _COMPLAIN_SECONDS:
                detail = f"the group {self._group} cannot commit, so a restart would repeat its latest work"
                remedy = "check that __consumer_offsets has its replicas in step"
                self._conditions.report(Condition("commits_fail", detail, remedy, self._group, "warning"))
            return False
        self._up_to_date = monotonic()
        self._conditions.clear("commits_fail", self._group)
        return True

    def _due(self) -> Offsets:
        return {at: n for at, n in self.finished.items() if at in self._held and self._committed.get(at) != n}

    def _report_removed(self, partition: TopicPartition, position: int, start: int) -> None:
        if start > position:
            self.removed[partition] += start - position
            detail = (
                f"Kafka removed {self.removed[partition]:,} messages from {partition.topic}, partition "
                f"{partition.partition}, before {self._group} read them; it goes on at offset {start}"
            )
            remedy = (
                "publish again what docs.raw has lost, run `mianownik rebuild` for any other topic, "
                "and add workers or lengthen the topic's retention"
            )
            self._report("messages_removed", detail, remedy, partition)

    def _report_shrunk(self, partition: TopicPartition, end: int) -> None:
        detail = (
            f"{partition.topic}, partition {partition.partition}, ends at {end}, and {self._group} had come to "
            f"{self.finished[partition]}: it was made anew or has lost messages, and is read from its beginning"
        )
        self._report("topic_shrunk", detail, "if nobody made it anew, run `mianownik topics` to see why", partition)

    def _report(self, name: str, detail: str, remedy: str, partition: TopicPartition) -> None:
        subject = f"{partition.topic}:{partition.partition}"
        self._conditions.report(Condition(name, detail, remedy, subject), _LOSS_SECONDS)
