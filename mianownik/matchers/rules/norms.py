"""Ways to join weights, at any of the four levels: place, rule, sentence and document."""

from collections.abc import Callable, Sequence
from math import fsum, prod

Norm = Callable[[Sequence[float]], float]
NORMS: dict[str, Norm] = {
    "sum": fsum,
    "min": min,
    "max": max,
    "product": prod,
    "mean": lambda weights: fsum(weights) / len(weights),
}
