"""The model's name in every record: a digest of all that can change a record."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import fields
from pathlib import Path

from mianownik.layering import declared
from mianownik.resources import contents_digest, library_version, shipped_digests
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
    yield " ".join([__version__, *map(library_version, _LIBRARIES)]).encode()
    yield from shipped_digests()
    sections = tuple(f"{section.name}." for section in fields(EngineSettings))
    for name, field, value in declared(settings):
        if name.startswith(sections) and field.metadata["model"]:
            yield name.encode()
            if field.metadata["file"]:
                paths = value if isinstance(value, tuple) else [value]
                yield from (contents_digest(Path(path)) for path in paths if path)
            else:
                yield repr(value).encode()
