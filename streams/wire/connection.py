"""A connection that knows when its log-in ends, and a race between brokers for one answer."""

import asyncio
from collections.abc import Awaitable, Callable, Coroutine, Iterable
from math import inf
from time import monotonic
from typing import Any, TypeVar

from aiokafka.conn import AIOKafkaConnection, CloseReason
from aiokafka.errors import SaslAuthenticationFailed
from aiokafka.protocol.admin import SaslAuthenticateRequest

T = TypeVar("T")
_RENEW_AFTER, _USE_UNTIL = 0.6, 0.85  # of a log-in's lifetime
HEAD_START_SECONDS = 1.0


class Connection(AIOKafkaConnection):  # type: ignore[misc]
    """A broker hangs up on the first request after a log-in has ended. It says when that is; aiokafka ignores it."""

    renew_at = usable_until = inf
    _retired = False
    _awaited_since = 0.0

    def send(self, request: Any, expect_response: bool = True) -> Any:
        if not self._requests:
            self._awaited_since = monotonic()
        answer = super().send(request, expect_response)
        return self._note_lifetime(answer, monotonic()) if isinstance(request, SaslAuthenticateRequest) else answer

    def usable(self) -> bool:
        return bool(self.connected()) and monotonic() < self.usable_until and not self._is_silent()

    def retire(self) -> None:
        """Close as soon as every request has its answer."""
        self._retired = True
        if not self._requests or self._is_silent():
            self.close(CloseReason.IDLE_DROP)

    def _is_silent(self) -> bool:
        """A request that its caller has given up never times out, so by itself it would not end a dead connection."""
        return bool(self._requests and monotonic() > self._awaited_since + self._request_timeout)

    def _handle_frame(self, frame: bytes) -> None:
        self._awaited_since = monotonic()
        super()._handle_frame(frame)
        if self._retired:
            self.retire()

    async def _note_lifetime(self, answer: Awaitable[Any], asked: float) -> Any:
        response = await answer
        # Kafka refuses a token with a challenge and no error, which aiokafka takes for a welcome.
        if self._sasl_mechanism == "OAUTHBEARER" and response.sasl_auth_bytes:
            raise SaslAuthenticationFailed(f"the broker refuses the token: {response.sasl_auth_bytes.decode()}")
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
            if not done and not unasked:
                break
        return None
    finally:
        for question in open_questions:
            question.cancel()
