"""The one way to the files of config/ and schemas/, in a checkout and in an installed wheel; and their digests."""

import hashlib
import os
import sys
import tomllib
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from mianownik.errors import InputError

_PACKAGE = Path(__file__).resolve().parent
_CHECKOUT = _PACKAGE.parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _CHECKOUT


def resource(name: str) -> Path:
    """The path of a shipped file or folder, such as "config/rules/default.ann"."""
    return _ROOT / name


@cache
def config(name: str) -> dict[str, Any]:
    """A TOML file of config/, such as "rules/cues". It is read once and shared, so it must not be changed."""
    return tomllib.loads(resource(f"config/{name}.toml").read_text(encoding="utf-8"))


@cache
def shipped_digests() -> tuple[bytes, ...]:
    """A digest of each file of config/ but the samples."""
    shipped = (path for path in resource("config").rglob("*") if path.is_file() and path.parent.name != "samples")
    return tuple(map(contents_digest, sorted(shipped)))


def contents_digest(path: Path) -> bytes:
    """A digest of a file, or of each file of a folder."""
    if path.is_dir():
        return b"".join(map(contents_digest, sorted(path.iterdir())))
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").digest()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None


@cache
def library_version(name: str) -> str:
    """An installed library's version, from its folder's name if possible: `importlib.metadata` is slow to import."""
    start = name.replace("-", "_") + "-"
    for folder in sys.path:
        with suppress(OSError):
            for entry in os.listdir(folder):  # noqa: PTH208 (a Path for each would be slow)
                if entry.startswith(start) and entry.endswith(".dist-info"):
                    return entry.removeprefix(start).removesuffix(".dist-info")
    from importlib.metadata import version

    return version(name)
