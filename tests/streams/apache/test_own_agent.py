import asyncio
import os
import re
import sys
from pathlib import Path

import pytest

from tests.apache_kafka import SCRAM_PASSWORD, SCRAM_USER
from tests.pipeline import changed, environment
from tests.streams.operating import allow
from workers.local.process import Process

pytestmark = pytest.mark.servers
ROOT = Path(__file__).parents[3]
TEXTS = {"raty": "Kredyty hipoteczne drożeją.", "stopa": "Lekarz obejrzał stopę.", "rpp": "Obniżono stopy procentowe."}


async def test_the_example_agent_hears_of_records_and_deletions(pipeline, cluster, tmp_path, monkeypatch):
    kafka, example = pipeline.settings.kafka, ROOT / "examples" / "agent.py"
    await pipeline.send(*(pipeline.document({"id": id, "text": text}) for id, text in TEXTS.items()))
    await pipeline.run()
    await pipeline.send(pipeline.deletion("raty"))
    await pipeline.run()
    await allow(
        kafka, SCRAM_USER, [("Read", "topic", pipeline.topics.scored), ("Read", "group", kafka.prefix + "watchlist")]
    )
    login = {
        "bootstrap": cluster.address("SCRAM"),
        "sasl": "SCRAM-SHA-512",
        "username": SCRAM_USER,
        "password": SCRAM_PASSWORD,
    }
    settings = changed(pipeline.settings, {f"kafka.{name}": value for name, value in login.items()})
    variables = os.environ | environment(settings) | {"PYTHONPATH": str(ROOT)}
    agent = Process("the agent", [sys.executable, str(example), "worker"], tmp_path / "log", variables)
    monkeypatch.chdir(tmp_path)  # Faust makes a folder for its tables

    def told():
        return re.findall(r"(?m)\b(?:raty|stopa|rpp): .*?(?= *$)", agent.log.read_text())

    agent.start()
    try:
        await asyncio.to_thread(agent.wait_until, lambda: len(told()) >= 3)
    finally:
        agent.kill()
    assert sorted(told()) == ["raty: deleted", "raty: kredyt hipoteczny", "rpp: stopa procentowa"]
