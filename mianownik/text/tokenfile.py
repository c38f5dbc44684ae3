"""Reading a tokeniser file: ordered layers of patterns, word lists and affix lists."""

import re
import tomllib
import unicodedata
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mianownik.errors import InputError
from mianownik.text.decoding import read_text
from mianownik.version import check_version

VERSION = 1
TYPES = ("word", "number", "punctuation", "url", "email", "datetime", "acronym", "symbol")
_KINDS = ("pattern", "words", "prefixes", "suffixes")
_NAME = re.compile(r"(?<!\\)(?<!\\[pPN])\{([a-z_]+)\}")
_FLAGS = re.compile(r"\(\?([aisx]+)\)")


@dataclass(frozen=True, slots=True)
class Layer:
    """`finds` matches the next token in a sentence; a token whose whole text matches `recognises` has this `type`."""

    type: str
    finds: str
    recognises: str


def read_layers(path: Path, check: bool = False) -> list[Layer]:
    """A file's layers, in order. `check` compiles each by itself, to name a bad one."""
    try:
        content = tomllib.loads(re.sub(r"\r+\n?", "\n", unicodedata.normalize("NFC", read_text(path))))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: not valid TOML: {error}", "bad_tokeniser") from None
    check_version(content.get("version", VERSION), VERSION, path, "tokenisers", "bad_tokeniser")
    where = str(path)
    try:
        tables, names = _sections(content)
        layers = []
        for number, table in enumerate(tables, 1):
            where = f"{path}: layer {number}"
            layers.append(_layer(table, names))
            if check:
                _check(layers[-1])
    except (ValueError, OverflowError, re.error) as error:
        raise InputError(f"{where}: {error}", "bad_tokeniser") from None
    return layers


def _sections(content: dict[str, Any]) -> tuple[list[dict[str, Any]], dict[str, str]]:
    _refuse_unknown(content, ("version", "define", "layer"))
    tables, defined = content.get("layer"), content.get("define", {})
    if not tables or not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise ValueError("there is no [[layer]]")
    if not isinstance(defined, dict):
        raise ValueError("write [define] as a table of names and patterns")
    names: dict[str, str] = {}
    for name, pattern in defined.items():
        names[name] = _expand(pattern, names)
    return tables, names


def _layer(table: dict[str, Any], names: dict[str, str]) -> Layer:
    _refuse_unknown(table, ("type", "stem", *_KINDS))
    if table.get("type") not in TYPES:
        raise ValueError(f"the type {table.get('type')!r} is not one of {', '.join(TYPES)}")
    kinds = [kind for kind in _KINDS if kind in table]
    if len(kinds) != 1:
        raise ValueError(f"give exactly one of {', '.join(_KINDS)}")
    if kinds == ["pattern"]:
        pattern = _group(_expand(table["pattern"], names))
        return Layer(table["type"], pattern, pattern)
    listed = _any_of(table[kinds[0]], kinds[0])
    stem = _group(_expand(table.get("stem", r"[^\W\d_]{1,60}?"), names))
    finds = {
        "words": rf"{listed}(?!\w)",
        "prefixes": rf"{listed}(?={stem})",
        "suffixes": rf"{stem}(?={listed}(?!\w))|(?<=\w){listed}(?!\w)",
    }
    return Layer(table["type"], finds[kinds[0]], listed)


def _expand(pattern: Any, names: dict[str, str]) -> str:
    if not isinstance(pattern, str):
        raise ValueError(f"{pattern!r} is not a pattern; write it in quotes")
    if missing := [name for name in _NAME.findall(pattern) if name not in names]:
        raise ValueError(f"{{{missing[0]}}} is not in [define], or comes later there")
    return _NAME.sub(lambda found: names[found[1]], pattern)


def _group(pattern: str) -> str:
    """A pattern that can stand among others, with any flags at its start applying to it alone."""
    flags = _FLAGS.match(pattern)
    if not flags:
        return f"(?:{pattern})"
    return f"(?{flags[1]}:{pattern[flags.end() :]}" + ("\n)" if "x" in flags[1] else ")")


def _any_of(words: Any, key: str) -> str:
    if not words or not isinstance(words, list) or not all(isinstance(w, str) and w.split() == [w] for w in words):
        raise ValueError(f"{key} must be a list of strings without white space")
    return f"(?:{'|'.join(map(re.escape, sorted(words, key=len, reverse=True)))})"


def _check(layer: Layer) -> None:
    pattern = re.compile(layer.finds)
    if pattern.groups:
        raise ValueError("write groups as (?:...), without capturing")
    if pattern.match(""):
        raise ValueError("the pattern matches empty text")


def _refuse_unknown(table: dict[str, Any], known: tuple[str, ...]) -> None:
    if unknown := [key for key in table if key not in known]:
        raise ValueError(f"unknown key {unknown[0]!r}; the keys are {', '.join(known)}")
