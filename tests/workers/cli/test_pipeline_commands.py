"""`topics`, `publish`, `tail`, `top`, `dead` and `rebuild` against real servers."""

import asyncio
import os
import signal
import subprocess
import sys
from functools import partial
from random import Random

import orjson
import pytest

from streams.clock import now_ms
from streams.connections import kafka_admin
from streams.delivery import Outgoing
from streams.inspection import topic_settings
from streams.topics import STAGES
from tests.pipeline import environment, expected, samples
from tests.servers import eventually
from tests.streams.aggregates.records import DAY, concept
from tests.streams.aggregates.records import record as record_of
from tests.streams.operating import configure
from tests.workers.agents.test_bad_messages import failing

RATES, LOANS, WIND, *_ = samples()


@pytest.fixture
def command(pipeline, cli, monkeypatch):
    """Run a command with the pipeline's present settings. It has an event loop of its own, so it needs a thread."""

    async def run(*arguments, stdin=""):
        with monkeypatch.context() as patched:
            for name, value in environment(pipeline.settings).items():
                patched.setenv(name, value)
            return await asyncio.to_thread(cli, *arguments, stdin=stdin)

    return run


def lines(*documents):
    return b"".join(orjson.dumps(document) + b"\n" for document in documents)


def parsed(ran):
    assert ran.status == 0, ran.err
    return [orjson.loads(line) for line in ran.out.splitlines()]


async def test_topics_are_created_once_with_their_retention_and_compaction(pipeline, command):
    first = await command("topics", "--partitions", 3, "--set", "kafka.message_bytes=2000000")
    assert first.out.splitlines() == [
        f"{name}: created, partitions: {1 if name == pipeline.topics.dead else 3}" for name in pipeline.topics
    ]
    async with kafka_admin(pipeline.settings.kafka) as admin:
        configs = await topic_settings(admin, pipeline.topics)
    assert [configs[name]["cleanup.policy"] for name in pipeline.topics] == ["delete"] * 3 + ["compact", "delete"]
    assert {config["max.message.bytes"] for config in configs.values()} == {"2000000"}
    assert configs[pipeline.topics.raw]["retention.ms"] == "604800000"

    second = await command("topics")
    assert (second.status, second.out) == (0, first.out.replace("created", "exists"))
    assert "keeps its max.message.bytes=2000000; the settings say 1000000" in second.err


async def test_a_raised_size_limit_holds_once_the_topics_are_updated(pipeline, command):
    pipeline.set({"kafka.message_bytes": 20_000})
    await command("topics")
    kafka, raw = pipeline.settings.kafka, pipeline.topics.raw
    await configure(kafka, raw, {"message.timestamp.type": "LogAppendTime"})
    pipeline.set({"kafka.message_bytes": 100_000})
    documents = lines({"id": "szum", "text": Random(1).randbytes(30_000).hex()}, RATES)
    refused = await command("publish", "-", stdin=documents)
    complaint, summary = refused.err.splitlines()
    assert (refused.status, summary) == (2, "published 1 document")
    assert all(part in complaint for part in ("szum", "20,000", raw, "topics --update"))

    updated = await command("topics", "--update")
    assert (updated.out.splitlines()[0], updated.err) == (
        f"{raw}: updated, partitions: 4, max.message.bytes=100000",
        "",
    )
    assert "updated" not in (await command("topics", "--update")).out
    assert (await command("publish", "-", stdin=documents)).status == 0
    async with kafka_admin(kafka) as admin:
        assert (await topic_settings(admin, [raw]))[raw]["message.timestamp.type"] == "LogAppendTime"


