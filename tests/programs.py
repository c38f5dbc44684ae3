"""Other people's programs that tests run: the system's, and those installed from conda-forge at first use.

The latter are kept under MIANOWNIK_TEST_CACHE, by default ~/.cache/mianownik.
"""

import fcntl
import os
import shutil
import subprocess
from pathlib import Path

import pytest

CACHE = Path(os.environ.get("MIANOWNIK_TEST_CACHE") or Path.home() / ".cache" / "mianownik")


def on_path(program, *other_names):
    """A program of the system's. Without it the test is skipped, or fails where CI is set."""
    for name in (program, *other_names):
        if found := shutil.which(name):
            return found
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(f"this test needs `{program}` on PATH")


def installed(*packages, cache=CACHE):
    """The prefix that holds these packages, such as `installed("etcd=3.4") / "bin" / "etcd"`."""
    prefix = cache / "+".join(packages).replace("=", "-")
    cache.mkdir(parents=True, exist_ok=True)
    with (cache / "conda.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (prefix / "whole").exists():
            assert shutil.which("micromamba"), f"install micromamba: these tests need {packages} from conda-forge"
            shutil.rmtree(prefix, ignore_errors=True)
            channel = ("--override-channels", "--channel", "conda-forge")
            subprocess.run(
                ["micromamba", "create", "--yes", "--quiet", "--prefix", prefix, *channel, *packages], check=True
            )
            (prefix / "whole").touch()
    return prefix
