"""`rebuild`: bring Redis back in step with the topics."""

import argparse
import sys

from redis.exceptions import ResponseError

from mianownik.errors import MianownikError
from streams.aggregates.store import AggregateStore
from streams.audit import Findings, open_audit
from streams.rebuild import count_afresh, recount, resubmit, unanswered
from streams.redis.client import reached_redis
from streams.redis.health import is_full
from streams.topics import ensure_topics
from workers.cli.servers import add_servers, talk
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--fresh",
        action="store_true",
        help="count into a new store with aggregates.shards shards, which replaces the old one when it is whole",
    )
    add_servers(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    talk(_rebuild(settings, args.fresh), settings)
    return 0


async def _rebuild(settings: Settings, fresh: bool) -> None:
    kafka, prefix = settings.kafka, settings.redis.prefix
    await ensure_topics(kafka, create=False)
    async with reached_redis(settings.redis) as redis:
        store = AggregateStore(redis, prefix, settings.aggregates)
        if not fresh and (damaged := await store.damage()):
            print(f"{damaged} in Redis is damaged, so everything is counted afresh", file=sys.stderr)
            fresh = True
        async with open_audit(kafka, store) as audit:
            try:
                findings: Findings = await (count_afresh if fresh else recount)(audit, store)
            except ResponseError as error:
                if not is_full(error):
                    raise
                room = "; --fresh needs room for a second store" if fresh else ""
                raise MianownikError(f"Redis is full; raise its maxmemory{room}") from None
            overtaken = audit.take_overtaken()
        print(f"documents read from concepts.scored: {await store.remembered() + findings.expired}", flush=True)
        missing = await unanswered(kafka, settings.text, redis, prefix, store)
    await resubmit(kafka, [*overtaken, *missing])
    print(f"documents with no record, resubmitted: {len(missing)}")
