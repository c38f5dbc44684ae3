"""The synthesis cache in Redis."""

import re

from mianownik import Extractor
from streams.synthesis import SharedSynthesis
from tests.pipeline import expected, samples


def synthesis_of(engine):
    return engine.lexicon.morphology.synthesis


def without_table(settings=None):
    engine = Extractor(settings)
    engine.lexicon.morphology.answers.table = None
    return engine


async def lemmas(pipeline, text, engine):
    await pipeline.send(pipeline.document({"id": "a", "text": text}))
    await pipeline.run(engine=engine)
    return [concept["lemma"] for concept in (await pipeline.records())["a"]["concepts"]]


async def test_a_new_worker_inflects_nothing_that_another_has_and_gives_the_same_record(pipeline, extractor):
    first, second = without_table(), without_table()
    at_start = synthesis_of(first).misses
    for engine in (first, second):
        await pipeline.send(pipeline.document(samples()[0]))
        await pipeline.run(engine=engine)
    assert synthesis_of(first).misses > at_start + 20
    assert synthesis_of(second).misses == at_start
    assert any(second.lexicon.morphology.answers.get(f"word {word}") for word in re.findall(r"\w+", str(samples()[0])))
    for record in await pipeline.values(pipeline.topics.scored):
        assert record == expected(extractor, samples()[0], record["time"])


async def test_one_line_of_a_patch_changes_the_record_with_no_stale_answer_from_redis(pipeline, tmp_path):
    (patch := tmp_path / "patch.txt").write_text("# nic\n")
    pipeline.set({"morphology.patches": [str(patch)]})
    text = "Nie ma już zielonego ludzika."
    assert "zielony ludzik" in await lemmas(pipeline, text, Extractor(pipeline.settings))
    [key] = await pipeline.redis.keys(pipeline.settings.redis.prefix + "synthesis:*")
    assert b'\\"zielony\\"' in await pipeline.redis.get(key)

    patch.write_text("zielon\tzielony\tadj:sg:nom:m1.m2.m3:pos\n")
    assert "zielon ludzik" in await lemmas(pipeline, text, Extractor(pipeline.settings))


async def test_workers_get_each_others_entries_once_and_the_cache_is_bounded(redis, redis_settings):
    one, other = (SharedSynthesis(redis, redis_settings.prefix, "model", 60) for _ in range(2))
    assert await one.exchange({"1 stopa": "stopa"}) == {}
    assert await other.exchange({"2 stopa": "stóp"}) == {"1 stopa": "stopa"}
    assert await one.exchange({"3 stopa": "stopom" * 10}) == {"2 stopa": "stóp"}
    assert await one.exchange({}) == await other.exchange({}) == {}
    [key] = await redis.keys(redis_settings.prefix + "*")
    assert await redis.ttl(key) > 0

    await redis.set(key, b'"stopa"}\n[1]\n{"4 stopa": null}\n')  # expired, and damaged since
    assert await one.exchange({}) == {"4 stopa": None}
