"""`rebuild`: bring Redis back in step with the topics."""

import argparse

from streams.aggregates.store import AggregateStore
from streams.rebuild import recount, resubmit, unanswered
from streams.redis.client import reached_redis
from streams.topics import ensure_topics
from workers.cli.servers import add_servers, talk
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    add_servers(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    talk(_rebuild(settings), settings)
    return 0


async def _rebuild(settings: Settings) -> None:
    kafka, prefix = settings.kafka, settings.redis.prefix
    await ensure_topics(kafka, create=False)
    async with reached_redis(settings.redis) as redis:
        answered = await recount(kafka, AggregateStore(redis, prefix, settings.aggregates))
        print(f"documents read from concepts.scored: {len(answered)}", flush=True)
        missing = await unanswered(kafka, settings.text, redis, prefix, answered)
    await resubmit(kafka, missing)
    print(f"documents with no record, resubmitted: {len(missing)}")
