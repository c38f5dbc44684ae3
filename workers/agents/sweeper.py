"""Finds the documents that have lost a part."""

import logging

from streams.events import order_message
from streams.lag import watch_progress
from workers.agents.context import Context

log = logging.getLogger(__name__)


async def sweep(context: Context) -> None:
    """Order a second reading of each document that is still incomplete when all its events must have arrived.

    No length of waiting proves a loss, since the missing part may lie in a backlog. The stages' offsets do.
    """
    kafka, interval = context.settings.kafka, context.settings.worker.sweep_seconds
    suspects = await context.parts.untouched(interval)
    if not suspects:
        return
    async with watch_progress(kafka) as progress:
        await progress.passed(min(1.0, interval))
    if lost := await context.parts.claim(suspects, interval):
        log.info("%d incomplete documents will be read again", len(lost))
        await context.send([order_message(kafka, "reread", cut.id, cut.version, cut.source) for cut in lost])
        await context.parts.forget(lost)
