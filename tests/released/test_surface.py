"""A program written against a release keeps working."""

from pathlib import Path

from tests.released.surface import surface


def test_all_that_was_released_is_still_there():
    released = set(Path(__file__).with_name("surface.txt").read_text("utf-8").splitlines())
    assert sorted(released - surface()) == []
