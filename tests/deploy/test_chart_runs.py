"""Each container's rendered command, with its rendered environment and files, as a process on the local servers.

Only what a cluster would give each pod is replaced: the mounts lie in a folder, a process listens on a free port of
loopback instead of on the pod's address, and the dashboard's Service is that port.
"""

import json
import os
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from streams.connections import kafka_admin
from streams.topics import partition_counts
from tests.deploy.chart import Container, Release
from workers.local.process import LOOPBACK, Process, free_port

TOKEN = "a token from a Secret"


class Cluster:
    def __init__(self, pipeline, folder, **values):
        kafka, redis = pipeline.settings.kafka, pipeline.settings.redis
        self.release = Release(
            {
                "kafka": {"bootstrap": kafka.bootstrap, "prefix": kafka.prefix},
                "redis": {"existingSecret": "redis", "urlKey": "url", "prefix": redis.prefix},
                "topics": {"partitions": 3},
                **values,
            }
        )
        stores = {
            "redis": {"url": redis.url},
            "mianownik-dashboard": {"token": TOKEN},
            "glossaries": {"finance.txt": "bank obniżył\n"},
        }
        self.containers = {name: Container(self.release, name, folder, stores) for name in self.release.pods}
        self.ports = {name: free_port() for name in self.containers}

    def start(self, name, stack):
        container = self.containers[name]
        process = Process(name, container.command, container.folder / "log", self._environment(name))
        stack.callback(process.kill)
        process.start()
        return process

    def run(self, name):
        command = self.containers[name].command
        for service in self.release.all("Service").values():
            address = f"//{service['metadata']['name']}:{service['spec']['ports'][0]['port']}/"
            command = [word.replace(address, f"//{LOOPBACK}:{self.ports['dashboard']}/") for word in command]
        return subprocess.run(command, env=self._environment(name), capture_output=True, text=True, timeout=300)

    def ask(self, name, path, body=None, token=""):
        request = Request(f"http://{LOOPBACK}:{self.ports[name]}{path}", body, {"Authorization": f"Bearer {token}"})
        with build_opener(ProxyHandler({})).open(request, timeout=120) as answer:
            return answer.read()

    def passes(self, name, probe):
        try:
            return bool(self.ask(name, self.containers[name].spec[probe]["httpGet"]["path"]))
        except OSError:
            return False

    def _environment(self, name):
        port = str(self.ports[name])
        return self.containers[name].environment | {
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.defpath]),
            "MIANOWNIK_WORKER__HOST": LOOPBACK,
            "MIANOWNIK_WORKER__PORT": port,
            "MIANOWNIK_HTTP__HOST": LOOPBACK,
            "MIANOWNIK_HTTP__PORT": port,
        }


async def test_a_document_goes_through_the_rendered_containers(pipeline, tmp_path):
    model = {
        "files": {"own.csv": "id,term\nF-1,stopa procentowa\n"},
        "existingConfigMap": "glossaries",
        "dictionaries": ["own.csv", "finance.txt"],
    }
    cluster = Cluster(pipeline, tmp_path, model=model)
    job = cluster.run("topics")
    assert job.returncode == 0, job.stderr
    async with kafka_admin(pipeline.settings.kafka) as admin:
        counts = await partition_counts(admin, pipeline.topics)
    assert [counts[topic] for topic in pipeline.topics] == [3, 3, 3, 3, 1]

    with ExitStack() as stack:
        # One replica each, all in their groups before any message: the local broker hangs if a busy group changes.
        processes = [cluster.start(name, stack) for name in cluster.release.all("Deployment")]
        for process in processes:
            process.wait_until(lambda name=process.name: cluster.passes(name, "readinessProbe"))
            assert cluster.passes(process.name, "startupProbe") and cluster.passes(process.name, "livenessProbe")
            assert b"mianownik_" in cluster.ask(process.name, "/metrics")

        test = cluster.run("test")
        assert test.returncode == 0, test.stderr
        assert "stopa procentowa" in test.stdout
        await pipeline.settled()
        record, tombstone = await pipeline.values(pipeline.topics.scored)
        assert tombstone is None
        assert {concept["key"]: concept.get("id") for concept in record["concepts"]}["stopa procentowa"] == "F-1"

        with pytest.raises(HTTPError, match="401"):
            cluster.ask("dashboard", "/api/extract", b"Bank.")
        assert json.loads(cluster.ask("dashboard", "/api/extract", b"Bank.", TOKEN))["model"] == record["model"]

        for process in processes:
            grace = cluster.release.pods[process.name]["spec"]["terminationGracePeriodSeconds"]
            assert process.stop(grace) == 0, process.last_words()
            assert all(json.loads(line) for line in process.log.read_text().splitlines())


def test_the_charts_test_fails_when_no_worker_runs(pipeline, tmp_path):
    cluster = Cluster(pipeline, tmp_path, test={"timeoutSeconds": 1}, dashboard={"enabled": False})
    assert cluster.run("topics").returncode == 0
    test = cluster.run("test")
    assert test.returncode == 1
    assert "no record came in 1 s" in test.stderr
