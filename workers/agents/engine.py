"""The language engine, in a thread of its own."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from time import monotonic
from typing import ParamSpec, TypeVar

from mianownik.extractor import Extractor

P = ParamSpec("P")
T = TypeVar("T")


class Engine:
    """Runs one job at a time, as the Extractor is not thread-safe, while the event loop keeps up its heartbeats."""

    def __init__(self, extractor: Extractor) -> None:
        self.extractor = extractor
        self.model = extractor.model
        self._thread = ThreadPoolExecutor(1, "engine")
        self._busy_since: float | None = None

    async def run(self, job: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        def timed() -> T:
            self._busy_since = monotonic()
            try:
                return job(*args, **kwargs)
            finally:
                self._busy_since = None

        return await asyncio.get_running_loop().run_in_executor(self._thread, timed)

    @property
    def busy_seconds(self) -> float:
        """How long the present job has taken."""
        since = self._busy_since
        return 0 if since is None else monotonic() - since

    def close(self) -> None:
        self._thread.shutdown(wait=False, cancel_futures=True)
