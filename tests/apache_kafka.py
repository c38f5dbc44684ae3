"""Apache Kafka for the tests: its jars from Maven Central, and clusters of it on loopback.

    python -m tests.apache_kafka                 installs it, or says what is missing
    python -m tests.apache_kafka COMMAND...      runs a command with one broker's address in MIANOWNIK_TEST_KAFKA

MIANOWNIK_TEST_KAFKA_VERSION chooses the release. The jars are kept under MIANOWNIK_TEST_CACHE, by default
~/.cache/mianownik, with a formatted data folder and an archive of loaded classes that make each start cheaper.
"""

import fcntl
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from base64 import urlsafe_b64encode
from functools import cache
from pathlib import Path

from tests.programs import CACHE
from workers.local.process import LOOPBACK, Process, free_port

VERSION = os.environ.get("MIANOWNIK_TEST_KAFKA_VERSION", "4.4.0")
SCRAM_USER, SCRAM_PASSWORD = "ala", "tajne-haslo"
_HOME = CACHE / f"kafka-{VERSION}"
_ARTIFACTS = [
    f"org.apache.kafka:kafka_2.13:{VERSION}",
    "org.bitbucket.b_c:jose4j:0.9.6",  # checks the signatures of OAuth tokens
    "org.slf4j:slf4j-api:2.0.17",
    "org.slf4j:slf4j-simple:2.0.17",
]
_FRUGAL = ["-Xmx384m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"]
_SMALL = {
    "num.network.threads": 2,
    "num.io.threads": 3,
    "offsets.topic.num.partitions": 3,
    "transaction.state.log.num.partitions": 1,
    "log.cleaner.dedupe.buffer.size": 8_000_000,
    "log.index.size.max.bytes": 100_000,
    "group.initial.rebalance.delay.ms": 0,
    "group.min.session.timeout.ms": 1000,
}


class Node(Process):
    """One JVM. It keeps its data, so it can be killed and started again."""

    def __init__(self, number, folder, properties, java_options=()):
        self.number, self.data = number, folder / f"kafka-{number}"
        self._starts = 0
        shutil.copytree(_HOME / "formatted", self.data)
        meta = self.data / "meta.properties"
        own = {"node.id": number, "directory.id": urlsafe_b64encode(b"mianownik-%06d" % number).decode().rstrip("=")}
        meta.write_text(_lines(dict(re.findall(r"(?m)^([\w.]+)=(.*)", meta.read_text())) | own))
        file = folder / f"kafka-{number}.properties"
        file.write_text(_lines(properties | {"node.id": number, "log.dirs": self.data}))
        super().__init__(f"Kafka {number}", _java("kafka.Kafka", file, options=java_options), file.with_suffix(".log"))

    def start(self):
        self._starts = self._times_started()
        super().start()

    def serves(self):
        return self._times_started() > self._starts

    def await_start(self):
        self.wait_until(self.serves, 300)

    def freeze(self):
        """Its connections stay open, and nothing answers on them."""
        self.signal(signal.SIGSTOP)

    def thaw(self):
        self.signal(signal.SIGCONT)

    def _times_started(self):
        return self.log.read_bytes().count(b"Kafka Server started") if self.log.exists() else 0


class Cluster:
    """Brokers that are controllers too, or that have one of their own. Use it in a `with`.

    `listeners` adds to the plain one, as {"SECURE": "SASL_PLAINTEXT"}. Each gets a port in `ports[name]`.
    """

    def __init__(self, folder, size=1, properties=None, listeners=None, own_controller=False, java_options=()):
        install()
        self._lay_out(Path(folder), size, properties or {}, listeners or {}, own_controller, java_options)

    def _lay_out(self, folder, size, properties, listeners, own_controller, java_options):
        protocols = {"PLAINTEXT": "PLAINTEXT", **listeners, "CONTROLLER": "PLAINTEXT"}
        self.ports = {name: [free_port() for _ in range(size)] for name in protocols}
        self.bootstrap = self.address("PLAINTEXT")
        voters = {size + 1: free_port()} if own_controller else dict(enumerate(self.ports["CONTROLLER"], 1))
        quorum = (f"{number}@{LOOPBACK}:{port}" for number, port in voters.items())
        common = _SMALL | {
            "controller.quorum.voters": ",".join(quorum),
            "controller.listener.names": "CONTROLLER",
            "listener.security.protocol.map": ",".join(f"{name}:{kind}" for name, kind in protocols.items()),
            "offsets.topic.replication.factor": size,
            "transaction.state.log.replication.factor": size,
            "transaction.state.log.min.isr": 1,
        }
        self.brokers = []
        for at in range(size):
            names = [name for name in protocols if not own_controller or name != "CONTROLLER"]
            own = {
                "process.roles": "broker" if own_controller else "broker,controller",
                "listeners": ",".join(f"{name}://{LOOPBACK}:{self.ports[name][at]}" for name in names),
            }
            self.brokers.append(Node(at + 1, folder, common | own | properties, java_options))
        self.nodes = list(self.brokers)
        if own_controller:
            own = {"process.roles": "controller", "listeners": f"CONTROLLER://{LOOPBACK}:{voters[size + 1]}"}
            self.nodes.insert(0, Node(size + 1, folder, common | own | properties, java_options))

    def address(self, listener):
        return ",".join(f"{LOOPBACK}:{port}" for port in self.ports[listener])

    def __enter__(self):
        try:
            for node in self.nodes:
                node.start()
            for node in self.nodes:
                node.await_start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        for node in self.nodes:
            node.kill()


