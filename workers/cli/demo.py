"""`demo`: `up`, with the sample documents and a week of invented news sent through it."""

import argparse
import asyncio
import sys
from contextlib import suppress

from mianownik.document import Document, Record
from mianownik.errors import MianownikError
from mianownik.export.records import text_table
from mianownik.resources import config, resource
from mianownik.text.message import parse_message
from streams.aggregates.layout import HOUR
from streams.aggregates.orders import Filter
from streams.clock import now_ms
from streams.connections import kafka_producer
from streams.dead import recent_letters
from streams.events import key_of, read_scored
from streams.lag import watch_progress
from streams.publishing import document_message, publish
from streams.reading import read_topic
from streams.topics import topic_names
from workers.cli import top, up
from workers.cli.servers import talk
from workers.local.process import LOOPBACK
from workers.settings import Settings

_CONCEPTS = 6
_LISTS = (("relevance", 10, "The top concepts of the last 24 hours"), ("trend", 5, "What is new in them"))
_PATIENCE_SECONDS = 300


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--exit", action="store_true", help="stop once the concepts are printed")
    up.configure(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    with up.running(args, settings, any_port=True) as stack:
        print("Starting Kafka, Redis, the workers and the dashboard…", file=sys.stderr)
        stack.start()
        settings = stack.settings
        shown, week = samples(settings), news(now_ms())
        print(f"Analysing {len(shown)} samples and {len(week)} invented news items…", file=sys.stderr)
        records = talk(_send_through(settings, shown + week), settings)[: len(shown)]
        for record in records:
            record["concepts"] = record["concepts"][:_CONCEPTS]
        sys.stdout.writelines(text_table(records))
        for by, limit, title in _LISTS:
            print(f"\n{title}:")
            sys.stdout.writelines(top.table(talk(top.top_concepts(settings, "24h", by, Filter(), limit), settings)))
        print()
        if args.exit:
            print(f"Without --exit, the dashboard stays at http://{LOOPBACK}:{stack.ports.http}")
        else:
            up.announce(stack)
            stack.supervise()
    return 0


def samples(settings: Settings) -> list[Document]:
    """The bundled documents."""
    paths = sorted(resource("config/samples").glob("*.json"))
    return [parse_message(path.read_bytes(), None, settings.text) for path in paths]


def news(now: int) -> list[Document]:
    """A week of news that ends now. The ids are fixed, so another run moves the same items to the present."""
    return [
        Document(
            f"wiadomosc-{number}",
            text,
            title,
            published=now - round(hours * HOUR),
            source=source,
            url=f"https://example.org/wiadomosci/{number}",
        )
        for number, (hours, source, title, text) in enumerate(config("demo/news")["news"], 1)
    ]


async def _send_through(settings: Settings, documents: list[Document]) -> list[Record]:
    kafka, since, keys = settings.kafka, now_ms(), [key_of(document.id) for document in documents]
    async with kafka_producer(kafka) as producer:
        await publish(producer, [document_message(kafka, document) for document in documents])
    with suppress(TimeoutError):
        async with asyncio.timeout(_PATIENCE_SECONDS), watch_progress(kafka) as progress:
            await progress.passed(0.1)
    records: dict[bytes, Record] = {}
    async for batch in read_topic(kafka, topic_names(kafka).scored, last=1000):
        for message in batch:
            scored = read_scored(message) if message.key in keys else None
            if scored and scored[0].timestamp >= since and scored[1]:
                records[message.key] = scored[1]
    if len(records) < len(keys):
        letters = await recent_letters(kafka, 1)
        cause = letters[0]["detail"] if letters and letters[0]["time"] >= since else "see the logs in the data folder"
        raise MianownikError(f"only {len(records)} of {len(keys)} documents came back: {cause}")
    return [records[key] for key in keys]
