"""`publish`: send documents, or deletions, to docs.raw."""

import argparse
import asyncio
import queue
import sys
import threading
from collections.abc import AsyncIterator, Iterator
from contextlib import suppress

from mianownik.errors import InputError
from streams.connections import kafka_producer
from streams.delivery import Outgoing
from streams.lag import watch_progress
from streams.publishing import deletion_message, document_message, publish
from streams.topics import ensure_topics
from workers.cli.inputs import Inputs, add_inputs
from workers.cli.servers import add_servers, talk
from workers.settings import Settings

_READ_AHEAD = 100


def configure(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--delete", action="store_true", help="take the arguments for ids, and delete those documents")
    parser.add_argument("--wait", action="store_true", help="return only when the workers have finished them")
    add_servers(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    inputs = Inputs(args, settings)

    def documents() -> Iterator[Outgoing]:
        for document in inputs:
            try:
                yield document_message(settings.kafka, document)
            except InputError as error:
                inputs.report(error)

    deletions = [deletion_message(settings.kafka, id) for id in args.paths if args.delete]
    talk(_publish(iter(deletions) if args.delete else documents(), args, settings), settings)
    return inputs.status


async def _publish(messages: Iterator[Outgoing], args: argparse.Namespace, settings: Settings) -> None:
    await ensure_topics(settings.kafka, create=settings.worker.create_topics)
    sent = 0
    async with kafka_producer(settings.kafka) as producer:
        try:
            async for batch in _as_they_come(messages):
                await publish(producer, batch)
                sent += len(batch)
        finally:
            print(f"published {sent} {'deletion' if args.delete else 'document'}{'s' * (sent != 1)}", file=sys.stderr)
    if args.wait:
        async with watch_progress(settings.kafka) as progress:
            await progress.passed()


async def _as_they_come(messages: Iterator[Outgoing]) -> AsyncIterator[list[Outgoing]]:
    """Read in a thread: a file goes out in batches, and a line from a slow pipe goes out at once."""
    loop, arrived = asyncio.get_running_loop(), asyncio.Event()
    waiting: queue.Queue[Outgoing | Exception | None] = queue.Queue(_READ_AHEAD)

    def read() -> None:
        ending = None
        try:
            for message in messages:
                waiting.put(message)
                loop.call_soon_threadsafe(arrived.set)
        except Exception as error:
            ending = error
        waiting.put(ending)
        with suppress(RuntimeError):  # the command has ended
            loop.call_soon_threadsafe(arrived.set)

    threading.Thread(target=read, daemon=True).start()
    while await arrived.wait():
        arrived.clear()
        items = [waiting.get_nowait() for _ in range(waiting.qsize())]
        yield [item for item in items if isinstance(item, Outgoing)]
        if items and isinstance(items[-1], Exception):
            raise items[-1]
        if None in items[-1:]:
            return
