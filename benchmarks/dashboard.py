"""The aggregates and /api/top at scale, on a Redis, a broker and a dashboard that this script starts on loopback.

    python -m benchmarks.dashboard [--documents 100000] [--shards 16] [--seconds 10]

It loads a week of synthetic documents, then measures while more are written and the old ones roll off.
"""

import argparse
import asyncio
import itertools
import os
import random
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import aiohttp

from streams.aggregates.layout import LONGEST, WINDOWS
from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import ORDERS, AggregateStore
from streams.redis.client import connect_redis
from streams.settings import RedisSettings
from workers.dashboard.api import FRESH_SECONDS
from workers.local.process import Process, free_port, listens
from workers.local.servers import LocalBroker, LocalRedis

VOCABULARY = 1_000_000
CONCEPTS = 100
WRITES_PER_SECOND = 20


class Corpus:
    """Half of a document's concepts follow Zipf's law and half are drawn evenly, so that nearly all are met."""

    def __init__(self):
        self._random = random.Random(1)
        self._offsets = itertools.count()

    def change(self, timestamp):
        draw, numbers, offset = self._random.random, {}, next(self._offsets)
        while len(numbers) < CONCEPTS:
            numbers[int(VOCABULARY ** draw() if len(numbers) % 2 else VOCABULARY * draw())] = None
        concepts = []
        for number in numbers:
            key = ("Nazwa" if number % 7 == 0 else "pojęcie") + (" złożone" if number % 3 else "") + str(number)
            kind = "name" if number % 7 == 0 else "term"
            concepts.append(
                {
                    "key": key,
                    "lemma": key,
                    "kind": kind,
                    "count": int(1 / (draw() + 0.05)) or 1,
                    "score": 100 * draw() ** 3,
                }
            )
        record = {"id": f"d{offset}", "title": f"Dokument {offset}", "words": 2000, "concepts": concepts}
        return record["id"], (timestamp, 0, offset), record


@contextmanager
def running(process):
    try:
        process.start()
        yield process
    finally:
        process.kill()


def percentile(values, share):
    return sorted(values)[int(share * (len(values) - 1))]


async def cpu_seconds(redis):
    info = await redis.info("cpu")
    return info["used_cpu_user"] + info["used_cpu_sys"]


