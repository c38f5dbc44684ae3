"""The `mianownik` command.

Each command is a module of this package with `configure(parser)` and `run(args, settings) -> int`. Only the one that
was asked for is imported, so `extract` never waits for Faust to load.
"""

import argparse
import io
import os
import sys
from collections.abc import Iterable, Sequence
from importlib import import_module

from mianownik.errors import InputError, MianownikError
from mianownik.layering import assign
from mianownik.version import __version__
from workers.cli.options import add_settings, assignments
from workers.settings import Settings

COMMANDS = {
    "demo": "start everything locally and send the sample documents through",
    "up": "start a local Kafka, Redis, workers and dashboard",
    "worker": "run the splitter, the extractor, the aggregator or all three",
    "dashboard": "serve the dashboard and the HTTP API",
    "topics": "create or update the Kafka topics",
    "publish": "send documents to docs.raw",
    "tail": "print the records on concepts.scored",
    "top": "print the top concepts of a window",
    "dead": "list or retry dead letters",
    "rebuild": "rebuild Redis from the topics",
    "extract": "find the concepts of documents, with no server",
    "sentences": "split documents into sentences",
    "lemmatize": "give the base forms of phrases",
    "inflect": "give every case and number of phrases",
    "analyse": "give every word's readings",
    "convert": "convert tagged text to another tagset",
    "tagset": "show a tagset or check tags",
    "morphology": "compile a morphological dictionary",
    "rules": "compile, check, explain, tune or prune rules",
    "hierarchy": "print the concepts above and under one concept",
    "names": "learn lemmatization rules for names",
    "mwe": "learn, match and evaluate multiword expressions",
    "terms": "rank, review and export the terms of a corpus",
    "config": "print the settings in force and where each came from",
    "completion": "print a shell completion script",
}


def build_parser(configured: Iterable[str] = COMMANDS) -> argparse.ArgumentParser:
    """The parser, with the flags of the `configured` commands filled in."""
    parser = argparse.ArgumentParser(prog="mianownik", description="Concepts of Polish text, in their dictionary form.")
    parser.add_argument("--version", action="version", version=f"mianownik {__version__}")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".")
        if name in configured:
            import_module(f"workers.cli.{name}").configure(command)
            add_settings(command)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and give its exit status."""
    argv = sys.argv[1:] if argv is None else argv
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    args = build_parser(argv[:1]).parse_args(argv)
    try:
        settings = assign(Settings(), assignments(args))
        status: int = import_module(f"workers.cli.{args.command}").run(args, settings)
        sys.stdout.flush()
    except MianownikError as error:
        print(f"mianownik: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    except BrokenPipeError:
        # The reader has gone, as `head` does; Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        print(f"mianownik: {error.filename or args.command}: {error.strerror or error}", file=sys.stderr)
        return 2 if error.filename else 1
    except KeyboardInterrupt:
        return 130
    return status
