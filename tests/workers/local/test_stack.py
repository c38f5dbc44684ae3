"""`demo` and `up`. What happens when their processes are killed is in tests/faults."""

import asyncio
import fcntl
import socket
import subprocess
import sys
from pathlib import Path

import orjson
import pytest

from mianownik.errors import MianownikError
from mianownik.layering import assign, from_file
from streams.topics import topic_names, within_limits
from tests.pipeline import changed, samples
from workers.local.process import free_port, listens
from workers.local.stack import Ports, Stack
from workers.settings import Settings


def run(*arguments, ports, folder):
    flags = [f"--{name}-port={port}" for name, port in ports._asdict().items()]
    command = [sys.executable, "-m", "workers", *arguments, *flags, "--data-dir", folder]
    return subprocess.run(command, capture_output=True, text=True, timeout=400)


@pytest.fixture
def ports():
    return Ports(free_port(), free_port(), free_port())


def test_the_demo_prints_the_samples_concepts_and_leaves_nothing_running(ports, tmp_path):
    ran = run("demo", "--exit", "--set", "log.format=json", ports=ports, folder=tmp_path)
    assert ran.returncode == 0, ran.stderr
    for text in [sample["title"] for sample in samples()] + ["stopa procentowa", "sieć neuronowa", str(ports.http)]:
        assert text in ran.stdout
    leading, trending = ran.stdout.split("The top concepts")[1].split("What is new")
    assert "żubr" in leading and "orkan" in trending and "stopa procentowa" not in trending
    assert not any(map(listens, ports))
    log = [orjson.loads(line) for line in (tmp_path / "logs/worker-1.log").read_text().splitlines()]
    assert log[-1]["message"] == "stopped"


def test_a_restart_brings_the_folders_topics_in_line_with_the_settings(ports, tmp_path):
    start_and_stop(Stack(Settings(), tmp_path, ports, 1))
    stack = Stack(changed(Settings(), {"kafka.message_bytes": 3_000_000}), tmp_path, ports, 1)
    try:
        stack.start()
        kafka = stack.settings.kafka
        assert asyncio.run(within_limits(kafka, topic_names(kafka))).message_bytes == 3_000_000
    finally:
        stack.stop()


def test_a_mistake_in_the_model_stops_up_with_its_message(ports, tmp_path):
    ran = run("up", "--rules", "nie-ma.ann", ports=ports, folder=tmp_path)
    assert (ran.returncode, ran.stdout) == (2, "")
    assert "nie-ma.ann" in ran.stderr
    assert not any(map(listens, ports))


def test_a_port_that_is_taken_names_its_flag(ports, tmp_path):
    said = f"port {ports.redis} is taken.*--redis-port"
    with socket.create_server(("127.0.0.1", ports.redis)), pytest.raises(MianownikError, match=said):
        start_and_stop(Stack(Settings(), tmp_path, ports, 1))


def test_two_stacks_cannot_share_a_folder(ports, tmp_path):
    with (tmp_path / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        with pytest.raises(MianownikError, match="another `up`"):
            start_and_stop(Stack(Settings(), tmp_path, ports, 1))


def test_the_users_own_settings_file_is_not_overwritten(ports, tmp_path):
    (tmp_path / "settings.toml").write_text("[kafka]\n")
    with pytest.raises(MianownikError, match="would be replaced"):
        start_and_stop(Stack(Settings(), tmp_path, ports, 1))
    assert (tmp_path / "settings.toml").read_text() == "[kafka]\n"


def test_the_processes_get_the_users_settings_but_only_the_local_servers(ports, tmp_path):
    given = {"rules.extra": ["a, b.ann"], "kafka.tls": True, "redis.password": "sekret", "http.host": "0.0.0.0"}
    stack = Stack(changed(Settings(), given | {"worker.concepts": 7}), tmp_path, ports, 1)
    with socket.create_server(("127.0.0.1", ports.kafka)), pytest.raises(MianownikError, match="taken"):
        start_and_stop(stack)
    passed = assign(Settings(), from_file(tmp_path / "settings.toml", Settings()))
    assert (passed.worker.concepts, passed.rules.extra) == (7, (str(Path("a, b.ann").absolute()),))
    assert (passed.kafka.tls, passed.redis.password, passed.http.host) == (False, "", "127.0.0.1")
    assert passed.kafka.bootstrap == f"127.0.0.1:{ports.kafka}"


def start_and_stop(stack):
    try:
        stack.start()
    finally:
        stack.stop()
