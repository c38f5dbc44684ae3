"""How unusual a concept's share of the recent documents is."""

from math import log

# One or two documents are no trend, however rare the concept was before.
LEAST_DOCUMENTS = 3
# G² with one degree of freedom passes this by chance once in a thousand times.
SIGNIFICANT = 10.83


def trend(recent: int, recent_total: int, earlier: int, earlier_total: int) -> float:
    """The log-likelihood ratio G² of the two shares of documents, or 0 unless the rise is significant."""
    if recent < LEAST_DOCUMENTS or recent * earlier_total <= earlier * recent_total:
        return 0.0
    apart = _log_likelihood(recent, recent_total) + _log_likelihood(earlier, earlier_total)
    ratio = 2 * (apart - _log_likelihood(recent + earlier, recent_total + earlier_total))
    return ratio if ratio >= SIGNIFICANT else 0.0


def _log_likelihood(hits: int, total: int) -> float:
    return sum(part * log(part / total) for part in (hits, total - hits) if part > 0)
