"""Garbage collection in a worker, with one long pause an hour in place of many short ones.

The engine makes hundreds of thousands of objects a second and no cycles, so Python's collector would stop the worker
for a tenth of a second at a time and find nothing. So each second's objects are searched only if they are few, and are
then frozen, which hides them from the next rounds. What becomes garbage after that waits for the hourly round. It is
mostly closed connections, at a kilobyte each.

Each round also has the C library hand back its free pages, or it would keep the room of the largest batch for good.
"""

import asyncio
import ctypes
import gc
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from itertools import count

_FEW_OBJECTS = 10_000
_ROUNDS_TO_A_FULL_ONE = 3600
_TRIM = getattr(ctypes.CDLL(None), "malloc_trim", None)  # only glibc has it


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
    new_objects, _, _ = gc.get_count()
    if everything or new_objects < _FEW_OBJECTS:
        gc.collect()
    gc.freeze()
    if _TRIM:
        _TRIM(0)
