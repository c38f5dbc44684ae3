"""The one way to the files of config/ and schemas/, in a checkout and in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_CHECKOUT = _PACKAGE.parent
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _CHECKOUT


def resource(name: str) -> Path:
    """The path of a shipped file or folder, such as "config/rules/default.ann"."""
    return _ROOT / name
