"""One worker process: its stages, its chores and its probes, from the start to a clean stop."""

import asyncio
import logging
from collections.abc import Callable, Sequence
from contextlib import AsyncExitStack
from dataclasses import replace
from itertools import pairwise

from mianownik.extractor import Extractor
from streams.connections import kafka_producer
from streams.delivery import size_limit
from streams.inspection import redis_risks
from streams.intake import Intake, share_of
from streams.redis.client import reached_redis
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
        partitions = await ensure_topics(settings.kafka, create=settings.worker.create_topics)
        settings = await _within_topic_limits(settings)
        engine = Engine(extractor)
        stack.callback(engine.close)
        context = Context(settings, engine, await stack.enter_async_context(kafka_producer(settings.kafka)), redis)
        if "indexer" in stages:
            context.search = await stack.enter_async_context(search_connection(settings.search))
        intakes: dict[Stage, Intake] = {}
        chores = Chores(context, intakes)
        address = await stack.enter_async_context(serve_probes(settings.worker, context.metrics, chores))
        await chores.begin()
        stack.push_async_callback(chores.end)
        app = WorkerApp(context)
        for stage in reversed(stages):
            await _add_stage(app, stack, context, stage, partitions, intakes)
        chores.schedule(app)
        log.info("running %s with model %s; probes on %s", ", ".join(stages), engine.model, address)
        await app.run(stop)
    log.info("stopped")


async def _within_topic_limits(settings: Settings) -> Settings:
    kafka = await within_limits(settings.kafka, topic_names(settings.kafka)[1:])
    if kafka.message_bytes < settings.kafka.message_bytes:
        log.warning("a topic takes less than kafka.message_bytes: %s", size_limit(kafka))
    return replace(settings, kafka=kafka)


async def _add_stage(
    app: WorkerApp,
    stack: AsyncExitStack,
    context: Context,
    stage: Stage,
    partitions: dict[str, int],
    intakes: dict[Stage, Intake],
) -> None:
    kafka, share, topic = context.settings.kafka, context.settings.worker.share, context.topics.read_by(stage)
    own_partitions = share_of(share, partitions[topic]) if share else None
    processor = PROCESSORS[stage](context)
    intake = intakes[stage] = Intake(processor.batch_bytes, intakes.get(_NEXT.get(stage, stage)))
    await stack.enter_async_context(intake.connect(kafka, stage, own_partitions, context.settings.search.index))
    app.add_stage(stage, processor, intake)
    if isinstance(processor, Indexer):
        app.timer(processor.check_seconds, traced=False)(processor.check)
