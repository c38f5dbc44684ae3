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
from marisa_trie import BinaryTrie

from mianownik import mapped

_SEAL: Final = 8  # hexadecimal digits
_MOST_SHARED: Final = 50_000


class Table:
    """Its head has the number of answers, the span of each in the body, and a trie that numbers the questions."""

    def __init__(self, file: mapped.Mapped) -> None:
        self.path = file.path
        self.size: int = file.head[:4].cast("I")[0]
        trie_start = 8 * (self.size + 1)
        self._spans: Any = file.head[8:trie_start].cast("I")
        self._questions = BinaryTrie().map(file.head[trie_start:])
        self._file = file

    def get(self, question: bytes) -> bytes | None:
        """The sealed answer, if there is one."""
        number: int | None = self._questions.get(question)
        return None if number is None else self._file.read(self._spans[2 * number], self._spans[2 * number + 1])


def write_table(key: str, answers: Mapping[str, str]) -> Path:
    """Store what `Answers.drain` gave."""
    questions, sealed = [each.encode() for each in answers], [each.encode() for each in answers.values()]
    trie = BinaryTrie(questions)
    spans = array("I", [0]) * (2 * len(questions))
    for question, answer, end in zip(questions, sealed, accumulate(map(len, sealed)), strict=True):
        number = trie[question]
        spans[2 * number], spans[2 * number + 1] = end - len(answer), end
    head = array("I", [len(questions), 0]).tobytes() + spans.tobytes() + trie.tobytes()
    return mapped.store(_file_name(key), head, b"".join(sealed))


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
