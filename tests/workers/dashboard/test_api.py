import asyncio
import io
from random import Random
from urllib.parse import urlencode

import orjson
import pytest
import redis.exceptions
from aiokafka.errors import KafkaConnectionError
from jsonschema import Draft202012Validator

from mianownik.resources import resource
from streams.aggregates.store import AggregateStore
from streams.clock import now_ms
from streams.delivery import Outgoing
from streams.topics import create_topics
from tests.pipeline import expected, samples
from tests.servers import eventually
from tests.streams.aggregates.records import DAY, concept, record
from tests.workers.dashboard.answers import keys, published, rows
from workers.dashboard import api
from workers.dashboard.openapi import openapi_document

RATES = {
    "id": "stopy",
    "title": "=Decyzja",
    "text": "Bank obniżył stopy procentowe. Rynek czekał na niższą stopę procentową.",
}
RIVER = {"id": 7, "format": "html", "text": "<p>Statek <b>dopłynął</b> do Gdańska &amp; wrócił. Minął rok.</p>"}
VERDICT = {"id": "sąd", "text": "Zapadł wyrok. Grożono stopą procentową."}


def test_the_openapi_file_is_current():
    assert resource("schemas/openapi.json").read_bytes() == openapi_document(), "python -m workers.dashboard.openapi"


async def test_the_server_does_what_its_openapi_document_says(serve, pipeline):
    client = await serve()
    document = await client.get("/openapi.json")
    operations = {
        (method.upper(), path): each for path, item in document["paths"].items() for method, each in item.items()
    }
    served = {(route.method, route.resource.canonical) for route in client.running.app.router.routes()}
    assert {each for each in served if each[0] != "HEAD" and each[1].startswith("/api/")} <= set(operations) <= served
    for schema in document["components"]["schemas"].values():
        schema["additionalProperties"] = False  # a field that the document leaves out is a fault too

    async def check(method, path, parameters, status):
        body = {"json": RATES} if "requestBody" in operations[method, path] else {}
        async with client.session.request(method, path, params=parameters, **body) as response:
            assert response.status == status, (path, parameters, await response.text())
            answers = operations[method, path]["responses"]
            if content := answers.get(str(status), answers["default"]).get("content"):
                schema = content[response.content_type]["schema"] | {"components": document["components"]}
                if response.content_type == "application/json":
                    Draft202012Validator(schema).validate(await response.json())

    await pipeline.send(Outgoing(pipeline.topics.raw, b"urwany", b"{"))
    await published(client, pipeline, RATES, RIVER)
    async with pipeline.working():
        await eventually(lambda: worker_names(client))
        await check("GET", "/api/status", {}, 200)
    for (method, path), operation in operations.items():
        status, examples = int(next(iter(operation["responses"]))), {"key": "stopa procentowa", "id": "stopy"}
        required = {each["name"]: examples[each["name"]] for each in operation["parameters"] if each["required"]}
        await check(method, path, required, status)
        for name in required:
            await check(method, path, {}, 400)
            await check(method, path, {name: "nie ma"}, 404)
        for each in operation["parameters"]:
            name, schema = each["name"], each["schema"]
            for value in schema.get("enum", ()):
                await check(method, path, required | {name: value}, status)
                if name == "list":
                    await check(method, path, required | {name: value, "format": "csv"}, status)
            if "maximum" in schema:
                await check(method, path, required | {name: schema["maximum"]}, status)
            if "maximum" in schema or "enum" in schema:
                await check(method, path, required | {name: schema.get("maximum", 0) + 1}, 400)


async def worker_names(client):
    return [worker["name"] for worker in (await client.get("/api/status"))["workers"]]


