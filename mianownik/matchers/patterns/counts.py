"""Syntactic patterns as counts: how often a pattern was seen, and how often it was a marked phrase."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import orjson

from mianownik.errors import InputError
from mianownik.version import check_version

VERSION = 1
DEFAULT_PATTERNS = "config/mwe/patterns.json"
# How many sightings it takes for a count to outweigh the rougher one behind it.
_OUTLINE_DOUBT, _PATTERN_DOUBT, _CONTEXT_DOUBT = 2, 12, 1.6
# The two neighbours tell partly the same, so their joint say is damped and bounded.
_DAMPING, MOST_CONTEXT = 0.9, 8.0

Tally = list[int]  # marked, seen
Tallies = dict[str, Tally]


@dataclass
class PatternCounts:
    """What `mwe learn` counted. A context is counted by the outline of the word that it stands next to."""

    outlines: Tallies = field(default_factory=dict)
    patterns: dict[str, Tallies] = field(default_factory=dict)  # by outline
    left: dict[str, Tallies] = field(default_factory=dict)
    right: dict[str, Tallies] = field(default_factory=dict)
    inflected: dict[str, list[int]] = field(default_factory=dict)  # where the marks disagree with a pattern's stars
    thresholds: dict[str, float] = field(default_factory=lambda: {"sm": 0.3, "sm0": 0.2})

    def odds(self, outline: str, pattern: str = "") -> float:
        """The odds that a run is a phrase, whatever its context. A rare pattern leans on its outline."""
        marked, seen = self.outlines[outline]
        chance = marked / (seen + _OUTLINE_DOUBT)
        marked, seen = self.patterns[outline].get(pattern, (0, 0))
        chance = (marked + _PATTERN_DOUBT * chance) / (seen + _PATTERN_DOUBT)
        return chance / (1 - chance)

    def attested(self, marks: int) -> "PatternCounts":
        """The same counts without the outlines that were marked fewer times than that."""
        return replace(self, outlines={outline: tally for outline, tally in self.outlines.items() if tally[0] >= marks})

    def to_json(self) -> bytes:
        """The stored form, sorted and with one outline to a line, so that a change shows line by line."""
        fields = [b'"version":%d' % VERSION]
        for name, value in vars(self).items():
            rows = [orjson.dumps({key: value[key]}, option=orjson.OPT_SORT_KEYS)[1:-1] for key in sorted(value)]
            fields.append(b'"%b":{\n%b\n}' % (name.encode(), b",\n".join(rows)))
        return b"{%b}\n" % b",\n".join(fields)

    @classmethod
    def from_json(cls, data: bytes, name: str, *, check: bool = True) -> "PatternCounts":
        """The inverse of `to_json`."""
        try:
            stored = orjson.loads(data.removeprefix(b"\xef\xbb\xbf"))
            check_version(stored.pop("version"), VERSION, name, "patterns", "bad_model")
            counts = cls(**stored)
            if check:
                counts._check()
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(f"{name}: not a model; write one with `mianownik mwe learn`", "bad_model") from None
        return counts

    def _check(self) -> None:
        tables = [self.outlines, *self.patterns.values(), *self.left.values(), *self.right.values()]
        places = [(place, len(pattern.split())) for pattern, row in self.inflected.items() for place in row]
        if not (
            all(0 <= marked <= seen for table in tables for marked, seen in table.values())
            and all(place in range(length) for place, length in places)
            and all(0 < self.thresholds[method] < 1 for method in ("sm", "sm0"))
            and self.outlines.keys() == self.patterns.keys()
        ):
            raise ValueError


def context_factor(contexts: Mapping[str, Any], context: str) -> float:
    """How many times likelier a run is to be a phrase with this neighbour than with any."""
    usual = (sum([tally[0] for tally in contexts.values()]) + 0.1) / (
        sum([tally[1] for tally in contexts.values()]) + 1
    )
    marked, seen = contexts.get(context, (0, 0))
    chance = (marked + _CONTEXT_DOUBT) / (seen + _CONTEXT_DOUBT / usual)
    return float((chance / (1 - chance) / (usual / (1 - usual))) ** _DAMPING)
