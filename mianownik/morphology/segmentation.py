"""From Morfeusz's graph of segments to plain tokens: "miałem" is "miał" + "em" on one path and one noun on another."""

from collections.abc import Iterator, Sequence
from itertools import islice

from mianownik.morphology.conversion import Conversion
from mianownik.morphology.corpus import Interpretation, Segment
from mianownik.morphology.sgjp import Edge

_MOST_PATHS = 64


def linearise(edges: Sequence[Edge], folding: Conversion | None) -> list[Segment]:
    """One sequence of tokens for a graph.

    Each path is converted by `folding`. Paths that then have the same tokens are folded into one, which loses nothing.
    If different sequences are left, the shortest is taken.
    """
    spans: dict[tuple[int, int, str], list[Interpretation]] = {}
    for start, end, text, (lemma, facts, labels) in edges:
        spans.setdefault((start, end, text), []).append(Interpretation(lemma, facts.mask, labels=labels))
    leaving: dict[int, list[tuple[int, Segment]]] = {}
    for (start, end, text), interpretations in spans.items():
        leaving.setdefault(start, []).append((end, Segment(text, tuple(interpretations), spaced=start == 0)))
    paths = [folding.convert(path) if folding else path for path in islice(_paths(leaving, 0), _MOST_PATHS)]
    shortest = [segment.text for segment in min(paths, key=len)]
    alike = [path for path in paths if [segment.text for segment in path] == shortest]
    return [
        column[0]._replace(interpretations=tuple(one for segment in column for one in segment.interpretations))
        for column in zip(*alike, strict=True)
    ]


def _paths(leaving: dict[int, list[tuple[int, Segment]]], node: int) -> Iterator[list[Segment]]:
    if node not in leaving:
        yield []
    for end, segment in leaving.get(node, ()):
        for rest in _paths(leaving, end):
            yield [segment, *rest]
