"""The state of the pipeline, sampled at a steady pace however many pages are open."""

import asyncio
import logging
import time
from collections import deque
from statistics import fmean
from typing import cast

from redis.asyncio import Redis

from mianownik.version import __version__
from streams.connections import OUTAGES
from streams.lag import watch_progress
from streams.status import WorkerStatus, live_workers
from workers.dashboard.shapes import Notice, Sample, StageLag, Status, Worker
from workers.settings import Settings

log = logging.getLogger(__name__)

SAMPLE_SECONDS = 2.0
HISTORY_SAMPLES = 150
RATE_SAMPLES = 5
PATIENCE_SECONDS = 10


class Monitor:
    """Turns the workers' heartbeats into rates, and asks Kafka for each stage's lag."""

    def __init__(self, settings: Settings, redis: Redis) -> None:
        self._settings = settings
        self._redis = redis
        self._workers: dict[str, WorkerStatus] = {}
        self._history: deque[Sample] = deque(maxlen=HISTORY_SAMPLES)
        self._lag: StageLag | None = None
        self.reachable = {"Kafka": True, "Redis": True}  # both have answered by the time that the server starts

    async def watch_workers(self) -> None:
        while True:
            try:
                async with asyncio.timeout(PATIENCE_SECONDS):
                    self.sample(await live_workers(self._redis, self._settings.redis.prefix))
                self._note("Redis", None)
            except OUTAGES as error:
                self.sample([])
                self._note("Redis", error)
            await asyncio.sleep(SAMPLE_SECONDS)

    async def watch_lag(self) -> None:
        search = self._settings.search
        while True:
            try:
                async with watch_progress(self._settings.kafka, search.index if search.engine else "") as progress:
                    while True:
                        async with asyncio.timeout(PATIENCE_SECONDS):
                            lag = await progress.lag()
                        self._lag = cast(StageLag, lag)
                        self._note("Kafka", None)
                        await asyncio.sleep(SAMPLE_SECONDS)
            except OUTAGES as error:
                self._lag = None
                self._note("Kafka", error)
            await asyncio.sleep(SAMPLE_SECONDS)

    def sample(self, workers: list[WorkerStatus]) -> None:
        """Each worker is compared with its own last report, so one that joins or restarts makes no spike."""
        documents = words = 0.0
        for now in workers:
            before = self._workers.get(now.name)
            if before and before.started == now.started and (seconds := now.reported - before.reported) > 0:
                documents += (now.documents - before.documents) / seconds
                words += (now.words - before.words) / seconds
        self._workers = {worker.name: worker for worker in workers}
        self._history.append(
            Sample(
                time=int(time.time() * 1000), documents_per_second=round(documents, 2), words_per_second=round(words)
            )
        )

    def status(self) -> Status:
        """The last samples, with no call to any server."""
        workers, history = list(self._workers.values()), list(self._history)
        recent = history[-RATE_SAMPLES:]
        hits = sum(worker.cache_hits for worker in workers)
        asked = hits + sum(worker.cache_misses for worker in workers)
        return Status(
            version=__version__,
            kafka=self.reachable["Kafka"],
            redis=self.reachable["Redis"],
            publish=self._settings.http.publish and not self._settings.kafka.source_topic,
            documents_per_second=round(fmean([each["documents_per_second"] for each in recent] or [0]), 2),
            words_per_second=round(fmean([each["words_per_second"] for each in recent] or [0])),
            lag=self._lag,
            latency_p50=max((each.latency_p50 for each in workers if each.latency_p50 is not None), default=None),
            latency_p95=max((each.latency_p95 for each in workers if each.latency_p95 is not None), default=None),
            cache_hit_rate=round(hits / asked, 4) if asked else None,
            workers=[_worker(worker) for worker in workers],
            conditions=_notices(workers),
            history=history,
        )

    def _note(self, server: str, error: Exception | None) -> None:
        if error and self.reachable[server]:
            log.warning("%s is away: %s", server, str(error) or type(error).__name__)
        elif not error and not self.reachable[server]:
            log.info("%s is back", server)
        self.reachable[server] = error is None


def _notices(workers: list[WorkerStatus]) -> list[Notice]:
    """Each condition once, in the words of the worker that saw it first. The critical ones lead."""
    reports = [(condition, worker.name) for worker in workers for condition in worker.conditions]
    notices: dict[tuple[str, str], Notice] = {}
    for condition, worker in sorted(reports, key=lambda each: (each[0].severity != "critical", each[0].since)):
        notice = Notice(
            name=condition.name,
            subject=condition.subject,
            detail=condition.detail,
            remedy=condition.remedy,
            severity=condition.severity,
            blocks=condition.blocks,
            since=int(condition.since * 1000),
            workers=[],
        )
        notices.setdefault((condition.name, condition.subject), notice)["workers"].append(worker)
    return list(notices.values())


def _worker(status: WorkerStatus) -> Worker:
    return Worker(
        name=status.name,
        roles=list(status.roles),
        model=status.model,
        ready=status.ready,
        started=int(status.started * 1000),
        documents=status.documents,
        words=status.words,
        dead=status.dead,
    )
