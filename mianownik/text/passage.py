"""A run of whole sentences, and the way back from it to the text as it was sent."""

from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True, slots=True)
class Passage:
    """Cleaned text with its sentences."""

    text: str
    sentences: list[tuple[int, int]]
    offset: int = 0

    @property
    def verbatim(self) -> bool:
        """Whether `text` is the original from `offset` on."""
        return True

    def locate(self, start: int, end: int) -> tuple[int, int, str]:
        """Where `text[start:end]` stands in the original, and what stands there."""
        return start + self.offset, end + self.offset, self.text[start:end]

    def from_original(self, start: int, end: int) -> tuple[int, int]:
        """The span of `text` that a span of the original became."""
        return start - self.offset, end - self.offset

    def to_wire(self) -> Any:
        """The passage as JSON values."""
        return {"text": self.text, "sentences": self.sentences, "offset": self.offset}

    @classmethod
    def from_wire(cls, value: Any) -> "Passage":
        """The passage that `to_wire` gave."""
        return cls(value["text"], [(start, end) for start, end in value["sentences"]], value["offset"])
