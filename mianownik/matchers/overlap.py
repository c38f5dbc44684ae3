"""The choice among matches that overlap."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

Match = TypeVar("Match", bound=tuple[Any, ...])  # the first word, the word after the last, and anything


def best_set(matches: Iterable[Match], worth: Callable[[Match], float]) -> list[Match]:
    """The matches that do not overlap and are together worth most, in the order of the text."""
    chosen: list[Match] = []
    cluster: list[Match] = []
    reach = 0
    for match in sorted(matches, key=lambda match: match[:2]):
        if match[0] >= reach and cluster:
            chosen += cluster if len(cluster) == 1 else _choose(cluster, worth)
            cluster = []
        cluster.append(match)
        reach = max(reach, match[1])
    return chosen + _choose(cluster, worth) if cluster else chosen


def best_scoring(matches: Iterable[Match], threshold: float) -> list[Match]:
    """The same for matches whose third item is a score, from the threshold up. Length can outweigh a little score."""
    kept = [match for match in matches if match[2] >= threshold]
    return best_set(kept, lambda match: (match[2] - threshold / 2) * (match[1] - match[0]))


def coverage(match: Match) -> float:
    """Tokens count most; of two sets that cover as many, the one with fewer matches wins."""
    return float(match[1] - match[0] - 2**-10)


def _choose(cluster: list[Match], worth: Callable[[Match], float]) -> list[Match]:
    """Work back from the end: the best set from a word on either starts with a match there or skips the word."""
    first, last = cluster[0][0], max([match[1] for match in cluster])
    totals = [0.0] * (last - first + 1)
    picks: list[Match | None] = [None] * (last - first)
    waiting = cluster.copy()
    for place in range(last - first - 1, -1, -1):
        totals[place] = totals[place + 1]
        while waiting and waiting[-1][0] == first + place:
            match = waiting.pop()
            total = worth(match) + totals[match[1] - first]
            if total >= totals[place]:
                totals[place], picks[place] = total, match
    chosen, place = [], 0
    while place < last - first:
        if pick := picks[place]:
            chosen.append(pick)
        place = pick[1] - first if pick else place + 1
    return chosen
