"""One worker process: its stages, its chores and its probes, from the start to a clean stop."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from contextlib import AsyncExitStack
from dataclasses import replace
from functools import partial
from itertools import pairwise

from mianownik.extractor import Extractor
from streams.connections import kafka_admin, kafka_producer
from streams.delivery import size_limit
from streams.intake import Intake, share_of
from streams.redis.client import reached_redis
from streams.redis.health import redis_risks
from streams.search.connection import search_connection
from streams.topics import STAGES, Stage, ensure_topics, topic_names, within_limits
from workers.agents.aggregator import Aggregator
from workers.agents.application import Processor, WorkerApp
from workers.agents.chores import Chores
from workers.agents.context import Context
from workers.agents.engine import Engine
from workers.agents.extractor import Matcher
from workers.agents.indexer import Indexer
from workers.agents.splitter import Splitter
from workers.probes import serve_probes
from workers.settings import Settings

log = logging.getLogger(__name__)
PROCESSORS: dict[Stage, Callable[[Context], Processor]] = {
    "splitter": Splitter,
    "extractor": Matcher,
    "aggregator": Aggregator,
    "indexer": Indexer,
}
_NEXT = dict(pairwise(STAGES))


async def run_worker(
    settings: Settings, stages: Sequence[Stage], extractor: Extractor, stop: asyncio.Event | None = None
) -> None:
    """Work until `stop` is set, or with none until a signal, then finish the batches in hand and commit them."""
    async with AsyncExitStack() as stack:
        redis = await stack.enter_async_context(reached_redis(settings.redis))
        for risk in await redis_risks(redis):
            log.warning("%s", risk)
        admin = await stack.enter_async_context(kafka_admin(settings.kafka))
        producer = await stack.enter_async_context(kafka_producer(settings.kafka, connect=False))
        engine = Engine(extractor)
        stack.callback(engine.close)
        context = Context(settings, engine, producer, admin, redis)
        if "indexer" in stages:
            context.search = await stack.enter_async_context(search_connection(settings.search))
        intakes: dict[Stage, Intake] = {}
        chores = Chores(context, stages, intakes)
        address = await stack.enter_async_context(serve_probes(settings.worker, context.metrics, chores))
        await chores.begin()
        stack.push_async_callback(chores.end)
        app = WorkerApp(context)
        chores.schedule(app)

        async def start_stages() -> None:
            """In the running application, so that a worker that waits for an ACL says so everywhere."""
            create = settings.worker.create_topics
            partitions = await context.persist(partial(ensure_topics, settings.kafka, create))
            context.settings = await context.persist(partial(_within_topic_limits, settings))
            await context.persist(chores.check_topics)
            for stage in reversed(stages):
                await _add_stage(app, stage, partitions, intakes)
            log.info("running %s with model %s; probes on %s", ", ".join(stages), engine.model, address)

        app.task(start_stages, traced=False)
        await app.run(stop)
    log.info("stopped")


async def _within_topic_limits(settings: Settings) -> Settings:
    kafka = await within_limits(settings.kafka, topic_names(settings.kafka)[1:])
    if kafka.message_bytes < settings.kafka.message_bytes:
        log.warning("a topic takes less than kafka.message_bytes: %s", size_limit(kafka))
    return replace(settings, kafka=kafka)


async def _add_stage(app: WorkerApp, stage: Stage, partitions: dict[str, int], intakes: dict[Stage, Intake]) -> None:
    context, settings = app.context, app.context.settings
    count = partitions[context.topics.read_by(stage)]
    share = share_of(settings.worker.share, count) if settings.worker.share else None
    processor = PROCESSORS[stage](context)
    following = intakes.get(_NEXT.get(stage, stage))
    intake = Intake(processor.batch_bytes, following, context.conditions, processor.calm_bytes)
    await context.persist(
        lambda: app.add_async_context(intake.connect(settings.kafka, stage, share, settings.search.index))
    )
    intakes[stage] = intake
    await app.add_stage(stage, processor, intake)
    if isinstance(processor, Indexer):
        app.every(processor.check_seconds, processor.check)
