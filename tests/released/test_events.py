"""An upgrade in mid-stream. `in_flight.jsonl` has what the workers of commit 64ff5a5 left on both inner topics, and the
messages of docs.raw that they had split."""

from collections import Counter
from pathlib import Path

import orjson

from streams.delivery import Outgoing
from tests.pipeline import expected

LEFT = [
    orjson.loads(line) for line in (Path(__file__).with_name("files") / "in_flight.jsonl").read_bytes().splitlines()
]


async def test_todays_workers_finish_the_events_that_the_release_left(pipeline, extractor):
    assert Counter(each["topic"] for each in LEFT).keys() == {"docs.raw", "docs.sentences", "concepts.found"}
    newest, messages = {}, []
    for each in LEFT:
        key, value = (each[field] and each[field].encode() for field in ("key", "value"))
        topic = pipeline.settings.kafka.prefix + each["topic"]
        messages.append(Outgoing(topic, key, value, each["partition"], each["timestamp"]))
        if topic == pipeline.topics.raw:
            newest[each["key"]] = value and expected(extractor, orjson.loads(value), each["timestamp"])
    await pipeline.send(*messages)
    await pipeline.run(["extractor", "aggregator"])
    assert await pipeline.records() == newest
    assert sorted(id for id, record in newest.items() if record) == ["17", "stopy", "wiatr"]
    assert await pipeline.messages(pipeline.topics.dead) == []
    assert await pipeline.parts.count() == 0
