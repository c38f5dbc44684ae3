"""One dead letter for each, and nothing behind it is held up."""

from base64 import b64decode
from copy import copy
from random import Random

import orjson
import pytest

from streams.clock import now_ms
from streams.delivery import Outgoing
from streams.topics import create_topics
from tests.pipeline import expected, samples

RATES, LOANS, *_ = samples()
BAD = {
    "broken_json": b'{"text": "urwany',
    "wrong_type": b'{"text": ["lista"]}',
    "no_text": b'{"title": "Sam tytul"}',
    "not_text": b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)),
    "too_deep": b'{"text": "a", "meta": ' + b"[" * 5000 + b"]" * 5000 + b"}",
    "too_large": b"Stopa procentowa. " * 3000,
    "not_object": b'[{"text": "a"}]',
    "lone_surrogate": b'{"text": "\\ud800"}',
}


def failing(extractor, step, word="stopy"):
    """An engine whose step raises for the documents with a word in them."""
    broken = copy(extractor)

    def fail_on_word(*arguments):
        parts = [part for each in arguments for part in (each if isinstance(each, list) else [each])]
        if word in repr([part.to_wire() if hasattr(part, "to_wire") else part for part in parts]):
            raise ZeroDivisionError("zepsuty")
        return getattr(extractor, step)(*arguments)

    setattr(broken, step, fail_on_word)
    return broken


async def test_each_bad_message_gives_one_letter_that_names_the_cause(pipeline):
    pipeline.set({"text.max_document_chars": 50_000})
    bad = [Outgoing(pipeline.topics.raw, reason.encode(), value, 0) for reason, value in BAD.items()]
    await pipeline.send(*bad, Outgoing(pipeline.topics.raw, b" ", None, 0), pipeline.document(RATES, partition=0))
    await pipeline.run()

    *letters, keyless = await pipeline.values(pipeline.topics.dead)
    assert [(letter["reason"], letter["id"], letter["offset"]) for letter in letters] == [
        (reason, reason, offset) for offset, reason in enumerate(BAD)
    ]
    assert [b64decode(letter["value_base64"]) for letter in letters] == list(BAD.values())
    assert {(letter["stage"], letter["topic"]) for letter in letters} == {("splitter", pipeline.topics.raw)}
    assert (keyless["reason"], keyless["id"]) == ("no_text", None)
    assert list(await pipeline.records()) == [RATES["id"]]


@pytest.mark.parametrize(("step", "stage"), [("split", "splitter"), ("match", "extractor"), ("score", "aggregator")])
async def test_a_document_that_makes_the_engine_raise_is_one_letter(pipeline, step, stage):
    pipeline.set({"text.event_chars": 1})
    poison = {"id": "trucizna", "text": "Rosną stopy procentowe. Ceny spadają. Znów te stopy procentowe."}
    await pipeline.send(pipeline.document(poison, partition=0), pipeline.document(samples()[-1], partition=0))
    await pipeline.run(engine=failing(pipeline.engine, step))

    [letter] = await pipeline.values(pipeline.topics.dead)
    assert (letter["reason"], letter["stage"], letter["id"]) == ("engine_error", stage, "trucizna")
    assert letter["detail"] == "ZeroDivisionError: zepsuty"
    assert orjson.loads(b64decode(letter["value_base64"])) == poison
    assert list(await pipeline.records()) == [samples()[-1]["id"]]
    assert await pipeline.parts.count() == 0


async def test_a_strangers_message_between_the_stages_is_a_letter(pipeline):
    values = {b"Stopy procentowe.": "bad_event", b'{"schema": 1}': "bad_event", b'{"schema": 2}': "newer_schema"}
    for topic in (pipeline.topics.sentences, pipeline.topics.found):
        await pipeline.send(*(Outgoing(topic, None, value, 0) for value in values))
    await pipeline.send(pipeline.document(RATES))
    await pipeline.run()
    letters = {(each["stage"], each["offset"]): each["reason"] for each in await pipeline.values(pipeline.topics.dead)}
    assert letters == {(s, n): reason for s in ("extractor", "aggregator") for n, reason in enumerate(values.values())}
    assert list(await pipeline.records()) == [RATES["id"]]


@pytest.mark.parametrize("event_chars", [300, 10**6], ids=["many events", "one event that does not fit"])
async def test_a_record_that_is_too_large_loses_its_last_concepts(pipeline, extractor, event_chars):
    """The topics' own limit holds, though the worker's setting is higher."""
    pipeline.set({"kafka.message_bytes": 10_000})
    await create_topics(pipeline.settings.kafka)
    pipeline.set({"kafka.message_bytes": 1_000_000, "text.event_chars": event_chars})
    document, now = {"id": "gazeta", "text": "\n\n".join(sample["text"] for sample in samples() * 2)}, now_ms()
    await pipeline.send(pipeline.document(document, now))
    await pipeline.run()

    [message] = await pipeline.messages(pipeline.topics.scored)
    record, whole = orjson.loads(message.value), expected(extractor, document, now)
    assert 8000 < len(message.value) < 10_000
    assert record == whole | {"concepts": whole["concepts"][: len(record["concepts"])]}
    await pipeline.assert_counts([record])


@pytest.mark.parametrize(("setting", "blamed"), [(10_000, "kafka.message_bytes"), (1_000_000, "max.message.bytes")])
async def test_a_record_that_cannot_be_cut_to_fit_is_a_letter_without_the_bytes(pipeline, setting, blamed):
    pipeline.set({"kafka.message_bytes": 10_000})
    await create_topics(pipeline.settings.kafka)
    pipeline.set({"kafka.message_bytes": setting})
    meta = Random(1).randbytes(6000).hex()  # it fits docs.raw only because it is compressed
    await pipeline.send(pipeline.document({"id": "tłusty", "text": "Ceny ropy.", "meta": meta}))
    await pipeline.run()
    [letter] = await pipeline.values(pipeline.topics.dead)
    assert (letter["reason"], letter["id"]) == ("too_large", "tłusty")
    assert [name for name in ("kafka.message_bytes", "max.message.bytes") if name in letter["detail"]] == [blamed]
    assert "topics --update" in letter["detail"]
    assert "value_base64" not in letter


async def test_the_stream_keeps_the_best_concepts_and_says_how_many_there_were(pipeline, extractor):
    pipeline.set({"worker.concepts": 3})
    now = now_ms()
    await pipeline.send(pipeline.document(LOANS, now))
    await pipeline.run()
    [record] = await pipeline.values(pipeline.topics.scored)
    assert record == expected(extractor, LOANS, now, limit=3)
    assert record["total_concepts"] > len(record["concepts"]) == 3
