"""How likely a string is as a lemma, and how it would inflect, judging by its last letters."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import log
from pathlib import Path
from typing import Any, NamedTuple

import orjson

from mianownik.cache import Cache
from mianownik.errors import InputError
from mianownik.morphology.grid import CASES, GENDERS, PLURAL, SINGULAR, names_in
from mianownik.morphology.lexeme import TagFacts, facts_of

VERSION = 1
DEPTH = 7  # the longest ending that is counted
COMMON, PROPER = "common", "proper"
_CASE_SHARES = {"nom": 0.32, "gen": 0.3, "dat": 0.02, "acc": 0.16, "inst": 0.08, "loc": 0.12, "voc": 0.003}
_UNDECLINED_SHARE = 0.05
_SHORTEST_STEM = 2


class Pattern(NamedTuple):
    """One way to inflect: what follows the stem in the lemma and in each form."""

    ending: str
    label: str
    kind: str  # "verb", "adj", "adv", or a noun's as in its lexeme: "subst:m3"
    forms: tuple[tuple[str, TagFacts], ...]
    shares: dict[str, float]  # the part of a word's uses that each ending takes


class Analogy(NamedTuple):
    """A form as one of a pattern's forms."""

    score: float  # the logarithm of how much likelier the form is as that than as any string of letters
    lemma: str
    pattern: int
    ending: str


class _Node(NamedTuple):
    total: int
    left: int  # the lemmas that have no longer ending in the table
    patterns: dict[int, int]


class Endings:
    """The statistics that `morphology learn` writes.

    A lemma is spelt from its last letter backwards, each letter as likely as it is before that ending in known
    lemmas. Where the endings run out, pairs of letters take over.
    """

    def __init__(self, content: Mapping[str, Any]) -> None:
        self._tags: list[str] = content["tags"]
        self._written: list[str] = content["patterns"]
        self._tables: dict[str, dict[str, str]] = {table: content["endings"][table] for table in (COMMON, PROPER)}
        self._letters = {table: _letter_chances(content["letters"][table]) for table in (COMMON, PROPER)}
        self.patterns: Cache[int, Pattern] = Cache(self._read_pattern, len(self._written) + 1)
        self._nodes: Cache[tuple[str, str], _Node] = Cache(self._read_node, 20_000)
        # By table, a form's ending and then the lemma's: the patterns that have both.
        self._index: dict[str, dict[str, dict[str, set[int]]]] = {COMMON: {}, PROPER: {}}
        for number, written in enumerate(self._written):
            ending, label, forms = written.split("|")
            index = self._index[PROPER if label else COMMON]
            for own in {pair.partition("/")[0] for pair in forms.split()}:
                index.setdefault(own, {}).setdefault(ending, set()).add(number)

    @classmethod
    def load(cls, path: Path) -> "Endings":
        """The statistics in a file."""
        try:
            content = orjson.loads(path.read_bytes())
            if content["version"] != VERSION:
                raise InputError(f"{path}: endings of version {content['version']} need a newer mianownik")
            return cls(content)
        except (ValueError, KeyError, TypeError, AttributeError):
            raise InputError(f"{path}: not a file of endings; make one with `mianownik morphology learn`") from None

    def analogies(self, form: str, table: str) -> list[Analogy]:
        """Every way to read a lower-case form by some pattern."""
        index = self._index[table]
        lemmas: dict[str, list[tuple[str, set[int]]]] = defaultdict(list)
        for cut in range(_SHORTEST_STEM, len(form) + 1):
            for ending, patterns in index.get(form[cut:], {}).items():
                lemmas[form[:cut] + ending].append((form[cut:], patterns))
        found = []
        baseline = self._spelling(form, table)
        for lemma, ways in lemmas.items():
            score, nodes = self._follow(lemma, table)
            score += self._spelling(lemma, table) - baseline
            for ending, patterns in ways:
                for pattern, chance in _pattern_chances(nodes, patterns):
                    share = self.patterns[pattern].shares[ending]
                    found.append(Analogy(score + log(chance * share), lemma, pattern, ending))
        return found

    def likeliest_pattern(self, lemma: str, kind: str) -> int | None:
        """The pattern for a lemma of a known kind, such as "subst:m3"."""
        lower = lemma.lower()
        for table in (COMMON, PROPER) if lemma == lower else (PROPER, COMMON):
            nodes = self._follow(lower, table)[1]
            fitting = {
                number
                for number in (nodes[0].patterns if nodes else ())
                if lower.endswith(self.patterns[number].ending)
                and any(facts.suffix == f" {kind}" for _, facts in self.patterns[number].forms)
            }
            if fitting:
                return max(_pattern_chances(nodes, fitting), key=lambda pair: (pair[1], -pair[0]))[0]
        return None

    def _follow(self, lemma: str, table: str) -> tuple[float, list[_Node]]:
        """How much likelier its ending makes a lemma than its pairs of letters do, and the nodes of its endings."""
        known, letters = self._tables[table], self._letters[table]
        node, nodes, ratio = self._nodes[table, ""], [], 1.0
        for size in range(1, min(DEPTH, len(lemma) - 1) + 1):
            ending = lemma[-size:]
            escape = (node.left + 1) / (node.total + 1)
            if ending not in known:
                ratio *= escape
                break
            longer = self._nodes[table, ending]
            ratio *= longer.total / (node.total + 1) / letters.get(ending[:2], letters[""]) + escape
            nodes.append(node := longer)
        return log(ratio), nodes

    def _spelling(self, text: str, table: str) -> float:
        letters = self._letters[table]
        rare, chance = letters[""], 1.0
        for start in range(len(text)):
            chance *= letters.get(text[start : start + 2], rare)
        return log(chance or 1e-300)

    def _read_pattern(self, number: int) -> Pattern:
        ending, label, written = self._written[number].split("|")
        pairs = (pair.split("/") for pair in written.split())
        forms = tuple((own, facts_of(self._tags[int(tag)])) for own, tag in pairs)
        shares: dict[str, float] = defaultdict(float)
        for own, facts in forms:
            shares[own] += share_of(facts.cells, bool(label))
        total = sum(shares.values())
        first = forms[0][1]
        kind = first.suffix.strip() if first.pos == "subst" else first.pos if first.pos in ("adj", "adv") else "verb"
        return Pattern(ending, label, kind, forms, {own: share / total for own, share in shares.items()})

    def _read_node(self, key: tuple[str, str]) -> _Node:
        left, *numbers = map(int, self._tables[key[0]].get(key[1], "0").split())
        return _Node(sum(numbers[1::2]), left, dict(zip(numbers[::2], numbers[1::2], strict=True)))


