"""A warning for text that is clearly not Polish."""

from collections.abc import Sequence

from mianownik.text.passage import Passage


def warnings_for(passages: Sequence[Passage]) -> list[str]:
    """What a document's record should warn of."""
    return []
