"""Files of learned weights: named tables of numbers, with a format version."""

from collections.abc import Mapping
from pathlib import Path
from zlib import crc32

import orjson

from mianownik.errors import InputError
from mianownik.version import check_version

VERSION = 1
Weights = dict[str, dict[str, float]]


def checksum(text: str) -> str:
    """What a table files a word or a phrase under, so that it holds none of the text that it was learned from."""
    return crc32(text.encode("utf-8", "replace")).to_bytes(4).hex()


def load_weights(path: Path) -> Weights:
    """The tables of a weights file."""
    try:
        stored = orjson.loads(path.read_bytes().removeprefix(b"\xef\xbb\xbf"))
        version, tables = stored["version"], stored["weights"]
        check_version(version, VERSION, path, "weights")
        return {name: _as_floats(table) for name, table in tables.items()}
    except OSError as error:
        raise InputError(f"{path}: cannot read the weights: {error.strerror}") from None
    except (ValueError, KeyError, TypeError, AttributeError):
        raise InputError(f'{path}: not a weights file; it should be JSON with "version" and "weights"') from None


def _as_floats(table: dict[str, float]) -> dict[str, float]:
    """A person may write 1 for 1.0. The large tables are written by programs, and need no copy."""
    return table if set(map(type, table.values())) == {float} else {key: float(value) for key, value in table.items()}


def save_weights(path: Path, tables: Mapping[str, Mapping[str, float]]) -> None:
    """Write a weights file."""
    path.write_bytes(weights_json(tables))


def weights_json(tables: Mapping[str, Mapping[str, float]]) -> bytes:
    """Tables of weights, sorted so that a change shows line by line."""
    options = orjson.OPT_INDENT_2 | orjson.OPT_SORT_KEYS | orjson.OPT_APPEND_NEWLINE
    return orjson.dumps({"version": VERSION, "weights": tables}, option=options)
