"""Fit the weights of the score by logistic regression, one round of the model after the other.

Each weight is drawn towards a starting value, so a few documents move it a little and many decide it. The scores that
come out are calibrated: of the concepts that get 30, about 30 in 100 are tags.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from mianownik.concepts.ranking.features import FEATURES, REASONS, Tally
from mianownik.concepts.ranking.profiles import Weighting
from mianownik.concepts.ranking.ranker import compete
from mianownik.tools.ranking.examples import COLUMNS, Example, Floats, rows_of

Table = dict[str, float]
SECOND_ROUND = ("level", "room", "competition", *REASONS["overlap"])
_FIRST_ROUND = tuple(feature for feature in FEATURES if feature not in (*SECOND_ROUND, "own weight"))
_CONSTANTS = ("bias", "level")  # they follow how many tags a document gets, and are hardly held back
_MOST_SINGLES = 60  # of a document's concepts that are mentioned once and are no tags, a sample stands for all
_OWN_PULL = 1.0
_SLIGHT = 0.15
_STEPS = 30
_SETTLED = 0.05


def fit(examples: Sequence[Example], start: Mapping[str, float], pull: float, held: Sequence[str] = ()) -> Table:
    """Every feature's weight. `pull` is how hard they are drawn to `start`, and the `held` ones stay there."""
    weights = np.array([start.get(feature, 0.0) for feature in FEATURES])
    samples = [_sample(example) for example in examples]
    shares = np.concatenate([share[share > 0] for share in samples])
    chosen = np.concatenate([example.chosen[share > 0] for example, share in zip(examples, samples, strict=True)])
    for features in (_FIRST_ROUND, SECOND_ROUND):
        values = (e.features if features is _FIRST_ROUND else _both_rounds(e, e.features @ weights) for e in examples)
        rows = np.vstack([value[share > 0] for value, share in zip(values, samples, strict=True)]).astype(np.float64)
        free = [feature for feature in features if feature not in held]
        columns = [COLUMNS[feature] for feature in free]
        pulls = np.array([pull / 100 if feature in _CONSTANTS else pull for feature in free])
        weights[columns] += regress(rows[:, columns], chosen.astype(np.float64), shares, rows @ weights, pulls)
    return {feature: round(float(weights[COLUMNS[feature]]), 2) for feature in (*_FIRST_ROUND, *SECOND_ROUND)}


def regress(rows: Floats, chosen: Floats, shares: Floats, offsets: Floats, pulls: Floats) -> Floats:
    """The weights of a penalised logistic model, by Newton's method with steps halved until they help."""

    def loss(weights: Floats) -> float:
        log_odds = offsets + rows @ weights
        return float(shares @ (np.logaddexp(0, log_odds) - chosen * log_odds) + pulls @ weights**2 / 2)

    weights = np.zeros(rows.shape[1])
    least = loss(weights)
    for _ in range(_STEPS):
        chances = np.exp(-np.logaddexp(0, -offsets - rows @ weights))
        curvature = (rows.T * (shares * chances * (1 - chances))) @ rows + np.diag(pulls)
        step = np.linalg.solve(curvature, rows.T @ (shares * (chances - chosen)) + pulls * weights)
        while (reached := loss(weights - step)) > least + 1e-6:
            step /= 2
        weights = weights - step
        if least - reached < _SETTLED:
            break
        least = reached
    return weights


def own_weights(examples: Sequence[Example], features: Table) -> Table:
    """For each concept that is a tag more often or less often than the features say, what makes up the difference."""
    numbers: dict[str, int] = {}
    keys = np.array([numbers.setdefault(c.form.key, len(numbers)) for example in examples for c in example.concepts])
    offsets = np.concatenate([log_odds(example, Weighting(features, {})) for example in examples])
    chosen = np.concatenate([example.chosen for example in examples])
    weights = np.zeros(len(numbers))
    for _ in range(_STEPS):
        chances = np.exp(-np.logaddexp(0, -offsets - weights[keys]))
        slopes = np.bincount(keys, chosen - chances) - _OWN_PULL * weights
        weights += np.clip(slopes / (np.bincount(keys, chances * (1 - chances)) + _OWN_PULL), -0.5, 0.5)
    fitted = zip(numbers, weights.round(2).tolist(), strict=True)
    return {key: weight for key, weight in fitted if abs(weight) >= _SLIGHT}


def log_odds(example: Example, weighting: Weighting) -> Floats:
    """Of each concept, as `extract` would give them with these weights."""
    weights = np.array([weighting.features.get(feature, 0.0) for feature in FEATURES])
    own = np.array([weighting.concepts.get(concept.form.key, 0.0) for concept in example.concepts])
    return np.asarray(_both_rounds(example, example.features @ weights + own) @ weights + own, np.float64)


def ranked(example: Example, weighting: Weighting) -> list[str]:
    """The base forms of the text's concepts, best first."""
    best_first = (example.concepts[index] for index in np.argsort(-log_odds(example, weighting), kind="stable"))
    return [concept.form.lemma for concept in best_first if concept.in_text]


def _both_rounds(example: Example, totals: Floats) -> Floats:
    """An example's features, with those that the second round gives it after these totals of the first."""
    table = dict.fromkeys(SECOND_ROUND, 0.0)
    tallies = [Tally(table, True) for _ in example.concepts]
    for tally, total in zip(tallies, totals.tolist(), strict=True):
        tally.total = total
    compete(example.concepts, example.survey, tallies)
    return np.asarray(example.features + rows_of(tallies), np.float64)


def folds(examples: Sequence[Example], count: int) -> Iterator[tuple[list[Example], list[Example]]]:
    """What to learn from and what to measure on, `count` times. Neighbours, often of one story, stay together."""
    for fold in range(count):
        first, last = len(examples) * fold // count, len(examples) * (fold + 1) // count
        yield [*examples[:first], *examples[last:]], list(examples[first:last])


def _sample(example: Example) -> Floats:
    """For each concept, how many it stands for in the fit; 0 leaves it out."""
    shares = np.ones(len(example.concepts))
    (singles,) = np.nonzero(~example.chosen & (example.features[:, COLUMNS["mentioned once"]] > 0))
    if len(singles) > _MOST_SINGLES:
        shares[singles] = 0
        kept = np.random.default_rng(len(singles)).choice(singles, _MOST_SINGLES, replace=False)
        shares[kept] = len(singles) / _MOST_SINGLES
    return shares
