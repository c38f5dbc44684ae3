"""How much words like to take a complement: "wniosek" likes "o", "wrócić" likes "do", and "z trudem" likes no noun.

A liking is a small whole number, one step for each factor of two against the average word, and 0 for a word that the
counts know too little of. A table is a sorted run of eight-digit hexadecimal entries: seven digits of a checksum, then
the liking plus 8. So it holds none of the corpus's text, and needs no parsing at the start.
"""

from bisect import bisect_left
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from struct import unpack
from typing import Final
from zlib import crc32

import orjson

from mianownik.resources import resource

LIKINGS: Final = "config/filter/likings.json"
GENITIVE_LINK: Final = "gen"
_VERSION: Final = 1
_PER_LINE: Final = 100
_STEP: Final = 0xF
_NEUTRAL: Final = 8


def liking(table: str, lemma: str, link: str) -> int:
    """That of a "noun", a "verb" or an "object" for a link: a preposition with its case, as "z inst", or "gen"."""
    entries, code = _tables()[table], _code(lemma, link)
    at = bisect_left(entries, code)
    step = entries[at] - code if at < len(entries) else -1
    return step - _NEUTRAL if 0 <= step <= _STEP else 0


def save_likings(path: Path, tables: Mapping[str, Mapping[tuple[str, str], int]]) -> None:
    """Write tables of likings by lemma and link."""
    packed = {}
    for name, table in tables.items():
        entries = sorted([f"{_code(lemma, link) + step + _NEUTRAL:08x}" for (lemma, link), step in table.items()])
        packed[name] = ["".join(entries[at : at + _PER_LINE]) for at in range(0, len(entries), _PER_LINE)]
    options = orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE
    path.write_bytes(orjson.dumps({"version": _VERSION, "likings": packed}, option=options))


def _code(lemma: str, link: str) -> int:
    return crc32(f"{lemma} {link}".encode(errors="replace")) & ~_STEP


@cache
def _tables() -> dict[str, tuple[int, ...]]:
    stored = orjson.loads(resource(LIKINGS).read_bytes())["likings"]
    packed = {name: bytes.fromhex("".join(lines)) for name, lines in stored.items()}
    return {name: unpack(f">{len(entries) // 4}I", entries) for name, entries in packed.items()}
