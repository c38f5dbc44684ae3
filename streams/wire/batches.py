"""Reads the record batches of a fetch, whatever a broker has let into them.

aiokafka's reader raises, at every attempt, on a header whose name is not UTF-8 and on a transaction's marker that
compaction has emptied, and it unpacks a batch of any size. This one takes its place in the fetcher. A record that
cannot be unpacked is handed over with the header UNREADABLE, and a value that is no deletion.
"""

import gzip
import io
import struct
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, NamedTuple

import cramjam
from aiokafka import codec
from aiokafka.consumer import fetcher
from aiokafka.record.memory_records import MemoryRecords
from aiokafka.record.util import calc_crc32c, decode_varint

UNREADABLE = "mianownik-unreadable"
MOST_BYTES = 256_000_000  # of one batch, unpacked
_HEAD = struct.Struct(">qiibIhiqqqhii")
_LENGTH_END, _MAGIC_AT, _CHECKED_FROM = 12, 16, 21
_CODEC, _APPEND_TIME, _TRANSACTIONAL, _CONTROL = 0x07, 0x08, 0x10, 0x20
_COMMIT_MARKER = struct.pack(">hh", 0, 1)
_DAMAGE = (ValueError, LookupError, OSError, EOFError, zlib.error, struct.error, cramjam.DecompressionError)


class Record(NamedTuple):
    offset: int
    timestamp: int
    timestamp_type: int
    key: bytes | None
    value: bytes | None
    headers: list[tuple[str, bytes | None]]
    checksum: None = None


class Batch:
    """A batch in the format of Kafka 0.11 and later, with the attributes that the fetcher reads."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self.base_offset, _, _, _, self._crc, self._flags, last, *rest = _HEAD.unpack_from(data)
        self._first_time, self._last_time, self.producer_id, _, _, self._count = rest
        self.next_offset = self.base_offset + last + 1
        self.is_transactional = bool(self._flags & _TRANSACTIONAL)
        self.is_control_batch = bool(self._flags & _CONTROL)

    def validate_crc(self) -> bool:
        return bool(calc_crc32c(self._data[_CHECKED_FROM:]) == self._crc)

    def __next__(self) -> Record:
        """A control batch's marker. Compaction removes one only when its transaction's records are gone."""
        return next(iter(self), Record(self.base_offset, 0, 0, _COMMIT_MARKER, None, []))

    def __iter__(self) -> Iterator[Record]:
        offset = self.base_offset
        try:
            reader = _Reader(_unpacked(self._flags & _CODEC, self._data[_HEAD.size :]) if self._count else b"")
            for _ in range(self._count):
                yield (record := self._record(reader))
                offset = record.offset + 1
        except _DAMAGE as error:
            cause = f"its batch is damaged, or unpacks to over {MOST_BYTES:,} bytes ({error})".encode()
            for lost in range(offset, self.next_offset):
                yield Record(lost, self._last_time, 0, None, b"?", [(UNREADABLE, cause)])

    def _record(self, reader: "_Reader") -> Record:
        _length, _attributes, later, further = reader.number(), reader.number(), reader.number(), reader.number()
        key, value = reader.sized(), reader.sized()
        headers = [((reader.sized() or b"").decode(errors="replace"), reader.sized()) for _ in range(reader.number())]
        appended = bool(self._flags & _APPEND_TIME)
        timestamp = self._last_time if appended else (self._first_time + later + 2**63) % 2**64 - 2**63
        ours = [header for header in headers if header[0] != UNREADABLE]
        return Record(self.base_offset + further, timestamp, int(appended), key, value, ours)


class Batches:
    """One partition's share of a fetch. The last batch may be cut short, and is then left for the next fetch."""

    def __init__(self, data: bytes | None) -> None:
        self._data, self._at = data or b"", 0

    def size_in_bytes(self) -> int:
        """The fetcher skips a message if it got some bytes and no whole batch. Asking again loses nothing."""
        return 0

    def has_next(self) -> bool:
        return self._end() <= len(self._data)

    def next_batch(self) -> Any:
        data, self._at = self._data[self._at : self._end()], self._end()
        return Batch(data) if data[_MAGIC_AT] >= 2 else MemoryRecords(data).next_batch()

    def _end(self) -> int:
        return self._at + _LENGTH_END + int.from_bytes(self._data[self._at + 8 : self._at + _LENGTH_END])


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data, self._at = data, 0

    def number(self) -> int:
        if self._at >= len(self._data):
            raise EOFError("a record ends early")
        number, self._at = decode_varint(self._data, self._at)
        return int(number)

    def sized(self) -> bytes | None:
        if (size := self.number()) < 0:
            return None
        start, self._at = self._at, self._at + size
        if self._at > len(self._data):
            raise EOFError("a record ends early")
        return self._data[start : self._at]


def _unpacked(kind: int, data: bytes) -> bytes:
    codecs: list[Callable[[bytes], bytes]] = [bytes, _gunzip, codec.snappy_decode, codec.lz4_decode, _unzstd]
    return codecs[kind](data)


def _gunzip(data: bytes) -> bytes:
    with gzip.GzipFile(fileobj=io.BytesIO(data)) as file, io.BytesIO() as whole:
        while piece := file.read(1 << 20):
            if whole.write(piece) and whole.tell() > MOST_BYTES:
                raise ValueError("too large")
        return whole.getvalue()


def _unzstd(data: bytes) -> bytes:
    """A frame need not say its size, so the room grows until it fits."""
    size = 16 * len(data) + 1024
    while size < MOST_BYTES:
        with suppress(cramjam.DecompressionError):
            return _unzstd_within(data, size)
        size *= 8
    return _unzstd_within(data, MOST_BYTES)


def _unzstd_within(data: bytes, size: int) -> bytes:
    room = bytearray(size)
    return bytes(memoryview(room)[: cramjam.zstd.decompress_into(data, room)])


def read_batches_leniently() -> None:
    """For every consumer of this process."""
    fetcher.MemoryRecords = Batches
