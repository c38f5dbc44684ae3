"""The one place where users' bytes become text."""

from pathlib import Path


def decode(data: bytes, name: str, encoding: str = "auto") -> str:
    """The text of a file."""
    return data.decode("utf-8-sig" if encoding == "auto" else encoding, "replace")


def read_text(path: Path) -> str:
    """The text of a user's file."""
    return decode(path.read_bytes(), str(path))
