"""Conversion rules that join two tokens or split one."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from mianownik.errors import InputError
from mianownik.morphology.corpus import Interpretation, Segment
from mianownik.morphology.tag_rules import ANY_CLASS, Change, Single, TagPattern, masks, singles, values_of
from mianownik.morphology.tagset import Tagset

JOIN_FIELDS = dict.fromkeys(("first", "first_text", "second", "second_text", "tag", "agree", "copy"), str)
SPLIT_FIELDS = dict.fromkeys(("match", "text", "first", "drop", "second", "lemma", "copy"), str)


class Join:
    """Makes one token of two with no space between them. It keeps the first one's lemma."""

    def __init__(self, rule: Mapping[str, Any], tagset: Tagset) -> None:
        self._tagset = tagset
        self._first, self._second = TagPattern(rule["first"], [tagset]), TagPattern(rule["second"], [tagset])
        self._first_text, self._second_text = _compile(rule["first_text"]), _compile(rule["second_text"])
        self._change = Change(rule["tag"] or ANY_CLASS, [tagset])
        self._agree, self._copy = values_of(rule["agree"].split(), tagset), values_of(rule["copy"].split(), tagset)
        self._tags = lru_cache(maxsize=4096)(self._join_tags)

    def apply(self, first: Segment, second: Segment) -> list[Interpretation]:
        """The interpretations of the joined token; none if the rule does not hold for what was chosen."""
        if not (self._first_text.fullmatch(first.text) and self._second_text.fullmatch(second.text)):
            return []
        return [
            one._replace(tag=tag)
            for one in first.live
            for other in second.live
            for tag in self._tags(one.tag, other.tag)
        ]

    def _join_tags(self, first: int, second: int) -> tuple[int, ...]:
        joined: list[Single] = []
        for one in filter(self._first.matches, singles(first, self._tagset)):
            for other in filter(self._second.matches, singles(second, self._tagset)):
                if one.values & self._agree == other.values & self._agree:
                    joined += self._change.apply(Single(one.pos, one.values - self._copy | other.values & self._copy))
        return masks(joined, self._tagset)


class Split:
    """Cuts a token where the two groups of `text` meet."""

    def __init__(self, rule: Mapping[str, Any], tagset: Tagset) -> None:
        self._tagset = tagset
        self._match, self._text = TagPattern(rule["match"], [tagset]), _compile(rule["text"])
        if self._text.groups != 2:
            raise InputError('"text" needs two groups, one for each token, as in "(.+)(by)"')
        self._first, self._second = Change(rule["first"] or ANY_CLASS, [tagset]), Change(rule["second"], [tagset])
        self._drop, self._copy = values_of(rule["drop"].split(), tagset), values_of(rule["copy"].split(), tagset)
        self._lemma: str = rule["lemma"]
        self._tags = lru_cache(maxsize=4096)(self._split_tags)

    def apply(self, segment: Segment) -> tuple[Segment, Segment] | None:
        """The two tokens, or None unless the rule holds for every live interpretation."""
        found = self._text.fullmatch(segment.text)
        if not found or not found[1] or not found[2] or found[1] + found[2] != segment.text:
            return None
        firsts, seconds = [], []
        for one in segment.live:
            first_tags, second_tags = self._tags(one.tag)
            if not first_tags:
                return None
            firsts += [one._replace(tag=tag) for tag in first_tags]
            seconds += [one._replace(lemma=self._lemma or found[2], tag=tag) for tag in second_tags]
        if not firsts:
            return None
        first = Segment(found[1], tuple(dict.fromkeys(firsts)), segment.spaced)
        return first, Segment(found[2], tuple(dict.fromkeys(seconds)), spaced=False)

    def _split_tags(self, tag: int) -> tuple[tuple[int, ...], tuple[int, ...]]:
        own = singles(tag, self._tagset)
        if not all(map(self._match.matches, own)):
            return (), ()
        firsts = (changed for one in own for changed in self._first.apply(one, self._drop))
        seconds = (changed for one in own for changed in self._second.apply(one, one.values - self._copy))
        return masks(firsts, self._tagset), masks(seconds, self._tagset)


def _compile(expression: str) -> re.Pattern[str]:
    try:
        return re.compile(expression or ".*", re.IGNORECASE)
    except re.error as error:
        raise InputError(f'"{expression}" is not a regular expression: {error}') from None