@pytest.mark.parametrize(
    ("days_old", "flags", "said"),
    [
        ([], "--by trend", "`mianownik publish FILE`"),
        ([2], "--by score", "a longer --window"),
        ([0], "--kind name", "have no names"),
        ([0], "--by trend", "nothing to compare with"),
        ([0], "--by trend --window 7d", "nothing to compare with"),
        ([0, 2], "--by trend", "significantly more frequent"),
    ],
)
async def test_an_empty_top_says_why(pipeline, command, days_old, flags, said):
    await pipeline.store.apply([(str(n), (now_ms() - n * DAY, 0, 0), record_of(n, "bank")) for n in days_old])
    ran = await command("top", *flags.split())
    assert (ran.status, ran.out, said in ran.err) == (0, "", True)


async def test_top_filters_by_type_and_hides(pipeline, command):
    names = [concept(key) | {"type": type} for key, type in [("Łódź", "place"), ("Ełk", "place"), ("Ewa", "person")]]
    await pipeline.store.apply([("a", (now_ms(), 0, 0), record_of("a", "bank", "rynek pracy", *names))])
    for flags, keys in [
        ("--type place", ["Ełk", "Łódź"]),
        ("--shape phrase", ["rynek pracy"]),
        ("--kind name --hide łódź --set aggregates.hidden=EWA", ["Ełk"]),
    ]:
        assert [row["key"] for row in parsed(await command("top", "--format", "jsonl", *flags.split()))] == keys


def test_the_plan_of_topics_needs_no_server(cli):
    plan = cli("topics", "--plan", "--partitions", 48).out.splitlines()
    assert plan[0] == (
        "docs.raw partitions=48 cleanup.policy=delete retention.ms=604800000 max.message.bytes=1000000 "
        "replicas=3 min.insync.replicas=2 unclean.leader.election.enable=false"
    )


async def test_published_documents_show_in_tail_and_top_until_they_are_deleted(pipeline, command, extractor):
    async with pipeline.working():
        published = await command("publish", "-", "--wait", stdin=lines(RATES, LOANS, WIND))
        assert (published.status, published.err) == (0, "published 3 documents\n")
        records = parsed(await command("tail", "--format", "jsonl", "--count", 3))
        assert sorted(record["id"] for record in records) == sorted(each["id"] for each in (RATES, LOANS, WIND))
        for record in records:
            [document] = [each for each in samples() if each["id"] == record["id"]]
            assert record == expected(extractor, document, record["time"])
        rows = parsed(await command("top", "--by", "documents", "--limit", 1000, "--format", "jsonl"))
        assert {row["key"]: row["documents"] for row in rows}["stopa procentowa"] == 3
        assert "stopa procentowa" in (await command("top")).out
        assert "stopa procentowa" in (await command("top", "--format", "csv")).out

        assert (await command("publish", "--delete", RATES["id"], "--wait")).err == "published 1 deletion\n"
    [tombstone] = parsed(await command("tail", "-n", 1, "--no-follow", "--format", "jsonl"))
    assert (tombstone["id"], tombstone["deleted"]) == (RATES["id"], True)
    table = (await command("tail", "--from-beginning", "--no-follow")).out
    assert f"{RATES['id']}: deleted" in table
    assert "farma wiatrowa" in table
    late = await command("tail", "-n", 0, "--count", 1, "--timeout", 1)
    assert (late.status, late.out) == (1, "")


async def test_publish_compresses_and_refuses_what_still_does_not_fit(pipeline, command, tmp_path):
    pipeline.set({"kafka.message_bytes": 20_000})
    (tmp_path / "a-szum.txt").write_text(Random(1).randbytes(30_000).hex())
    (tmp_path / "b-skan.pdf").write_bytes(b"%PDF-1.7\n")
    (tmp_path / "c-refren.txt").write_text(RATES["text"] * 200, encoding="cp1250")
    ran = await command("publish", tmp_path)
    assert ran.status == 2
    noise, scan, summary = ran.err.splitlines()
    assert "a-szum" in noise
    assert "kafka.message_bytes" in noise
    assert "PDF" in scan
    assert summary == "published 1 document"
    assert [document["text"] for document in await pipeline.values(pipeline.topics.raw)] == [RATES["text"] * 200]


