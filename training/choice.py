"""Fit a conditional logit: weights that make the right option of each question the likeliest."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np


class Option(NamedTuple):
    """One answer to a question. `right` is how often it was the right one; `offset` is a score that it starts with."""

    features: Iterable[tuple[str, float]]
    right: float
    offset: float = 0.0


def fit(questions: Iterable[Sequence[Option]], *, penalty: float = 1.0, rounds: int = 300) -> dict[str, float]:
    """Weights by feature name, found by Adam on the whole data with a squared penalty."""
    columns: dict[str, int] = {}
    rows, cols, values, groups, rights, offsets = [], [], [], [], [], []
    for number, options in enumerate(questions):
        for option in options:
            for name, value in option.features:
                rows.append(len(groups))
                cols.append(columns.setdefault(name, len(columns)))
                values.append(value)
            groups.append(number)
            rights.append(option.right)
            offsets.append(option.offset)
    row, col, value, group, right, offset = map(np.array, (rows, cols, values, groups, rights, offsets))
    asked = np.bincount(group, right)[group]
    weights, mean, variance = np.zeros((3, len(columns)))
    for step in range(1, rounds + 1):
        odds = np.exp(np.clip(offset + np.bincount(row, weights[col] * value, len(group)), -60, 60))
        error = asked * odds / np.bincount(group, odds)[group] - right
        gradient = np.bincount(col, error[row] * value, len(columns)) + penalty * weights
        mean = 0.9 * mean + 0.1 * gradient
        variance = 0.99 * variance + 0.01 * gradient**2
        rate = 0.2 * (1 - step / (rounds + 1))
        weights -= rate * mean / (1 - 0.9**step) / (np.sqrt(variance / (1 - 0.99**step)) + 1e-8)
    return {name: round(float(weights[index]), 2) for name, index in columns.items() if abs(weights[index]) >= 0.03}
