import orjson
import pytest

from mianownik.errors import InputError, MianownikError
from streams.aggregates import leaders
from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import AggregateStore
from streams.aggregates.trend import trend
from tests.pipeline import samples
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


async def test_a_deletion_is_remembered_for_thirty_days(store, clock):
    published = ("a", (START - 1, 0, 0), record("a", "bank"))
    await store.apply([published, ("a", (START, 0, 1), None)])
    assert await store.record("a") is None
    clock.ms += 30 * DAY - 2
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


async def test_published_places_a_document_and_the_timestamp_orders_its_versions(store, clock):
    archived = record("a", "bank") | {"published": START - 400 * DAY}
    await store.apply([("a", (START, 0, 1), archived), ("b", (START, 0, 2), archived | {"published": START - HOUR})])
    await store.apply([("c", (START - 20 * MINUTE, 0, 3), record("c", "embargo") | {"published": START + DAY})])
    assert [await documents(store, window) for window in ("15m", "1h")] == [{}, {"embargo": 1}]
    assert await documents(store, "7d") == {"bank": 1, "embargo": 1}
    clock.ms += 6 * DAY
    await store.roll()
    assert await store.apply([("a", (START - 1, 0, 0), record("a", "kredyt"))]) == [False]
    assert await store.record("a") == archived


async def test_an_old_deletion_keeps_an_older_document_out(store):
    old = ("a", (START - 20 * DAY, 0, 0), record("a", "bank"))
    assert await store.apply([old, ("a", (START - 10 * DAY, 0, 1), None), old]) == [True, True, False]


async def test_a_copy_is_the_record_whatever_fields_it_has(store, extractor):
    whole = orjson.loads(orjson.dumps(extractor.extract(samples()[0]["text"], 1000))) | {"meta": {"n": 2**63, "": []}}
    odd = record("b", concept("bank", score=1 / 3) | {"id": "Q1"}, concept("Łódź", lemma="łódź") | {"head": "?"})
    odd["concepts"][0] |= {"broader": ["Łódź", "firma"], "mentions": [{"start": 5, "end": 40, "text": "banku"}]}
    marked = record("c", concept("bank") | {"mentions": [{"start": 0, "end": 4, "text": "bank", "page": 2}]})
    records = {"a": whole, "b": odd, "c": marked, "d": record("d")}
    await store.apply([(id, (START, 0, 0), each) for id, each in records.items()])
    assert {id: await store.record(id) for id in records} == records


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
    terms, names, title = ([concept(f"{start}{at}", 200) for at in range(1200)] for start in ("k", "Nazwa ", "tytuł"))
    await store.apply([("a", (START, 0, 0), record("a", *terms, *names) | {"title_concepts": title})])
    assert await store.vocabulary() == 1000 + 1000 + 100
    assert await store.record("a") is None
    with pytest.raises(InputError, match="1000 at most"):
        AggregateStore(redis, prefix, AggregateSettings(concepts=1001))


async def test_a_newer_format_is_refused(store, redis, prefix):
    await redis.set(prefix + "aggregates:format", "3")
    for attempt in (lambda: store.apply([("a", (START, 0, 0), None)]), store.roll, lambda: store.top("1h")):
        with pytest.raises(MianownikError, match="have format 3"):
            await attempt()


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


@pytest.mark.parametrize("shards", [1, 2])
async def test_a_ranking_that_has_emptied_is_refilled(redis, prefix, clock, monkeypatch, shards):
    monkeypatch.setattr(leaders, "MOST_ADDED", 0)
    store = AggregateStore(redis, prefix, AggregateSettings(shards=shards), clock, leaders=4)
    quiet = record("a", *(concept(f"cichy{at}", count=30 + 9 * at) for at in range(90)))
    loud = record("b", *(concept(f"głośny{at}", count=2000 + 100 * at**2) for at in range(90)))
    await store.apply([("a", (START, 0, 0), quiet), ("b", (START, 0, 1), loud)])
    sizes = [await redis.zcard(name) async for name in redis.scan_iter(prefix + "aggregates:*leaders:*")]
    assert 0 < max(sizes) < 30
    await store.apply([("b", (START, 0, 2), None)])
    await store.roll()
    assert [row["key"] for row in await store.top("1h", "count", limit=2)] == ["cichy89", "cichy88"]


async def test_keys_that_are_being_deleted_stop_neither_a_reader_nor_the_roll(store, redis, prefix, clock):
    await store.apply([("a", (START, 0, 0), record("a", "bank"))])
    await redis.delete(prefix + "aggregates:documents", prefix + "aggregates:concepts")
    clock.ms += HOUR
    assert (await store.roll(), await store.roll(), await store.top("7d")) == (1, 0, [])
