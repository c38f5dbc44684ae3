"""The measures of the term paper, as functions of counts."""

from collections.abc import Collection, Sequence
from math import log, log2, prod, sqrt

_ONE_WORD = 0.1  # stands for log2(1), which would make every single word's C-value 0


def t_score(count: int, word_counts: Sequence[int], size: int) -> float:
    """How far a phrase's count is above what its words would give by chance. One word alone has 0."""
    if len(word_counts) < 2:
        return 0.0
    expected = size * prod(word_count / size for word_count in word_counts)
    return (count - expected) / sqrt(count)


def c_value(count: int, length: int, nested: Collection[int]) -> float:
    """`nested` has, for each longer term, how many of this term's mentions lie inside it."""
    own = count - sum(nested) / len(nested) if nested else count
    return (log2(length) if length > 1 else _ONE_WORD) * own


def log_likelihood(count: float, size: float, reference_count: float, reference_size: float) -> float:
    """Dunning's G² over the two-by-two table, negative for a term that is rarer than in the reference."""
    share = (count + reference_count) / (size + reference_size)
    cells = (
        (count, size * share),
        (reference_count, reference_size * share),
        (size - count, size * (1 - share)),
        (reference_size - reference_count, reference_size * (1 - share)),
    )
    statistic = max(2 * sum(seen * log(seen / expected) for seen, expected in cells if seen > 0 < expected), 0.0)
    return statistic if count * reference_size >= reference_count * size else -statistic


def keyness(count: float, size: float, reference_count: float, reference_size: float, smoothing: float) -> float:
    """Kilgarriff's ratio of frequencies per million, each with `smoothing` added. More of it favours common terms."""
    return (1e6 * count / size + smoothing) / (1e6 * reference_count / reference_size + smoothing)