@cache
def install():
    """Fetch and prepare the release, unless an earlier run has. Several processes may call this at once."""
    _require("java", "default-jre-headless")
    _HOME.mkdir(parents=True, exist_ok=True)
    with (_HOME / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (_HOME / "ready").exists():
            print(f"installing Apache Kafka {VERSION} in {_HOME}", file=sys.stderr)
            _fetch()
            _format()
            _archive_classes()
            (_HOME / "ready").touch()


def _fetch():
    _require("mvn", "maven")
    listed = "".join(
        "<dependency><groupId>{}</groupId><artifactId>{}</artifactId><version>{}</version></dependency>".format(*parts)
        for parts in (artifact.split(":") for artifact in _ARTIFACTS)
    )
    ours = "<groupId>mianownik</groupId><artifactId>test-broker</artifactId><version>0</version>"
    pom = _HOME / "pom.xml"
    pom.write_text(f"<project><modelVersion>4.0.0</modelVersion>{ours}<dependencies>{listed}</dependencies></project>")
    _run(["mvn", "--batch-mode", "--quiet", "--file", pom, "dependency:copy-dependencies", "-DoutputDirectory=jars"])


def _format():
    shutil.rmtree(_HOME / "formatted", ignore_errors=True)
    properties = {
        "process.roles": "controller",
        "node.id": 1,
        "controller.quorum.voters": f"1@{LOOPBACK}:9093",
        "controller.listener.names": "CONTROLLER",
        "listeners": f"CONTROLLER://{LOOPBACK}:9093",
        "log.dirs": _HOME / "formatted",
    }
    (file := _HOME / "format.properties").write_text(_lines(properties))
    user = f"SCRAM-SHA-512=[name={SCRAM_USER},password={SCRAM_PASSWORD}]"
    _run(_java("kafka.tools.StorageTool", "format", "-t", "dGVzdHMtbWlhbm93bmlrAA", "-c", file, "--add-scram", user))


def _archive_classes():
    """A JVM that ends in good order writes out the classes that it has loaded."""
    (_HOME / "classes.jsa").unlink(missing_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        cluster = Cluster.__new__(Cluster)
        cluster._lay_out(Path(folder), 1, {}, {}, False, [f"-XX:ArchiveClassesAtExit={_HOME / 'classes.jsa'}"])
        with cluster:
            cluster.nodes[0].stop(300)


def _java(main, *arguments, options=()):
    archive = [f"-XX:SharedArchiveFile={path}" for path in _HOME.glob("classes.jsa")]
    levels = {"defaultLogLevel": "warn", "log.kafka.server.KafkaRaftServer": "info", "showDateTime": "true"}
    logs = [f"-Dorg.slf4j.simpleLogger.{name}={value}" for name, value in levels.items()]
    jars = os.pathsep.join(sorted(map(str, _HOME.glob("jars/*.jar"))))
    return ["java", *_FRUGAL, *archive, *logs, *options, "-cp", jars, main, *map(str, arguments)]


def _require(program, package):
    if not shutil.which(program):
        sys.exit(
            f"Apache Kafka needs Java 17 or later and Maven, and there is no {program}; Debian has it in {package}"
        )


def _run(command):
    ran = subprocess.run(command, capture_output=True, text=True)
    if ran.returncode:
        sys.exit(f"cannot install Apache Kafka {VERSION}: {command[0]} said\n{(ran.stdout + ran.stderr)[-2000:]}")


def _lines(properties):
    return "".join(f"{name}={value}\n" for name, value in properties.items())


def main(command):
    install()
    if not command:
        return 0
    # Kafka 4 refuses a timestamp over an hour ahead, and some tests send one, as older releases allow.
    any_time = {"log.message.timestamp.after.max.ms": 2**63 - 1}
    with tempfile.TemporaryDirectory(prefix="mianownik-kafka-") as folder, Cluster(folder, 1, any_time) as cluster:
        return subprocess.run(command, env=os.environ | {"MIANOWNIK_TEST_KAFKA": cluster.bootstrap}).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
