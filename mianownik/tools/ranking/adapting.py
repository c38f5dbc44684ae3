"""Fit the score to one user's tags, starting from the weights in force, and say what that gains."""

from collections.abc import Iterable, Sequence
from random import Random
from statistics import mean
from typing import NamedTuple, TypeVar

from mianownik.concepts.ranking.features import FEATURES, REASONS
from mianownik.concepts.ranking.profiles import Weighting, load_profile
from mianownik.concepts.settings import ConceptSettings
from mianownik.errors import InputError
from mianownik.tools.ranking.examples import Examiner, Example, by_count
from mianownik.tools.ranking.fitting import Table, fit, folds, own_weights, ranked

T = TypeVar("T")
FEWEST_DOCUMENTS = 10
FOLDS = 5
_PULL = 5.0


class Adapted(NamedTuple):
    """The weights, and the mean F1 of each way of ranking."""

    weighting: Weighting
    figures: dict[str, float]
    folds: int = FOLDS


def adapt(examiner: Examiner, examples: Sequence[Example], settings: ConceptSettings) -> Adapted:
    """Fit and cross-validate. How hard a repetition is marked down stays as it is: tags do not show that."""
    usable = [example for example in examples if example.chosen.any()]
    if len(usable) < FEWEST_DOCUMENTS:
        problem = f"a tag is among the concepts of only {len(usable)} documents, and {FEWEST_DOCUMENTS} are needed"
        raise InputError(f"{problem}; tags must be words of the text, not names of sections", "too_few")
    profile = load_profile(settings.ranking, settings.profile)
    present = [profile.weights(example.survey).features for example in usable]
    start = {feature: mean([weights[feature] for weights in present]) for feature in FEATURES}
    measured = [example for example in examples if example.tags]
    fitted: list[float] = []
    for seen, unseen in folds(measured, FOLDS):
        weighting = _fit(seen, start)
        fitted += [examiner.f1(example, ranked(example, weighting)) for example in unseen]
    figures = {
        "counting mentions": mean([examiner.f1(one, by_count(one)) for one in measured]),
        "the weights in force": mean([examiner.f1(one, ranked(one, profile.weights(one.survey))) for one in measured]),
        "the fitted weights": mean(fitted),
    }
    return Adapted(_fit(measured, start), figures)


def _fit(examples: Sequence[Example], start: Table) -> Weighting:
    features = fit(examples, start, _PULL, REASONS["overlap"])
    return Weighting(features, own_weights(examples, features))


def draw(items: Iterable[T], size: int) -> list[T]:
    """A repeatable random sample, in the order given, which holds no more than `size` at a time."""
    random = Random(0)
    kept: list[tuple[int, T]] = []
    for number, item in enumerate(items):
        if number < size:
            kept.append((number, item))
        elif (place := random.randint(0, number)) < size:
            kept[place] = number, item
    return [item for _, item in sorted(kept, key=lambda pair: pair[0])]
