"""How much a document is about a concept: the chance, in per cent, that its author would index it."""

from collections.abc import Sequence
from functools import lru_cache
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
MEASURES = (
    *("bias", "rarity", "phrase", "structure", "name"),
    *("frequency", "frequency of a phrase", "share alone", "position", "in the title"),
)
FEATURES = (*MEASURES, *CUES)


@lru_cache(maxsize=30_000)
def _rarity(word: str) -> float:
    return 1 - log(form_frequencies().get(word.lower(), UNSEEN) + 300) / 12


def measures(form: BaseForm, count: int, alone: int, position: float, titled: bool) -> tuple[float, ...]:
    """What a concept is and how the document uses it, in the order of MEASURES."""
    key, frequency, name = form.key, log(count), form.kind == "name"
    if " " not in key:
        return 1.0, _rarity(key), 0.0, 0.0, name, frequency, 0.0, alone / count, position, titled
    rarity, structure = max(map(_rarity, key.split(" "))), min(form.weight, 1.0)
    return 1.0, rarity, 1.0, structure, name, frequency, frequency, alone / count, position, titled


def cues(flags: int) -> list[float]:
    """What stands around any of a concept's mentions, in the order of CUES."""
    return [bool(flags & flag) for flag in CUES.values()]


class Ranking:
    """A logistic model over frequency, specificity, nesting, structure, position and cues of definition."""

    def __init__(self, path: str) -> None:
        file = Path(path) if path else resource(RANKING_WEIGHTS)
        weights = load_weights(file).get("ranking", {})
        if unknown := weights.keys() - set(FEATURES):
            raise InputError(f'{file}: there is no feature "{min(unknown)}"; there are: {", ".join(FEATURES)}')
        self._by_measure, by_cue = ([weights.get(name, 0.0) for name in names] for names in (MEASURES, CUES))
        self._cues: Cache[int, float] = Cache(lambda flags: sum(map(mul, by_cue, cues(flags))), 2**13)

    def score(self, measured: Sequence[float], flags: int) -> float:
        """From 0 to 100. `flags` are those of all the concept's mentions together."""
        evidence: float = sum(map(mul, self._by_measure, measured), self._cues[flags])
        return 100 / (1 + exp(-evidence)) if evidence > -100 else 0.0
