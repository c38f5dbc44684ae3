"""A worker that acknowledges a batch before its output is flushed: the fault that the harness must catch."""

import asyncio

from workers.agents.context import Context
from workers.cli import main

_LINGER_SECONDS = 600
_flush, _buffered = Context.send, set()


async def _send_later(context, messages):
    async def linger():
        await asyncio.sleep(_LINGER_SECONDS)
        await _flush(context, messages)

    _buffered.add(asyncio.create_task(linger()))


if __name__ == "__main__":
    Context.send = _send_later
    raise SystemExit(main())
