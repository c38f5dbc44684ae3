"""From a concept to its documents, and to a document's text."""

import pytest
from redis.asyncio import Redis
from redis.exceptions import OutOfMemoryError

from streams.clock import now_ms
from streams.topics import ROLES
from tests.servers import eventually
from tests.streams.aggregates.records import DAY, MINUTE
from tests.streams.search.stand_in import stand_in
from tests.workers.dashboard.answers import keys, published, rows

PAGE = {
    "id": "port",
    "title": "Sztorm w Ustce",
    "source": "=Kurier",
    "url": "https://example.org/port",
    "format": "html",
    "text": "<p>😀 Statek <b>dopłynął</b> do Gdańska.</p><p>R&amp;D w Gdańsku.</p>",
}
PLAIN = {"id": "tory", "title": "Gdańsk bez prądu", "text": "Gdańsk bez prądu\n\nPociągi do Gdańska stoją."}


def marked(reading, key):
    [concept] = [each for each in reading["concepts"] if each["key"] == key]
    return [reading["text"][start:end] for start, end in concept["spans"]]


async def with_text(client, id):
    """A slow broker is not waited for, so the first answer may have no text."""

    async def ask():
        reading = await client.get("/api/document/text", id=id)
        return reading["text"] and reading

    return await eventually(ask)


async def test_documents_have_their_source_date_snippet_and_text(serve, pipeline, monkeypatch):
    client, yesterday = await serve(), (now_ms() - DAY) // 1000 * 1000
    await published(client, pipeline, PLAIN, PAGE | {"published": yesterday})

    async def full(*_):
        raise OutOfMemoryError("command not allowed when used memory > 'maxmemory'")

    async def listed():
        documents = (await client.get("/api/concept", key="Gdańsk"))["documents"]
        return all(each["snippet"] for each in documents) and documents

    with monkeypatch.context() as patch:
        patch.setattr(Redis, "set", full)
        plain, page = await eventually(listed)
    assert (plain["source"], plain["published"], plain["snippet"]["before"]) == (None, None, "Pociągi do ")
    assert [page[field] for field in ("source", "url", "published")] == [PAGE["source"], PAGE["url"], yesterday]
    [titled] = (await client.get("/api/concept", key="Ustka"))["documents"]
    assert (titled["id"], titled["count"], titled["snippet"]) == ("port", 1, None)

    listing = await client.get("/api/concept/documents", key="Gdańsk", source="=Kurier")
    assert (listing["complete"], listing["trouble"], listing["total"]) == (False, None, 1)
    listing = await client.send("GET", "/api/concept/documents?key=Ustka&format=csv")
    assert rows(listing)[1][-2:] == ["'=Kurier", PAGE["url"]]

    reading = await with_text(client, "port")
    assert reading["text"].split() == ["😀", "Statek", "dopłynął", "do", "Gdańska.", "R&D", "w", "Gdańsku."]
    assert (marked(reading, "Gdańsk"), marked(reading, "Ustka")) == (["Gdańska", "Gdańsku"], [])
    reading = await with_text(await serve({"http.text_chars": 20}), "tory")
    assert (reading["text"], reading["is_cut"], marked(reading, "Gdańsk")) == (PLAIN["text"][:20], True, ["Gdańsk"])
    reading = await (await serve({"http.snippet_chars": 0})).get("/api/document/text", id="tory")
    assert (reading["text"], "Gdańsk" in keys(reading)) == (None, True)

    async with stand_in() as engine:
        client = await serve({"search.engine": engine.url})
        for engine.authorization, trouble in [(None, "no document with this concept yet"), ("other", "refuses")]:
            listing = await client.get(
                "/api/concept/documents", key="Gdańsk", source="=Kurier" * bool(engine.authorization)
            )
            assert (listing["complete"], trouble in listing["trouble"]) == (False, True)
            assert listing["documents"][-1]["id"] == "port"


async def test_field_paths_work_over_http(serve, pipeline):
    paths = "text=after.tresc,id=after.nr,title=after.tytul,source=zrodlo.0,url=after.adres"
    pipeline.set({"text.fields": paths})
    row = {"nr": 17, "tytul": "Rejs", "tresc": "Statek dopłynął do Gdańska.", "adres": "https://example.org/17"}
    client, message = await serve(), {"op": "c", "after": row, "zrodlo": ["Kurier"]}
    record = await (await client.send("POST", "/api/extract", json=message)).json()
    assert (record["id"], record["title"], record["source"], "Gdańsk" in keys(record)) == (17, "Rejs", "Kurier", True)
    assert await client.refusal("POST", "/api/documents", json={"after": {"opis": "Statek"}}) == (400, "no_text")

    assert await (await client.send("POST", "/api/documents", json=message)).json() == {"id": 17}
    await pipeline.send(pipeline.document({"id": 18, "after": row | {"nr": 18}}))
    await pipeline.run()
    for id in (17, 18):
        reading = await with_text(client, id)
        assert (reading["url"], marked(reading, "Gdańsk")) == (row["adres"], ["Gdańska"])

    await client.send("POST", "/api/documents", json={"op": "d", "before": row, "after": None})
    await pipeline.run()
    assert await client.refusal("GET", "/api/document?id=17") == (404, "not_found")


@pytest.mark.servers
async def test_a_search_engine_has_every_document_page_by_page(serve, pipeline, opensearch, search_settings):
    pipeline.set({"search.engine": search_settings.engine, "search.index": search_settings.index})
    now = now_ms()
    week = [
        PAGE | {"id": f"d{at}", "source": "Radio" if at % 5 else "Kurier", "published": now - at * MINUTE}
        for at in range(25)
    ]
    old = {"id": "dawny", "text": "Do Gdańska przybył żaglowiec.", "published": now - 30 * DAY}
    await pipeline.send(*map(pipeline.document, [*week, old]))
    client = await serve()

    async def indexed():
        listing = await client.get("/api/concept/documents", key="Gdańsk")
        return listing["total"] == 26 and listing

    async with pipeline.working(ROLES):
        await pipeline.settled()
        first = await eventually(indexed)
    second = await client.get("/api/concept/documents", key="Gdańsk", page=2)
    assert [each["id"] for each in first["documents"] + second["documents"]] == [each["id"] for each in [*week, old]]
    assert (first["complete"], first["pages"], first["documents"][0]["snippet"]["mention"]) == (True, 2, "Gdańska")
    assert first["sources"] == [{"key": "Radio", "documents": 20}, {"key": "Kurier", "documents": 5}]
    filtered = await client.get("/api/concept/documents", key="Gdańsk", source="Kurier")
    assert [each["id"] for each in filtered["documents"]] == ["d0", "d5", "d10", "d15", "d20"]
    assert (await client.get("/api/concept", key="Gdańsk"))["indexed"]
    assert "indexer" in (await client.get("/api/status"))["lag"]

    await pipeline.flush()
    reading = await client.get("/api/document/text", id="dawny")
    assert (reading["has_record"], marked(reading, "żaglowiec")) == (False, ["żaglowiec"])
