"""Answers that another process has worked out: a form's readings, an inflected form, a noun's frequency.

They come from the machine's table of common forms, which all its processes share, and from other workers through Redis.
A question is a string, and its answer is JSON behind a checksum of both. An answer that is absent or fails its checksum
is simply worked out again, so nothing here can change a record.
"""

from array import array
from collections.abc import Mapping
from contextlib import suppress
from itertools import accumulate
from pathlib import Path
from typing import Any, Final
from zlib import crc32

import orjson

from mianownik import mapped

_SEAL: Final = 8  # hexadecimal digits
_MOST_SHARED: Final = 50_000
_PER_BUCKET: Final = 3  # answers, on average


class Table:
    """A hash table on disk. Its head says where each bucket begins, and a bucket has a line for each question."""

    def __init__(self, file: mapped.Mapped) -> None:
        self.path = file.path
        self._starts: Any = file.head.cast("I")
        self._buckets = len(self._starts) - 1
        self._file = file

    def get(self, question: bytes) -> bytes | None:
        """The sealed answer, if there is one."""
        bucket = crc32(question) % self._buckets
        lines = self._file.read(self._starts[bucket], self._starts[bucket + 1])
        return lines.partition(b"\n" + question + b"\t")[2].partition(b"\n")[0] or None


def write_table(key: str, answers: Mapping[str, str]) -> Path:
    """Store what `Answers.drain` gave."""
    buckets = [b""] * (len(answers) // _PER_BUCKET + 1)
    for question, sealed in answers.items():
        buckets[crc32(question.encode()) % len(buckets)] += f"\n{question}\t{sealed}".encode()
    starts = array("I", accumulate(map(len, buckets), initial=0))
    return mapped.store(_file_name(key), starts.tobytes(), b"".join(buckets))


def _file_name(key: str) -> str:
    return f"forms-{key}.map"


class Answers:
    """What is known for one `key`, a digest of all that the answers depend on."""

    def __init__(self) -> None:
        self.key = ""
        self.table: Table | None = None
        self.room = 0  # for new answers, until the next `drain`. With none, nobody pays for writing them down
        self._shared: dict[str, bytes] = {}
        self._fresh: dict[str, str] = {}

    def open(self, key: str) -> None:
        """Use this machine's table for that key, if it has one."""
        file = mapped.find(_file_name(key))
        self.key, self.table = key, None if file is None else Table(file)

    def get(self, question: str) -> list[Any] | None:
        """The values that were given to `keep`."""
        asked = question.encode("utf-8", "surrogatepass")
        sealed = None if self.table is None else self.table.get(asked)
        if sealed is None and (sealed := self._shared.get(question)) is None:
            return None
        answer = sealed[_SEAL:]
        values: list[Any] | None = orjson.loads(answer) if sealed[:_SEAL] == _seal(asked, answer) else None
        return values

    def keep(self, question: str, values: list[Any]) -> None:
        """Write down an answer that was worked out here, if there is room."""
        if self.room > 0:
            self.room -= 1
            with suppress(UnicodeEncodeError, orjson.JSONEncodeError):  # half a character
                answer = orjson.dumps(values)
                self._fresh[question] = (_seal(question.encode(), answer) + answer).decode()

    def drain(self, room: int) -> dict[str, str]:
        """The answers kept since the last call. From now on `room` more are kept."""
        fresh, self._fresh, self.room = self._fresh, {}, room
        return fresh

    def preload(self, entries: Mapping[str, object]) -> None:
        """Take in what another process drained, up to a limit."""
        for question, sealed in entries.items():
            if isinstance(sealed, str) and len(self._shared) < _MOST_SHARED:
                self._shared[question] = sealed.encode()


def _seal(question: bytes, answer: bytes) -> bytes:
    return b"%08x" % crc32(answer, crc32(question))
