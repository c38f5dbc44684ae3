"""Flags that several commands share.

A flag whose `dest` is a setting's dotted name, as in `add_argument("--kafka", dest="kafka.bootstrap")`, sets that
setting when it is given.
"""

import argparse
import os
from pathlib import Path

from mianownik.errors import InputError
from mianownik.layering import Assignment, from_environment, from_file
from workers.cli.commands import actions_of
from workers.settings import Settings


def add_settings(parser: argparse.ArgumentParser) -> None:
    """--config and --set, on a command or on each of its subcommands."""
    if subcommands := actions_of(parser):
        for subcommand in subcommands.values():
            add_settings(subcommand)
        return
    parser.add_argument("--config", metavar="FILE", help="a TOML file of settings (default: $MIANOWNIK_CONFIG)")
    parser.add_argument("--set", metavar="NAME=VALUE", action="append", default=[], help="change one setting")


def add_model(parser: argparse.ArgumentParser) -> None:
    """The flags that choose the user's own rules, dictionaries and review decisions."""
    group = parser.add_argument_group("model")
    for flag, name, summary in (
        ("--rules", "rules.files", "annotations or compiled rules to use instead of the default rules"),
        ("--add-rules", "rules.extra", "annotations or compiled rules to use beside them"),
        ("--dictionary", "mwe.dictionaries", "a glossary whose entries are found in any inflected form"),
        ("--names", "names.files", "attested names and rules from `names learn`"),
        ("--patch", "morphology.patches", "a patch dictionary of word forms"),
        ("--decisions", "terms.decisions", "accepted and rejected terms, from `terms review`"),
    ):
        group.add_argument(flag, dest=name, metavar="FILE", action="append", help=summary)
    group.add_argument(
        "--literal",
        dest="rules.literal",
        action="store_const",
        const=True,
        help="compile annotations to their own tags",
    )


def add_fields(parser: argparse.ArgumentParser) -> None:
    """--field, for a command that reads documents."""
    summary = "where a field is in your data: a column, or a path in JSON, as in text=after.tresc"
    parser.add_argument("--field", dest="text.fields", metavar="NAME=PATH", action="append", help=summary)


def add_with(parser: argparse.ArgumentParser) -> None:
    """--with, for a command that makes records."""
    parser.add_argument(
        "--with",
        dest="text.include",
        metavar="FIELDS",
        action="extend",
        type=lambda names: [name.strip() for name in names.split(",")],
        help="add to each record: text, which its offsets count in; lemmas, for a full-text field",
    )


def add_engine(parser: argparse.ArgumentParser) -> None:
    """--engine and --index."""
    group = parser.add_argument_group("search engine")
    group.add_argument("--engine", dest="search.engine", metavar="URL", help="OpenSearch or Elasticsearch")
    group.add_argument("--index", dest="search.index", metavar="NAME", help="default: mianownik")


def positive(text: str) -> int:
    """An argparse type: a whole number from 1 up."""
    if not text.isdecimal() or int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from 1 up")
    return int(text)


def assignments(args: argparse.Namespace) -> list[Assignment]:
    """What the settings file, the environment and the flags say, in that order."""
    path = args.config or os.environ.get("MIANOWNIK_CONFIG")
    found = [*(from_file(Path(path), Settings()) if path else ()), *from_environment(os.environ)]
    for pair in args.set:
        name, equals, value = pair.partition("=")
        if not equals:
            raise InputError(f"--set {name}: write NAME=VALUE, as in --set concepts.number=keep", "bad_setting")
        found.append(Assignment(name.strip(), value, "--set"))
    flags = vars(args).items()
    return found + [Assignment(name, value, "flag") for name, value in flags if "." in name and value is not None]
