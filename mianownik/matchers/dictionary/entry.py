"""One line of a dictionary, whatever format it was read from."""

import logging
import re
from typing import NamedTuple

from mianownik.document import NameType
from mianownik.morphology.grid import ANY

Span = tuple[int, int]

_STARRED = re.compile(r"(?<![\w*])\*(\w[\w'’-]*+)(?!\*)")
_log = logging.getLogger("mianownik.mwe")


class Entry(NamedTuple):
    """A phrase to find, and the concept that it stands for."""

    lemma: str  # the concept's base form
    label: str  # the phrase to find, in its base form: `lemma` or a synonym
    id: str = ""
    inflecting: tuple[Span, ...] | None = None  # the characters of `label` that inflect; None when nobody said
    cells: int = ANY  # the numbers that it has, and its gender
    score: float = 1.0
    cased: bool = False  # a capital first letter is known to belong to it, and is not just how headwords are written
    word_class: str = "subst"
    complements: tuple[tuple[int, int, int], ...] = ()  # words that may change their number, each with its case
    any_gender: bool = False  # its adjectives change their gender too: "zawodowo czynny", "zawodowo czynna"
    where: str = ""  # file and line, for messages
    type: NameType | None = None  # stating one makes the concept a name
    named: bool = False  # what `cased` says of `label`, said of `lemma`


def parse_stars(text: str) -> tuple[str, tuple[Span, ...]]:
    """Take the stars out of "*Związek *Polski Piłki", and say where the starred words then stand."""
    if "*" not in text:
        return text, ()
    found = enumerate(_STARRED.finditer(text), 1)
    return _STARRED.sub(r"\1", text), tuple((word.start(1) - stars, word.end(1) - stars) for stars, word in found)


def with_stars(text: str, inflecting: tuple[Span, ...]) -> str:
    """Put a star before each inflecting word."""
    for start, _ in reversed(inflecting):
        text = f"{text[:start]}*{text[start:]}"
    return text


def report(where: str, problem: str) -> None:
    """Tell the user about a line that cannot be used."""
    _log.warning("%s: %s", where, problem)
