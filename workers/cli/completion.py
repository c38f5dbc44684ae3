"""`completion`: a script that completes commands and flags in the shell."""

import argparse

import shtab

from workers.cli import build_parser
from workers.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("shell", choices=shtab.SUPPORTED_SHELLS)


def run(args: argparse.Namespace, settings: Settings) -> int:
    print(shtab.complete(build_parser(), args.shell))
    return 0
