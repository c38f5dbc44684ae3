"""`worker`: one process of the pipeline."""

import argparse
import signal
import sys
from dataclasses import replace

from mianownik.extractor import Extractor
from streams.topics import ROLES, STAGES, Stage
from workers.cli.options import add_engine, add_fields, add_model, add_with
from workers.cli.servers import add_servers, talk
from workers.logs import configure_logs
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("role", nargs="?", choices=(*ROLES, "all"), default="all", help="default: all")
    parser.add_argument("--port", dest="worker.port", metavar="PORT", help="of the probes (default: a free one)")
    add_servers(parser)
    add_engine(parser)
    add_fields(parser)
    add_with(parser)
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: sys.exit(0))  # nothing is in hand until Faust takes the signals over
    configure_logs(settings.log)
    every = ROLES if settings.search.engine else STAGES
    if settings.search.engine or args.role == "indexer":
        settings = _for_an_index(settings)
    talk(_work(settings, every if args.role == "all" else (args.role,), Extractor(settings)), settings)
    return 0


def _for_an_index(settings: Settings) -> Settings:
    """Records then carry all that an index needs, so a new one can be filled when docs.raw has the text no more."""
    from streams.search.connection import check_search

    check_search(settings.search)
    return replace(settings, text=replace(settings.text, include=("text", "lemmas")))


async def _work(settings: Settings, stages: tuple[Stage, ...], extractor: Extractor) -> None:
    from workers.agents.collector import collecting_by_hand
    from workers.agents.worker import run_worker

    async with collecting_by_hand():
        await run_worker(settings, stages, extractor)
