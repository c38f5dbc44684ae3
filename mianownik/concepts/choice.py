"""The choice among matchers that propose the same or overlapping words.

On one span the dictionary names the concept, then the name matcher, the rules and the patterns. What a dictionary or
the name matcher found always stands. Any other term is dropped if it lies inside a name or cuts across one (there is
no "naród" in "Organizacja Narodów Zjednoczonych").
"""

from collections.abc import Iterable
from typing import Final

from mianownik.concepts.events import ATTESTED, SOURCES
from mianownik.concepts.titles import is_titled_person
from mianownik.matchers.not_terms import NotTerms
from mianownik.matchers.occurrence import Occurrence
from mianownik.tagging.word import Analysed, Word

_RULES: Final = SOURCES["rules"]


def choose(analysed: Analysed, proposed: Iterable[Occurrence], not_terms: NotTerms) -> list[Occurrence]:
    """One occurrence for each span, in the order of the text, longer ones first. Its flags say who proposed it."""
    words = analysed.words
    by_span: dict[int, Occurrence] = {}
    names = [0] * len(words)  # for each word of a name, where that name begins
    for one in proposed:
        source = SOURCES[one.forms[0].source]
        kept = by_span.setdefault(one.first * len(words) - one.last, one)  # the keys sort as the result must
        if kept is not one and source < SOURCES[kept.forms[0].source]:
            kept.forms = one.forms
        kept.flags |= source
        if one.forms[0].source == "names":
            names[one.first : one.last] = [one.first] * (one.last - one.first)
    chosen = []
    for span in sorted(by_span):
        one = by_span[span]
        if not one.flags & ATTESTED:
            if _breaks_name(one, names, words):
                continue
            if not one.flags & _RULES and not_terms.rule_out(analysed, one.first, one.last):  # rules check themselves
                continue
        chosen.append(one)
    return chosen


def _breaks_name(term: Occurrence, names: list[int], words: list[Word]) -> bool:
    """Whether a term cuts a name or inflects a word of one. An acronym may head a term: "realny PKB"."""
    first, last = term.first, term.last
    if term.flags & _RULES and not names[first] and not names[last - 1]:
        return False
    if 0 < names[first] < first or 0 < names[last] < last or is_titled_person(term, names, words):
        return True
    return any(names[first + index] and words[first + index].casing != "upper" for index in term.forms[0].inflected)
