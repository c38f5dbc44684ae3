"""What a document costs Redis, by each node's own counters: one server, and clusters of 1, 2 and 4 masters.

    mianownik extract NEWS --format jsonl --top 1000 > records.jsonl
    python -m benchmarks.redis_nodes records.jsonl [--masters 0 1 2 4] [--batch 1]

0 masters is one plain server; a cluster has a shard for each master. It starts the system's redis-server on loopback.
"""

import argparse
import asyncio
import tempfile
from pathlib import Path

import orjson

from streams.aggregates.layout import WINDOWS
from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import AggregateStore
from streams.redis.client import reached_redis
from tests.redis_servers import Cluster
from tests.streams.aggregates.records import START, Clock


def counters(nodes):
    infos = [node.client.info() for node in nodes]
    return [(info["used_cpu_user"] + info["used_cpu_sys"], info["used_memory"]) for info in infos]


def growth(before, after, field, unit):
    each = [(later[field] - earlier[field]) * unit for earlier, later in zip(before, after, strict=True)]
    return f"{sum(each):5.2f}" + (f" ({' + '.join(f'{part:.2f}' for part in each)})" if len(each) > 1 else "")


async def measure(settings, nodes, records, batch):
    async with reached_redis(settings) as redis:
        store = AggregateStore(redis, "m:", AggregateSettings(shards=len(nodes)), clock := Clock())
        changes = [(str(record["id"]), (START, 0, at), record) for at, record in enumerate(records)]
        empty = counters(nodes)
        for start in range(0, len(changes), batch):
            await store.apply(changes[start : start + batch])
        full = counters(nodes)
        for window in WINDOWS.values():
            clock.ms = START + window.length
            await store.roll()
        print(f"  memory, kB a document:        {growth(empty, full, 1, 1e-3 / len(records))}")
        print(f"  CPU to count, ms a document:  {growth(empty, full, 0, 1e3 / len(records))}")
        print(f"  with its four roll-offs:      {growth(empty, counters(nodes), 0, 1e3 / len(records))}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("records", type=Path)
    parser.add_argument("--masters", type=int, nargs="+", default=[0, 1, 2, 4])
    parser.add_argument("--batch", type=int, default=1, help="documents that an aggregator has in hand")
    args = parser.parse_args()
    records = list(map(orjson.loads, args.records.read_bytes().splitlines()))
    for masters in args.masters:
        print(f"masters: {masters}" if masters else "one server")
        with tempfile.TemporaryDirectory() as folder, Cluster(Path(folder), guarded=False) as servers:
            if masters:
                settings = servers.start(masters, timeout_ms=30_000)
            else:
                settings = servers.settings("", f"127.0.0.1:{servers.add_node().port}")
            asyncio.run(measure(settings, servers.nodes, records, args.batch))


if __name__ == "__main__":
    main()
