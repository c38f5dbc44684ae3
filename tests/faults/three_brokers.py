"""Faults of a cluster of Apache Kafka and of the workers on it, while documents keep coming.

The controller has a process of its own, so that two brokers can be away at once. concepts.scored is compacted and the
inner topics expire all the while. After each fault the workers must finish what was published, by themselves.
"""

import asyncio
import signal
import time
from contextlib import asynccontextmanager
from functools import partial

from aiokafka import TopicPartition
from aiokafka.admin.config_resource import ConfigResource, ConfigResourceType

from streams.connections import OUTAGES, kafka_admin, kafka_consumer, kafka_producer
from streams.delivery import Shipment
from streams.durability import durable_config
from streams.lag import watch_progress
from streams.status import live_workers
from streams.topics import STAGES, create_topics, group_name, topic_configs
from streams.wire.client import client_of
from tests.apache_kafka import Cluster
from tests.faults.scenarios import rigged
from tests.faults.waste import Witness
from tests.servers import eventually
from workers.local.process import free_port
from workers.local.servers import LocalRedis
from workers.local.stack import is_ready

PATIENCE = 600
SESSION_SECONDS = 8.0
BROKERS = {
    "min.insync.replicas": 2,
    "broker.heartbeat.interval.ms": 500,
    "broker.session.timeout.ms": 5000,
    "replica.lag.time.max.ms": 10_000,
    "log.cleaner.backoff.ms": 3000,
    "log.retention.check.interval.ms": 5000,
    "log.initial.task.delay.ms": 1000,
    "log.segment.delete.delay.ms": 1000,
    "leader.imbalance.check.interval.seconds": 5,
}


def cluster_in(folder):
    return Cluster(folder, 3, BROKERS, own_controller=True)


