"""What passes between the three steps of the analysis, in one process or over Kafka."""

from collections.abc import Sequence
from typing import Any, Final, NamedTuple

from mianownik.matchers.occurrence import Occurrence
from mianownik.morphology.reading import NEW_TUPLE
from mianownik.phrases.base_form import BaseForm
from mianownik.text.passage import Passage

# A mention's flags: who else proposed it, and what stands around it.
SOURCES: Final = {"dictionary": 1, "names": 2, "rules": 4, "patterns": 8}
ATTESTED: Final = SOURCES["dictionary"] | SOURCES["names"]  # more than its shape speaks for it
ALONE: Final = 16  # no longer phrase covers it
WHOLE: Final = 32  # it is not cut off from a complement that it needs
OPENING: Final = 64  # it opens its sentence
HEADING: Final = 128  # it is a sentence by itself
NAMED: Final = 256  # "nazywamy X"
DEFINED: Final = 512  # "X, czyli …"
DESCRIBED: Final = 1024  # "X jest …"
POINTED: Final = 2048  # "… jest X"
SUBJECT: Final = 4096  # it opens its sentence, and a definition or description follows
ASIDE: Final = 1 << 13  # it is in a credit, a link to another text or a signature: "Fot. X", "Czytaj też: X"
AFTER_NOUN: Final = 1 << 14
BEFORE_NOUN: Final = 1 << 15  # or before an adjective: the phrase may well go on
AFTER_PREPOSITION: Final = 1 << 16
BEFORE_VERB: Final = 1 << 17
AFTER_NUMBER: Final = 1 << 18
BRACKETED: Final = 1 << 19  # a bracket opens before it or closes after it
AFTER_COMMA: Final = 1 << 20  # or after "i"
BEFORE_COMMA: Final = 1 << 21  # or before "i" or a full stop
AFTER_QUOTE: Final = 1 << 22
BEFORE_QUOTE: Final = 1 << 23
QUOTED: Final = 1 << 24  # both of these
VERBLESS: Final = 1 << 25  # its sentence has no verb, like a caption, a menu or a signature

# So many characters of a title are analysed. Its mentions stand that far before the text, at offsets below zero.
TITLE_LENGTH: Final = 1000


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
    """The candidates of one sentence event, in the order of the text. The first has those of the title before them."""

    occurrences: list[Occurrence]
    sentences: int
    words: int
    warnings: Sequence[str] = ()
    lemmas: str | None = None  # only on request

    def to_wire(self) -> Any:
        """The candidates as JSON values: a column for each field, with base forms written once."""
        found = self.occurrences
        numbers: dict[int, int] = {}  # the matchers give the same words the same tuple of base forms
        forms: list[list[object]] = []
        for one in found:
            if numbers.setdefault(id(one.forms), len(forms)) == len(forms):
                forms.append([form[:] for form in one.forms])
        columns = [
            [one.start for one in found],
            [one.end for one in found],
            [one.text for one in found],
            [one.sentence for one in found],
            [one.flags for one in found],
            [numbers[id(one.forms)] for one in found],
        ]
        weighed = [[at, one.chance, one.pattern] for at, one in enumerate(found) if one.chance < 1 or one.pattern]
        clues = [[index, *one.clues] for index, one in enumerate(found) if one.clues]
        return {**self._asdict(), "occurrences": columns, "forms": forms, "weighed": weighed, "clues": clues}

    @classmethod
    def from_wire(cls, value: Any) -> "Found":
        """The candidates that `to_wire` gave."""
        forms = [tuple([_base_form(fields) for fields in rivals]) for rivals in value["forms"]]
        occurrences = [
            Occurrence(0, 0, forms[number], flags).place(start, end, text, sentence)
            for start, end, text, sentence, flags, number in zip(*value["occurrences"], strict=True)
        ]
        for at, chance, pattern in value.get("weighed", ()):
            occurrences[at].chance, occurrences[at].pattern = chance, pattern
        for index, *clues in value.get("clues", ()):
            occurrences[index].clues = tuple(clues)
        return cls(occurrences, value["sentences"], value["words"], value["warnings"], value.get("lemmas"))


_INFLECTED: Final = BaseForm._fields.index("inflected")


def _base_form(fields: list[Any]) -> BaseForm:
    fields[_INFLECTED] = tuple(fields[_INFLECTED])
    return NEW_TUPLE(BaseForm, fields) if len(fields) == len(BaseForm._fields) else BaseForm(*fields)
