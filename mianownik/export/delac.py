"""Dictionary entries in the notation of SEJFEK, from which every form can be generated.

    stopa(subst:$n:$c:f) procentowy(adj:$n:$c:f:pos) kredytu <tab> stopa procentowa kredytu(subst:$n:$c:f)

`$n` and `$c` stand for the phrase's number and case. A word without a tag stays as it is.
"""

from collections.abc import Iterable, Iterator

from mianownik.morphology.grid import CASES, GENDERS, NUMBERS, cells_of
from mianownik.morphology.tagset import Tagset
from mianownik.phrases.phrase import Part, recase
from mianownik.tools.terms.entries import Label, TermEntry


def delac_lines(entries: Iterable[TermEntry], tagset: Tagset) -> Iterator[str]:
    """A line for each base form and for each synonym."""
    for entry in entries:
        main = entry.labels[0]
        tag = f"subst:{_number(main)}:$c:{main.gender}" if main.gender else "subst:_:_:_"
        for label in entry.labels:
            pattern = " ".join(_word(part, label, tagset) for part in label.phrase.parts) or label.text
            # A line that starts with "#" is a comment.
            yield f"{' ' * pattern.startswith('#')}{pattern}\t{main.text}({tag})\n"


def _number(label: Label) -> str:
    return label.numbers[0] if len(label.numbers) == 1 else "$n"


def _word(part: Part, label: Label, tagset: Tagset) -> str:
    if part.reading is None:
        return part.text
    tags = list(map(tagset.format, part.reading.tags))
    word_class, *attributes = next((tag for tag in tags if cells_of(tag) & label.phrase.cells), tags[0]).split(":")
    return f"{recase(part.reading.lemma, part.text)}({':'.join([word_class, *(_value(a, label) for a in attributes)])})"


def _value(attribute: str, label: Label) -> str:
    values = attribute.split(".")
    if values[0] in NUMBERS:
        return _number(label)
    if values[0] in CASES:
        return "$c"
    return label.gender if values[0] in GENDERS and label.gender in values else values[0]
