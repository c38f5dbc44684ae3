"""The language engine, in a thread of its own."""

import asyncio
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from time import monotonic
from typing import Any, ParamSpec, TypeVar

from mianownik.extractor import Extractor

P = ParamSpec("P")
T = TypeVar("T")
_BRIEF_SECONDS = 0.05


class Engine:
    """Runs one job at a time, as the Extractor is not thread-safe, while the event loop keeps up its heartbeats."""

    def __init__(self, extractor: Extractor) -> None:
        self.extractor = extractor
        self.model = extractor.model
        self._thread = ThreadPoolExecutor(1, "engine")
        self._busy_since: float | None = None
        self._latest: Future[Any] | None = None

    async def run(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        def timed() -> T:
            self._busy_since = monotonic()
            try:
                return job(*args, **kwargs)
            finally:
                self._busy_since = None

        free = self._latest is None or self._latest.done()
        self._latest = future = self._thread.submit(timed)
        if free:
            # Beside a busy thread the loop waits for the GIL after every system call, so it sits a brief job out.
            wait([future], _BRIEF_SECONDS)
        return future.result() if future.done() else await asyncio.wrap_future(future)

    @property
    def busy_seconds(self) -> float:
        """How long the present job has taken."""
        since = self._busy_since
        return 0 if since is None else monotonic() - since

    def close(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)
