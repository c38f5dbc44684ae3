"""`dead list` and `dead retry`."""

import argparse
import sys
from collections import Counter
from collections.abc import AsyncIterator
from datetime import UTC, datetime

import orjson

from mianownik.errors import InputError
from mianownik.export.records import printable
from streams.connections import kafka_producer
from streams.dead import DeadLetter, OldOrder, Retried, around_source, place_of, read_letters, retry_message
from streams.publishing import publish
from streams.redis.client import reached_redis
from workers.cli.servers import add_servers, talk
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="ACTION", required=True)
    listing = actions.add_parser("list", help="print the letters that have not been retried, oldest first")
    listing.add_argument("--format", choices=("table", "jsonl"), default="table")
    retrying = actions.add_parser("retry", help="send their messages again, each as the version that it was")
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
        choice = _Choice(args, set() if args.all else await retried.places())
        letters = choice.among(read_letters(settings.kafka))
        if args.action == "retry":
            return await _retry(letters, choice, retried, settings)
        await _list(letters, args.format)
        if not choice.taken:
            print(choice.others() or "no dead letters", file=sys.stderr)
        return 0


class _Choice:
    """Picks the letters that the flags ask for, and counts the rest."""

    def __init__(self, args: argparse.Namespace, retried: set[str]) -> None:
        self._args = args
        self._retried = retried
        self._unwanted: Counter[str] = Counter()
        self._hidden = 0
        self.taken = 0

    async def among(self, letters: AsyncIterator[DeadLetter]) -> AsyncIterator[DeadLetter]:
        ids, reasons = self._args.id, self._args.reason
        async for letter in letters:
            if place_of(letter) in self._retried:
                self._hidden += 1
            elif (ids and str(letter["id"]) not in ids) or (reasons and letter["reason"] not in reasons):
                self._unwanted[letter["reason"]] += 1
            else:
                self.taken += 1
                yield letter

    def others(self) -> str:
        """What there is instead, when nothing was taken."""
        notes = []
        if self._unwanted:
            notes.append(
                "there are others: " + ", ".join(f"{n} {reason}" for reason, n in self._unwanted.most_common())
            )
        if self._hidden:
            notes.append(f"--all adds {self._hidden} already retried")
        return printable("; ".join(["no dead letter matches", *notes])) if notes else ""


async def _list(letters: AsyncIterator[DeadLetter], format: str) -> None:
    async for letter in letters:
        if format == "jsonl":
            print(orjson.dumps(letter).decode())
        else:
            time = datetime.fromtimestamp(letter["time"] / 1000, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
            print(printable(f"{time}  {_name(letter)}  {letter['reason']}: {letter['detail']}"))


async def _retry(letters: AsyncIterator[DeadLetter], choice: _Choice, retried: Retried, settings: Settings) -> int:
    sent, status, order = 0, 0, OldOrder(settings.kafka, settings.text)
    async with kafka_producer(settings.kafka) as producer:
        async for letter in letters:
            if not (message := await retry_message(settings.kafka, letter)):
                _tell(letter, "nothing is left to send again")
                status = 1
            elif (verdict := await order.admit(letter, message)) == "superseded":
                _tell(letter, "not sent, since a later version or a deletion has replaced it")
            elif verdict == "wait":
                _tell(letter, "another of its versions has just been sent; retry it when the workers have finished")
                status = 1
                continue
            else:
                try:
                    await publish(producer, [around_source(settings.kafka, settings.text, letter, message)])
                except InputError as error:
                    _tell(letter, str(error))
                    status = 1
                    continue
                sent += 1
            await retried.add(letter)
    if not choice.taken and (others := choice.others()):
        print(others, file=sys.stderr)
    print(f"sent {sent} message{'s' * (sent != 1)} again", file=sys.stderr)
    return status


def _tell(letter: DeadLetter, news: str) -> None:
    print(printable(f"mianownik: {_name(letter)}: {news}"), file=sys.stderr)


def _name(letter: DeadLetter) -> str:
    place = f"{letter['topic']}[{letter['partition']}]@{letter['offset']}"
    return place if letter["id"] is None else f"{letter['id']} ({place})"
