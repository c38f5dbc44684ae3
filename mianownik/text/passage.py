"""A run of whole sentences, and the way back from it to the text as it was sent."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Any

Span = tuple[int, int]
# A stretch of clean text and what stood there in the original. Between sentences, where no mention can reach and
# whole scripts may lie, only the original's length is kept.
Patch = tuple[int, int, str | int]


@dataclass(slots=True)
class Passage:
    """Cleaned `text` with the spans of its `sentences`. It starts at `offset` in the original."""

    text: str
    sentences: list[Span]
    offset: int = 0
    patches: Sequence[Patch] = ()
    _starts: list[int] = field(init=False, repr=False, compare=False)
    _ends: list[int] = field(init=False, repr=False, compare=False)
    _shifts: list[int] = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        self.patches = tuple(self.patches)
        self._starts = [start for start, _, _ in self.patches]
        self._ends = [end for _, end, _ in self.patches]
        growth = ((old if isinstance(old, int) else len(old)) - (end - start) for start, end, old in self.patches)
        self._shifts = list(accumulate(growth, initial=self.offset))

    @property
    def verbatim(self) -> bool:
        """Whether `text` is the original from `offset` on."""
        return not self.patches

    def locate(self, start: int, end: int) -> tuple[int, int, str]:
        """Where `text[start:end]`, a part of one sentence, stands in the original, and what stands there.

        What was removed just before or after the span, such as a tag, stays outside it.
        """
        first = bisect_right(self._ends, start)
        last = bisect_left(self._starts, end)
        if first >= last:
            shift = self._shifts[first]
            return start + shift, end + shift, self.text[start:end]
        # Half of a ligature cannot be pointed at, so a span takes the whole of any patch that it enters.
        start = done = min(start, self._starts[first])
        end = max(end, self._ends[last - 1])
        pieces: list[str] = []
        for patch_start, patch_end, old in self.patches[first:last]:
            if isinstance(old, str):
                pieces += self.text[done:patch_start], old
                done = patch_end
        pieces.append(self.text[done:end])
        return start + self._shifts[first], end + self._shifts[last], "".join(pieces)

    def from_original(self, start: int, end: int) -> Span:
        """The span of `text` that a span of the original became."""
        return self._position(start, self._starts), self._position(end, self._ends)

    def _position(self, original: int, edges: list[int]) -> int:
        """An offset of the original in `text`; one inside a patch moves to that patch's place in `edges`."""
        count = len(self.patches)
        passed = bisect_right(range(count), original, key=lambda at: self._ends[at] + self._shifts[at + 1])
        position = original - self._shifts[passed]
        return edges[passed] if passed < count and position > self._starts[passed] else position

    def to_wire(self) -> Any:
        """The passage as JSON values."""
        return {"text": self.text, "sentences": self.sentences, "offset": self.offset, "patches": self.patches}

    @classmethod
    def from_wire(cls, value: Any) -> "Passage":
        """The passage that `to_wire` gave."""
        sentences = [(start, end) for start, end in value["sentences"]]
        return cls(value["text"], sentences, value["offset"], [(a, b, old) for a, b, old in value["patches"]])
