"""What a worker does beside its agents, and what it knows of its own health."""

import asyncio
import logging
import os
import socket
import time
from collections.abc import Awaitable, Callable, Mapping, Sequence
from contextlib import suppress

from streams import status
from streams.connections import OUTAGES
from streams.intake import Intake
from streams.obstacles import Obstacles
from streams.synthesis import SharedSynthesis
from streams.topics import ROLES, Stage, topic_obstacles, topic_risks
from workers.agents.application import WorkerApp
from workers.agents.auditor import Auditor
from workers.agents.context import Context
from workers.agents.sweeper import sweep
from workers.metrics import total

log = logging.getLogger(__name__)
_ANSWER_SECONDS = 5
_TOPICS_SECONDS = 30
_SHARED_AT_ONCE = 4096


class Chores:
    """The heartbeat, the checks of both servers, the shared synthesis cache, the roll-off, the sweep and the audit."""

    def __init__(self, context: Context, stages: Sequence[Stage], intakes: Mapping[Stage, Intake]) -> None:
        self._context = context
        self._roles = tuple(stage for stage in ROLES if stage in stages)
        self._intakes = intakes
        self._obstacles = Obstacles(context.conditions)
        self._prefix = context.settings.redis.prefix
        self._name = f"{socket.gethostname()}:{os.getpid()}"
        self._started = time.time()
        self._app: WorkerApp | None = None
        self._answers = {"kafka": True, "redis": True}
        self._last_outage = 0.0
        audits = "aggregator" in stages and context.settings.aggregates.audit_seconds
        self._auditor = Auditor(context) if audits else None
        morphology = context.engine.extractor.lexicon.morphology
        self._synthesis, self._known = morphology.synthesis, morphology.answers
        size = context.settings.worker.synthesis_bytes
        self._shared = SharedSynthesis(context.redis, self._prefix, self._known.key, size) if size else None

    def not_ready(self) -> list[str]:
        """Why this worker cannot do its work now."""
        causes = [f"{server} does not answer" for server in self._away()]
        causes += [f"the {stage} is joining its group" for stage, intake in self._intakes.items() if not intake.joined]
        blocking = [str(condition) for condition in self._context.conditions.blocking()]
        running = self._app is not None and not self._app.should_stop and len(self._intakes) == len(self._roles)
        return blocking + (causes if running else ["starting or stopping"])

    def stuck(self) -> list[str]:
        """Why a restart would help. It would not help in an outage."""
        limit = self._context.settings.worker.stuck_seconds
        if self._context.engine.busy_seconds > limit:
            return [f"the engine has spent over {limit:g} s on one batch"]
        if self._away() or self._context.conditions.blocking():
            self._last_outage = time.monotonic()
        since = time.monotonic() - limit
        halted = [stage for stage, intake in self._intakes.items() if max(intake.moved, self._last_outage) < since]
        return [f"the {stage} has not moved for {limit:g} s" for stage in halted]

    async def begin(self) -> None:
        """Fill the synthesis cache before the first message, and refuse aggregates of a newer format."""
        stored = (await self._context.store.catalogue.to_read()).generation.shards
        if (wanted := self._context.settings.aggregates.shards) not in (0, stored):
            log.warning("the aggregates keep %d shards until `mianownik rebuild --fresh` makes %d", stored, wanted)
        if self._known.table is None:
            log.info("there is no table of common forms for these settings; `mianownik prepare` makes workers faster")
        await self._share_synthesis()

    def schedule(self, app: WorkerApp) -> None:
        """Give each chore a timer of its own, so that a slow one delays no other."""
        context, self._app = self._context, app
        chores: list[tuple[float, Callable[[], Awaitable[object]]]] = [
            (status.HEARTBEAT_SECONDS, self._report),
            (2, self._check_kafka),
            (_TOPICS_SECONDS, self.check_topics),
            (1, self._share_synthesis),
        ]
        if "aggregator" in self._roles:
            chores += [(1, context.store.roll_in_turn), (context.settings.worker.sweep_seconds, lambda: sweep(context))]
        if self._auditor:
            app.task(self._auditor.run, traced=False)
        for seconds, chore in chores:
            app.every(seconds, _unless_away(chore))
        app.task(_unless_away(self._report), traced=False)

    async def check_topics(self) -> None:
        """Warn of the topics that would lose data, until they are mended."""
        context = self._context
        context.conditions.replace("topic_unsafe", await topic_risks(context.admin, context.settings.kafka))

    async def end(self) -> None:
        with suppress(*OUTAGES):
            async with asyncio.timeout(_ANSWER_SECONDS):
                await status.withdraw(self._context.redis, self._prefix, self._name)
                if self._auditor:
                    await self._auditor.end()
                await self._share_synthesis()

    def _away(self) -> list[str]:
        return [name for name, answers in self._answers.items() if not answers or self._context.waiting_for[name]]

    async def _report(self) -> None:
        context, metrics = self._context, self._context.metrics
        for stage, intake in self._intakes.items():
            metrics.lag.labels(stage).set(intake.lag())
            metrics.count_removed(intake.positions.removed)
        metrics.info.info({"model": context.engine.model, "roles": ",".join(self._roles)})
        metrics.ready.set(not self.not_ready())
        metrics.stuck.set(bool(self.stuck()))
        metrics.show_conditions(conditions := context.conditions.standing())
        hits, misses = self._synthesis.hits, self._synthesis.misses
        metrics.count_synthesis(hits, misses)
        heartbeat = status.WorkerStatus(
            self._name,
            self._roles,
            self._started,
            model=context.engine.model,
            ready=not self.not_ready(),
            documents=total(metrics.documents),
            words=total(metrics.words),
            dead=total(metrics.dead_letters),
            cache_hits=hits,
            cache_misses=misses,
            latency_p50=metrics.recent_latency(0.5),
            latency_p95=metrics.recent_latency(0.95),
            conditions=tuple(conditions),
        )

        async def tell_redis() -> bool:
            await status.report(context.redis, self._prefix, heartbeat)
            metrics.waiting.set(await context.parts.count())
            return True

        await self._check("redis", tell_redis())

    async def _check_kafka(self) -> None:
        async def ask() -> bool:
            try:
                self._obstacles.stand(await topic_obstacles(self._context.admin, self._context.settings.kafka))
            except OUTAGES as error:
                return self._obstacles.meet(error)
            return True

        await self._check("kafka", ask())

    async def _check(self, server: str, question: Awaitable[bool]) -> None:
        answers = False
        with suppress(*OUTAGES):
            answers = await asyncio.wait_for(question, _ANSWER_SECONDS)
        if answers and not self._answers[server]:
            log.info("%s answers again", server.title())
        elif self._answers[server] and not answers:
            log.warning("%s does not answer; the work waits for it", server.title())
        self._answers[server] = answers
        self._context.metrics.server_up.labels(server).set(answers)

    async def _share_synthesis(self) -> None:
        if self._shared is not None:
            engine = self._context.engine
            fresh = await engine.run(self._known.drain, 0 if self._shared.full else _SHARED_AT_ONCE)
            if entries := await self._shared.exchange(fresh):
                await engine.run(self._known.preload, entries)
                self._context.metrics.synthesis_loaded.inc(len(entries))


def _unless_away(chore: Callable[[], Awaitable[object]]) -> Callable[[], Awaitable[None]]:
    async def attempt() -> None:
        try:
            await chore()
        except OUTAGES as error:
            log.debug("a chore is put off: %r", error)

    return attempt