class Storm:
    """Each method that `strikes` lists strikes, waits until that has had its effect, and takes it back."""

    def __init__(self, rig, cluster, admin, progress, consumer):
        self.rig, self.cluster, self.random = rig, cluster, rig.random
        self.pipeline, self.kafka = rig.pipeline, rig.pipeline.settings.kafka
        self.admin, self.progress, self.consumer = admin, progress, consumer
        self.witness = Witness(rig.folder / f"{self.kafka.prefix}batches.jsonl")
        self.workers = []
        self.problems = []
        self.burst = self.struck = 0
        self.resumed = []  # seconds from a frozen broker's leaders having moved until the work before then was done

    def strikes(self):
        """The faults that strike together. A roll keeps its order, and all else is shuffled."""
        for _ in range(self.rig.round.repeats):
            runs = [self.roll(self.broker_killed, 3), [[self.leader_lost]], [[self.too_few_replicas]]]
            of_workers = [self.worker_joins_and_leaves, self.worker_killed, self.worker_frozen]
            if self.rig.round.whole_rolls:
                runs += [self.roll(self.broker_restarted, 3)]
                of_workers = self.random.sample(of_workers * 3, 9)
                for strike in (strike for run in runs for strike in run):
                    strike.append(of_workers.pop())
            else:
                runs += [self.roll(self.broker_restarted, 1)]
            runs += [self.roll(self.broker_frozen, 3 if self.rig.round.whole_rolls else 1)]
            # A worker dies with the coordinator, so that offsets are asked of one that is loading.
            runs += [[[self.coordinator_lost, self.worker_killed]], *([[each]] for each in of_workers)]
            for run in self.random.sample(runs, len(runs)):
                yield from run

    def roll(self, fault, count):
        return [[partial(fault, broker)] for broker in self.random.sample(self.cluster.brokers, count)]

    async def strike(self, *faults):
        name = " and ".join(getattr(fault, "func", fault).__name__ for fault in faults)
        self.struck += len(faults)
        if not self.witness.faults:
            await self.ready()
            await self.patiently(self.progress.passed)
        self.witness.before(name, await self.patiently(self.committed))
        self.burst = self.rig.round.wave
        await asyncio.sleep(self.random.uniform(0.3, 0.8))
        await asyncio.gather(*(fault() for fault in faults))
        await eventually(self.whole, PATIENCE, 0.5)
        await self.ready()
        await self.patiently(self.progress.passed)
        self.witness.after(await self.patiently(lambda: self.consumer.end_offsets(self.partitions())))
        self.rig.round.tell(f"{self.struck}: {name}, {time.time() - self.witness.faults[-1].time:.0f} s")

    async def broker_killed(self, broker):
        broker.kill()
        await self.gone(broker)
        await self.patiently(self.progress.passed)
        await self.start(broker)

    async def broker_frozen(self, broker):
        broker.freeze()
        await self.gone(broker)
        moved = time.monotonic()
        await self.patiently(self.progress.passed)
        self.resumed.append(time.monotonic() - moved)
        broker.thaw()

    async def broker_restarted(self, broker):
        await asyncio.to_thread(broker.stop, PATIENCE)
        await self.start(broker)

    async def coordinator_lost(self):
        group = group_name(self.kafka, self.random.choice(STAGES))
        broker = self.cluster.brokers[await self.patiently(lambda: self.admin.find_coordinator(group)) - 1]
        await self.broker_killed(broker)

    async def leader_lost(self):
        """It is back before the cluster has noticed."""
        [(*_, partitions)] = await self.described([self.random.choice(self.pipeline.topics[:4])])
        broker = self.cluster.brokers[self.random.choice(partitions)[2] - 1]
        broker.kill()
        await self.start(broker)

    async def too_few_replicas(self):
        away = self.random.sample(self.cluster.brokers, 2)
        for broker in away:
            broker.freeze()
            await self.gone(broker)
        await asyncio.sleep(self.rig.round.away_seconds)
        for broker in away:
            broker.thaw()

    async def worker_joins_and_leaves(self):
        self.add_worker()
        await self.ready()
        self.burst = self.rig.round.wave
        await asyncio.sleep(0.5)
        if status := await asyncio.to_thread(self.workers.pop(0).stop, PATIENCE):
            self.problems.append(f"a worker exited with {status} on SIGTERM")

    async def worker_killed(self):
        (worker := self.random.choice(self.workers)).kill()
        worker.start()

    async def worker_frozen(self):
        """Until the others have finished its work, which they get only when its session has ended."""
        (worker := self.random.choice(self.workers)).signal(signal.SIGSTOP)
        await asyncio.sleep(SESSION_SECONDS)
        await self.patiently(self.progress.passed)
        worker.signal(signal.SIGCONT)
        await asyncio.sleep(2)

    def add_worker(self, **variables):
        variables["WITNESS"] = str(self.witness.file)
        self.workers.append(self.rig.worker("all", module="tests.faults.witnessed_worker", variables=variables))

    async def ready(self):
        for worker in self.workers:

            async def answers(worker=worker):
                assert worker.running, f"a worker has ended. {worker.last_words()}"
                return await asyncio.to_thread(is_ready, worker.port)

            await eventually(answers, PATIENCE, 0.3)

    async def start(self, broker):
        broker.start()
        await asyncio.to_thread(broker.await_start)

    async def gone(self, broker):
        async def leads_nothing():
            return all(each[2] != broker.number for *_, partitions in await self.described() for each in partitions)

        await eventually(leads_nothing, PATIENCE, 0.3)

    async def whole(self):
        return all(len(each[4]) == 3 for *_, partitions in await self.described() for each in partitions)

    async def described(self, topics=None):
        return (await self.patiently(lambda: client_of(self.admin).describe(topics))).topics

    async def committed(self):
        return {at: offset for stage in STAGES for at, offset in (await self.progress.committed(stage)).items()}

    def partitions(self, topics=None):
        return [TopicPartition(topic, n) for topic in topics or self.pipeline.topics[:3] for n in range(4)]

    async def patiently(self, call):
        async with asyncio.timeout(PATIENCE):
            while True:
                try:
                    return await call()
                except OUTAGES:
                    await asyncio.sleep(0.3)

    @asynccontextmanager
    async def traffic(self):
        """Two messages a second, and a burst when one is asked for."""
        going = True

        async def publish():
            async with kafka_producer(self.kafka) as producer:
                while going:
                    count, self.burst = max(1, self.burst), 0
                    await self.patiently(partial(Shipment(self.rig.workload.messages(count), None).send, producer))
                    await asyncio.sleep(0.5)

        publishing = asyncio.create_task(publish())
        try:
            yield
            going = False
            await publishing
        finally:
            publishing.cancel()

    async def keep_cleaning(self):
        topics, configs = self.pipeline.topics, topic_configs(self.kafka)
        expiring = {"segment.ms": "15000", "retention.ms": str(self.rig.round.retention_seconds * 1000)}
        compacted = {"segment.ms": "15000", "min.cleanable.dirty.ratio": "0.01"}
        for topic, config in ((topics.sentences, expiring), (topics.found, expiring), (topics.scored, compacted)):
            whole = configs[topic] | durable_config(self.kafka, 3) | config
            await self.admin.alter_configs([ConfigResource(ConfigResourceType.TOPIC, topic, whole)])

    async def was_cleaned(self):
        topics = self.pipeline.topics
        expired = sum((await self.consumer.beginning_offsets(self.partitions(topics[1:3]))).values())
        written = sum((await self.consumer.end_offsets(self.partitions([topics.scored]))).values())
        compacted = written - len(await self.pipeline.messages(topics.scored))
        return expired and compacted and (expired, compacted)

    async def verdict(self, extractor):
        problems = self.problems + await self.rig.workload.verify([extractor]) + self.witness.problems()
        told = await live_workers(self.pipeline.redis, self.pipeline.settings.redis.prefix)
        lost = [
            each for worker in told for each in worker.conditions if each.name in ("messages_removed", "topic_shrunk")
        ]
        return problems + list(map(str, lost))


