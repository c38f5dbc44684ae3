"""A large table from strings to JSON values, kept as a trie and two flat buffers so that it loads at once."""

import sqlite3
from array import array
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

import marisa_trie
import orjson

_BATCH = 10_000


class Packed:
    """`find(key)` is None for an unknown key, else its number; `values(number)` is all that was put under it."""

    def __init__(self, sections: Sequence[bytes]) -> None:
        trie, offsets, self._blob = self.sections = sections
        self._trie = marisa_trie.Trie().map(trie)
        self.find = self._trie.get
        self.offsets = memoryview(offsets).cast("I")  # 0 for a key with no value

    def values(self, number: int) -> list[Any]:
        """The values under one key, in the order in which they were added."""
        start = self.offsets[number]
        return orjson.loads(self._blob[start : self._blob.index(b"\n", start)]) if start else []


class Packer:
    """Gathers a table's rows in a temporary database, so that only the result has to fit in memory."""

    def __init__(self) -> None:
        self._database = sqlite3.connect("")
        self._database.execute("CREATE TABLE rows (key TEXT, value BLOB)")
        self._pending: list[tuple[str, bytes]] = []

    def add(self, key: str, value: Any) -> None:
        """Put one more value under a key."""
        self._pending.append((key, orjson.dumps(value)))
        if len(self._pending) >= _BATCH:
            self._flush()

    def pack(self, step: int = 0) -> Packed:
        """The table. With a `step`, every prefix of a key that is a multiple of it long is a key too, with no value."""
        self._flush()
        trie = marisa_trie.Trie(self._keys(step))
        offsets, blob = array("I", [0]) * len(trie), bytearray(b"\n")
        for key, rows in groupby(self._database.execute("SELECT * FROM rows ORDER BY key, rowid"), itemgetter(0)):
            offsets[trie[key]] = len(blob)
            blob += b"[%b]\n" % b",".join(dict.fromkeys([value for _, value in rows]))
        self._database.close()
        return Packed((trie.tobytes(), offsets.tobytes(), bytes(blob)))

    def _keys(self, step: int) -> Iterator[str]:
        previous = ""
        for (key,) in self._database.execute("SELECT DISTINCT key FROM rows ORDER BY key"):
            for end in range(step, len(key), step) if step else ():
                if not previous.startswith(key[:end]):
                    yield key[:end]
            yield key
            previous = key

    def _flush(self) -> None:
        self._database.executemany("INSERT INTO rows VALUES (?, ?)", self._pending)
        self._pending.clear()
