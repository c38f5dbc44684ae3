"""Notices that Redis has lost data, says so, and mends it. Of all aggregators, one at a time does this."""

import asyncio
import logging
from time import monotonic
from uuid import uuid4

from mianownik.errors import MianownikError
from streams.audit import Audit, Findings, open_audit
from streams.conditions import Condition
from streams.connections import OUTAGES
from streams.obstacles import obstacle_in
from streams.rebuild import count_afresh, orders
from streams.redis.scripts import EVEN_IF_FULL, Script
from workers.agents.context import Context

log = logging.getLogger(__name__)
_LOST = "redis_lost_data"
_MENDING = "the workers are counting the records on concepts.scored again; until then counts are wrong"
_MENDED = "nothing needs doing now; find out what happened to Redis"
_SHOWN_SECONDS = 900  # a loss that is mended in a moment must still reach an alert
_TURN_MS = 10_000
_SESSION_SECONDS = 120  # a new connection sees new partitions

# Takes or renews the turn, or gives it up if it is to last no time.
_TURN = Script(
    EVEN_IF_FULL
    + """
if (redis.call('GET', KEYS[1]) or ARGV[1]) ~= ARGV[1] then return 0 end
even_if_full()
if ARGV[2] == '0' then redis.call('DEL', KEYS[1]) else redis.call('SET', KEYS[1], ARGV[1], 'PX', ARGV[2]) end
return 1
"""
)


class Auditor:
    """Two at once would do no harm, so the turn need not survive a failover."""

    def __init__(self, context: Context) -> None:
        self._context = context
        self._name = uuid4().hex
        self._pause = context.settings.aggregates.audit_seconds
        self._lost = 0  # records, since the store was last in step
        self._is_mending = False

    async def run(self) -> None:
        """Until cancelled."""
        task = asyncio.current_task()
        while task and not task.cancelling():  # redis-py can swallow a cancellation
            await asyncio.sleep(self._pause)
            try:
                await self._serve_turn()
            except OUTAGES as error:
                log.debug("the audit is put off: %r", error)
                if cause := obstacle_in(error, "Read", self._context.topics.scored):
                    self._report_halt(cause.detail, cause.remedy)
            except MianownikError as error:
                self._report_halt(str(error), "see the log")

    async def end(self) -> None:
        """Let another have the turn at once."""
        await self._take_turn(0)

    async def _serve_turn(self) -> None:
        if not await self._take_turn():
            self._give_way()
            return
        until, task = monotonic() + _SESSION_SECONDS, asyncio.current_task()
        async with open_audit(self._context.settings.kafka, self._context.store) as audit:
            while task and not task.cancelling() and await self._take_turn():
                has_mended = await self._check(audit)
                if monotonic() > until and not has_mended:
                    return
                await asyncio.sleep(self._pause)

    async def _check(self, audit: Audit) -> bool:
        context, store, before = self._context, self._context.store, self._lost

        async def note_progress(findings: Findings) -> None:
            await self._take_turn()
            context.metrics.mended.inc(before + findings.lost - self._lost)
            self._lost = before + findings.lost
            if self._lost:
                self._report("Redis has lost data: the aggregates are behind concepts.scored")

        if damaged := await store.damage():
            self._report(f"Redis has lost data: {damaged} does not agree with the other keys")
            await count_afresh(audit, store, note_progress)
        else:
            await audit.catch_up(await store.catalogue.to_write(afresh=True), after_batch=note_progress)
        if overtaken := audit.take_overtaken():
            await context.send(orders(context.settings.kafka, overtaken))
        if not self._is_mending:
            return False
        detail = f"Redis lost data, and is in step again; records counted anew: {self._lost}"
        context.conditions.report(Condition(_LOST, detail, _MENDED, severity="warning"), _SHOWN_SECONDS)
        self._lost, self._is_mending = 0, False
        return True

    def _report(self, detail: str) -> None:
        if not self._is_mending:
            self._is_mending = True
            self._context.conditions.report(Condition(_LOST, detail, _MENDING))

    def _report_halt(self, cause: str, remedy: str) -> None:
        detail = f"the aggregates cannot be checked or mended: {cause}"
        self._context.conditions.report(Condition("audit_halted", detail, remedy, severity="warning"), 30 + self._pause)

    def _give_way(self) -> None:
        """Another has the turn, and reports what is left."""
        if self._is_mending:
            self._lost, self._is_mending = 0, False
            self._context.conditions.clear(_LOST)

    async def _take_turn(self, milliseconds: int | None = None) -> bool:
        length = _TURN_MS + int(1000 * self._pause) if milliseconds is None else milliseconds
        key = f"{self._context.settings.redis.prefix}auditor:1"
        return bool(await _TURN(self._context.redis, [key], self._name, length))
