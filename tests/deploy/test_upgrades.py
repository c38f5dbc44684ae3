"""Real Helm installs and upgrades the chart on a real API server."""

import json
import tarfile
import uuid
from base64 import b64decode
from pathlib import Path

import pytest

from tests.deploy.chart import CHART, ROOT
from tests.deploy.cluster import api_server

pytestmark = pytest.mark.servers

VALUES = sorted(Path(__file__).with_name("values").iterdir())
GLOSSARY = "hasło;skrót\r\nźródło światła;ŹŚ\r\n"
# Helm 4 has the server apply a chart. Helm 3 patched it from the client, and releases made by it stay that way.
BOTH_WAYS = pytest.mark.parametrize("way", ["--server-side=true", "--server-side=false"])


class Installation:
    def __init__(self, cluster):
        self._cluster, self._place = cluster, ("--namespace", f"test-{uuid.uuid4().hex[:8]}")

    def upgrade(self, *flags, chart=CHART):
        """No pod runs here, so the job that creates topics would never end; `test_chart_runs.py` runs it."""
        command = ("upgrade", "--install", "--create-namespace", "--no-hooks", "mianownik", chart)
        return self._cluster.run("helm", *command, *self._place, *flags)

    def helm(self, *args, stdin=None):
        return self._cluster.run("helm", *args, *self._place, stdin=stdin)

    def kubectl(self, *args, stdin=None):
        return self._cluster.run("kubectl", *args, *self._place, stdin=stdin)

    def get(self, kind, component):
        return json.loads(self.kubectl("get", kind, f"mianownik-{component}", "--output", "json"))

    def replicas(self, component="extractor"):
        return self.get("deployment", component)["spec"]["replicas"]

    def scale(self, count, component="extractor"):
        """Through the scale subresource, as an autoscaler does too."""
        self.kubectl("scale", "deployment", f"mianownik-{component}", f"--replicas={count}")

    def glossary(self):
        files = self.get("configmap", "model")
        return files["data"]["terms"].encode() if "data" in files else b64decode(files["binaryData"]["terms"])

    def pod(self):
        return self.get("deployment", "extractor")["spec"]["template"]


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with api_server(tmp_path_factory.mktemp("kubernetes")) as cluster:
        cluster.define("keda.sh", "v1alpha1", "ScaledObject")
        cluster.define("keda.sh", "v1alpha1", "TriggerAuthentication")
        cluster.define("monitoring.coreos.com", "v1", "ServiceMonitor")
        cluster.run("kubectl", "create", "priorityclass", "batch")
        cluster.run("kubectl", "wait", "crd", "--all", "--for=condition=Established", "--timeout=120s")
        yield cluster


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    with tarfile.open(ROOT / "tests" / "released" / "files" / "chart.tar.gz") as archive:
        archive.extractall(folder, filter="data")
    return folder


@pytest.fixture
def ours(cluster):
    return Installation(cluster)


@pytest.mark.parametrize("values", VALUES, ids=lambda path: path.stem)
def test_the_server_takes_every_resource(ours, values):
    ours.upgrade("--values", values, "--set", "fullnameOverride=mianownik")
    ours.kubectl("create", "serviceaccount", ours.pod()["spec"].get("serviceAccountName", "default"))
    hooks = ours.helm("get", "hooks", "mianownik")
    assert "pod/mianownik-test created" in ours.kubectl("create", "--dry-run=server", "-f", "-", stdin=hooks)


@BOTH_WAYS
@pytest.mark.parametrize("mode", ["keda", "cpu"])
def test_turning_autoscaling_on_keeps_the_workers(ours, released, way, mode):
    ours.upgrade(way, "--set", "extractor.replicas=4", chart=released)
    autoscaled = (way, "--set", f"autoscaling.mode={mode}")
    ours.upgrade(*autoscaled)
    assert ours.replicas() == 4
    ours.scale(7)
    ours.upgrade(*autoscaled, "--set", "image.tag=next")
    assert ours.replicas() == 7


@BOTH_WAYS
def test_an_upgrade_keeps_what_was_scaled_by_hand(ours, released, way):
    ours.upgrade(way, chart=released)
    ours.scale(5)
    ours.scale(3, "dashboard")
    for tag in ("next", "later"):
        notes = ours.upgrade(way, "--set", f"image.tag={tag}")
        assert (ours.replicas(), ours.replicas("dashboard")) == (5, 3)
        assert "replicas: 5, as it was scaled outside Helm; the values say 2" in notes


def test_a_new_count_in_the_values_takes_the_replicas_back(ours):
    ours.upgrade()
    ours.upgrade("--set", "extractor.replicas=3")
    assert ours.replicas() == 3
    ours.scale(5)
    ours.upgrade("--set", "extractor.replicas=4", "--force-conflicts")
    assert ours.replicas() == 4
    ours.upgrade("--set", "extractor.replicas=1")
    assert ours.replicas() == 1


@pytest.mark.parametrize("encoding", ["cp1250", "utf-16", "utf-8-sig"])
def test_a_glossary_arrives_byte_for_byte_and_stays(ours, released, tmp_path, encoding):
    file = tmp_path / "terms"
    file.write_bytes(GLOSSARY.encode())
    ours.upgrade("--set-file", f"model.files.terms={file}", chart=released)
    file.write_bytes(GLOSSARY.encode(encoding))
    ours.upgrade("--set-file", f"model.files.terms={file}")
    pod = ours.pod()
    assert ours.glossary() == file.read_bytes()
    ours.upgrade("--reuse-values")
    assert (ours.glossary(), ours.pod()) == (file.read_bytes(), pod)


def test_a_change_of_one_polish_letter_rolls_the_pods(ours, tmp_path):
    pods = []
    for word in ("łąka", "łęka"):
        (tmp_path / "terms").write_bytes(word.encode("cp1250"))
        ours.upgrade("--set-file", f"model.files.terms={tmp_path / 'terms'}")
        pods.append(ours.pod())
    assert pods[0] != pods[1]
