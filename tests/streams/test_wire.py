"""streams/wire/ reaches into aiokafka. These tests fail when what it relies on there changes."""

import asyncio
import hashlib
import inspect
import struct

import pytest
from aiokafka import AIOKafkaClient, AIOKafkaConsumer, AIOKafkaProducer
from aiokafka.conn import AIOKafkaConnection
from aiokafka.consumer.fetcher import Fetcher, PartitionRecords
from aiokafka.consumer.group_coordinator import GroupCoordinator
from aiokafka.protocol.commit import OffsetFetchRequest
from aiokafka.record.memory_records import MemoryRecords

from streams.wire import batches, connection
from streams.wire.batches import UNREADABLE, Batches
from streams.wire.connection import first_answer
from tests.streams.operating import batch_of, sealed

RECORDS = [(b"klucz", "żółć".encode() * 100, [("nagłówek", b"1"), ("pusty", None)]), (None, b"", []), (b"k", None, [])]
CODECS = {"none": 0, "gzip": 1, "snappy": 2, "lz4": 3, "zstd": 4}
RELIED_ON = [
    (AIOKafkaClient, "__init__", "edf3d022"),
    (AIOKafkaClient, "close", "02119d4d"),
    (AIOKafkaClient, "ready", "79d9637f"),
    (AIOKafkaClient, "_md_synchronizer", "e0421bff"),
    (AIOKafkaClient, "_metadata_update", "06dc51ed"),
    (AIOKafkaClient, "_get_conn", "68ce5d83"),
    (AIOKafkaConnection, "close", "28f164aa"),
    (AIOKafkaConnection, "_do_sasl_handshake", "d4f7b5ac"),
    (AIOKafkaConnection, "_handle_frame", "46a7d9b8"),
    (AIOKafkaConsumer, "start", "2f1ba704"),
    (AIOKafkaProducer, "stop", "43ef9714"),
    (Fetcher, "__init__", "bf21ecb7"),
    (Fetcher, "_get_actions_per_node", "1dab2cf9"),
    (Fetcher, "_proc_fetch_request", "59bf948f"),
    (PartitionRecords, "_unpack_records", "b803e6d4"),
    (GroupCoordinator, "_send_req", "fa4b12e9"),
    (GroupCoordinator, "_do_commit_offsets", "c3a3ea56"),
    (GroupCoordinator, "_perform_assignment", "a5cf61fa"),
    (OffsetFetchRequest, "__init__", "925be4f9"),
]


def digest(owner, name):
    return hashlib.sha256(inspect.getsource(getattr(owner, name)).encode()).hexdigest()[:8]


@pytest.mark.parametrize(("owner", "name", "known"), RELIED_ON)
def test_what_is_replaced_or_called_in_aiokafka_is_as_it_was(owner, name, known):
    assert digest(owner, name) == known, "read the change, mend streams/wire/ if need be, and write the new digest here"


def read(reader):
    found = []
    while reader.has_next():
        found += [(r.offset, r.timestamp, r.key, r.value, list(r.headers)) for r in reader.next_batch()]
    return found


@pytest.mark.parametrize("codec", CODECS)
def test_batches_are_read_as_aiokafka_reads_them(codec):
    data = batch_of(*RECORDS, codec=CODECS[codec]) * 2
    assert len(read(Batches(data))) == 6
    assert read(Batches(data)) == read(MemoryRecords(data))
    assert [len(read(Batches(data[:-cut]))) for cut in (1, len(data) // 2 - 5, len(data) // 2)] == [3, 3, 3]
    assert Batches(data).next_batch().validate_crc()
    assert not Batches(data[:70] + bytes([data[70] ^ 1]) + data[71:]).next_batch().validate_crc()


@pytest.mark.parametrize("codec", CODECS)
def test_a_damaged_batch_gives_a_marked_record_for_each_offset_and_no_deletion(codec, monkeypatch):
    monkeypatch.setattr(batches, "MOST_BYTES", 100_000)
    records = read(Batches(sealed(batch_of(*RECORDS, codec=CODECS[codec])[:75])))
    assert [(offset, value, headers[0][0]) for offset, _, _, value, headers in records] == [
        (offset, b"?", UNREADABLE) for offset in range(3)
    ]


@pytest.mark.parametrize("codec", ["gzip", "zstd"])
def test_unpacking_has_a_limit(codec, monkeypatch):
    monkeypatch.setattr(batches, "MOST_BYTES", 10_000)
    [(*_, headers)] = read(Batches(batch_of((b"k", b" " * 20_000, []), codec=CODECS[codec])))
    assert b"10,000 bytes" in dict(headers)[UNREADABLE]


def test_an_emptied_marker_is_passed():
    marker = batch_of((b"k", b"v", []))[:61]
    marker = sealed(marker[:21] + struct.pack(">h", 0x30) + marker[23:57] + struct.pack(">i", 0))
    records = PartitionRecords(None, Batches(marker), [], 0, None, None, True, 1)
    assert (list(records), records.next_fetch_offset) == ([], 1)


async def test_a_silent_broker_does_not_keep_the_next_from_being_asked(monkeypatch):
    monkeypatch.setattr(connection, "HEAD_START_SECONDS", 0.01)
    silent, failing = asyncio.Event().wait, lambda: asyncio.sleep(0)
    assert await first_answer([silent, failing, lambda: asyncio.sleep(0, "jestem")], 90) == "jestem"
    assert await first_answer([failing, silent], 0.02) is None
