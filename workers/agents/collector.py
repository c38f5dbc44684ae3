"""Garbage collection in a worker, without pauses.

The engine makes hundreds of thousands of objects a second and no cycles, so Python's collector would stop the worker
for a tenth of a second at a time and find nothing. The event loop does make a few, such as closed connections. So each
second's objects are searched only if they are few, and are then set aside. All are searched once an hour.
"""

import asyncio
import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from itertools import count

_FEW_OBJECTS = 10_000
_ROUNDS_TO_A_FULL_ONE = 3600


@asynccontextmanager
async def collecting_by_hand(seconds: float = 1.0) -> AsyncIterator[None]:
    """Take over from the collector, with a round every so many seconds."""
    gc.disable()
    gc.freeze()
    rounds = asyncio.create_task(_in_rounds(seconds))
    try:
        yield
    finally:
        rounds.cancel()
        gc.freeze()
        gc.enable()


async def _in_rounds(seconds: float) -> None:
    for number in count(1):
        await asyncio.sleep(seconds)
        collect(everything=number % _ROUNDS_TO_A_FULL_ONE == 0)


def collect(*, everything: bool) -> None:
    """One round."""
    if everything:
        gc.unfreeze()
    if everything or gc.get_count()[0] < _FEW_OBJECTS:
        gc.collect()
    gc.freeze()
