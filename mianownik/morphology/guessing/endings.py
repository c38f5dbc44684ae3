"""How likely a string is as a lemma, and how it would inflect, judging by its last letters."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from functools import lru_cache
from math import inf, log, sqrt
from operator import itemgetter
from pathlib import Path
from typing import Any, Final, NamedTuple

import orjson

from mianownik.cache import Cache
from mianownik.errors import InputError
from mianownik.morphology.grid import CASES, GENDERS, PLURAL, SINGULAR, names_in
from mianownik.morphology.lexeme import TagFacts, facts_of
from mianownik.version import check_version

VERSION: Final = 1
DEPTH: Final = 7  # the longest ending that is counted
COMMON: Final = "common"
PROPER: Final = "proper"
_CASE_SHARES: Final = {"nom": 0.32, "gen": 0.3, "dat": 0.02, "acc": 0.16, "inst": 0.08, "loc": 0.12, "voc": 0.003}
_UNDECLINED_SHARE: Final = 0.05
_GERUND_SHARE: Final = 0.25
_SHORTEST_STEM: Final = 2
_LONGEST_ENDING: Final = 7
_BEAM: Final = 7.0  # an analogy that scores this much less than the best one is not looked at
_MOST_PATTERNS: Final = 10
_USUAL_FORMS: Final = 8
_CACHED: Final = 2_500


class InflectionPattern(NamedTuple):
    """One way to inflect: what follows the stem in the lemma and in each form."""

    ending: str
    label: str
    kind: str  # "verb", "adj", "adv", or a noun's as in its lexeme: "subst:m3"
    forms: tuple[tuple[str, TagFacts], ...]
    shares: dict[str, float]  # the part of a word's uses that each ending takes
    usual: tuple[tuple[str, float], ...]  # the largest of those


# The logarithm of how much likelier a form is as such a word than as any string of letters; the lemma; its kind; its
# likeliest pattern; and the form's ending in that pattern.
Analogy = tuple[float, str, str, int, str]


class _EndingNode(NamedTuple):
    """An ending of lemmas. Both scores say how much likelier it makes a lemma than its pairs of letters do."""

    total: int
    patterns: dict[int, int]
    escape: float  # the part of its lemmas that have no longer ending in the table
    score: float
    last_score: float  # for a lemma that has no longer ending in the table


class Table:
    """The endings of common words, or those of names.

    A lemma is spelt from its last letter backwards, each letter as likely as it is before that ending in known
    lemmas. Where the endings run out, pairs of letters take over.
    """

    def __init__(
        self, endings: dict[str, str], letters: Mapping[str, int], patterns: Cache[int, InflectionPattern]
    ) -> None:
        self._endings = endings
        self._letters = _letter_chances(letters)
        self._patterns = patterns
        # By a form's ending and then the lemma's: the patterns that have both.
        self.index: dict[str, dict[str, set[int]]] = {}
        self._nodes: Cache[str, _EndingNode] = Cache(self._read_node, _CACHED)
        self._spellings: Cache[str, float] = Cache(self.spelling, _CACHED)
        self._chances: Cache[tuple[str, str, str], dict[int, float]] = Cache(self._smooth, _CACHED)
        self._kinds: Cache[tuple[str, str, str], list[tuple[float, str, int]]] = Cache(self._by_kind, _CACHED)

    def analogies(self, form: str) -> list[Analogy]:
        """The likelier ways to read a lower-case form by some pattern, best first."""
        known, nodes, spellings = self._endings, self._nodes, self._spellings
        lemmas = []
        for cut in range(max(_SHORTEST_STEM, len(form) - _LONGEST_ENDING), len(form) + 1):
            own = form[cut:]
            if own in self.index:
                stem, last, baseline = form[:cut], form[cut - 1], spellings[form[cut - 1 :]]
                for ending in self.index[own]:
                    lemma = stem + ending
                    start = len(lemma) - 1
                    while start > 0 and lemma[start:] in known:
                        start -= 1
                    longest = lemma[start + 1 :]
                    score = nodes[longest].last_score + spellings[last + ending] - baseline
                    lemmas.append((score, lemma, (longest, own, ending)))
        lemmas.sort(reverse=True)
        found: dict[tuple[str, str], Analogy] = {}
        floor = -inf
        for score, lemma, key in lemmas:
            if score < floor + 1:  # no pattern is certain, and no case takes all of a word's uses
                break
            for chance, kind, pattern in self._kinds[key]:
                total = score + chance
                if total < floor:
                    break
                floor = max(floor, total - _BEAM)
                if (lemma, kind) not in found or found[lemma, kind][0] < total:
                    found[lemma, kind] = total, lemma, kind, pattern, key[1]
        return sorted([analogy for analogy in found.values() if analogy[0] >= floor], reverse=True)

    def likeliest_pattern(self, lemma: str, kind: str) -> int | None:
        """The pattern of that kind that the longest known ending of a lower-case lemma most often has."""
        for start in range(max(1, len(lemma) - DEPTH), len(lemma)):
            if lemma[start:] in self._endings:
                for number in self._nodes[lemma[start:]].patterns:
                    pattern = self._patterns[number]
                    if pattern.kind == kind and lemma.endswith(pattern.ending):
                        return number
        return None

    def _by_kind(self, key: tuple[str, str, str]) -> list[tuple[float, str, int]]:
        """For each kind of word, the log chance of such a form given such a lemma, and the likeliest pattern."""
        leaders: dict[str, int] = {}
        totals: dict[str, float] = {}
        for number, chance in self._chances[key].items():
            pattern = self._patterns[number]
            leaders.setdefault(pattern.kind, number)
            totals[pattern.kind] = totals.get(pattern.kind, 0.0) + chance * pattern.shares[key[1]]
        return sorted([(log(total), kind, leaders[kind]) for kind, total in totals.items()], reverse=True)

    def _smooth(self, key: tuple[str, str, str]) -> dict[int, float]:
        """The likeliest fitting patterns of an ending, smoothed by the shorter endings as Witten and Bell do."""
        longest, own, ending = key
        if not longest:
            return {}
        total, counts = self._nodes[longest][:2]
        whole = total + len(counts)
        spare = len(counts) / whole
        chances = {number: chance * spare for number, chance in self._chances[longest[1:], own, ending].items()}
        for number in sorted(counts.keys() & self.index[own][ending]):
            chances[number] = chances.get(number, 0.0) + counts[number] / whole
        return dict(sorted(chances.items(), key=itemgetter(1), reverse=True)[:_MOST_PATTERNS])

    def spelling(self, text: str) -> float:
        """The log chance of a string by its pairs of letters alone."""
        rare = self._letters[""]
        return sum([log(self._letters.get(text[start : start + 2], rare)) for start in range(len(text))])

    def _read_node(self, ending: str) -> _EndingNode:
        left, *numbers = map(int, self._endings.get(ending, "0").split())
        total, score = sum(numbers[1::2]), 0.0
        if ending:
            shorter = self._nodes[ending[1:]]
            by_pairs = self._letters.get(ending[:2], self._letters[""])
            score = shorter.score + log(total / (shorter.total + 1) / by_pairs + shorter.escape)
        escape = (left + 1) / (total + 1)
        return _EndingNode(
            total, dict(zip(numbers[::2], numbers[1::2], strict=True)), escape, score, score + log(escape)
        )


class Endings:
    """The statistics that `morphology learn` writes: the patterns, and a table each for common words and names."""

    def __init__(self, content: Mapping[str, Any]) -> None:
        self._tags: list[str] = content["tags"]
        self._written: list[str] = content["patterns"]
        self.patterns: Cache[int, InflectionPattern] = Cache(self._read_pattern, len(self._written) + 1)
        self.common, self.proper = (
            Table(content["endings"][name], content["letters"][name], self.patterns) for name in (COMMON, PROPER)
        )
        for number, written in enumerate(self._written):
            ending, label, forms = written.split("|")
            index = (self.proper if label else self.common).index
            for pair in forms.split():
                index.setdefault(pair.partition("/")[0], {}).setdefault(ending, set()).add(number)

    @classmethod
    def load(cls, path: Path) -> "Endings":
        """The statistics in a file."""
        try:
            content = orjson.loads(path.read_bytes())
            check_version(content["version"], VERSION, path, "endings")
            return cls(content)
        except OSError as error:
            raise InputError(f"{path}: {error.strerror}", "unreadable") from None
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(f"{path}: not a file of endings; make one with `mianownik morphology learn`") from None

    def likeliest_pattern(self, lemma: str, kind: str) -> int | None:
        """The pattern for a lemma of a known kind, such as "subst:m3" or "adj"."""
        tables = (self.common, self.proper) if lemma.islower() else (self.proper, self.common)
        found = (table.likeliest_pattern(lemma.lower(), kind) for table in tables)
        return next((number for number in found if number is not None), None)

    def _read_pattern(self, number: int) -> InflectionPattern:
        ending, label, written = self._written[number].split("|")
        pairs = (pair.split("/") for pair in written.split())
        forms = tuple((own, facts_of(self._tags[int(tag)])) for own, tag in pairs)
        shares: dict[str, float] = defaultdict(float)
        for own, facts in forms:
            shares[own] += _share_of(facts.cells, bool(label)) * (_GERUND_SHARE if facts.pos == "ger" else 1)
        total = sum(shares.values())
        shares = {own: share / total for own, share in shares.items()}
        first = forms[0][1]
        kind = first.suffix.strip() if first.pos == "subst" else first.pos if first.pos in ("adj", "adv") else "verb"
        usual = sorted(shares.items(), key=itemgetter(1), reverse=True)[:_USUAL_FORMS]
        return InflectionPattern(ending, label, kind, forms, shares, tuple(usual))


@lru_cache(maxsize=2048)
def _share_of(cells: int, name: bool) -> float:
    """Roughly the part of a word's uses that falls on these cells. A name is seldom plural."""
    if not cells:
        return _UNDECLINED_SHARE
    numbers = ((SINGULAR, 0.97), (PLURAL, 0.03)) if name else ((SINGULAR, 0.7), (PLURAL, 0.3))
    share = sum(part * _CASE_SHARES[case] for number, part in numbers for case in names_in(cells & number, CASES))
    return share * sqrt(len(names_in(cells, GENDERS)))


def _letter_chances(pairs: Mapping[str, int]) -> dict[str, float]:
    """The chance of a letter before another one, of a letter alone, and under "" of anything unseen."""
    letters: Counter[str] = Counter()
    for pair, count in pairs.items():
        letters[pair[1]] += count
    chances = {pair: count / (letters[pair[1]] + 20) for pair, count in pairs.items()}
    return chances | {letter: count / letters.total() for letter, count in letters.items()} | {"": 1e-4}
