"""The `mianownik` command.

Each command is a module of this package with `configure(parser)` and `run(args, settings) -> int`. Only the one that
was asked for is imported, so `extract` never waits for Faust to load.
"""

import argparse
import gc
import io
import os
import sys
from collections.abc import Collection, Sequence
from importlib import import_module

from mianownik.errors import InputError, MianownikError
from mianownik.layering import assign
from mianownik.version import __version__
from workers.cli.commands import COMMANDS, Overview, add_examples
from workers.cli.options import add_settings, assignments
from workers.settings import Settings


def build_parser(configured: Collection[str] = COMMANDS) -> argparse.ArgumentParser:
    """The parser of the `configured` commands. If none is a command, it knows the names of all, to say so."""
    parser = Overview(prog="mianownik", description="Concepts of Polish text, in their dictionary form.")
    parser.add_argument("--version", action="version", version=f"mianownik {__version__}")
    commands = parser.add_subparsers(
        dest="command", metavar="COMMAND", required=True, parser_class=argparse.ArgumentParser
    )
    for name in [name for name in COMMANDS if name in configured] or COMMANDS:
        summary = COMMANDS[name].summary
        command = commands.add_parser(name, help=summary, description=summary[0].upper() + summary[1:] + ".")
        if name in configured:
            import_module(f"workers.cli.{name}").configure(command)
            add_settings(command)
            add_examples(command, name)
    return parser


def _parser_for(command: Sequence[str]) -> argparse.ArgumentParser:
    """Importing a command makes many objects that last, and searching them for garbage would delay its start."""
    gc.disable()
    try:
        return build_parser(command)
    finally:
        gc.freeze()
        gc.enable()


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and give its exit status."""
    argv = sys.argv[1:] if argv is None else argv
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="replace")
    args = _parser_for(argv[:1]).parse_args(argv)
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