async def test_a_line_from_a_pipe_is_published_at_once_and_ctrl_c_ends_the_wait_for_more(pipeline):
    command = [sys.executable, "-m", "workers", "publish", "-", "--input", "jsonl"]
    # A test run that was started in the background ignores Ctrl-C, and so would its children.
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    variables = os.environ | environment(pipeline.settings)
    with subprocess.Popen(command, stdin=subprocess.PIPE, env=variables, preexec_fn=heed) as process:
        try:
            process.stdin.write(lines(RATES))
            process.stdin.flush()
            await eventually(lambda: pipeline.messages(pipeline.topics.raw), interval=0.2)
            process.send_signal(signal.SIGINT)
            assert process.wait(60) == 130
        finally:
            process.kill()


async def test_dead_letters_are_listed_and_retried_once(pipeline, command):
    pipeline.set({"text.max_document_chars": 100, "kafka.message_bytes": 10_000})
    now = now_ms()
    long = {"id": "długi", "text": RATES["text"] * 20}  # too long for its letter to hold it
    edited = [pipeline.document(WIND, now - 1), pipeline.document(WIND | {"text": "Wiatr."}, now)]
    broken = Outgoing(pipeline.topics.raw, None, b"{\x1b[2J")
    await pipeline.send(pipeline.document(RATES, now), pipeline.document(long, now), *edited, broken)
    await pipeline.run()
    listed = (await command("dead", "list")).out
    assert (listed.count("too_large"), listed.count("broken_json"), listed.count("\x1b")) == (3, 1, 0)
    [letter] = parsed(await command("dead", "list", "--id", "długi", "--format", "jsonl"))
    assert "value_base64" not in letter

    pipeline.set({"text.max_document_chars": 100_000})
    assert (await command("dead", "retry", "--reason", "too_large")).err.endswith("sent 3 messages again\n")
    await pipeline.run()
    records = await pipeline.records()
    assert {id: record["time"] for id, record in records.items()} == {RATES["id"]: now, "długi": now, WIND["id"]: now}
    assert records[WIND["id"]]["words"] == 1
    assert [each["reason"] for each in parsed(await command("dead", "list", "--format", "jsonl"))] == ["broken_json"]
    assert len(parsed(await command("dead", "list", "--all", "--format", "jsonl"))) == 4
    others = "no dead letter matches; there are others: 1 broken_json; --all adds 3 already retried\n"
    assert (await command("dead", "retry", "--reason", "too_large")).err == others + "sent 0 messages again\n"
    assert (await command("dead", "list", "--reason", "literówka")).err == others


@pytest.mark.parametrize("age", [0, 10 * DAY], ids=["Redis knows the order", "Redis has forgotten it"])
async def test_a_retry_keeps_its_place_among_the_versions_of_one_millisecond(pipeline, command, age):
    time = now_ms() - age

    def version(id, title):
        return pipeline.document(
            {"id": id, "title": title, "text": RATES["text"] if title == "długi" else "Rok."}, time
        )

    pipeline.set({"text.max_document_chars": 100, "kafka.raw_days": 30})
    await pipeline.send(
        *(version("poprawiony", "długi"), version("poprawiony", "nowszy")),
        *(version("usunięty", "długi"), pipeline.deletion("usunięty", time)),
        *(version("ostatni", "starszy"), version("ostatni", "długi")),
    )
    await pipeline.run()
    for limit in (100, 100_000):  # the first retry fails again, so the second is the retry of a retry
        pipeline.set({"text.max_document_chars": limit})
        assert (await command("dead", "retry")).status == 0
        await pipeline.run()
    titles = {id: record and record["title"] for id, record in (await pipeline.records()).items()}
    assert titles == {"poprawiony": "nowszy", "usunięty": None, "ostatni": "długi"}
    assert (await command("dead", "list")).out == ""
    assert (await command("rebuild")).out.endswith("resubmitted: 0\n")


