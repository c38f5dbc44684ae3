"""The choice among matchers that propose the same or overlapping words."""

from collections.abc import Iterable, Sequence
from typing import Final

from mianownik.concepts.events import ATTESTED, SOURCES
from mianownik.concepts.foreign import foreign_joints
from mianownik.matchers.not_terms import NotTerms
from mianownik.matchers.occurrence import Candidate, Matcher
from mianownik.phrases.base_form import BaseForm
from mianownik.tagging.word import Analysed

# The first word, minus the word after the last (so that longer spans sort first), the sources, and the base forms.
Chosen = tuple[int, int, int, tuple[BaseForm, ...]]


def choose(analysed: Analysed, ruled: list[Candidate], others: Iterable[Matcher], not_terms: NotTerms) -> list[Chosen]:
    """One candidate for each span, in the order of the text, longer ones first. `ruled` are those of the rules.

    On one span the dictionary names the concept, then the name matcher, the rules and the patterns. A term that lies
    inside a name or cuts across one is dropped: there is no "naród" in "Organizacja Narodów Zjednoczonych". So is
    one that cuts a run of foreign words.
    """
    proposed: dict[tuple[int, int], tuple[int, tuple[BaseForm, ...]]] = {}
    names = []
    opens = [False] * len(analysed.words)
    for matcher in others:
        for first, last, forms in matcher.match(analysed):
            source = SOURCES[forms[0].source]
            sources, theirs = proposed.get((first, last), (0, forms))
            proposed[first, last] = (sources | source, forms if source < SOURCES[theirs[0].source] else theirs)
            opens[first] = True
            if forms[0].source == "names":
                names.append((first, last))
    named = _Names(analysed, names)
    touched = named.words
    chosen = []
    for first, last, forms in ruled:
        if opens[first] and (first, last) in proposed:
            sources, theirs = proposed.pop((first, last))
            if sources != _PATTERNS:
                chosen.append((first, -last, sources | _RULES, theirs))
            elif not named.spoil(first, last, forms[0]):
                chosen.append((first, -last, sources | _RULES, forms))
        elif not (touched[first] or touched[last - 1]) or not named.spoil(first, last, forms[0]):
            chosen.append((first, -last, _RULES, forms))
    for (first, last), (sources, forms) in proposed.items():
        if sources != _PATTERNS or not (named.spoil(first, last, forms[0]) or not_terms.spoil(analysed, first, last)):
            chosen.append((first, -last, sources, forms))
    if joints := foreign_joints(analysed.words):
        chosen = [one for one in chosen if one[2] & ATTESTED or (one[0] not in joints and -one[1] not in joints)]
    chosen.sort()
    return chosen


_RULES: Final = SOURCES["rules"]
_PATTERNS: Final = SOURCES["patterns"]


class _Names:
    """Where the names of a passage stand."""

    def __init__(self, analysed: Analysed, spans: Sequence[tuple[int, int]]) -> None:
        self._analysed = analysed
        self.words = [0] * len(analysed.words)
        for number, (first, last) in enumerate(spans, 1):
            self.words[first:last] = [number] * (last - first)

    def spoil(self, first: int, last: int, form: BaseForm) -> bool:
        """Whether a term cuts a name or inflects a word of one. An acronym may head a term: "realny PKB"."""
        named = self.words
        if (named[first] and named[first] == named[first - 1]) or (named[last] and named[last] == named[last - 1]):
            return True
        words = self._analysed.words
        return any(named[first + index] and words[first + index].casing != "upper" for index in form.inflected)
