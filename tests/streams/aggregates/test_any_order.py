"""Whatever the order of publications, replays, edits, deletions and roll-offs, the store agrees with a recount."""

import asyncio
import random

import pytest

from streams.aggregates import leaders as leaders_module
from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import AggregateStore
from tests.streams.aggregates.records import DAY, HOUR, MINUTE, Clock, concept, record

LENGTHS = {"15m": 15 * MINUTE, "1h": HOUR, "24h": DAY, "7d": 7 * DAY}
STEPS = {"15m": MINUTE, "1h": 5 * MINUTE, "24h": HOUR, "7d": 6 * HOUR}
KEYS = [f"{word}{number}" for word in ("żubr", "stopa procentowa ", "Łódź", "Nowy Sącz ") for number in range(40)]
BEST = 10


def random_record(rng, document_id, published):
    keys = dict.fromkeys(rng.choices(KEYS, [1 / (1 + index % 40) for index in range(len(KEYS))], k=18))
    concepts = [concept(key, rng.choice([1, 1, 2, 40]), rng.randint(1, 9999) / 100) for key in keys]
    for each in concepts:
        if each["kind"] == "name":
            each |= {"type": rng.choice(["place", "place", "person"]), "aliases": rng.choice([[], ["Sącz"]])}
    found = record(document_id, *concepts[2:]) | {"title_concepts": concepts[:2]}
    return found | {"published": published} if rng.random() < 0.3 else found


def counted(found):
    names = [each for each in found["concepts"][BEST:] if each["kind"] == "name"]
    return found["concepts"][:BEST] + names + found["title_concepts"]


def inside(messages, now, window):
    newest = {document_id: (version, found) for document_id, version, found in sorted(messages, key=lambda m: m[1])}
    placed = [(min(version[0], found.get("published", now)), found) for version, found in newest.values() if found]
    return [(time, found) for time, found in placed if now - time < LENGTHS[window]]


def recount(messages, now, window):
    counts = {}
    for _, found in inside(messages, now, window):
        for each in counted(found):
            documents, count, score = counts.get(each["key"], (0, 0, 0))
            counts[each["key"]] = documents + 1, count + each["count"], score + round(each["score"] * 10_000)
    return counts


async def check(store, messages, now, leaders):
    snapshot = await store.snapshot()
    for window in LENGTHS:
        counts = recount(messages, now, window)
        assert snapshot[window] == counts
        for field, by in enumerate(("documents", "count", "score")):
            order = sorted(counts, key=lambda key: (-counts[key][field], -counts[key][2], key))
            for limit in (2, leaders):
                assert [row["key"] for row in await store.top(window, by, limit=limit)] == order[:limit]
            names = [key for key in order if not key.islower() and " " in key]
            assert [row["key"] for row in await store.top(window, by, "name", 4, "phrase")] == names[:4]
        for row in await store.top(window, limit=3):
            history = [0] * (LENGTHS[window] // STEPS[window] + 1)
            for time, found in inside(messages, now, window):
                if any(each["key"] == row["key"] for each in counted(found)):
                    history[time // STEPS[window] - now // STEPS[window] - 1] += 1
            assert row["history"] == history
    week = [each for _, found in inside(messages, now, "7d") for each in counted(found)]
    assert await store.vocabulary() == len(snapshot["7d"])
    merged = sum(bool(each["aliases"]) for each in week if each["key"] == "Łódź0")
    assert await store.aliases("Łódź0") == ([("Sącz", merged)] if merged else [])
    for tally in await store.named("lodz"):
        types = [each["type"] for each in week if each["key"] == tally.key]
        assert tally.type == max(["person", "place"], key=types.count)


# With 4 leaders the rankings are trimmed and refilled all the time. With 100 they must suffice by themselves.
@pytest.mark.parametrize(("seed", "leaders", "shards"), [(0, 100, 1), (1, 4, 1), (2, 4, 3), (3, 100, 3)])
async def test_the_store_agrees_with_a_recount(redis, prefix, seed, leaders, shards, monkeypatch):
    if leaders == 100:
        monkeypatch.setattr(leaders_module, "MOST_ADDED", 0)
    rng, clock, settings = random.Random(seed), Clock(), AggregateSettings(concepts=BEST, shards=shards)
    workers = [AggregateStore(redis, prefix, settings, clock, leaders) for _ in range(3)]
    messages = []
    for _ in range(5):
        fresh = []
        for _ in range(40):
            document_id = f"d{rng.randrange(80)}"
            ages = [rng.randrange(rng.choice([1, 20 * MINUTE, 2 * HOUR, 2 * DAY, 9 * DAY])) for _ in range(2)]
            version = clock.ms - ages[0], rng.randrange(3), len(messages) + len(fresh)
            found = None if rng.random() < 0.15 else random_record(rng, document_id, clock.ms - ages[1])
            fresh.append((document_id, version, found))
        messages += fresh
        deliveries = fresh + rng.choices(messages, k=40)
        rng.shuffle(deliveries)
        await asyncio.gather(*(store.apply(deliveries[at::3]) for at, store in enumerate(workers)), workers[0].roll())
        await check(workers[1], messages, clock.ms, leaders)
        clock.ms += rng.choice([0, 1, 5 * MINUTE, 15 * MINUTE, HOUR, DAY, 36 * HOUR])
        await asyncio.gather(*(store.roll() for store in workers))
        await check(workers[0], messages, clock.ms, leaders)

    assert await workers[0].damage() is None
    clock.ms += 30 * DAY
    await workers[0].roll()
    left = {key.decode().rpartition(":")[2] async for key in redis.scan_iter(prefix + "*")}
    assert left <= {"format", "changes", "state"}
