"""How a form's readings are written down as an answer, and the key under which such answers hold."""

import hashlib
import sys
from collections.abc import Mapping
from dataclasses import fields
from pathlib import Path
from typing import Any, Final

from mianownik import speedups
from mianownik.cache import Cache
from mianownik.morphology.reading import NEW_TUPLE, Reading
from mianownik.morphology.settings import MorphologySettings
from mianownik.resources import contents_digest, library_version, shipped_digests
from mianownik.text.settings import TextSettings

# The class, tags, cells, source and labels. A few thousand of these cover all readings, which so share them.
_Grammar = tuple[str, tuple[int, ...], int, str, frozenset[str]]


def answers_key(text: TextSettings, morphology: MorphologySettings, analysers: Mapping[str, str]) -> str:
    """A digest of the code, data and settings behind a word. Rules, glossaries and ranking are not among them."""
    code = speedups.checksum(), sys.version_info[:2], sys.byteorder, library_version("wordfreq")
    pieces: list[object] = [code, shipped_digests(), sorted(analysers.items())]
    pieces += [text.max_token_chars, _digests(text.tokeniser)]
    for field in fields(morphology):
        if field.metadata["model"]:
            value = getattr(morphology, field.name)
            pieces.append(_digests(value) if field.metadata["file"] else value)
    return hashlib.sha256(repr(pieces).encode()).hexdigest()[:16]


def _digests(paths: str | tuple[str, ...]) -> list[bytes]:
    return [contents_digest(Path(path)) for path in ((paths,) if isinstance(paths, str) else paths) if path]


def to_values(token_type: str, readings: tuple[Reading, ...]) -> list[Any]:
    """A flat list: the type, then four values for each reading."""
    values: list[Any] = [token_type]
    for lemma, lexeme, pos, tags, cells, source, labels, chance in readings:
        values += lemma, lexeme, _WRITTEN[pos, tags, cells, source, labels], chance
    return values


def from_values(values: list[Any]) -> tuple[str, tuple[Reading, ...]]:
    """The inverse of `to_values`."""
    readings: list[Reading] = []
    for at in range(1, len(values), 4):
        pos, tags, cells, source, labels = _GRAMMARS[values[at + 2]]
        reading = values[at], values[at + 1], pos, tags, cells, source, labels, values[at + 3]
        readings.append(NEW_TUPLE(Reading, reading))
    return sys.intern(values[0]), tuple(readings)


def _write_grammar(grammar: _Grammar) -> str:
    pos, tags, cells, source, labels = grammar
    return "\n".join([pos, " ".join([f"{tag:x}" for tag in tags]), f"{cells:x}", source, *sorted(labels)])


def _read_grammar(written: str) -> _Grammar:
    pos, tags, cells, source, *labels = written.split("\n")
    masks = tuple([int(tag, 16) for tag in tags.split()])
    return sys.intern(pos), masks, int(cells, 16), sys.intern(source), frozenset(labels)


_WRITTEN: Final[Cache[_Grammar, str]] = Cache(_write_grammar, 2048)
_GRAMMARS: Final[Cache[str, _Grammar]] = Cache(_read_grammar, 8192)
