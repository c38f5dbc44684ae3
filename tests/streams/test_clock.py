import pytest

from streams import clock
from streams.clock import Dating
from streams.events import RETRY_HEADER, Version
from workers.agents.context import Incoming

NOW = 1_800_000_000_000


@pytest.fixture
def dating(redis, redis_settings, monkeypatch):
    monkeypatch.setattr(clock, "now_ms", lambda: NOW)
    return Dating(redis, redis_settings.prefix)


def message(offset, timestamp, key=b"a", headers=()):
    return Incoming("docs.raw", 0, offset, timestamp, key, b"", headers)


@pytest.mark.parametrize(
    ("stamped", "counted"),
    [
        ([NOW - 5, NOW], [NOW - 5, NOW]),
        ([NOW + 1, NOW + 30_000, -1], [NOW, NOW, NOW]),
        ([NOW + 30_000, NOW - 5], [NOW - 5, NOW - 5]),  # the edit behind it wins on its offset
        ([NOW + 30_000, NOW - 3_600_000], [NOW, NOW - 3_600_000]),  # an old version that comes late does not
    ],
)
async def test_the_future_counts_as_now_and_a_replay_after_that_moment_agrees(
    dating, redis, redis_settings, monkeypatch, stamped, counted
):
    messages = [message(offset, timestamp) for offset, timestamp in enumerate(stamped)]
    versions = [Version(timestamp, 0, offset) for offset, timestamp in enumerate(counted)]
    successor = Dating(redis, redis_settings.prefix)
    await successor.versions([])
    assert await dating.versions(messages) == versions
    monkeypatch.setattr(clock, "now_ms", lambda: NOW + 100_000)
    successor.forget()
    for reader in (dating, successor):
        assert [(await reader.versions([each]))[0] for each in messages] == versions


async def test_ordinary_messages_ask_redis_nothing(dating, redis, monkeypatch):
    await dating.versions([message(0, NOW + 1)])
    with monkeypatch.context() as patched:
        patched.setattr(redis, "pipeline", None)
        patched.setattr(redis, "execute_command", None)
        assert await dating.versions([message(1, NOW)]) == [(NOW, 0, 1)]


@pytest.mark.parametrize(
    ("header", "version"),
    [(b"7:2:3", (7, 2, 3)), (b"%d:2:3" % (NOW + 1), (NOW, 2, 3)), (b"7:2", (5, 0, 9)), (None, (5, 0, 9))],
)
async def test_a_retry_counts_as_the_version_in_its_header(dating, header, version):
    assert await dating.versions([message(9, 5, headers=[(RETRY_HEADER, header)])]) == [version]
