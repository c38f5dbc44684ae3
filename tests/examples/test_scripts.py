"""The three scripts, each run as the docs run it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from streams.topics import create_topics
from tests.pipeline import environment
from workers.local.process import Process

EXAMPLES = Path(__file__).parents[2] / "examples"
DOCUMENTS = {
    "rates": "Bank obniżył stopę procentową. O niższej stopie procentowej mówiono od dawna.",
    "loans": "Kredyty hipoteczne drożeją, a ich rata zależy od stóp procentowych.",
    "foot": "Lekarz obejrzał stopę pacjenta.",
    "withdrawn": "Nie będzie zmiany stopy procentowej.",
}


def script(name, *args):
    return [sys.executable, str(EXAMPLES / name), *args]


def search(query, records):
    found = subprocess.run(script("search.py", query), input=records, capture_output=True, check=True)
    return [line.split()[1] for line in found.stdout.decode().splitlines()]


async def test_what_the_producer_sends_is_consumed_and_found_by_an_inflected_query(pipeline, tmp_path):
    env = os.environ | environment(pipeline.settings)
    await create_topics(pipeline.settings.kafka)
    for id, text in DOCUMENTS.items():
        subprocess.run(script("producer.py", id, text), env=env, check=True)
    await pipeline.run()
    subprocess.run(script("producer.py", "withdrawn"), env=env, check=True)
    await pipeline.run()

    consumer = Process("the consumer", script("consumer.py"), tmp_path / "consumed", env)
    consumer.start()
    try:
        consumer.wait_until(lambda: consumer.log.read_text().count("\n") >= len(DOCUMENTS) + 1)
    finally:
        consumer.kill()
    printed = dict(line.split(": ") for line in consumer.log.read_text().splitlines())
    assert printed.keys() == DOCUMENTS.keys()
    assert "kredyt hipoteczny" in printed["loans"].split(", ")
    assert printed["withdrawn"] == "deleted"

    tail = [sys.executable, "-m", "workers", "tail", "--from-beginning", "--no-follow", "--format", "jsonl"]
    records = subprocess.run(tail, env=env, capture_output=True, check=True).stdout
    assert search("stopą procentową", records) == ["rates", "loans"]
    assert search("o kredycie hipotecznym", records) == ["loans"]


def test_a_query_with_no_concept_finds_nothing():
    assert search("i oraz", b'{"id": 1, "concepts": [{"key": "bank", "score": 1}]}') == []


@pytest.mark.parametrize("name", ["producer.py", "search.py"])
def test_with_no_arguments_a_script_says_how_to_run_it(name):
    ran = subprocess.run(script(name), capture_output=True, text=True)
    assert ran.returncode == 1
    assert f"python examples/{name}" in ran.stderr and "Traceback" not in ran.stderr
