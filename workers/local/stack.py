"""The processes of `up`, started in order, watched, and stopped in order."""

import asyncio
import fcntl
import os
import signal
import sys
import time
from collections import defaultdict, deque
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import IO, NamedTuple

import orjson

from mianownik.errors import InputError, MianownikError
from mianownik.layering import PREFIX, declared
from streams.connections import OUTAGES
from streams.intake import share_of
from streams.settings import RedisSettings
from streams.topics import update_topics
from workers.local.process import LOOPBACK, Process, free_port, port_is_free
from workers.local.servers import LocalBroker, LocalRedis
from workers.settings import Settings

_RESTARTS_A_MINUTE = 10
_HEADING = "# Written by `mianownik up` at every start, for its own processes.\n"


class Ports(NamedTuple):
    kafka: int = 9092
    redis: int = 6379
    http: int = 8080


class Stack:
    """The local broker hangs when a busy consumer group changes, so each worker takes a fixed share of partitions."""

    def __init__(self, settings: Settings, folder: Path, ports: Ports, workers: int) -> None:
        share_of(f"1/{workers}", settings.kafka.partitions)
        self.folder = folder
        self.ports = ports
        self.broker = LocalBroker(folder, ports.kafka)
        self.redis = LocalRedis(folder, ports.redis)
        self.settings = _pointed_at(settings, self.broker, self.redis, ports.http)
        self._lock: IO[bytes] | None = None
        self._readiness: dict[Process, int] = {}
        self.workers = []
        for number in range(1, workers + 1):
            port = free_port()
            arguments = ["worker", "--port", str(port), "--set", f"worker.share={number}/{workers}"]
            self.workers.append(self._command(f"worker-{number}", arguments, port))
        self.dashboard = self._command("dashboard", ["dashboard"], ports.http)

    def start(self) -> None:
        """Return when every process is ready."""
        self._take_folder()
        for name, port in self.ports._asdict().items():
            if not port_is_free(port) or self.ports.count(port) > 1:
                raise MianownikError(f"port {port} is taken; stop what uses it, or give another with --{name}-port")
        self.broker.start()
        self.redis.start()
        self._update_topics()
        for process in self._readiness:
            process.start()
        for process, port in self._readiness.items():
            process.wait_until(partial(is_ready, port))

    def supervise(self) -> None:
        """Start again whatever ends, until interrupted."""
        restarts: dict[Process, deque[float]] = defaultdict(lambda: deque(maxlen=_RESTARTS_A_MINUTE))
        while True:
            time.sleep(0.2)
            for process in (self.broker, self.redis, *self._readiness):
                if process.running:
                    continue
                times = restarts[process]
                times.append(time.monotonic())
                if len(times) == times.maxlen and times[-1] - times[0] < 60:
                    raise MianownikError(f"{process.name} keeps ending. {process.last_words()}")
                print(f"mianownik: {process.name} has ended, and starts again; see {process.log}", file=sys.stderr)
                if process is self.broker:
                    # It may have lost even its topics, which the workers create when they start.
                    for worker in self.workers:
                        worker.kill()
                process.start()

    def stop(self) -> None:
        """The workers first, so that they can finish their batches and commit."""
        for group in (list(self._readiness), [self.redis, self.broker]):
            for process in group:
                process.signal(signal.SIGTERM)
            for process in group:
                process.wait(self.settings.worker.drain_seconds + 15)
        if self._lock:
            self._lock.close()

    def _update_topics(self) -> None:
        """The folder's topics are ours alone, and may have been made with other settings."""
        try:
            changed = asyncio.run(update_topics(self.settings.kafka))
        except OUTAGES as error:
            raise MianownikError(f"cannot update the topics: {error}; see {self.broker.log}") from None
        for name, changes in changed.items():
            print(f"mianownik: {name} now has", *(f"{key}={value}" for key, value in changes.items()), file=sys.stderr)

    def _command(self, name: str, arguments: list[str], port: int) -> Process:
        # With -P, a folder called workers in the user's own directory is not taken for ours.
        command = [sys.executable, "-P", "-m", "workers", *arguments, "--config", str(self.folder / "settings.toml")]
        environment = {name: value for name, value in os.environ.items() if not name.startswith(PREFIX)}
        process = Process(name, command, self.folder / "logs" / f"{name}.log", environment)
        self._readiness[process] = port
        return process

    def _take_folder(self) -> None:
        if self.folder.exists() and not self.folder.is_dir():
            raise InputError(f"{self.folder} is not a folder; give another with --data-dir")
        self.folder.mkdir(parents=True, exist_ok=True)
        self._lock = (self.folder / "lock").open("wb")
        try:
            fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise MianownikError(f"another `up` is using {self.folder}; stop it, or give another --data-dir") from None
        path = self.folder / "settings.toml"
        if path.exists() and not path.read_bytes().startswith(_HEADING.encode()):
            raise InputError(f"{path} is not one that `up` wrote, and would be replaced; give another --data-dir")
        path.touch(0o600)
        path.write_text(_HEADING + "".join(_as_toml(self.settings)), encoding="utf-8")


def is_ready(port: int) -> bool:
    """Whether /readyz passes on a port of loopback."""
    connection = HTTPConnection(LOOPBACK, port, timeout=5)
    try:
        connection.request("GET", "/readyz")
        return connection.getresponse().status == 200
    except (OSError, HTTPException):
        return False
    finally:
        connection.close()


def _pointed_at(settings: Settings, broker: LocalBroker, redis: LocalRedis, http_port: int) -> Settings:
    """The user's settings, but for all that leads to other servers or away from loopback."""
    open_kafka = replace(settings.kafka, tls=False, ca_file="", cert_file="", key_file="", sasl="none", password="")
    return replace(
        settings,
        kafka=replace(open_kafka, bootstrap=broker.address, replication=0),
        redis=RedisSettings(url=redis.url, prefix=settings.redis.prefix),
        worker=replace(settings.worker, host=LOOPBACK, create_topics=True),
        http=replace(settings.http, host=LOOPBACK, port=http_port),
    )


def _as_toml(settings: Settings) -> Iterator[str]:
    for name, field, value in declared(settings):
        if value != field.default:
            if field.metadata["file"]:
                value = _absolute(value) if isinstance(value, str) else list(map(_absolute, value))
            yield f"{name} = {orjson.dumps(value).decode()}\n"


def _absolute(path: str) -> str:
    return str(Path(path).absolute()) if path else path
