from math import log

import pytest

from mianownik.errors import InputError, MianownikError
from streams.aggregates.layout import WINDOWS
from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import AggregateStore
from streams.aggregates.trend import trend
from tests.streams.aggregates.records import DAY, HOUR, MINUTE, START, Clock, concept, record


@pytest.fixture
def clock():
    return Clock()


@pytest.fixture
def store(redis, prefix, clock):
    return AggregateStore(redis, prefix, AggregateSettings(), clock)


async def documents(store, window="15m"):
    return {row["key"]: row["documents"] for row in await store.top(window)}


async def test_the_newest_version_wins_and_a_replay_counts_once(store):
    old, new = ("a", (START, 0, 9), record("a", "bank")), ("a", (START, 1, 2), record("a", "kredyt"))
    assert await store.apply([old, new, new, old]) == [True, True, True, False]
    assert await documents(store) == {"kredyt": 1}
    assert await store.versions(["a", "b"]) == [(START, 1, 2), None]
    assert await store.record("a") == new[2]


async def test_a_deletion_is_remembered_for_the_longest_window(store, clock):
    published = ("a", (START - 1, 0, 0), record("a", "bank"))
    await store.apply([published, ("a", (START, 0, 1), None)])
    assert await store.record("a") is None
    clock.ms += 7 * DAY - 2
    await store.roll()
    assert await store.apply([published]) == [False]
    assert await documents(store, "7d") == {}
    clock.ms += 2
    await store.roll()
    assert await store.versions(["a"]) == [None]


@pytest.mark.parametrize(("window", "length"), [("15m", 15 * MINUTE), ("1h", HOUR), ("24h", DAY), ("7d", 7 * DAY)])
async def test_a_window_rolls_off_to_the_millisecond(store, clock, window, length):
    await store.apply([("a", (START, 0, 0), record("a", "bank"))])
    for clock.ms, expected in ((START + length - 1, {"bank": 1}), (START + length, {})):
        await store.roll()
        assert await documents(store, window) == expected


async def test_a_message_older_than_every_window_enters_none(store):
    assert await store.apply([("a", (START - 7 * DAY, 0, 0), record("a", "bank"))]) == [True]
    assert await documents(store, "7d") == {}


async def test_a_message_from_the_future_counts_as_now_and_its_replay_does_not_move_it(store, clock):
    message = ("a", (START + 400 * DAY, 0, 0), record("a", "bank"))
    await store.apply([message])
    assert await documents(store) == {"bank": 1}
    clock.ms += 15 * MINUTE
    await store.apply([message])
    assert (await documents(store), await documents(store, "1h")) == ({}, {"bank": 1})


async def test_a_version_read_again_by_another_model_replaces_its_concepts(store):
    await store.apply([("a", (START, 0, 0), record("a", "bank")), ("a", (START, 0, 0), record("a", "kredyt"))])
    assert await documents(store) == {"kredyt": 1}


async def test_the_lemma_is_the_one_that_most_documents_have(store):
    plural = concept("droga oddechowa", lemma="drogi oddechowe")
    found = [plural, plural, "droga oddechowa"]
    await store.apply([(str(at), (START, 0, at), record(at, each)) for at, each in enumerate(found)])
    assert (await store.top("1h"))[0]["lemma"] == "drogi oddechowe"
    await store.apply([("0", (START, 0, 5), None)])
    assert (await store.top("1h"))[0]["lemma"] == "droga oddechowa"


async def test_the_largest_setting_fits_one_script(redis, prefix, clock):
    store = AggregateStore(redis, prefix, AggregateSettings(concepts=1000, record_hours=0), clock)
    await store.apply([("a", (START, 0, 0), record("a", *(concept(f"k{at}", 2) for at in range(1200))))])
    assert await store.vocabulary() == 1000
    assert await store.record("a") is None
    with pytest.raises(InputError, match="1000 at most"):
        AggregateStore(redis, prefix, AggregateSettings(concepts=1001))


