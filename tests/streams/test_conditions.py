from dataclasses import replace

from streams.conditions import Condition, Conditions
from streams.status import WorkerStatus, live_workers, report

FULL = Condition("redis_full", "Redis refuses writes", "raise maxmemory", blocks=True)


def test_a_condition_is_logged_when_it_begins_changes_and_ends(caplog):
    caplog.set_level("INFO")
    conditions = Conditions()
    for condition in (FULL, FULL, replace(FULL, detail="Redis is full")):
        conditions.report(condition)
    assert [each.detail for each in conditions.blocking()] == ["Redis is full"]
    conditions.clear("redis_full")
    conditions.clear("redis_full")
    assert conditions.standing() == []
    assert caplog.messages == [
        "Redis refuses writes; raise maxmemory",
        "Redis is full; raise maxmemory",
        "no longer so: Redis is full",
    ]


def test_a_condition_ends_with_its_time_or_when_a_check_no_longer_finds_it():
    conditions = Conditions()
    conditions.report(FULL, seconds=0)
    first, second = (Condition("topic_unsafe", "one copy", "add one", subject) for subject in "ab")
    conditions.replace("topic_unsafe", [first, second])
    conditions.replace("topic_unsafe", [second])
    assert [each.subject for each in conditions.standing()] == ["b"]


async def test_the_heartbeat_carries_conditions(redis, redis_settings):
    await report(redis, redis_settings.prefix, WorkerStatus("a", ("splitter",), 0, conditions=(FULL,)))
    [worker] = await live_workers(redis, redis_settings.prefix)
    assert worker.conditions == (FULL,)
