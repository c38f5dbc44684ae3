"""A connection that knows when its log-in ends, and a race between brokers for one answer."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Iterable
from math import inf
from time import monotonic
from typing import Any, TypeVar

from aiokafka.conn import AIOKafkaConnection, CloseReason
from aiokafka.protocol.admin import SaslAuthenticateRequest

T = TypeVar("T")
_RENEW_AFTER, _USE_UNTIL = 0.6, 0.85  # of a log-in's lifetime
HEAD_START_SECONDS = 1.0


class Connection(AIOKafkaConnection):  # type: ignore[misc]
    """A broker hangs up on the first request after a log-in has ended. It says when that is; aiokafka ignores it."""

    renew_at = usable_until = inf
    _retired = False

    def send(self, request: Any, expect_response: bool = True) -> Any:
        answer = super().send(request, expect_response)
        return self._note_lifetime(answer, monotonic()) if isinstance(request, SaslAuthenticateRequest) else answer

    def usable(self) -> bool:
        return bool(self.connected()) and monotonic() < self.usable_until

    def retire(self) -> None:
        """Close as soon as every request has its answer."""
        self._retired = True
        if not self._requests:
            self.close(CloseReason.IDLE_DROP)

    def _handle_frame(self, frame: bytes) -> None:
        super()._handle_frame(frame)
        if self._retired:
            self.retire()

    async def _note_lifetime(self, answer: Awaitable[Any], asked: float) -> Any:
        response = await answer
        if seconds := getattr(response, "session_lifetime_ms", 0) / 1000:
            self.renew_at, self.usable_until = asked + _RENEW_AFTER * seconds, asked + _USE_UNTIL * seconds
        return response


async def first_answer(questions: Iterable[Callable[[], Coroutine[Any, Any, T | None]]], seconds: float) -> T | None:
    """Ask one after another, the next as soon as one fails or is slow. After the last, wait for `seconds`."""
    unasked, open_questions = list(questions), set[asyncio.Task[T | None]]()
    try:
        while unasked or open_questions:
            if unasked:
                open_questions.add(asyncio.create_task(unasked.pop(0)()))
            patience = HEAD_START_SECONDS if unasked else seconds
            done, open_questions = await asyncio.wait(open_questions, timeout=patience, return_when="FIRST_COMPLETED")
            for question in done:
                if (answer := question.result()) is not None:
                    return answer
            if not done and not unasked and patience == seconds:
                break
        return None
    finally:
        for question in open_questions:
            question.cancel()
