import asyncio
import threading

import pytest

from workers.agents.engine import Engine


@pytest.fixture
def engine(extractor):
    yield (engine := Engine(extractor))
    engine.close()


async def test_the_loop_goes_on_beside_a_long_job_and_later_jobs_wait_for_it(engine):
    released, done = threading.Event(), []
    long = asyncio.create_task(engine.run(lambda: done.append(released.wait(60))))
    brief = asyncio.create_task(engine.run(done.append, "brief"))
    await asyncio.sleep(0)
    assert done == []
    released.set()
    await asyncio.gather(long, brief)
    assert done == [True, "brief"]


async def test_a_job_gives_its_result_or_raises_its_error(engine):
    assert await engine.run(int, "12") == 12
    with pytest.raises(ValueError, match="tuzin"):
        await engine.run(int, "tuzin")
