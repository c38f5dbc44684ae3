import io
import logging
import os
import sys
from typing import NamedTuple

import pytest

from mianownik import Extractor
from workers.cli import main

pytest_plugins = ["tests.servers", "tests.opensearch"]


class Ran(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session")
def extractor():
    return Extractor()


@pytest.fixture(autouse=True)
def _own_log():
    """A command points the log at its test's standard error, which is closed by the time of the next test."""
    root = logging.getLogger()
    level = root.level
    yield
    root.setLevel(level)
    for handler in [each for each in root.handlers if type(each) is logging.StreamHandler]:
        root.removeHandler(handler)


@pytest.fixture
def cli(capfd, monkeypatch):
    """Run the command line in this process: `cli("extract", "-", stdin="…")`."""
    for name in [name for name in os.environ if name.startswith("MIANOWNIK_") and "TEST" not in name]:
        monkeypatch.delenv(name)

    def run(*args, stdin=""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(data))))
        try:
            status = main([str(arg) for arg in args])
        except SystemExit as stop:
            status = stop.code
        return Ran(status, *capfd.readouterr())

    return run
