"""Faults in mid-stream, with real processes. Each scenario gives the problems that it found, and none is a pass.

The seed fixes the traffic, the order of the faults and the delay before each. The rest is up to the scheduler.
"""

import asyncio
import os
import signal
import sys
from collections.abc import Callable
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from math import inf
from pathlib import Path
from random import Random
from typing import NamedTuple

from mianownik import Extractor
from streams.redis.client import connect_redis
from streams.settings import KafkaSettings, RedisSettings
from streams.topics import STAGES, create_topics
from tests.faults.workload import Workload
from tests.pipeline import Pipeline, changed, environment
from tests.servers import eventually, mock_cluster
from workers.local.process import Process, free_port, listens
from workers.local.servers import LocalBroker, LocalRedis
from workers.local.stack import is_ready

ROOT = Path(__file__).parents[2]
SETTINGS = {"text.event_chars": 400, "worker.sweep_seconds": 1.0, "kafka.session_seconds": 4.0}


class Round(NamedTuple):
    seed: int = 1
    repeats: int = 1  # of every fault
    wave: int = 30  # messages before each fault
    away_seconds: float = 3
    whole_rolls: bool = False  # on three brokers: each is frozen and restarted too, and workers fail meanwhile
    retention_seconds: int = 90  # of the inner topics there
    resume: float = 30  # the most seconds that a frozen broker may hold the work up, once its leaders have moved
    minutes: float = inf  # after which no further fault is struck
    tell: Callable = print


class Rig:
    """The processes and the traffic of one scenario."""

    def __init__(self, round, folder, stack):
        self.round = round
        self.folder = folder
        self.stack = stack
        self.random = Random(round.seed)
        self.started = 0

    def connect(self, bootstrap, url, prefix=""):
        redis = connect_redis(RedisSettings(url=url))
        self.stack.push_async_callback(redis.aclose)
        self.pipeline = Pipeline(KafkaSettings(bootstrap, prefix, partitions=4), RedisSettings(url=url), redis)
        self.pipeline.set(SETTINGS)
        self.workload = Workload(self.pipeline, self.random)

    def own(self, process):
        self.stack.callback(process.kill)
        process.start()
        return process

    def command(self, *arguments, changes=None, module="workers", variables=()):
        self.started += 1
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("MIANOWNIK_")}
        variables = (
            inherited
            | dict(variables)
            | environment(changed(self.pipeline.settings, changes or {}))
            | {"PYTHONPATH": str(ROOT)}
        )
        log = self.folder / f"{self.started}-{arguments[0]}.log"
        return self.own(Process(arguments[0], [sys.executable, "-m", module, *map(str, arguments)], log, variables))

    def worker(self, role, changes=None, module="workers", variables=()):
        port = free_port()
        process = self.command("worker", role, "--port", port, changes=changes, module=module, variables=variables)
        process.port = port
        return process

    def await_ready(self, *workers):
        for worker in workers:
            worker.wait_until(lambda port=worker.port: is_ready(port), 300)

    async def mid_stream(self):
        """Return while a wave is on its way. Commits come twice a second, so most of it is not yet committed."""
        await self.workload.publish(self.round.wave)
        await asyncio.sleep(self.random.uniform(0, 0.3))

    def in_any_order(self, *faults):
        return self.random.sample(faults * self.round.repeats, len(faults) * self.round.repeats)


@asynccontextmanager
async def rigged(round, folder, broker=None):
    async with AsyncExitStack() as stack:
        rig = Rig(round, folder, stack)
        if broker is not None:
            rig.redis = rig.own(LocalRedis(folder, free_port()))
            rig.broker = rig.own(LocalBroker(folder, free_port())) if broker == "local" else None
            rig.connect(rig.broker.address if rig.broker else stack.enter_context(mock_cluster()), rig.redis.url)
        yield rig


async def workers_come_and_go(round, folder, extractor):
    """In consumer groups: SIGKILL of each kind of worker, SIGTERM, a worker joining, and a rolling change of model."""
    (patch := folder / "patch.txt").write_text("smog\tsmok\tsubst:sg:nom.acc:m3\n")
    new_model, problems = {"morphology.patches": [str(patch)]}, []
    async with rigged(round, folder, "mock") as rig:
        workers = {stage: rig.worker(stage) for stage in STAGES}
        for stage in rig.in_any_order(*STAGES):
            rig.await_ready(*workers.values())
            await rig.mid_stream()
            workers[stage].kill()
            workers[stage].start()
        joining = rig.worker("all")

        async def joined_amid_traffic():
            await rig.workload.publish(2)
            return is_ready(joining.port)

        await eventually(joined_amid_traffic, 300, 0.5)
        rig.await_ready(*workers.values())
        for stage in rig.random.sample(STAGES, 3):
            await rig.mid_stream()
            if status := workers[stage].stop(120):
                problems.append(f"the {stage} exited with {status} on SIGTERM")
        successor = rig.worker("all", new_model)
        rig.await_ready(joining, successor)
        await rig.mid_stream()
        await rig.pipeline.settled()  # with two models at work side by side
        await rig.mid_stream()
        if status := joining.stop(120):
            problems.append(f"the old model's worker exited with {status} on SIGTERM")
        await rig.mid_stream()
        return problems + await rig.workload.verify([extractor, Extractor(changed(rig.pipeline.settings, new_model))])


