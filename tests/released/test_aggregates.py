"""A Redis that commit 64ff5a5 filled with the six samples and a deletion. `aggregates.json.gz` has what it was given
and what it answered."""

import gzip
import json
from pathlib import Path

import pytest

from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import AggregateStore
from streams.redis.client import reached_redis
from streams.settings import RedisSettings
from tests.streams.aggregates.records import DAY, HOUR, MINUTE, START, Clock, record
from workers.local.process import free_port
from workers.local.servers import LocalRedis

FILES = Path(__file__).with_name("files")
RELEASED = json.loads(gzip.decompress((FILES / "aggregates.json.gz").read_bytes()))
CHANGES = [(id, tuple(version), found) for id, version, found in RELEASED["changes"]]
LENGTHS = {"15m": 15 * MINUTE, "1h": HOUR, "24h": DAY, "7d": 7 * DAY}


@pytest.fixture(params=[5000, 0], ids=["as a small store", "as a large one"])
async def released(tmp_path, request, monkeypatch):
    monkeypatch.setattr("streams.aggregates.leaders.MOST_ADDED", request.param)
    server = LocalRedis(tmp_path, free_port())
    server.data.mkdir()
    # An append-only file may start with a dump.
    (server.data / "appendonly.aof").write_bytes(gzip.decompress((FILES / "aggregates.rdb.gz").read_bytes()))
    try:
        server.start()
        async with reached_redis(RedisSettings(url=server.url)) as redis:
            yield redis
    finally:
        server.kill()


def recount(changes, now, length):
    counts = {}
    for version, found in {id: (version, found) for id, version, found in changes}.values():
        for each in found["concepts"][:100] if found and now - version[0] < length else []:
            documents, count, score = counts.get(each["key"], (0, 0, 0))
            counts[each["key"]] = documents + 1, count + each["count"], score + max(1, round(each["score"] * 10_000))
    return counts


async def test_it_answers_as_it_did_and_reading_changes_nothing(released):
    before = {key: await released.dump(key) for key in await released.keys()}
    store = AggregateStore(released, "mianownik:", AggregateSettings(), Clock())
    await store.roll()
    for question, rows in RELEASED["top"].items():
        answer = await store.top(*question.split(), limit=5)
        assert [{field: row[field] for field in rows[0]} for row in answer] == rows
    for id, version, found in CHANGES:
        assert (await store.versions([id]), await store.record(id)) == ([version], found)
    assert {key: await released.dump(key) for key in await released.keys()} == before


async def test_it_takes_edits_deletions_and_roll_off(released):
    clock = Clock()
    store = AggregateStore(released, "mianownik:", AggregateSettings(), clock)
    later = [
        (CHANGES[0][0], (START, 0, 10), record(CHANGES[0][0], "stopa procentowa", "żubr")),
        (CHANGES[2][0], (START, 0, 11), None),
        ("nowy", (START, 0, 12), CHANGES[1][2] | {"id": "nowy"}),
    ]
    stale = ("usunięty", (START - HOUR, 0, 0), record("usunięty", "duch"))
    assert await store.apply([*later, CHANGES[3], stale]) == [True, True, True, True, False]
    for clock.ms in (START, START + 11 * MINUTE, START + HOUR, START + 2 * DAY, START + 7 * DAY):
        await store.roll()
        snapshot = await store.snapshot()
        for window, length in LENGTHS.items():
            counts = recount(CHANGES + later, clock.ms, length)
            assert snapshot[window] == counts
            order = sorted(counts, key=lambda key: (-counts[key][1], -counts[key][2], key))
            assert [row["key"] for row in await store.top(window, "count", limit=5)] == order[:5]
    assert (await store.vocabulary(), await store.damage()) == (0, None)
    assert all(key.startswith(b"mianownik:aggregates:") and b"{" not in key for key in await released.keys())
