"""A child process that does not outlive its parent."""

import ctypes
import os
import random
import signal
import socket
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

from mianownik.errors import InputError, MianownikError

LOOPBACK = "127.0.0.1"
_PR_SET_PDEATHSIG = 1
_LOG_BYTES = 10_000_000
_given_ports: set[int] = set()


class Process:
    """A command with its output in a log file. It can be started again after it has ended."""

    def __init__(self, name: str, command: Sequence[str], log: Path, env: Mapping[str, str] | None = None) -> None:
        self.name = name
        self.log = log
        self._command = command
        self._env = env
        self._child: subprocess.Popen[bytes] | None = None

    @property
    def pid(self) -> int:
        assert self._child is not None
        return self._child.pid

    @property
    def running(self) -> bool:
        return self._child is not None and self._child.poll() is None

    def start(self) -> None:
        """Call this from the main thread: Linux ties the child to the thread that started it."""
        self.log.parent.mkdir(parents=True, exist_ok=True)
        if self.log.exists() and self.log.stat().st_size > _LOG_BYTES:
            self.log.replace(self.log.with_suffix(".old"))
        with self.log.open("ab") as log:
            # In a session of its own the child does not get the terminal's Ctrl-C, so the parent decides the order.
            self._child = subprocess.Popen(
                self._command,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                env=self._env,
                start_new_session=True,
                preexec_fn=_dying_with_parent(),
            )

    def wait_until(self, ready: Callable[[], bool], seconds: float = 120) -> None:
        """Wait for a condition, and fail with the end of the log if the process ends first."""
        deadline = time.monotonic() + seconds
        while not ready():
            if not self.running or time.monotonic() > deadline:
                failure = InputError if self._child and self._child.returncode == 2 else MianownikError
                raise failure(f"{self.name} did not start. {self.last_words()}")
            time.sleep(0.05)

    def last_words(self) -> str:
        return f"The end of {self.log}:\n" + "\n".join(self.log.read_text(errors="replace").splitlines()[-8:])

    def signal(self, number: int) -> None:
        if self._child is not None:
            self._child.send_signal(number)

    def wait(self, seconds: float = 30) -> int | None:
        """The exit status. A process that takes longer than `seconds` to end is killed."""
        if self._child is None:
            return None
        try:
            return self._child.wait(seconds)
        except subprocess.TimeoutExpired:
            return self.kill()

    def stop(self, seconds: float = 30) -> int | None:
        self.signal(signal.SIGTERM)
        return self.wait(seconds)

    def kill(self) -> int | None:
        self.signal(signal.SIGKILL)
        return self._child.wait() if self._child is not None else None


def free_port() -> int:
    """A port on loopback that nothing listens on, and that this function has not given before."""
    # Below the ports that the system hands to outgoing connections, one of which could take it before its server does.
    while (port := random.SystemRandom().randrange(15_000, 32_000)) in _given_ports or not port_is_free(port):
        pass
    _given_ports.add(port)
    return port


def port_is_free(port: int) -> bool:
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind((LOOPBACK, port))
        except OSError:
            return False
    return True


def listens(port: int) -> bool:
    with socket.socket() as probe:
        probe.settimeout(1)
        return probe.connect_ex((LOOPBACK, port)) == 0


def _dying_with_parent() -> Callable[[], None] | None:
    if sys.platform != "linux":
        return None
    prctl, parent = ctypes.CDLL(None).prctl, os.getpid()

    def arrange() -> None:
        prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
        if os.getppid() != parent:
            os._exit(1)

    return arrange