@lru_cache(maxsize=2048)
def share_of(cells: int, name: bool) -> float:
    """Roughly the part of a word's uses that falls on these cells. A name is seldom plural."""
    if not cells:
        return _UNDECLINED_SHARE
    numbers = ((SINGULAR, 0.97), (PLURAL, 0.03)) if name else ((SINGULAR, 0.7), (PLURAL, 0.3))
    share = sum(part * _CASE_SHARES[case] for number, part in numbers for case in names_in(cells & number, CASES))
    return share * len(names_in(cells, GENDERS)) ** 0.5


def _pattern_chances(nodes: list[_Node], patterns: set[int]) -> Iterator[tuple[int, float]]:
    """Each pattern's share of the longest ending, smoothed by the shorter ones as Witten and Bell do."""
    chances: dict[int, float] = {}
    rest = 1.0
    for total, _, counts in reversed(nodes):
        spare = len(counts)
        weight = rest / (total + spare)
        for pattern in counts.keys() & patterns:
            chances[pattern] = chances.get(pattern, 0.0) + weight * counts[pattern]
        rest = weight * spare
    return iter(sorted(chances.items()))


def _letter_chances(pairs: Mapping[str, int]) -> dict[str, float]:
    """The chance of a letter before another one, of a letter alone, and under "" of anything unseen."""
    letters: Counter[str] = Counter()
    for pair, count in pairs.items():
        letters[pair[1]] += count
    chances = {pair: count / (letters[pair[1]] + 20) for pair, count in pairs.items()}
    return chances | {letter: count / letters.total() for letter, count in letters.items()} | {"": 1e-4}
