"""`config`: the settings in force and where each came from."""

import argparse
import re
from dataclasses import Field
from typing import Any

import orjson

from mianownik.layering import declared
from workers.cli.options import add_model, assignments
from workers.settings import Settings

_URL = re.compile(r"(\w+://)(.*@)?([^@?]*)(\?.*)?", re.DOTALL)


def configure(parser: argparse.ArgumentParser) -> None:
    add_model(parser)


def run(args: argparse.Namespace, settings: Settings) -> int:
    origins = {assignment.name: assignment.origin for assignment in assignments(args)}
    for name, field, value in declared(settings):
        print(f"{name} = {shown(field, value)}  # {origins.get(name, 'default')}")
    return 0


def shown(field: Field[Any], value: Any) -> str:
    """A value as TOML, with a secret masked. Of a URL, the address stays readable."""
    if field.metadata["secret"] and value:
        url = _URL.fullmatch(value)
        value = url[1] + ("***@" if url[2] else "") + url[3] + ("?***" if url[4] else "") if url else "***"
    return orjson.dumps(value).decode()
