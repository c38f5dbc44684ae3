"""`tail`: the records on concepts.scored, as they arrive."""

import argparse
import asyncio
import heapq
import sys
from collections.abc import AsyncGenerator
from contextlib import aclosing, suppress

import orjson
from aiokafka import ConsumerRecord

from mianownik.export.records import printable, text_table
from streams.events import read_scored
from streams.reading import read_topic
from streams.topics import ensure_topics, topic_names
from workers.cli.options import positive
from workers.cli.servers import add_servers, talk
from workers.settings import Settings

_TABLE_ROWS = 10


def configure(parser: argparse.ArgumentParser) -> None:
    start = parser.add_mutually_exclusive_group()
    start.add_argument("-n", "--last", type=_count, default=10, metavar="N", help="begin with N old records (10)")
    start.add_argument("--from-beginning", action="store_true", help="begin with all the old records")
    parser.add_argument("--no-follow", action="store_true", help="stop after the old records")
    parser.add_argument("--count", type=positive, metavar="N", help="stop after N records")
    parser.add_argument("--timeout", type=positive, metavar="SECONDS", help="stop when none has come for this long")
    parser.add_argument("--format", choices=("table", "jsonl"), default="table")
    parser.add_argument("--top", type=positive, metavar="N", help=f"the best N concepts (a table shows {_TABLE_ROWS})")
    add_servers(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    printed = talk(_tail(args, settings), settings)
    if args.count and printed < args.count:
        print(f"mianownik: only {printed} of {args.count} records came", file=sys.stderr)
        return 1
    return 0


async def _tail(args: argparse.Namespace, settings: Settings) -> int:
    await ensure_topics(settings.kafka, create=settings.worker.create_topics)
    printed = 0
    async with aclosing(_messages(args, settings)) as messages:
        with suppress(StopAsyncIteration, TimeoutError):
            while printed != args.count:
                async with asyncio.timeout(args.timeout):
                    message = await anext(messages)
                printed += _show(message, args)
    return printed


async def _messages(args: argparse.Namespace, settings: Settings) -> AsyncGenerator[ConsumerRecord, None]:
    kafka, last = settings.kafka, None if args.from_beginning else args.last
    old: list[ConsumerRecord] | None = None if last is None else []
    async with aclosing(read_topic(kafka, topic_names(kafka).scored, last=last, follow=not args.no_follow)) as batches:
        async for batch in batches:
            if old is not None and batch:
                old = heapq.nlargest(args.last, old + batch, key=lambda message: (message.timestamp, message.offset))
                continue
            for message in batch if old is None else reversed(old):
                yield message
            old = None


def _show(message: ConsumerRecord, args: argparse.Namespace) -> bool:
    if (scored := read_scored(message)) is None:
        return False
    if (record := scored[1]) is None:
        id = (message.key or b"").decode(errors="replace")
        line = orjson.dumps({"id": id, "time": scored[0].timestamp, "deleted": True}).decode()
        print(f"{printable(id)}: deleted\n" if args.format == "table" else line, flush=True)
        return False
    record["concepts"] = record["concepts"][: args.top or (_TABLE_ROWS if args.format == "table" else None)]
    print("".join(text_table([record])) if args.format == "table" else orjson.dumps(record).decode(), flush=True)
    return True


def _count(text: str) -> int:
    return 0 if text == "0" else positive(text)
