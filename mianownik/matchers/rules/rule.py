"""A compiled rule: input places whose transitions carry words to output places."""

from typing import Literal, NamedTuple

from mianownik.errors import InputError

# What a word must look like: an ordinary word, a capitalised one ("Aspergera"), an acronym or a letter ("REM", "A"),
# a number, a Roman numeral, or any of these, as the words of a quotation may be.
Appearance = Literal["plain", "name", "code", "number", "roman", "quoted"]
APPEARANCES: tuple[Appearance, ...] = ("plain", "name", "code", "number", "roman", "quoted")
MOST_PLACES = 12
DEFAULT_RULES = "config/rules/default.ann"


class Transition(NamedTuple):
    """Lets through a reading of one class that stands in any of `cells`; 0 for a class that does not decline.

    In a literal rule it has single tags instead: it lets through a reading with any of `input_tags`.
    """

    pos: str
    cells: int
    weight: float = 1.0
    input_tags: frozenset[int] = frozenset()
    output_tags: frozenset[int] = frozenset()


class Guard(NamedTuple):
    """All that a place asks of a word by itself. With no transitions, the word's readings do not matter."""

    transitions: tuple[Transition, ...]
    appearance: Appearance = "plain"
    exact: str = ""  # the word itself, in lower case

    @property
    def literal(self) -> bool:
        return any(transition.input_tags for transition in self.transitions)


class Place(NamedTuple):
    """One word of a rule's input. Places of one `group` must agree; the key's group inflects, the others stay fixed."""

    guard: Guard
    group: int
    same_gender: bool  # False for a noun in apposition
    target: int | None  # its position in the output; None when the word is dropped
    recast: int = 0  # cells to put a word into that is outside the key's group
    spelling: str = ""  # what an exact word with no transitions gives
    nominalised: bool = False  # the key is a verb or a participle, and gives its verbal noun


class Origin(NamedTuple):
    """The annotation that a rule was compiled from."""

    file: str
    line: int
    text: str
    start: int = 0  # where it begins in the file's text


class Rule(NamedTuple):
    """Matches as many words as it has places. `key` is the place of the head."""

    places: tuple[Place, ...]
    key: int
    weight: float
    structure: str
    origin: Origin
    literal: bool = False
    variant: int = 0  # tells apart the outputs of one annotation that have the same words in the same order

    @property
    def order(self) -> tuple[int, ...]:
        """The input place behind each output place."""
        targets = {place.target: index for index, place in enumerate(self.places) if place.target is not None}
        return tuple(index for _, index in sorted(targets.items()))


class RuleError(InputError):
    """A mistake in one annotation or rule."""

    def __init__(self, origin: Origin, problem: str) -> None:
        super().__init__(f"{origin.file}:{origin.line}: {problem}", "bad_rules")
