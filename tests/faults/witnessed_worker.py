"""A worker that writes down every batch that it begins, for the harness to find waste in.

With REPLAY set it is the control: it takes its group's offsets for none, as aiokafka does when they cannot be fetched.
"""

import os
import time
from pathlib import Path

import orjson
from aiokafka import AIOKafkaConsumer

from workers.agents.application import StageService
from workers.cli import main

_process = StageService._process


async def _witnessed(service, records):
    line = {"time": time.time(), "places": [(each.topic, each.partition, each.offset) for each in records]}
    with Path(os.environ["WITNESS"]).open("ab") as file:
        file.write(orjson.dumps(line, option=orjson.OPT_APPEND_NEWLINE))
    await _process(service, records)


async def _no_offset(consumer, partition):
    return None


if __name__ == "__main__":
    StageService._process = _witnessed
    if "REPLAY" in os.environ:
        AIOKafkaConsumer.committed = _no_offset
    raise SystemExit(main())
