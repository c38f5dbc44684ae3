"""What a matcher reads and what it proposes."""

from collections.abc import Iterable
from typing import Protocol

from mianownik.phrases.base_form import BaseForm
from mianownik.tagging.word import Analysed

# The first word, the word after the last, and the possible base forms, likeliest first. A bare tuple, because one is
# made for every other word of a text; the base forms are shared between all mentions of the same words.
Candidate = tuple[int, int, tuple[BaseForm, ...]]


class Matcher(Protocol):
    """Proposes candidates. The rules, the name runs, the dictionary and the syntactic patterns are matchers."""

    def match(self, analysed: Analysed) -> Iterable[Candidate]: ...
