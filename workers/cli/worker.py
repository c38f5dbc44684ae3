"""`worker`: one process of the pipeline."""

import argparse
import signal
import sys

from mianownik.extractor import Extractor
from streams.topics import STAGES, Stage
from workers.cli.options import add_fields, add_model, add_with
from workers.cli.servers import add_servers, talk
from workers.jobs import collect_in_small_steps
from workers.logs import configure_logs
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("role", nargs="?", choices=(*STAGES, "all"), default="all", help="default: all")
    parser.add_argument("--port", dest="worker.port", metavar="PORT", help="of the probes (default: a free one)")
    add_servers(parser)
    add_fields(parser)
    add_with(parser)
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: sys.exit(0))  # nothing is in hand until Faust takes the signals over
    configure_logs(settings.log)
    talk(_work(settings, STAGES if args.role == "all" else (args.role,), Extractor(settings)), settings)
    return 0


async def _work(settings: Settings, stages: tuple[Stage, ...], extractor: Extractor) -> None:
    from workers.agents.worker import run_worker

    collect_in_small_steps()
    await run_worker(settings, stages, extractor)
