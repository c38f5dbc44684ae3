"""Tagged text, as conversions and the corpus formats see it."""

from typing import NamedTuple


class Interpretation(NamedTuple):
    """One lemma and tag of a token."""

    lemma: str
    tag: int  # a mask of the text's tagset
    chosen: bool = False  # picked by a tagger or an annotator
    source: str = ""
    labels: frozenset[str] = frozenset()


class Segment(NamedTuple):
    """A token with its interpretations."""

    text: str
    interpretations: tuple[Interpretation, ...]
    spaced: bool = True  # whether white space stands before it

    @property
    def live(self) -> list[Interpretation]:
        """The chosen interpretations, or all if none is."""
        return [one for one in self.interpretations if one.chosen] or list(self.interpretations)
