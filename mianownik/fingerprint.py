"""The model's name in every record: a digest of all that can change a record."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import fields
from importlib.metadata import version
from pathlib import Path

from mianownik.errors import InputError
from mianownik.layering import declared
from mianownik.resources import resource
from mianownik.settings import EngineSettings
from mianownik.version import __version__

_LIBRARIES = ("morfeusz2", "wordfreq", "choppa-srx")
_LENGTH = 10


def fingerprint(settings: EngineSettings, analysers: Mapping[str, str]) -> str:
    """Covers the settings, the contents of the files that they name, the shipped data and the library versions."""
    digest = hashlib.sha256(repr(sorted(analysers.items())).encode())
    for piece in _pieces(settings):
        digest.update(piece + b"\0")
    return digest.hexdigest()[:_LENGTH]


def _pieces(settings: EngineSettings) -> Iterator[bytes]:
    yield " ".join([__version__, *map(version, _LIBRARIES)]).encode()
    shipped = (path for path in resource("config").rglob("*") if path.is_file() and path.parent.name != "samples")
    yield from map(_contents, sorted(shipped))
    sections = tuple(f"{section.name}." for section in fields(EngineSettings))
    for name, field, value in declared(settings):
        if name.startswith(sections) and field.metadata["model"]:
            yield name.encode()
            if field.metadata["file"]:
                yield from (_contents(Path(path)) for path in (value if isinstance(value, tuple) else [value]) if path)
            else:
                yield repr(value).encode()


def _contents(path: Path) -> bytes:
    if path.is_dir():
        return b"".join(map(_contents, sorted(path.iterdir())))
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").digest()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