async def test_a_newer_format_is_refused(store, redis, prefix):
    await redis.set(prefix + "aggregates:format", "2")
    for attempt in (store.apply([("a", (START, 0, 0), None)]), store.roll(), store.top("1h")):
        with pytest.raises(MianownikError, match="have format 2"):
            await attempt


@pytest.mark.parametrize("window", ["15m", "1h", "24h", "7d"])
async def test_a_burst_is_a_trend_and_the_usual_and_the_stray_are_not(store, window):
    earlier = [(START - 5 * DAY, ["rok"])] * 200
    recent = [(START, ["rok", "powódź"])] * 6 + [(START, ["rok", concept("ornitorynk", 500, 99)])]
    await store.apply(
        [(str(at), (when, 0, at), record(at, *found)) for at, (when, found) in enumerate(earlier + recent)]
    )
    assert [(row["key"], row["expected"]) for row in await store.top(window, "trend")] == [("powódź", 0)]


@pytest.mark.parametrize(
    ("counts", "expected"),
    [
        ((30, 100, 10, 100), 12.97),  # 2 × (30 ln 1.5 + 10 ln 0.5 + 70 ln 0.875 + 90 ln 1.125)
        ((10, 100, 30, 100), 0),  # a fall
        ((12, 100, 10, 100), 0),  # chance
        ((2, 2, 0, 100_000), 0),  # too few documents
        ((50, 50, 0, 0), 0),  # nothing to compare with
    ],
)
def test_trend(counts, expected):
    assert trend(*counts) == pytest.approx(expected, abs=0.01)


async def test_a_ranking_that_has_emptied_is_refilled_before_it_is_read(redis, prefix, clock):
    store = AggregateStore(redis, prefix, AggregateSettings(), clock, leaders=4)
    quiet = record("a", *(concept(f"cichy{at}", score=1 + at / 100) for at in range(90)))
    loud = record("b", *(concept(f"głośny{at}", score=10 + at) for at in range(90)))
    await store.apply([("a", (START, 0, 0), quiet), ("b", (START, 0, 1), loud)])
    sizes = [await redis.zcard(name) async for name in redis.scan_iter(prefix + "aggregates:rank:*")]
    assert 0 < max(sizes) < 20
    await store.apply([("b", (START, 0, 2), None)])
    assert [row["key"] for row in await store.top("1h", "score", limit=2)] == ["cichy89", "cichy88"]


@pytest.mark.parametrize(
    ("text", "keys"), [("łód", ["Łódź", "łódź podwodna"]), ("c*", ["c*"]), ("[", ["a[1]"]), ("\\", []), ("ß", [])]
)
async def test_containing_ignores_letter_case_and_knows_no_wildcards(store, text, keys):
    await store.apply([("a", (START, 0, 0), record("a", "Łódź", "łódź podwodna", "lód", "c*", "cel", "a[1]"))])
    assert sorted(tally.key for tally in await store.containing(text, WINDOWS["1h"])) == keys


async def test_what_every_document_repeats_has_the_score_but_not_the_relevance(store):
    found = [
        [concept("cel dydaktyczny", score=10), concept("popyt" if at < 3 else f"x{at}", score=20)] for at in range(20)
    ]
    await store.apply([(str(at), (START, 0, at), record(at, *each)) for at, each in enumerate(found)])
    assert (await store.top("1h", "score"))[0]["key"] == "cel dydaktyczny"
    ranked = await store.top("1h", "relevance")
    assert (ranked[0]["key"], ranked[-1]["key"]) == ("popyt", "cel dydaktyczny")
    assert ranked[0]["relevance"] == pytest.approx(60 * log(21 / 3), abs=1e-4)


async def test_keys_that_are_being_deleted_stop_neither_a_reader_nor_the_roll(store, redis, prefix, clock):
    await store.apply([("a", (START, 0, 0), record("a", "bank"))])
    await redis.delete(prefix + "aggregates:documents", prefix + "aggregates:concepts")
    clock.ms += HOUR
    assert (await store.roll(), await store.roll(), await store.top("7d")) == (1, 0, [])
