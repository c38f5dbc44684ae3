"""How much a document is about a concept: the chance, in per cent, that its author would index it."""

from math import exp, inf, log
from operator import mul
from pathlib import Path
from typing import Final

from mianownik.cache import Cache
from mianownik.concepts import events
from mianownik.errors import InputError
from mianownik.morphology.word_frequencies import UNSEEN, form_frequencies
from mianownik.phrases.base_form import BaseForm
from mianownik.resources import resource
from mianownik.weights import load_weights

RANKING_WEIGHTS: Final = "config/ranking.json"
CUES: Final = {
    "stands alone": events.ALONE,
    "opens a sentence": events.OPENING,
    "is a heading": events.HEADING,
    "named": events.NAMED,
    "defined": events.DEFINED,
    "described": events.DESCRIBED,
    "pointed at": events.POINTED,
    "subject of a definition": events.SUBJECT,
}
MEASURES: Final = (
    *("bias", "rarity", "phrase", "structure", "name"),
    *("frequency", "frequency of a phrase", "share alone", "position", "in the title"),
)
FEATURES: Final = (*MEASURES, *CUES)
Measures = tuple[float, float, float, float, float, float, float, float, float, float]


def _rarity(word: str) -> float:
    return 1 - log(form_frequencies().get(word.strip('"').lower(), UNSEEN) + 300) / 12


_RARITIES: Final = Cache(_rarity, 20_000)


def measures(form: BaseForm, count: int, alone: int, position: float, titled: bool) -> Measures:
    """What a concept is and how the document uses it, in the order of MEASURES."""
    key, frequency, name = form.key, log(count), float(form.kind == "name")
    if " " not in key:
        return 1.0, _RARITIES[key], 0.0, 0.0, name, frequency, 0.0, alone / count, position, float(titled)
    rarity, structure = -inf, min(form.weight, 1.0)
    for word in key.split(" "):
        rarity = max(rarity, _RARITIES[word])
    return 1.0, rarity, 1.0, structure, name, frequency, frequency, alone / count, position, float(titled)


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

    def score(self, measured: Measures, flags: int) -> float:
        """From 0 to 100. `flags` are those of all the concept's mentions together."""
        evidence: float = sum(map(mul, self._by_measure, measured), self._cues[flags])
        return 100 / (1 + exp(-evidence)) if evidence > -100 else 0.0
