"""A real OpenSearch for the tests marked `servers`: conda-forge's build, on loopback, with a small heap."""

import json
import os
import shutil
import subprocess
import tempfile
import urllib.request
import uuid
from pathlib import Path

import pytest

from streams.search.settings import SearchSettings
from tests.programs import CACHE, installed
from workers.local.process import LOOPBACK, Process, free_port

# It refuses to run as root, and no other user may enter root's home.
_CACHE = CACHE if os.geteuid() else Path(tempfile.gettempdir()) / "mianownik-programs"
# It lives for a minute or two, so quick compiling and one collector thread beat the defaults.
_JAVA = "-Xms384m -Xmx384m -XX:+UseSerialGC -XX:TieredStopAtLevel=1"
_MODULES = ("analysis-common", "reindex", "lang-painless", "transport-netty4")


class OpenSearch(Process):
    """One node. After `kill` it starts again with the same port and data."""

    def __init__(self, folder, port):
        prefix = installed("opensearch=3.5", cache=_CACHE)
        home, self.config = prefix / "libexec" / "opensearch", folder / "config"
        self.url = f"http://{LOOPBACK}:{port}"
        shutil.copytree(home / "config", self.config)
        for name in ("plugins", "tmp", "modules"):
            (folder / name).mkdir()
        for name in _MODULES:
            shutil.copytree(home / "modules" / name, folder / "modules" / name)
        options = {
            "discovery.type": "single-node",
            "network.host": LOOPBACK,
            "http.port": port,
            "transport.port": free_port(),
            "cluster.routing.allocation.disk.threshold_enabled": "false",
        }
        command = [
            *_not_as_root(folder),
            *(str(prefix / "lib/jvm/bin/java"), *_JAVA.split(), f"-javaagent:{home}/agent/opensearch-agent.jar"),
            *(f"-Dopensearch.path.home={folder}", f"-Dopensearch.path.conf={self.config}"),
            *(f"-Djava.io.tmpdir={folder}/tmp", "-Dopensearch.distribution.type=tar", "-Dlog4j2.disable.jmx=true"),
            *("-cp", f"{home}/lib/*", "org.opensearch.bootstrap.OpenSearch"),
            *(f"-E{name}={value}" for name, value in options.items()),
        ]
        super().__init__("OpenSearch", command, folder / "opensearch.log")

    def start(self):
        super().start()
        self.wait_until(self._answers, 240)

    def call(self, method, path, body=None):
        """The engine's answer, by another client than the product's."""
        data = None if body is None else json.dumps(body).encode()
        request = urllib.request.Request(self.url + path, data, {"Content-Type": "application/json"}, method=method)
        with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request, timeout=60) as answer:
            return json.load(answer)

    def _answers(self):
        try:
            return self.call("GET", "/_cluster/health?wait_for_status=yellow")["status"] != "red"
        except OSError:
            return False


def _not_as_root(folder):
    if os.geteuid():
        return []
    subprocess.run(["chown", "-R", "nobody", folder], check=True)
    return ["setpriv", "--reuid", "nobody", "--regid", "nogroup", "--clear-groups", "--pdeathsig", "KILL"]


@pytest.fixture(scope="session")
def opensearch():
    # Not under pytest's own folder, which no other user may enter.
    with tempfile.TemporaryDirectory(prefix="opensearch-") as folder:
        server = OpenSearch(Path(folder), free_port())
        try:
            server.start()
            yield server
        finally:
            server.kill()


@pytest.fixture
def search_settings(opensearch):
    """Settings with an index that no other test has. It is not created yet."""
    return SearchSettings(engine=opensearch.url, index=f"test-{uuid.uuid4().hex[:8]}")
