"""`dead list` and `dead retry`."""

import argparse
import sys
from collections.abc import AsyncIterator
from datetime import UTC, datetime

import orjson

from mianownik.export.records import printable
from streams.connections import kafka_producer, reached_redis
from streams.dead import DeadLetter, Retried, place_of, read_letters, retry_message
from streams.publishing import publish
from workers.cli.servers import add_servers, talk
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    listing = actions.add_parser("list", help="print the letters that have not been retried, oldest first")
    listing.add_argument("--format", choices=("table", "jsonl"), default="table")
    retrying = actions.add_parser("retry", help="send their messages again, each with its own key and timestamp")
    for action in (listing, retrying):
        action.add_argument("--id", action="append", help="only this document's")
        action.add_argument("--reason", action="append", help="only for this reason, such as engine_error")
        action.add_argument("--all", action="store_true", help="also those that have been retried")
        add_servers(action)


def run(args: argparse.Namespace, settings: Settings) -> int:
    return talk(_run(args, settings), settings)


async def _run(args: argparse.Namespace, settings: Settings) -> int:
    async with reached_redis(settings.redis) as redis:
        retried = Retried(redis, settings.redis.prefix, settings.kafka)
        letters = _chosen(args, settings, set() if args.all else await retried.places())
        return await (_list(letters, args.format) if args.action == "list" else _retry(letters, retried, settings))


async def _chosen(args: argparse.Namespace, settings: Settings, skipped: set[str]) -> AsyncIterator[DeadLetter]:
    async for letter in read_letters(settings.kafka):
        wanted = (not args.id or str(letter["id"]) in args.id) and (not args.reason or letter["reason"] in args.reason)
        if wanted and place_of(letter) not in skipped:
            yield letter


async def _list(letters: AsyncIterator[DeadLetter], format: str) -> int:
    count = 0
    async for letter in letters:
        count += 1
        if format == "jsonl":
            print(orjson.dumps(letter).decode())
        else:
            time = datetime.fromtimestamp(letter["time"] / 1000, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
            print(printable(f"{time}  {_name(letter)}  {letter['reason']}: {letter['detail']}"))
    if not count:
        print("no dead letters", file=sys.stderr)
    return 0


async def _retry(letters: AsyncIterator[DeadLetter], retried: Retried, settings: Settings) -> int:
    sent = lost = 0
    async with kafka_producer(settings.kafka) as producer:
        async for letter in letters:
            if message := await retry_message(settings.kafka, letter):
                await publish(producer, [message])
                sent += 1
            else:
                print(f"mianownik: {printable(_name(letter))}: nothing is left to send again", file=sys.stderr)
                lost += 1
            await retried.add(letter)
    print(f"sent {sent} message{'s' * (sent != 1)} again", file=sys.stderr)
    return 1 if lost else 0


def _name(letter: DeadLetter) -> str:
    place = f"{letter['topic']}[{letter['partition']}]@{letter['offset']}"
    return place if letter["id"] is None else f"{letter['id']} ({place})"