async def servers_fail(round, folder, extractor):
    """Under two workers that must outlive it all: the broker killed, Redis killed, and Redis away for a while."""
    async with rigged(round, folder, "local") as rig:
        await create_topics(rig.pipeline.settings.kafka)
        workers = [rig.worker("all", {"worker.share": share}) for share in ("1/2", "2/2")]
        await eventually(lambda: saved(folder, rig.pipeline.topics.dead))
        problems = []
        for fault in rig.in_any_order("broker", "broker", "redis", "away"):
            rig.await_ready(*workers)
            await rig.mid_stream()
            server = rig.broker if fault == "broker" else rig.redis
            server.kill()
            if fault == "away":
                await rig.workload.publish(round.wave)
                await eventually(lambda: not any(is_ready(worker.port) for worker in workers))
                await asyncio.sleep(round.away_seconds)
            server.start()
            await rig.workload.replace_lost()
        await rig.mid_stream()
        problems += await rig.workload.verify([extractor])
        return problems + [f"a worker has ended. {worker.last_words()}" for worker in workers if not worker.running]


async def up_is_killed(round, folder, extractor):
    """All of `up` killed and started again on its data folder, and one of its workers or its broker killed."""
    async with rigged(round, folder) as rig:
        ports = kafka, redis, http = free_port(), free_port(), free_port()
        rig.connect(f"127.0.0.1:{kafka}", f"redis://127.0.0.1:{redis}/0")
        flags = ["--kafka-port", kafka, "--redis-port", redis, "--http-port", http, "--data-dir", folder / "data"]
        up, starts = rig.command("up", "--workers", 2, *flags), 1
        for fault in rig.in_any_order("all", "worker", "noida-db"):
            up.wait_until(lambda starts=starts: up.log.read_text().count("ready: ") == starts, 300)
            await rig.workload.replace_lost()
            await rig.mid_stream()
            if fault == "all":
                up.kill()
                await eventually(lambda: not any(map(listens, ports)))
                up.start()
                starts += 1
            else:
                victim = rig.random.choice(children(up.pid, fault))
                os.kill(victim, signal.SIGKILL)
                await eventually(lambda victim=victim: victim not in children(up.pid) and listens(kafka))
                await eventually(lambda: len(children(up.pid, "worker")) == 2)
        up.wait_until(lambda: up.log.read_text().count("ready: ") == starts, 300)
        await rig.workload.replace_lost()
        problems = await rig.workload.verify([extractor])
        left = children(up.pid)
        up.signal(signal.SIGINT)
        if status := up.wait(120):
            problems.append(f"up exited with {status} on Ctrl-C")
        return problems + [f"process {pid} outlived up" for pid in left if Path(f"/proc/{pid}").exists()]


async def acknowledged_before_the_flush(round, folder, extractor):
    """The control, which must find problems: an aggregator commits with its records unsent, and is then killed."""
    async with rigged(round, folder, "local") as rig:
        await rig.mid_stream()
        hasty = rig.worker("aggregator", {"worker.share": "1/1"}, module="tests.faults.hasty_worker")
        await rig.pipeline.run(STAGES[:2])
        await rig.pipeline.settled()
        hasty.kill()
        async with rig.pipeline.working():
            await rig.mid_stream()
            return await rig.workload.verify([extractor])


def saved(folder, topic):
    snapshot = folder / "kafka" / "kafka.json"
    return snapshot.exists() and topic.encode() in snapshot.read_bytes()


def children(pid, word=None):
    """The children of a process that we started, or those with this word in their command."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if f"\nPPid:\t{pid}\n".encode() in (process / "status").read_bytes():
                words = (process / "cmdline").read_text().split("\0")
                if word is None or word in (Path(each).name for each in words):
                    found.append(int(process.name))
    return found


SCENARIOS = (workers_come_and_go, servers_fail, up_is_killed)
