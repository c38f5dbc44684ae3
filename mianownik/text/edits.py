"""Rewriting text without losing track of where each piece came from."""

from collections.abc import Iterable
from dataclasses import dataclass
from heapq import merge
from typing import NamedTuple

from mianownik.errors import InputError

# Each edit takes memory. A book of 400,000 words with a tag round every word needs fewer than half of these.
MOST_EDITS = 2_000_000
# The start and end of a stretch of text, never empty, and what to put in its place.
Replacement = tuple[int, int, str]


class Edit(NamedTuple):
    """`start:end` of the new text stands for `old_start:old_end` of the original."""

    start: int
    end: int
    old_start: int
    old_end: int


@dataclass(frozen=True, slots=True)
class Edited:
    """A text with the edits, in order, that made it from the original."""

    text: str
    edits: tuple[Edit, ...] = ()

    def replace(self, replacements: Iterable[Replacement]) -> "Edited":
        """The text after `replacements`, which come in order and do not overlap, still mapped to the original."""
        pieces: list[str] = []
        edits: list[Edit] = []
        done = shift = 0
        for start, end, new in replacements:
            pieces += self.text[done:start], new
            here = start + shift
            if not new and edits and edits[-1].start == here:
                edits[-1] = Edit(here, here, edits[-1].old_start, end)
            else:
                edits.append(Edit(here, here + len(new), start, end))
                if len(edits) > MOST_EDITS:
                    raise InputError(
                        f"the text has over {MOST_EDITS:,} tags or odd characters; split the document", "too_large"
                    )
            shift += len(new) - (end - start)
            done = end
        if not edits:
            return self
        pieces.append(self.text[done:])
        return Edited("".join(pieces), _compose(self.edits, edits) if self.edits else tuple(edits))


def _compose(first: Iterable[Edit], second: Iterable[Edit]) -> tuple[Edit, ...]:
    """Two rounds of edits as one. Edits that overlap in the text between the rounds become a single edit."""
    # Each edit as its place in that middle text, and how much longer the original and the final text are there.
    places = merge(
        ((start, end, old_end - old_start - (end - start), 0) for start, end, old_start, old_end in first),
        ((start, end, 0, new_end - new_start - (end - start)) for new_start, new_end, start, end in second),
    )
    composed: list[Edit] = []
    reach = old_shift = new_shift = 0
    for start, end, old_growth, new_growth in places:
        if start < reach:
            new_start, _, old_start, _ = composed.pop()
        else:
            new_start, old_start = start + new_shift, start + old_shift
        reach = max(reach, end)
        old_shift += old_growth
        new_shift += new_growth
        composed.append(Edit(new_start, reach + new_shift, old_start, reach + old_shift))
    return tuple(composed)
