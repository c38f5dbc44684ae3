"""Messages in another program's layout, through the three agents."""

import orjson

from streams.delivery import Outgoing

FIELDS = ["text=after.tresc", "id=after.id", "published=after.dodano", "source=source.table"]
TEXT = "<p>Bank obniżył <b>stopy</b> procentowe.</p>"


async def test_a_database_log_creates_and_deletes_documents(pipeline):
    def change(id, op):
        row = {"id": id, "tresc": TEXT, "dodano": "21.12.2020 09:00"}
        envelope = {"before" if op == "d" else "after": row, "source": {"table": "wpisy"}, "op": op}
        return Outgoing(pipeline.topics.raw, orjson.dumps({"id": id}), orjson.dumps({"payload": envelope}))

    pipeline.set({"text.fields": FIELDS, "text.include": ["text"]})
    await pipeline.send(change(1, "c"), change(2, "c"), change(3, "c"))
    await pipeline.run()
    await pipeline.send(change(2, "d"), Outgoing(pipeline.topics.raw, b'{"id":3}', None))
    await pipeline.run()

    records = await pipeline.records()
    kept = records.pop("1")
    assert records == {"2": None, "3": None}
    assert (kept["published"], kept["source"], kept["text"]) == (1608537600000, "wpisy", TEXT)
    assert "stopa procentowa" in [concept["lemma"] for concept in kept["concepts"]]
