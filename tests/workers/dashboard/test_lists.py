"""Lists of concepts over records made by hand, so that no test depends on the engine's scores."""

from streams.clock import now_ms
from tests.streams.aggregates.records import DAY, concept, record
from tests.workers.dashboard.answers import keys, rows


def name(key, type, *aliases, score=40):
    return concept(key, score=score) | {"type": type, "aliases": list(aliases)}


async def store(pipeline, *records):
    await pipeline.store.apply([(each["id"], (now_ms(), 0, at), each) for at, each in enumerate(records)])


def newsroom():
    """Two stories. "Polska" and the agency's name run through both."""
    everywhere = name("Polska", "place", score=15), name("Agencja Prasowa", "organisation", score=12)
    flood = concept("powódź", score=90), name("Kłodzko", "place", score=60), concept("Powódź", score=50)
    match = concept("mecz", score=80), name("Łucja Żak", "person", "Żak", "Żakowa")
    return [
        *(record(f"p{at}", *flood, *everywhere, title=f"Woda {at % 2}") | {"source": "Kurier"} for at in range(8)),
        *(record(f"m{at}", *match, *everywhere, title="Finał") for at in range(5)),
        *(record(f"i{at}", f"sprawa {at}", *everywhere) for at in range(6)),
    ]


async def test_the_overview_groups_the_leaders_into_stories(serve, pipeline):
    await store(pipeline, *newsroom())
    overview = await (await serve({"aggregates.hidden": "Agencja Prasowa"})).get("/api/overview")
    told = [
        (
            story["concept"]["key"],
            [each["key"] for each in story["companions"]],
            sorted((each["title"], each["source"]) for each in story["headlines"]),
        )
        for story in overview["stories"]
    ]
    assert told == [
        ("powódź", ["Kłodzko"], [("Woda 0", "Kurier"), ("Woda 1", "Kurier")]),
        ("mecz", ["Łucja Żak"], [("Finał", None)]),
    ]
    named = [[row["key"] for row in overview[list]] for list in ("people", "organisations", "places")]
    assert named == [["Łucja Żak"], [], ["Polska", "Kłodzko"]]


async def test_a_name_is_found_by_its_type_a_part_or_an_alias(serve, pipeline):
    await store(pipeline, *newsroom())
    client = await serve()
    places = await client.get("/api/top", type="place")
    assert [(row["key"], row["type"]) for row in places["concepts"]] == [("Polska", "place"), ("Kłodzko", "place")]
    for typed in ("Żak", "zak", "lucja zak", "Łucji Żak", "zakowa"):
        assert keys(await client.get("/api/top", q=typed)) == ["Łucja Żak"], typed
    assert keys(await client.get("/api/top", q="klodzku", type="place")) == ["Kłodzko"]
    assert keys(await client.get("/api/top", q="klodzku", type="person")) == []

    profile = await client.get("/api/concept", key="Łucja Żak")
    assert (profile["type"], profile["aliases"][0]) == ("person", {"text": "Żak", "documents": 5})
    assert [(each["key"], each["shared"], each["sampled"]) for each in profile["related"]] == [("mecz", 5, 5)]
    listing = await client.send("GET", "/api/concept", params={"key": "mecz", "list": "related", "format": "csv"})
    assert rows(listing)[1][:4] == ["Łucja Żak", "Łucja Żak", "name", "person"]


async def test_a_hidden_concept_shows_in_no_list(serve, pipeline):
    await store(pipeline, *newsroom(), record("n", "mecz finałowy", concept("bilet na mecz") | {"broader": ["mecz"]}))
    open, hiding = await serve(), await serve({"aggregates.hidden": "MECZ"})
    for path, parameters in [
        ("/api/top", {"limit": 100}),
        ("/api/top", {"q": "meczu"}),
        ("/api/overview", {}),
        ("/api/compare", {"key": "mecz"}),
        ("/api/concept", {"key": "Łucja Żak"}),
        ("/api/concept", {"key": "bilet na mecz"}),
        ("/api/document/text", {"id": "m0"}),
    ]:
        shown = ["'mecz'" in str(await client.get(path, **parameters)) for client in (open, hiding)]
        assert shown == [True, False], (path, parameters)
    for path in ("/api/concept", "/api/concept/documents"):
        assert await hiding.refusal("GET", path, params={"key": "mecz"}) == (404, "not_found")


async def test_pinned_concepts_are_compared_in_the_order_of_their_dates(serve, pipeline):
    earlier = record("a", "susza") | {"published": now_ms() - 3 * DAY}
    await store(pipeline, earlier, record("b", "susza", "powódź"))
    client = await serve()
    answer = await (await client.send("GET", "/api/compare?window=7d&key=susza&key=nie+ma&key=powódź")).json()
    drawn = [(each["key"], sum(each["history"][:-8]), sum(each["history"][-8:])) for each in answer["concepts"]]
    assert drawn == [("susza", 1, 1), ("nie ma", 0, 0), ("powódź", 0, 1)]
    assert await client.refusal("GET", "/api/compare?" + "key=a&" * 7) == (400, "bad_parameter")


async def test_a_search_finds_its_words_in_any_form_and_in_any_place(serve, pipeline):
    known = ["sieć neuronowa", "uczenie sieci neuronowych", "stopa procentowa", "obniżka stóp procentowych", "stopień"]
    known += ["hodowla psów", "prawa człowieka", "wyrok", "Orlen S.A.", "C#", "witamina C", "pandemia COVID-19"]
    await pipeline.store.apply([("a", (now_ms(), 0, 0), record("a", *known))])
    client = await serve()
    networks, rates = known[:2], known[2:4]
    for typed, found in [
        *((each, networks) for each in ("neuronowej", "neuronowych", "neuronowy", "siecią", "sieciami neuronowymi")),
        *((each, rates) for each in ("procentową", "procentowych", "stopa", "stopą procentową", "procent")),
        *((each, rates) for each in ("stopy procentowe.", "„stopy procentowe”", "stóp procentowych?", "( stopy ),")),
        ("siec neuronowa", networks),
        ("sieciach neuro", networks),
        ("obnizki", ["obniżka stóp procentowych"]),
        ("czlow", ["prawa człowieka"]),
        ("pies", ["hodowla psów"]),
        ("ludzie", ["prawa człowieka"]),
        ("„Orlenu S.A.”", ["Orlen S.A."]),
        ("C#", ["C#"]),
        ("covid-19!", ["pandemia COVID-19"]),
        ("stopa neuronowa", []),
        ("roku", []),
        ("„”", []),
    ]:
        assert sorted(keys(await client.get("/api/top", q=typed))) == sorted(found), typed
    assert keys(await client.get("/api/top", q="„stóp procentowych”"))[0] == "stopa procentowa"
