import sys

import pytest

from tests.faults.scenarios import SCENARIOS, Round, acknowledged_before_the_flush

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds the children of `up` in /proc")


@pytest.mark.parametrize("scenario", SCENARIOS)
async def test_nothing_is_lost_or_counted_twice(scenario, tmp_path, extractor):
    assert await scenario(Round(), tmp_path, extractor) == []


async def test_the_harness_catches_an_acknowledgement_before_the_flush(tmp_path, extractor):
    problems = await acknowledged_before_the_flush(Round(), tmp_path, extractor)
    assert any("has no record" in problem for problem in problems)
    assert "the aggregates are not those of the records" in problems
