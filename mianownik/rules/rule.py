"""A compiled rule: input places whose transitions carry words to output places."""

from typing import Literal, NamedTuple

# What a word must look like: an ordinary word, a capitalised one ("Aspergera"), an acronym or a letter ("REM", "A"),
# or a number.
Look = Literal["plain", "name", "code", "number"]


class Transition(NamedTuple):
    """Lets through a reading of one class that stands in any of `cells`; 0 for a class that does not decline."""

    pos: str
    cells: int
    weight: float = 1.0


class Guard(NamedTuple):
    """All that a place asks of a word by itself. With no transitions, the word's readings do not matter."""

    transitions: tuple[Transition, ...]
    look: Look = "plain"
    exact: str = ""  # the word itself, in lower case


class Place(NamedTuple):
    """One word of a rule's input. Places of one `group` must agree; the key's group inflects, the others stay fixed."""

    guard: Guard
    group: int
    same_gender: bool  # False for a noun in apposition
    target: int | None  # its position in the output; None when the word is dropped
    recast: int = 0  # cells to put a word into that is outside the key's group


class Origin(NamedTuple):
    """The annotation that a rule was compiled from."""

    file: str
    line: int
    text: str


class Rule(NamedTuple):
    """Matches as many words as it has places. `key` is the place of the head."""

    places: tuple[Place, ...]
    key: int
    weight: float
    structure: str
    origin: Origin
