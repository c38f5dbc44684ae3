"""`publish`: send documents, or deletions, to docs.raw."""

import argparse
import asyncio
import sys
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from queue import Empty, Full, Queue

from mianownik.errors import InputError
from mianownik.text.message import Deletion
from streams.connections import kafka_producer
from streams.delivery import Outgoing, deliver_acceptable
from streams.lag import watch_progress
from streams.publishing import deletion_message, document_message, writable_topic
from streams.settings import KafkaSettings
from streams.topics import ensure_topics, within_limits
from workers.cli.inputs import Inputs, add_inputs
from workers.cli.servers import add_servers, talk
from workers.settings import Settings

_READ_AHEAD = 100
_Report = Callable[[InputError], object]


def configure(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--delete", action="store_true", help="take the arguments for ids, and delete those documents")
    parser.add_argument("--wait", action="store_true", help="return only when the workers have finished them")
    add_servers(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    inputs = Inputs(args, settings)

    def documents(kafka: KafkaSettings) -> Iterator[Outgoing]:
        for change in inputs.changes():
            try:
                if isinstance(change, Deletion):
                    yield deletion_message(kafka, change.known_id())
                else:
                    yield document_message(kafka, change)
            except InputError as error:
                inputs.report(error)

    deletions = [deletion_message(settings.kafka, id) for id in args.paths if args.delete]
    topic = writable_topic(settings.kafka)
    talk(ensure_topics(settings.kafka, create=settings.worker.create_topics), settings)
    kafka = talk(within_limits(settings.kafka, [topic]), settings)
    _send_as_read(deletions or documents(kafka), "deletion" if args.delete else "document", settings, inputs.report)
    if args.wait:
        talk(_wait(settings), settings)
    return inputs.status


def _send_as_read(messages: Iterable[Outgoing], noun: str, settings: Settings, report: _Report) -> None:
    """Another thread sends: a file goes out in batches, and a line from a slow pipe goes out at once."""
    waiting: Queue[Outgoing | None] = Queue(_READ_AHEAD)
    with ThreadPoolExecutor(1) as thread:
        sending = thread.submit(talk, _send(waiting, noun, settings, report), settings)

        def offer(item: Outgoing | None) -> bool:
            while not sending.done():
                with suppress(Full):
                    waiting.put(item, timeout=0.2)
                    return True
            return False

        try:
            all(map(offer, messages))
        finally:
            offer(None)
        sending.result()


async def _send(waiting: Queue[Outgoing | None], noun: str, settings: Settings, report: _Report) -> None:
    sent = 0
    items: list[Outgoing | None] = []
    async with kafka_producer(settings.kafka) as producer:
        try:
            while None not in items[-1:]:
                with suppress(Empty):
                    items = [await asyncio.to_thread(waiting.get, timeout=1)]
                    items += [waiting.get_nowait() for _ in range(waiting.qsize())]
                    refusals = await deliver_acceptable(producer, batch := [item for item in items if item])
                    sent += len(batch) - len(refusals)
                    for refusal in refusals:
                        report(InputError(str(refusal), "refused"))
        finally:
            print(f"published {sent} {noun}{'s' * (sent != 1)}", file=sys.stderr)


async def _wait(settings: Settings) -> None:
    async with watch_progress(settings.kafka) as progress:
        await progress.passed()