async def test_published_documents_can_be_found_in_every_way(serve, pipeline, extractor):
    client = await serve()
    await published(client, pipeline, RATES, RIVER, VERDICT)

    found = await client.get("/api/document", id="7")
    assert found == expected(extractor, RIVER, found["time"], None)
    top = await client.get("/api/top", window="15m", shape="phrase", limit=1)
    assert (top["documents"], top["concepts"][0]["lemma"], top["concepts"][0]["documents"]) == (
        3,
        "stopa procentowa",
        2,
    )
    assert "Gdańsk" in keys(await client.get("/api/top", kind="name"))
    assert "Gdańsk" not in keys(await client.get("/api/top", kind="term", limit=1000))

    for typed, first in [
        ("stóp procentowych", "stopa procentowa"),
        ("  STOPAMI\u00a0PROCENTOWYMI ", "stopa procentowa"),
        ("sto\u0301p procen\u00adtowych", "stopa procentowa"),
        ("stopach procentowych", "stopa procentowa"),
        ("stopa proc", "stopa procentowa"),
        ("gdańskiem", "Gdańsk"),
        ("statkach", "statek"),
        ("roku", "rok"),
    ]:
        assert keys(await client.get("/api/top", q=typed))[:1] == [first], typed
    assert "wyrok" not in keys(await client.get("/api/top", q="roku"))
    for typed in ("*", "[", "\\", "(", "\0x", "😀"):
        assert keys(await client.get("/api/top", q=typed)) == []

    rates = await client.get("/api/concept", key="stopa procentowa", window="1h")
    assert sum(rates["history"]) == 2
    assert {form["text"] for form in rates["forms"]} >= {"stopy procentowe", "stopą procentową"}
    assert {"form": "stóp procentowych", "number": "pl", "case": "gen"} in rates["inflection"]
    assert "stopa" in [each["key"] for each in rates["broader"]]
    assert {each["id"] for each in rates["documents"]} == {"stopy", "sąd"}
    assert "stopa procentowa" in [each["key"] for each in (await client.get("/api/concept", key="stopa"))["narrower"]]

    listing = await client.send("GET", "/api/concept", params={"key": "stopa procentowa", "format": "csv"})
    assert ["stopy", "'=Decyzja"] in [row[1:3] for row in rows(listing)]
    listing = await client.send("GET", "/api/top?format=csv&shape=phrase&limit=1")
    assert rows(listing)[1][:4] == ["stopa procentowa", "stopa procentowa", "term", "2"]

    async def snippet(client):
        return (await client.get("/api/concept", key="Gdańsk"))["documents"][0]["snippet"]

    assert await eventually(lambda: snippet(client)) == {
        "before": "Statek dopłynął do ",
        "mention": "Gdańska",
        "after": " & wrócił. Minął rok.",
    }
    stored = [key async for key in pipeline.redis.scan_iter(pipeline.settings.redis.prefix + "snippet:*", count=1000)]
    assert stored and all([0 < await pipeline.redis.ttl(key) <= 3600 for key in stored])
    assert await snippet(await serve({"http.snippet_chars": 0})) is None


