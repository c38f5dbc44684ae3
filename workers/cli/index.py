"""`index`: analyse documents and put them in a search engine, with no Kafka."""

import argparse
import asyncio
import sys
import time
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

import orjson

from mianownik.document import Document
from mianownik.errors import InputError
from mianownik.extractor import Extractor
from mianownik.search.entry import Entries
from streams.clock import now_ms
from streams.connections import UnreachableError
from streams.search.connection import Connection, search_connection
from streams.search.writer import Change, change_of, ensure_index, refresh, write
from workers.cli.inputs import Inputs, add_inputs
from workers.cli.options import add_engine, add_model, positive
from workers.jobs import extract_lines
from workers.settings import Settings

_LONGEST_PAUSE = 2.0


def configure(parser: argparse.ArgumentParser) -> None:
    add_inputs(parser)
    parser.add_argument("--jobs", type=positive, default=1, metavar="N", help="processes to use (default: 1)")
    add_engine(parser)
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    inputs = Inputs(args, settings)
    settings = replace(settings, text=replace(settings.text, include=("text", "lemmas")))
    asyncio.run(_index(inputs, settings, args.jobs))
    return inputs.status


async def _index(inputs: Inputs, settings: Settings, jobs: int) -> None:
    results: Counter[str] = Counter()
    async with search_connection(settings.search) as connection:
        await ensure_index(connection)
        try:
            for batch in _batches(_changes(inputs, settings, jobs), settings.search.bulk_bytes):
                await _deliver(connection, batch, inputs, results)
            await refresh(connection)
        finally:
            others = [f"{results[name]:,} {name}" for name in ("deleted", "superseded", "refused") if results[name]]
            print(", ".join([f"{settings.search.index}: {results['indexed']:,} indexed", *others]), file=sys.stderr)


def _changes(inputs: Inputs, settings: Settings, jobs: int) -> Iterator[Change]:
    """Deletions come last, and only of documents that did not come back."""
    deleted: dict[str, str | int] = {}

    def documents() -> Iterator[Document]:
        for change in inputs.changes():
            if isinstance(change, Document):
                deleted.pop(str(change.id), None)
                yield change
            else:
                try:
                    deleted[str(change.id)] = change.known_id()
                except InputError as error:
                    inputs.report(error)

    entries, version = Entries(Extractor(settings)), now_ms()
    for line in extract_lines(documents(), settings, settings.worker.concepts, jobs, inputs.report):
        record, version = orjson.loads(line), max(version, now_ms())  # a clock may be set back
        yield change_of(record["id"], version, entries.of(record, version))
    yield from (change_of(id, max(version, now_ms()), None) for id in deleted.values())


def _batches(changes: Iterable[Change], limit: int) -> Iterator[list[Change]]:
    """An id stands once in a batch, so that sending a part again cannot put an edit before what it replaces."""
    batch: dict[str, Change] = {}
    size = 0
    for change in changes:
        batch[str(change.id)] = change
        size += len(change.lines)
        if size >= limit:
            yield list(batch.values())
            batch, size = {}, 0
    if batch:
        yield list(batch.values())


async def _deliver(connection: Connection, changes: list[Change], inputs: Inputs, results: Counter[str]) -> None:
    """Wait for an engine that is busy or away, until it has taken nothing for search.timeout_seconds."""
    pause, moved = 0.1, time.monotonic()
    while True:
        try:
            outcomes = await write(connection, changes)
        except UnreachableError as error:
            cause = str(error)
        else:
            waiting = []
            for change, (result, detail) in zip(changes, outcomes, strict=True):
                results[result] += 1
                if result == "refused":
                    inputs.report(InputError(f"{str(change.id)[:100]}: the search engine refused it: {detail}"))
                elif result == "postponed":
                    waiting.append(change)
                    cause = f"the search engine at {connection.address} takes no writes: {detail}"
            if not waiting:
                return
            if len(waiting) < len(changes):
                changes, moved = waiting, time.monotonic()
        if time.monotonic() - moved > connection.settings.timeout_seconds:
            raise UnreachableError(f"{cause}. It is safe to run the command again")
        await asyncio.sleep(pause := min(2 * pause, _LONGEST_PAUSE))
