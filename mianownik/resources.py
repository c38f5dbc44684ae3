"""The one way to the files of config/ and schemas/, in a checkout and in an installed wheel."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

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
