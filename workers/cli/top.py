"""`top`: the leading concepts of a window."""

import argparse
import sys
from collections.abc import Iterator, Sequence
from operator import itemgetter

import orjson

from mianownik.document import NAME_TYPES
from mianownik.export.records import printable
from mianownik.spreadsheet import csv_lines
from streams.aggregates.layout import LONGEST, WINDOWS
from streams.aggregates.orders import Filter
from streams.aggregates.store import ORDERS, AggregateStore, Row, periods
from streams.redis.client import reached_redis
from workers.cli.options import positive
from workers.cli.servers import add_servers, talk
from workers.settings import Settings

_COLUMNS = ("key", "lemma", "kind", "documents", "count", "score")


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--window", choices=WINDOWS, default="24h", help="default: 24h")
    parser.add_argument(
        "--by", choices=ORDERS, default="relevance", help="default: relevance, what many documents are about"
    )
    parser.add_argument("--kind", choices=("term", "name"), help="only terms, or only names")
    parser.add_argument("--type", choices=NAME_TYPES, help="only names of one type")
    parser.add_argument("--shape", choices=("word", "phrase"), help="only single words, or only phrases")
    parser.add_argument(
        "--hide", action="append", default=[], metavar="KEY", help="leave it out, beside those of aggregates.hidden"
    )
    parser.add_argument("--limit", "--top", type=positive, default=20, metavar="N", help="default: 20")
    parser.add_argument("--format", choices=("table", "jsonl", "csv"), default="table")
    add_servers(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    wanted = Filter(args.kind, args.shape, args.type, args.hide)
    rows = talk(top_concepts(settings, args.window, args.by, wanted, args.limit), settings)
    if args.format == "jsonl":
        sys.stdout.writelines(orjson.dumps(row).decode() + "\n" for row in rows)
    elif args.format == "csv":
        sys.stdout.writelines(csv_lines(_COLUMNS, map(itemgetter(*_COLUMNS), rows)))
    elif rows:
        sys.stdout.writelines(table(rows))
    else:
        print(talk(_why_none(settings, args.window, args.by, wanted), settings), file=sys.stderr)
    return 0


async def top_concepts(settings: Settings, window: str, by: str, wanted: Filter, limit: int) -> list[Row]:
    """The leaders that the filter takes, less those of aggregates.hidden."""
    hidden = [*settings.aggregates.hidden, *wanted.hidden]
    async with reached_redis(settings.redis) as redis:
        store = AggregateStore(redis, settings.redis.prefix, settings.aggregates)
        await store.roll()
        return await store.top(window, by, wanted.kind, limit, wanted.shape, wanted.type, hidden)


async def _why_none(settings: Settings, window: str, by: str, wanted: Filter) -> str:
    async with reached_redis(settings.redis) as redis:
        store = AggregateStore(redis, settings.redis.prefix, settings.aggregates)
        everything, span = await store.everything(), WINDOWS[window]
    if not everything.totals(LONGEST).documents:
        return f"no documents in the last {window}; `mianownik publish FILE` sends some text"
    if not everything.totals(span).documents:
        return f"no documents in the last {window}; try a longer --window"
    what = "such concept" if wanted.type or wanted.shape else wanted.kind or "concept"
    if by != "trend":
        return f"the documents of the last {window} have no {what}s"
    period = "half of the week" if span is LONGEST else window
    if not periods(everything, span, store.now())[1]:
        return f"nothing to compare with: every document is from the last {period}, and a trend needs older ones"
    return f"no {what} is significantly more frequent in the last {period} than before"


def table(rows: Sequence[Row]) -> Iterator[str]:
    """The rows under a heading. An order that is no sum, such as the trend, gets a column of its own."""
    measures = [name for name in ("relevance", "trend") if rows and name in rows[0]] + ["score"]
    yield "".join(f"{name:>9}  " for name in measures) + "documents    count  kind  concept\n"
    for row in rows:
        figures = "".join(f"{dict(row)[name]:9.1f}  " for name in measures)
        yield f"{figures}{row['documents']:9}  {row['count']:7}  {row['kind']}  {printable(row['lemma'])}\n"
