"""A message on its way into a stage."""

from collections.abc import Sequence
from typing import NamedTuple

from aiokafka import ConsumerRecord


class Incoming(NamedTuple):
    """A message as an agent gets it. The timestamp is in milliseconds.

    `rewinds` changes whenever the stage has gone back to its committed offsets, as after a rebalance.
    """

    topic: str
    partition: int
    offset: int
    timestamp: int
    key: bytes | None
    value: bytes | None
    headers: Sequence[tuple[str, bytes | None]] = ()
    rewinds: int = 0

    @classmethod
    def of(cls, record: ConsumerRecord, rewinds: int) -> "Incoming":
        place = record.topic, record.partition, record.offset
        return cls(*place, record.timestamp, record.key, record.value, record.headers, rewinds)
