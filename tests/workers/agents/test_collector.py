import asyncio
import gc
import weakref

import pytest

from workers.agents.collector import collect, collecting_by_hand


class Knot:
    def __init__(self):
        self.itself = self


@pytest.fixture
def by_hand():
    gc.disable()
    gc.freeze()
    yield
    gc.enable()


def test_a_quiet_round_frees_its_cycles(by_hand):
    knot = weakref.ref(Knot())
    collect(everything=False)
    assert knot() is None


def test_a_busy_round_searches_nothing_and_the_full_one_makes_up_for_it(by_hand):
    knot, busy = weakref.ref(Knot()), [[] for _ in range(20_000)]
    collect(everything=False)
    collect(everything=False)
    assert busy and knot() is not None
    collect(everything=True)
    assert knot() is None


async def test_the_rounds_replace_the_collector_until_the_worker_ends():
    async with collecting_by_hand(0.01), asyncio.timeout(60):
        assert not gc.isenabled()
        knot = weakref.ref(Knot())
        while knot() is not None:
            await asyncio.sleep(0.01)
    assert gc.isenabled()
