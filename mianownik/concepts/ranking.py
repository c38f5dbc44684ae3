"""How much a document is about a concept: the chance, in per cent, that its author would index it."""

from collections.abc import Sequence
from math import exp, log
from operator import mul
from pathlib import Path

from mianownik.cache import Cache
from mianownik.concepts import events
from mianownik.concepts.candidate import BaseForm
from mianownik.errors import InputError
from mianownik.morphology.prior import UNSEEN, form_frequencies
from mianownik.resources import resource
from mianownik.weights import load_weights

RANKING_WEIGHTS = "config/ranking.json"
CUES = {
    "stands alone": events.ALONE,
    "opens a sentence": events.OPENING,
    "is a heading": events.HEADING,
    "named": events.NAMED,
    "defined": events.DEFINED,
    "described": events.DESCRIBED,
    "pointed at": events.POINTED,
    "subject of a definition": events.SUBJECT,
}
OWN = ("bias", "rarity", "phrase", "structure", "name")
USE = ("frequency", "frequency of a phrase", "share alone", "position", "in the title")
FEATURES = (*OWN, *CUES, *USE)


def own_features(form: BaseForm) -> tuple[float, ...]:
    """What a concept is, in any document."""
    frequencies = form_frequencies()
    words = form.key.lower().split(" ")
    rarest = min([frequencies.get(word, UNSEEN) for word in words])
    phrase = len(words) > 1
    return 1.0, 1 - log(rarest + 300) / 12, phrase, min(form.weight, 1.0) * phrase, form.kind == "name"


def cue_features(flags: int) -> list[float]:
    """What stands around any of its mentions."""
    return [bool(flags & flag) for flag in CUES.values()]


def use_features(key: str, count: int, alone: int, position: float, titled: bool) -> tuple[float, ...]:
    """How the document uses it."""
    frequency = log(count)
    return frequency, frequency if " " in key else 0.0, alone / count, position, titled


class Ranking:
    """A logistic model over frequency, specificity, nesting, structure, position and cues of definition."""

    def __init__(self, path: str, cache_size: int) -> None:
        file = Path(path) if path else resource(RANKING_WEIGHTS)
        weights = load_weights(file).get("ranking", {})
        if unknown := weights.keys() - set(FEATURES):
            raise InputError(f'{file}: there is no feature "{min(unknown)}"; there are: {", ".join(FEATURES)}')
        own, cues, self._use = ([weights.get(name, 0.0) for name in names] for names in (OWN, CUES, USE))
        self._own: Cache[BaseForm, float] = Cache(lambda form: _dot(own, own_features(form)), cache_size)
        self._cues: Cache[int, float] = Cache(lambda flags: _dot(cues, cue_features(flags)), cache_size)

    def score(self, form: BaseForm, flags: int, use: tuple[float, ...]) -> float:
        """From 0 to 100. `flags` are those of all its mentions together, and `use` is from `use_features`."""
        return 100 / (1 + exp(-max(self._own[form] + self._cues[flags] + _dot(self._use, use), -50)))


def _dot(weights: Sequence[float], features: Sequence[float]) -> float:
    return sum(map(mul, weights, features))
