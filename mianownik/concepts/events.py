"""What passes between the three steps of the analysis, in one process or over Kafka."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from mianownik.concepts.candidate import BaseForm
from mianownik.text.passage import Passage

# A mention's flags: who else proposed it, and what stands around it.
SOURCES = {"dictionary": 1, "names": 2, "rules": 4, "patterns": 8}
ALONE = 16  # no longer phrase covers it
WHOLE = 32  # it is not cut off from a complement that it needs
OPENING = 64  # it opens its sentence
HEADING = 128  # it is a sentence by itself
NAMED = 256  # "nazywamy X"
DEFINED = 512  # "X, czyli …"
DESCRIBED = 1024  # "X jest …"
POINTED = 2048  # "… jest X"
SUBJECT = 4096  # it opens its sentence, and a definition or description follows

# Start and end in the original text, the text there, the sentence's number, flags, and the rival base forms.
Occurrence = tuple[int, int, str, int, int, tuple[BaseForm, ...]]


class SentenceEvent(NamedTuple):
    """A run of whole sentences to be matched. The first of a document carries its title and its warnings."""

    passage: Passage
    first_sentence: int = 0
    title: str = ""
    warnings: Sequence[str] = ()

    def to_wire(self) -> Any:
        """The event as JSON values."""
        return {**self._asdict(), "passage": self.passage.to_wire()}

    @classmethod
    def from_wire(cls, value: Any) -> "SentenceEvent":
        """The event that `to_wire` gave."""
        return cls(Passage.from_wire(value["passage"]), value["first_sentence"], value["title"], value["warnings"])


class Found(NamedTuple):
    """The candidates of one sentence event, in the order of the text."""

    occurrences: list[Occurrence]
    sentences: int
    words: int
    titled: Sequence[str] = ()  # the keys that the document's title names
    warnings: Sequence[str] = ()

    def to_wire(self) -> Any:
        """The candidates as JSON values: a column for each field, with base forms written once."""
        *columns, rivals = zip(*self.occurrences, strict=True) if self.occurrences else [()] * 6
        numbers: dict[tuple[BaseForm, ...], int] = {}
        columns.append(tuple([numbers.setdefault(forms, len(numbers)) for forms in rivals]))
        forms = [list(map(tuple, forms)) for forms in numbers]
        return {**self._asdict(), "occurrences": columns, "forms": forms}

    @classmethod
    def from_wire(cls, value: Any) -> "Found":
        """The candidates that `to_wire` gave."""
        *columns, numbers = value["occurrences"]
        forms = [tuple([_base_form(fields) for fields in rivals]) for rivals in value["forms"]]
        occurrences = list(zip(*columns, map(forms.__getitem__, numbers), strict=True))
        return cls(occurrences, value["sentences"], value["words"], value["titled"], value["warnings"])


_INFLECTED = BaseForm._fields.index("inflected")


def _base_form(fields: list[Any]) -> BaseForm:
    fields[_INFLECTED] = tuple(fields[_INFLECTED])
    return BaseForm._make(fields)