@asynccontextmanager
async def storm_on(cluster, round, folder, prefix=""):
    async with rigged(round, folder) as rig:
        rig.connect(cluster.bootstrap, rig.own(LocalRedis(folder, free_port())).url, prefix)
        rig.pipeline.set({"kafka.session_seconds": SESSION_SECONDS, "worker.sweep_seconds": 5.0})
        await create_topics(kafka := rig.pipeline.settings.kafka)
        async with kafka_admin(kafka) as admin, watch_progress(kafka) as progress, kafka_consumer(kafka) as consumer:
            yield Storm(rig, cluster, admin, progress, consumer)


async def everything_fails(cluster, round, folder, extractor):
    """Every fault of Storm, under two workers."""
    async with storm_on(cluster, round, folder) as storm:
        deadline = time.monotonic() + 60 * round.minutes
        await storm.keep_cleaning()
        storm.add_worker()
        storm.add_worker()
        async with storm.traffic():
            for faults in storm.strikes():
                if time.monotonic() < deadline:
                    await storm.strike(*faults)
            expired, compacted = await eventually(storm.was_cleaned, PATIENCE, 5)
        problems = await storm.verdict(extractor)
        repeats, messages = storm.witness.repeats()
        round.tell(
            f"{storm.struck} faults; {len(storm.rig.workload.journal)} messages published; {messages} "
            f"processed in all stages, with {len(repeats)} repeats; {expired} expired and {compacted} compacted away; "
            f"seconds to finish after a frozen broker's leaders had moved: {sorted(map(int, storm.resumed))}"
        )
        return problems + [f"a frozen broker held the work up for {s:.0f} s" for s in storm.resumed if s > round.resume]


async def offsets_taken_for_none(cluster, round, folder, extractor):
    """The control, which must find waste and nothing else: a worker that starts at the beginning when it restarts."""
    async with storm_on(cluster, round, folder, "control.") as storm:
        storm.add_worker(REPLAY="1")
        await storm.rig.workload.publish(round.wave)
        async with storm.traffic():
            await storm.strike(storm.worker_killed)
        return await storm.verdict(extractor)
