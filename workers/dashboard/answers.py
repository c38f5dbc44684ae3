"""One answer for all who ask the same thing at about the same time."""

import asyncio
from collections.abc import Callable, Coroutine, Hashable
from time import monotonic
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class SharedAnswers(Generic[T]):
    """An answer is shared while it is being worked out and for `seconds` after. So is a failure."""

    def __init__(self, seconds: float, size: int = 200) -> None:
        self._seconds = seconds
        self._size = size
        self._answers: dict[Hashable, _Answer[T]] = {}
        self._working: set[asyncio.Task[T]] = set()

    async def get(self, question: Hashable, compute: Callable[[], Coroutine[Any, Any, T]]) -> T:
        """The answer, from `compute` unless there is a fresh one."""
        answer = self._answers.get(question)
        if answer is None or answer.finished + self._seconds < monotonic():
            self._answers.pop(question, None)
            if len(self._answers) >= self._size:
                del self._answers[next(iter(self._answers))]
            answer = self._answers[question] = _Answer(asyncio.create_task(compute()))
            self._working.add(answer.task)
            answer.task.add_done_callback(self._working.discard)
        # One asker that leaves must not cancel the work for the others.
        return await asyncio.shield(answer.task)

    async def close(self) -> None:
        """Stop what is still being worked out."""
        while self._working:
            for task in self._working:
                task.cancel()
            await asyncio.wait(self._working, timeout=0.5)

    def forget(self) -> None:
        """The data has changed."""
        self._answers.clear()


class _Answer(Generic[T]):
    def __init__(self, task: asyncio.Task[T]) -> None:
        self.task = task
        self.finished = float("inf")
        task.add_done_callback(self._finish)

    def _finish(self, task: asyncio.Task[T]) -> None:
        if not task.cancelled():
            task.exception()  # every asker may have left, and asyncio would log a failure that nobody has read
        self.finished = monotonic()
