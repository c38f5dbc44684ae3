"""What a reader asks of the store, on one shard and on several."""

import pytest

from mianownik.errors import InputError
from streams.aggregates import vocabulary
from streams.aggregates.entry import Label
from streams.aggregates.layout import WINDOWS
from streams.aggregates.settings import AggregateSettings
from streams.aggregates.store import AggregateStore
from tests.streams.aggregates.records import DAY, MINUTE, START, Clock, concept, record


@pytest.fixture(params=[1, 4])
def store(redis, prefix, request):
    return AggregateStore(redis, prefix, AggregateSettings(shards=request.param), Clock())


def name(key, type, *aliases, score=50):
    return concept(key, score=score) | {"type": type, "aliases": list(aliases)}


async def fill(store, *documents):
    """Each document is a list of concepts, or a record."""
    records = [each if isinstance(each, dict) else record(at, *each) for at, each in enumerate(documents)]
    await store.apply([(str(each["id"]), (START, 0, 0), each) for each in records])


async def keys(store, *question, **more):
    return [row["key"] for row in await store.top(*question, **more)]


async def test_a_name_has_the_type_that_most_documents_give_it(store):
    warsaw = [name("Warszawa", "place")], [name("Warszawa", "place")], [name("Warszawa", "organisation")]
    await fill(store, *warsaw, [name("Orlen", "organisation"), "paliwo", "Bez Typu"])
    assert {row["key"]: row.get("type") for row in await store.top("1h")} == {
        "Warszawa": "place",
        "Orlen": "organisation",
        "paliwo": None,
        "Bez Typu": None,
    }
    assert [(row["key"], row["documents"]) for row in await store.top("1h", type="place")] == [("Warszawa", 3)]
    assert await keys(store, "1h", type="organisation") == ["Orlen"]
    await store.apply([("0", (START, 0, 1), None), ("1", (START, 0, 1), None)])
    assert await keys(store, "1h", type="organisation") == ["Orlen", "Warszawa"]
    with pytest.raises(InputError, match="use one of person"):
        await store.top("1h", type="miasto")


async def test_a_hidden_concept_gives_its_place_to_the_next(store):
    await fill(store, ["PAP", "bank"], ["PAP", "bank", "kredyt"], ["PAP"])
    assert await keys(store, "1h", limit=2, hidden=["pap"]) == ["bank", "kredyt"]


async def test_relevance_favours_what_many_documents_are_about(store):
    long = [concept("ornitorynk", count=500, score=5000)]
    about = [[concept("Orlen", score=70), concept("rok", score=4)]] * 4
    await fill(store, long, *about, *[[concept("rok", score=4)]] * 30)
    assert await keys(store, "1h", "score") == ["ornitorynk", "Orlen", "rok"]
    assert (await keys(store, "1h", "relevance"))[0] == "Orlen"


async def test_a_phrase_stands_for_its_fragments_unless_they_have_lives_of_their_own(store):
    story = [concept(key, score=score) for key, score in [("kara", 90), ("kara śmierci", 80), ("śmierć", 70)]]
    story += [
        concept("premier Polski", score=65) | {"kind": "term"},
        concept("Polska", score=60),
        concept("sąd okręgowy", score=50),
    ]
    await fill(store, *[[*story, concept("sąd", score=40)]] * 3, *[[concept("sąd", score=40)]] * 3)
    found = await keys(store, "1h", "relevance")
    assert set(found) == {"kara śmierci", "premier Polski", "Polska", "sąd okręgowy", "sąd"}


async def test_an_alias_and_another_letter_case_do_not_take_a_second_place(store):
    union = [name("Unia Europejska", "organisation", "UE", score=90), name("Brexit", "event", score=80)]
    short = [name("UE", "organisation", score=70), concept("brexit", score=60), name("USA", "place", score=20)]
    await fill(store, *[union] * 3, *[[*short, concept("cło", score=10)]] * 3)
    assert await keys(store, "1h", "relevance", limit=4) == ["Unia Europejska", "Brexit", "USA", "cło"]
    assert "UE" in await keys(store, "1h", "score", limit=4)


