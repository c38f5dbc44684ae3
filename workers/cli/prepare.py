"""`prepare`: build the table of common forms, which makes every later analysis on this machine faster."""

import argparse
import sys

from mianownik.tagging.lexicon import Lexicon
from mianownik.tools.common_forms import FORMS, build_table
from workers.cli.options import add_model, positive
from workers.jobs import relax_collector
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--forms", type=positive, metavar="N", help=f"build it anew, of the commonest N forms (default: {FORMS})"
    )
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    table = Lexicon(settings).morphology.answers.table
    if table is not None and args.forms is None:
        print(table.path)
        return 0
    forms = args.forms or FORMS

    def show(done: int) -> None:
        print(f"{done / forms:.0%}", end="\r", file=sys.stderr, flush=True)

    print(f"mianownik: analysing the {forms:,} commonest forms, once; allow a minute", file=sys.stderr)
    relax_collector()
    print(build_table(settings, forms, show if sys.stderr.isatty() else None))
    return 0