async def load(store, redis, corpus, documents):
    before = await cpu_seconds(redis)
    ages = (LONGEST.length * (documents - at) // (documents + 1) for at in range(documents))

    async def feed():
        while batch := [corpus.change(store.now() - age) for age in itertools.islice(ages, 50)]:
            await store.apply(batch)

    await asyncio.gather(*(feed() for _ in range(4)))  # so that Redis works while the next documents are made up
    await store.roll()
    cost, memory = await cpu_seconds(redis) - before, (await redis.info("memory"))["used_memory"]
    print(f"loaded {documents:,} documents with {await store.vocabulary():,} different concepts")
    print(f"Redis: {cost / documents / CONCEPTS * 1e6:.1f} µs a concept written")
    print(f"Redis: {memory / 1e6:,.0f} MB, {memory / documents:,.0f} bytes a document, with no copies of records")


async def write(store, corpus):
    """Every other document is new. The rest are about to leave one of the windows."""
    for length in itertools.cycle([each for window in WINDOWS.values() for each in (2000, window.length)]):
        await store.apply([corpus.change(store.now() - length + 2000)])
        await asyncio.sleep(1 / WRITES_PER_SECOND)


async def response_times(http, seconds):
    """Each request is worked out afresh: the same question is never asked while its answer is still shared."""
    times, asked = {name: [] for name in WINDOWS}, {}
    questions = list(itertools.product(ORDERS, ("", "term", "name"), WINDOWS))
    deadline = time.monotonic() + seconds
    for question in itertools.cycle(questions):
        if time.monotonic() > deadline and len(asked) == len(questions):
            break
        await asyncio.sleep(max(0, asked.get(question, 0) + FRESH_SECONDS - time.monotonic()))
        by, kind, window = question
        started = time.monotonic()
        async with http.get("/api/top", params={"window": window, "by": by, "kind": kind, "limit": 25}) as response:
            answer = await response.json()
        asked[question] = time.monotonic()
        assert by == "trend" or len(answer["concepts"]) == 25, answer
        times[window].append(1000 * (asked[question] - started))
    for window, each in times.items():
        median, slow = percentile(each, 0.5), percentile(each, 0.95)
        print(f"/api/top {window:>3}: median {median:.1f} ms, 95th percentile {slow:.1f} ms ({len(each)} requests)")


async def open_page(http, redraws):
    """What a browser does: it listens, and asks again after each change."""
    async with http.get("/api/events") as events:
        async for line in events.content:
            if line == b"event: change\n":
                async with http.get("/api/top?window=24h&by=score&limit=25") as response:
                    await response.read()
                redraws.append(None)


async def sent_bytes(redis):
    """What Redis has sent to its clients. The writer gets a few bytes a document, so this is the dashboard's."""
    return (await redis.info("stats"))["total_net_output_bytes"]


async def cost_of_pages(http, redis, pages, seconds):
    redraws = []
    tasks = [asyncio.create_task(open_page(http, redraws)) for _ in range(pages)]
    await asyncio.sleep(1)
    redraws.clear()
    cpu, sent = await cpu_seconds(redis), await sent_bytes(redis)
    await asyncio.sleep(seconds)
    cpu, sent = await cpu_seconds(redis) - cpu, await sent_bytes(redis) - sent
    await cancel(tasks)
    print(
        f"{pages:>3} open: {len(redraws) / seconds:5.1f} redraws a second; Redis sends {sent / seconds / 1000:.0f} kB "
        f"a second and is {cpu / seconds:.1%} busy, writes included"
    )
    return cpu, sent


async def cancel(tasks):
    for task in tasks:
        while task.cancel():  # the Redis client can swallow one
            await asyncio.wait([task], timeout=0.5)
        if not task.cancelled():
            task.result()


async def measure(args, redis_url, dashboard, port):
    redis, corpus = connect_redis(RedisSettings(url=redis_url)), Corpus()
    store = AggregateStore(redis, RedisSettings().prefix, AggregateSettings(record_hours=0, shards=args.shards))
    await redis.config_set("appendonly", "no", "latency-tracking-info-percentiles", "99 100")
    await load(store, redis, corpus, args.documents)
    print(f"longest Redis command while loading: {await longest_command(redis)}")
    with running(dashboard):
        dashboard.wait_until(lambda: listens(port))
        writer = asyncio.create_task(write(store, corpus))
        connector = aiohttp.TCPConnector(limit=0)
        async with aiohttp.ClientSession(
            f"http://127.0.0.1:{port}", connector=connector, raise_for_status=True
        ) as http:
            await asyncio.sleep(3)
            await response_times(http, args.seconds)
            for path in ("/api/top?q=złożone12", "/api/concept?key=pojęcie3"):
                await (await http.get(path)).read()
            one, hundred = [await cost_of_pages(http, redis, pages, args.seconds) for pages in (1, 100)]
        print(f"100 open against 1: {hundred[0] / one[0]:.2f} of Redis's time, {hundred[1] / one[1]:.2f} of its bytes")
        await cancel([writer])
    print(f"longest Redis command while serving: {await longest_command(redis)}")
    await redis.aclose()


async def longest_command(redis):
    """By Redis's own clock, which also runs while another process has the processor."""
    commands = await redis.info("latencystats")
    await redis.config_resetstat()
    name, worst = max(commands.items(), key=lambda command: command[1]["p100"])
    return f"{worst['p100'] / 1000:.1f} ms ({name.rpartition('_')[2]}, 99th percentile {worst['p99'] / 1000:.1f} ms)"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--documents", type=int, default=100_000)
    parser.add_argument("--shards", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=10, help="the length of each measurement")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, port = Path(name), free_port()
        with running(LocalRedis(folder, free_port())) as redis, running(LocalBroker(folder, free_port())) as broker:
            env = os.environ | {"MIANOWNIK_REDIS__URL": redis.url, "MIANOWNIK_KAFKA__BOOTSTRAP": broker.address}
            command = [sys.executable, "-m", "workers", "dashboard", "--http-port", str(port)]
            asyncio.run(
                measure(args, redis.url, Process("the dashboard", command, folder / "dashboard.log", env), port)
            )


if __name__ == "__main__":
    main()