async def test_old_letters_of_one_document_are_retried_one_at_a_time(pipeline, command):
    pipeline.set({"text.max_document_chars": 100, "kafka.raw_days": 30})
    time = now_ms() - 10 * DAY
    await pipeline.send(pipeline.document(WIND | {"id": RATES["id"]}, time + 1), pipeline.document(RATES, time))
    await pipeline.run()
    pipeline.set({"text.max_document_chars": 100_000})
    for status, said in [(1, "when the workers have finished"), (0, "a later version")]:
        ran = await command("dead", "retry")
        assert (ran.status, said in ran.err) == (status, True)
        await pipeline.run()
    assert [record["title"] for record in await pipeline.values(pipeline.topics.scored)] == [WIND["title"]]


async def test_a_retry_that_the_engine_fails_on_gets_a_new_letter(pipeline, command):
    await pipeline.send(pipeline.document({"id": "trucizna", "text": "Rosną stopy procentowe."}))
    for _ in range(2):
        await pipeline.run(engine=failing(pipeline.engine, "match"))
        assert (await command("dead", "retry")).err == "sent 1 message again\n"
    await pipeline.run()
    first, second = await pipeline.values(pipeline.topics.dead)
    assert (second["offset"], second["version"]) == (first["offset"] + 1, first["version"])
    assert second["timestamp"] > first["timestamp"]
    assert list(await pipeline.records()) == ["trucizna"]


async def test_neither_a_retry_nor_a_rebuild_lets_a_message_from_the_future_beat_its_edit(pipeline, command):
    pipeline.set({"text.max_document_chars": 100})
    ahead = now_ms() + DAY
    await pipeline.send(pipeline.document(RATES, ahead), pipeline.document({"id": "krótki", "text": "Rok."}, ahead))
    await pipeline.run()
    await pipeline.send(pipeline.deletion(RATES["id"]), pipeline.deletion("krótki"))
    pipeline.set({"text.max_document_chars": 100_000})
    await command("dead", "retry")
    await pipeline.run()
    await pipeline.flush()
    assert (await command("rebuild")).out.endswith("resubmitted: 0\n")
    assert await pipeline.records() == {RATES["id"]: None, "krótki": None}


async def test_rebuild_recounts_the_records_and_resubmits_documents_that_have_none(pipeline, command, extractor):
    pipeline.set({"text.event_chars": 1})
    now = now_ms()
    await pipeline.send(
        pipeline.document(RATES, now),
        pipeline.document(WIND | {"id": RATES["id"]}, now - 5),
        pipeline.document(WIND, now - 5),
        pipeline.deletion(WIND["id"], now),
        Outgoing(pipeline.topics.raw, None, b"{"),
    )
    await pipeline.run()
    # Redis is lost with half of a document's parts in it, and again with the other half.
    await pipeline.send(pipeline.document(LOANS, now))
    await pipeline.run(["splitter"])
    for share in ("1/2", "2/2"):
        sent = len(await pipeline.messages(pipeline.topics.found))
        async with pipeline.working(["extractor"], share):
            await eventually(lambda sent=sent: grown(pipeline, sent))
        await pipeline.run(["aggregator"])
        await pipeline.flush()
    await pipeline.run(STAGES[1:])
    await pipeline.flush()
    assert LOANS["id"] not in await pipeline.records()

    ran = await command("rebuild")
    assert ran.out == "documents read from concepts.scored: 2\ndocuments with no record, resubmitted: 1\n"
    await pipeline.run()
    records = [expected(extractor, document, now) for document in (RATES, LOANS)]
    assert await pipeline.records() == {RATES["id"]: records[0], LOANS["id"]: records[1], WIND["id"]: None}
    await pipeline.assert_counts(records)
    assert (await command("rebuild")).out.endswith("resubmitted: 0\n")
    await pipeline.assert_counts(records)
    assert len(await pipeline.messages(pipeline.topics.dead)) == 1


async def grown(pipeline, sent):
    return len(await pipeline.messages(pipeline.topics.found)) > sent