async def test_a_long_text_stalls_neither_other_requests_nor_a_short_text(serve, extractor):
    client = await serve()
    paragraph = samples()[0]["text"].encode() + b"\n\n"
    text = io.BytesIO(paragraph * (4_900_000 // len(paragraph)))
    long = asyncio.create_task(client.send("POST", "/api/extract", data=text))
    try:
        for short in (RATES, VERDICT):
            assert await (await client.send("POST", "/api/extract", json=short)).json() == expected(extractor, short)
        assert keys(await client.get("/api/top")) == []
        assert not long.done()
    finally:
        long.cancel()


async def test_extract_takes_what_docs_raw_takes(serve):
    client = await serve({"text.max_document_chars": 100, "http.request_bytes": 1000})
    for body in (RATES["text"].encode(), RATES["text"].encode("utf-16"), b"\xef\xbb\xbf" + orjson.dumps(RATES)):
        assert "stopa procentowa" in keys(await (await client.send("POST", "/api/extract", data=body)).json())
    for charset, status in (("cp852", 200), ("klingon", 400), ("zlib", 400)):
        labelled = {"data": "Żółw.".encode("cp852"), "headers": {"Content-Type": f"text/plain; charset={charset}"}}
        response = await client.send("POST", "/api/extract", **labelled)
        assert (response.status, "Żółw".encode() in response.body) == (status, status == 200)
    for path in ("/api/extract", "/api/documents"):
        for body, refusal in [
            (b"", (400, "no_text")),
            (b'{"text": ', (400, "broken_json")),
            (b'{"tekst": "Bank"}', (400, "no_text")),
            (b"Bank. " * 1000, (413, "too_large")),
        ]:
            assert await client.refusal("POST", path, data=body) == refusal
    assert await client.refusal("POST", "/api/extract", data=b"Bank. " * 100) == (413, "too_large")


async def test_an_analysis_that_takes_too_long_is_stopped(serve):
    client = await serve({"http.extract_seconds": 0.01})
    for _ in range(2):
        assert await client.refusal("POST", "/api/extract", json=RATES) == (503, "timeout")


async def test_trending_lists_a_burst(serve, pipeline):
    now = now_ms()
    found = [(now - 2 * DAY, "rok")] * 40 + [(now, concept("powódź", 2))] * 4
    await pipeline.store.apply([(str(at), (time, 0, at), record(at, each)) for at, (time, each) in enumerate(found)])
    listing = await (await serve()).send("GET", "/api/top?by=trend&window=1h&format=csv")
    assert rows(listing)[1:] == [["powódź", "powódź", "term", "4", "8", "4", "0", "26,81"]]


async def test_many_askers_share_one_answer_until_an_event_says_that_it_has_changed(serve, pipeline, monkeypatch):
    monkeypatch.setattr(api, "FRESH_SECONDS", 600)
    client = await serve()

    async def heard(events, changes):
        async for line in events.content:
            if line.startswith(b"data: ") and orjson.loads(line[6:])["changes"] == changes:
                return

    async with asyncio.timeout(90), client.session.get("/api/events") as events:
        await heard(events, 0)
        answers = await asyncio.gather(*(client.get("/api/top") for _ in range(40)))
        assert len({answer["time"] for answer in answers}) <= 2  # a new minute starts afresh
        await pipeline.store.apply([("a", (now_ms(), 0, 0), record("a", "bank"))])
        await heard(events, 1)
        assert keys(await client.get("/api/top")) == ["bank"]


async def test_the_windows_roll_with_no_worker(serve, pipeline):
    old = now_ms() - 20 * 60_000
    late = AggregateStore(
        pipeline.redis, pipeline.settings.redis.prefix, pipeline.settings.aggregates, lambda: old / 1000
    )
    await late.apply([("a", (old, 0, 0), record("a", "bank"))])
    client = await serve()

    async def rolled():
        return not keys(await client.get("/api/top", window="15m"))

    await eventually(rolled)
    assert keys(await client.get("/api/top", window="1h")) == ["bank"]


async def test_a_bad_limit_is_refused(serve):
    client = await serve()
    for limit in ("0", "-1", "1.5", "²", "9" * 5000):
        assert await client.refusal("GET", f"/api/top?limit={limit}") == (400, "bad_parameter")


async def test_a_body_is_read_as_its_content_type_says(serve, pipeline, extractor):
    client, form, text = await serve(), "application/x-www-form-urlencoded", "Bank obniżył stopy procentowe."
    page, notes = "<p>Niższe <b>stopy</b>&nbsp;procentowe</p>", '["Stopy"](a.html) **procentowe**'
    cases = [
        (form, urlencode({"text": text}), {"text": text}),
        (form, f"text={text}", {"text": text}),
        (form + "; charset=cp1250", urlencode({"text": text}, encoding="cp1250"), {"text": text}),
        (
            form,
            urlencode({"id": "a", "title": "", "text": page, "format": "html"}),
            {"id": "a", "text": page, "format": "html"},
        ),
        (form, '{"text": "a=1&text=50%25 + 2"}', {"text": "a=1&text=50%25 + 2"}),
        (form, "Wzrost o 5%25 + a&text=b", {"text": "Wzrost o 5%25 + a&text=b"}),
        ("text/plain", "text=a+b", {"text": "text=a+b"}),
        ("text/html; charset=utf-8", page, {"text": page, "format": "html"}),
        ("text/markdown", notes, {"text": notes, "format": "markdown"}),
    ]
    for content_type, body, document in cases:
        sent = {"data": body.encode(), "headers": {"Content-Type": content_type}}
        assert await (await client.send("POST", "/api/extract", **sent)).json() == expected(extractor, document), body
        id = (await (await client.send("POST", "/api/documents", **sent)).json())["id"]
        assert {"id": id, "format": "text"} | document in await pipeline.values(pipeline.topics.raw)
    unknown = {"data": b"Kot", "headers": {"Content-Type": "text/plain; charset=foo"}}
    assert await client.refusal("POST", "/api/extract", **unknown) == (400, "bad_body")


async def test_the_forms_seen_are_words_without_markup(serve, pipeline):
    client = await serve()
    page = {"id": "a", "format": "html", "text": '<a href="k">Kredyt</a>&nbsp;hipoteczny zdrożał.'}
    notes = {"id": "b", "format": "markdown", "text": "[Kredyt](https://example.org/k) hipoteczny zdrożał."}
    await published(client, pipeline, page, notes)
    forms = (await client.get("/api/concept", key="kredyt hipoteczny"))["forms"]
    assert forms == [{"text": "Kredyt hipoteczny", "count": 2}]


async def test_the_longest_id_can_be_asked_for_and_a_longer_one_logs_no_traceback(serve, pipeline, caplog):
    client, id = await serve(), "😀" * 4096
    await pipeline.store.apply([(id, (now_ms(), 0, 0), record(id, "bank"))])
    assert (await client.get("/api/document", id=id))["id"] == id
    assert await client.refusal("GET", "/api/document", params={"id": id + "ż"}) == (400, "bad_parameter")
    assert (await client.send("GET", "/api/document", params={"id": id * 2})).status == 400
    assert ("not valid HTTP" in caplog.text, "Traceback" in caplog.text) == (True, False)


async def test_a_document_over_the_topics_own_limit_is_named_with_the_remedy(serve, pipeline):
    pipeline.set({"kafka.message_bytes": 10_000})
    await create_topics(pipeline.settings.kafka)
    client = await serve({"kafka.message_bytes": 100_000})
    response = await client.send(
        "POST", "/api/documents", json={"id": "szum", "text": Random(1).randbytes(30_000).hex()}
    )
    detail = (await response.json())["detail"]
    assert (response.status, detail.startswith("szum: "), "topics --update" in detail) == (413, True, True)


@pytest.mark.parametrize(
    ("error", "server"), [(redis.exceptions.TimeoutError, "Redis"), (KafkaConnectionError, "Kafka")]
)
async def test_an_outage_names_its_server(serve, monkeypatch, error, server):
    async def away(*_):
        raise error

    client = await serve()
    monkeypatch.setattr(AggregateStore, "top", away)
    response = await client.send("GET", "/api/top")
    assert (response.status, (await response.json())["detail"].startswith(f"{server} is away")) == (503, True)
