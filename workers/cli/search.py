"""`search`: ask the index that `index` or the indexer fills."""

import argparse
import asyncio
import sys
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import orjson

from mianownik.export.records import printable
from mianownik.extractor import Extractor
from mianownik.search.query import Filters, filter_clauses, search_body
from mianownik.search.question import Question, read_question
from mianownik.search.snippet import Snippets
from mianownik.text.dates import iso_date
from streams.search.connection import search_connection
from streams.search.reader import search
from streams.search.writer import index_exists
from workers.cli.inputs import read_lines
from workers.cli.options import add_engine, add_model, positive
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    summary = 'the words of one query; "" lists what the filters let through (default: each line of standard input)'
    parser.add_argument("query", metavar="QUERY", nargs="*", help=summary)
    parser.add_argument("--top", type=positive, default=10, metavar="N", help="hits to show (default: 10)")
    parser.add_argument("--format", choices=("table", "jsonl"), default="table")
    filters = parser.add_argument_group("filters")
    filters.add_argument("--source", action="append", default=[], help="from this source; repeat for any of several")
    filters.add_argument("--since", metavar="DATE", help="published then or later")
    filters.add_argument("--until", metavar="DATE", help="published then or earlier")
    filters.add_argument("--concept", action="append", default=[], help="with this concept; repeat for all of several")
    add_engine(parser)
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    asyncio.run(_answer(read_lines([" ".join(args.query)] if args.query else []), args, settings))
    return 0


async def _answer(queries: Iterable[str], args: argparse.Namespace, settings: Settings) -> None:
    async with search_connection(settings.search) as connection:
        await index_exists(connection)  # another's index would just find nothing
        extractor = Extractor(settings)
        snippets = Snippets(extractor.lexicon)
        filters = filter_clauses(Filters(args.source, args.since, args.until, args.concept), extractor)
        concepts = read_question(" ".join(args.concept), extractor)
        for number, query in enumerate(queries):
            question = read_question(query, extractor)
            found = await search(connection, search_body(question, filters, args.top))
            marked = question if question.words else concepts
            hits = [_hit(score, fields, marked, snippets) for score, fields in found.hits]
            answer = {"query": query, "total": found.total, "hits": hits, "concepts": found.concepts}
            if args.format == "jsonl":
                print(orjson.dumps(answer).decode(), flush=True)
            else:
                print("\n" * bool(number) + "\n".join(_table(answer)), flush=True)


def _hit(score: float, fields: dict[str, Any], question: Question, snippets: Snippets) -> dict[str, Any]:
    snippet = snippets.cut(fields["text"], question)
    return {
        "id": fields["id"],
        "score": score,
        "title": fields["title"],
        "source": fields.get("source"),
        "url": fields.get("url"),
        "date": iso_date(fields["date"]),
        "snippet": snippet.text,
        "marks": snippet.marks,
        "topics": fields["topics"],
    }


def _table(answer: dict[str, Any]) -> Iterator[str]:
    yield f"{printable(answer['query'])}: {answer['total']:,} {'hit' if answer['total'] == 1 else 'hits'}"
    for hit in answer["hits"]:
        day = datetime.fromisoformat(hit["date"]).astimezone(ZoneInfo("Europe/Warsaw")).date()
        about = ", ".join(printable(part) for part in (hit["id"], hit["source"], day) if part is not None)
        yield f"{hit['score']:6.1f}  " + (f"{printable(hit['title'])} ({about})" if hit["title"] else about)
        yield from (f"        {line}" for line in (_marked(hit), printable(hit["url"] or "")) if line)
    if answer["concepts"]:
        yield "concepts: " + ", ".join(f"{printable(one['key'])} ({one['documents']})" for one in answer["concepts"])


def _marked(hit: dict[str, Any]) -> str:
    opening, closing = ("\x1b[1m", "\x1b[0m") if sys.stdout.isatty() else ("**", "**")
    text = printable(hit["snippet"])
    for start, end in reversed(hit["marks"]):
        text = f"{text[:start]}{opening}{text[start:end]}{closing}{text[end:]}"
    return text
