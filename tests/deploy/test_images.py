"""What can be checked of the Dockerfile and the Compose file with no Docker engine."""

import json
import re
import tomllib

import pytest
import yaml

from mianownik.layering import assign
from tests.deploy.chart import ROOT, release
from workers.cli import build_parser
from workers.cli.options import assignments
from workers.dashboard.guard import check_exposure
from workers.settings import Settings

DOCKERFILE = (ROOT / "deploy/Dockerfile").read_text()
SERVICES = yaml.safe_load((ROOT / "deploy/compose.yaml").read_bytes())["services"]


def last(instruction):
    return re.findall(f"^{instruction} (.*)", DOCKERFILE, re.MULTILINE)[-1]


def test_the_image_runs_a_worker_as_the_charts_user():
    context = release("default").pods["splitter"]["spec"]["securityContext"]
    assert last("USER") == f"{context['runAsUser']}:{context['runAsGroup']}"
    program, *words = json.loads(last("ENTRYPOINT")) + json.loads(last("CMD"))
    assert (program, build_parser(words[:1]).parse_args(words).role) == ("mianownik", "all")


def test_the_build_context_is_what_the_package_is_made_of():
    pyproject = tomllib.loads((ROOT / "pyproject.toml").read_text())
    project, wheel = pyproject["project"], pyproject["tool"]["hatch"]["build"]["targets"]["wheel"]
    needed = {"pyproject.toml", "hatch_build.py", "requirements.lock", project["readme"], *project["license-files"]}
    rules = (ROOT / ".dockerignore").read_text().splitlines()
    assert "*" in rules
    assert {rule[1:] for rule in rules if rule.startswith("!")} == {
        *needed,
        *wheel["packages"],
        *wheel["force-include"],
    }


@pytest.mark.parametrize("name", ["worker", "dashboard"])
def test_a_service_finds_its_servers_and_is_asked_on_its_own_port(name, monkeypatch):
    service = SERVICES[name]
    for variable, value in service["environment"].items():
        monkeypatch.setenv(variable, re.sub(r"\$\{\w+:(?:-(.*)|\+.*)\}", r"\1", value))
    settings = assign(Settings(), assignments(build_parser([name]).parse_args(service["command"])))
    check_exposure(settings.http)
    assert f"://{settings.kafka.bootstrap}" in SERVICES["kafka"]["environment"]["KAFKA_ADVERTISED_LISTENERS"]
    assert settings.redis.url.startswith("redis://redis:6379/")
    port = settings.worker.port if name == "worker" else settings.http.port
    assert f":{port}/readyz" in service["healthcheck"]["test"][-1]
    assert (ROOT / "deploy" / service["build"]["context"] / service["build"]["dockerfile"]).is_file()


def test_the_published_ports_are_the_commands_defaults_on_loopback():
    published = {port.rpartition(":")[0] for service in SERVICES.values() for port in service.get("ports", ())}
    kafka, redis, http = Settings().kafka, Settings().redis, Settings().http
    assert published == {kafka.bootstrap, redis.url.split("/")[2], f"127.0.0.1:{http.port}", "127.0.0.1:9200"}
    assert f"://{kafka.bootstrap}" in SERVICES["kafka"]["environment"]["KAFKA_ADVERTISED_LISTENERS"]


def test_a_worker_has_time_to_drain():
    assert int(SERVICES["worker"]["stop_grace_period"].removesuffix("s")) >= Settings().worker.drain_seconds + 20