async def test_a_trend_follows_published_and_not_the_order_of_loading(store):
    days = [(6, "budżet")] * 40 + [(0, "powódź")] * 8 + [(0, "budżet")] * 2
    await fill(store, *(record(at, key) | {"published": START - day * DAY} for at, (day, key) in enumerate(days)))
    assert await keys(store, "24h", "trend") == await keys(store, "7d", "trend") == ["powódź"]


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Tusk", ["Donald Tusk"]),
        ("tusk don", ["Donald Tusk"]),
        ("walesa", ["Lech Wałęsa"]),
        ("WAŁĘS", ["Lech Wałęsa"]),
        ("nbp", ["Narodowy Bank Polski"]),
        ("biala", ["Bielsko-Biała"]),
        ("usk", []),
        ("Lech Tusk", []),
        ("*", []),
    ],
)
async def test_a_name_is_found_by_any_of_its_words(store, text, found):
    people = [name("Donald Tusk", "person", "Tusk"), name("Lech Wałęsa", "person")]
    await fill(store, people, [name("Narodowy Bank Polski", "organisation", "NBP")], ["Bielsko-Biała", "tusk"])
    assert [tally.key for tally in await store.named(text)] == found


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("łódź", ["Łódź", "łódź podwodna"]),
        ("LODZ", ["Łódź", "łódź podwodna"]),
        ("müll", ["MÜLLER"]),
        ("c*", ["c*"]),
        ("[", ["a[1]"]),
        ("\\", []),
        ("%", []),
        ("\0", []),
        ("ß", []),
    ],
)
async def test_containing_ignores_letter_case_and_diacritics_and_knows_no_wildcards(store, text, found):
    await fill(store, ["Łódź", "łódź podwodna", "lód"], ["c*", "cel", "a[1]", "MÜLLER"])
    assert [tally.key for tally in await store.containing(text, WINDOWS["1h"])] == found


async def test_aliases_come_and_go_with_their_documents(store):
    tusk = [name("Donald Tusk", "person", "Tusk")]
    await fill(store, tusk, tusk, [name("Donald Tusk", "person", "D. Tusk")], [name("Donald", "person", "Kaczor")])
    assert await store.aliases("Donald Tusk") == [("Tusk", 2), ("D. Tusk", 1)]
    await store.apply([("2", (START, 0, 1), None)])
    assert await store.aliases("Donald Tusk") == [("Tusk", 2)]


async def test_a_concepts_documents_are_the_newest_by_published_with_source_and_address(store):
    def article(at):
        told = {"published": START - at * MINUTE, "source": "PAP", "url": f"https://pap.example/{at}"}
        return record(at, "bank", title=f"Tytuł {at}") | told

    await fill(store, *(article(7 * at % 30) for at in range(30)))
    [tally] = await store.tallies(["bank"])
    assert [entry.label for entry in await store.documents(tally)] == [
        Label(str(at), f"Tytuł {at}", "PAP", f"https://pap.example/{at}", START - at * MINUTE) for at in range(16)
    ]


async def test_related_concepts_come_with_it_more_than_by_chance(store):
    flood = [["powódź", "Kłodzko", "wał", "rok", f"raz{at}"] for at in range(6)]
    await fill(store, *flood, *[["rok", "budżet"]] * 30, ["wał", "korbowy"])
    [tally] = await store.tallies(["powódź"])
    assert [(each.tally.key, each.shared) for each in await store.related(tally)] == [("Kłodzko", 6), ("wał", 6)]


async def test_a_large_vocabulary_is_estimated(store, monkeypatch):
    monkeypatch.setattr(vocabulary, "MOST_COUNTED", 10)
    await fill(store, *([f"wspólne{at}" for at in range(20)] + [f"własne{number}"] for number in range(30)))
    assert await store.vocabulary() == pytest.approx(50, abs=2)


async def test_a_reader_takes_the_number_of_shards_from_the_store(redis, prefix, store):
    reader = AggregateStore(redis, prefix, AggregateSettings(shards=7), Clock())
    assert (await reader.roll(), await reader.top("1h"), await redis.keys(prefix + "*")) == (0, [], [])
    await fill(store, ["bank"], ["bank"])
    await reader.apply([("0", (START, 0, 1), record(0, "kredyt"))])
    assert await keys(reader, "1h") == await keys(store, "1h") == ["bank", "kredyt"]
