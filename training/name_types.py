"""Learn config/names/types.json, which gives a name its type.

    python -m training.name_types kpwr.jsonl [--dry-run]

The examples are the names that the engine itself finds in KPWr. One that is marked there has the corpus's type, and one
that touches no mark is "other". The model is fitted on the training documents and scored on the tuning ones; then it is
fitted on all of them and saved.
"""

import argparse
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from mianownik.concepts.types import TYPE_WEIGHTS, is_doubtful, neighbour_features, own_features
from mianownik.document import NAME_TYPES, Document
from mianownik.extractor import Extractor
from mianownik.resources import resource
from mianownik.weights import Weights, save_weights

_COARSE = {"PER": "person", "ORG": "organisation", "LOC": "place", "PRO": "product", "EVT": "event", "OTH": "other"}
_FINE = {
    "nam_liv_god": "person",
    "nam_liv_character": "person",
    "nam_pro_media_radio": "organisation",
    "nam_pro_media_tv": "organisation",
    "nam_oth_tech": "product",
}
_UNMARKED = 0.4  # the weight of a name that touches no mark: it is as often the engine's slip as a name of no type
_FEWEST_DOCUMENTS = 3  # in which a feature must stand, so that no weight belongs to one name
_BELIEF = 2.5
_PENALTY = 2.0
_ROUNDS = 200
_SMALLEST = 0.03


class Example(NamedTuple):
    """One mention."""

    document: str
    features: list[str]
    type: str
    weight: float


def examples(extractor: Extractor, document: dict[str, Any]) -> Iterator[Example]:
    """The mentions of a document. Those of one name share the weight of little more than one."""
    marks = {(s["start"], s["end"]): _FINE.get(s["fine"], _COARSE[s["type"]]) for s in document["spans"]}
    events = extractor.split(Document(document["id"], document["text"]))
    names = [one for event in events for one in extractor.match(event).occurrences if one.clues]
    counts = Counter(one.forms[0].key for one in names)
    for one in names:
        marked = marks.get((one.start, one.end))
        if marked or not any(start < one.end and one.start < end for start, end in marks):
            before, after, *words = one.clues
            doubtful = is_doubtful(words)
            features = [
                *own_features(one.forms[0].lemma, words),
                *neighbour_features("before", before, doubtful),
                *neighbour_features("after", after, doubtful),
            ]
            weight = (1 if marked else _UNMARKED) / counts[one.forms[0].key] ** 0.7
            yield Example(document["id"], features, marked or "other", weight)


def fit(taught: Sequence[Example]) -> Weights:
    """A multinomial logit, fitted by RMSProp with momentum."""
    spread = Counter(feature for _, feature in {(one.document, f) for one in taught for f in one.features})
    names = sorted(feature for feature, documents in spread.items() if documents >= _FEWEST_DOCUMENTS)
    columns = {name: column for column, name in enumerate(names)}
    row, column = np.array([(i, columns[f]) for i, one in enumerate(taught) for f in one.features if f in columns]).T
    right = np.array([[one.type == kind for one in taught] for kind in NAME_TYPES])
    importance = np.array([one.weight for one in taught])
    # The lists of nouns are believed unless the corpus shows otherwise, as it has few of their kinds of name.
    telling = [{f"head of {kind}", f"before a noun of {kind} True"} for kind in NAME_TYPES]
    telling[NAME_TYPES.index("person")] = {"first given True"}
    prior = _BELIEF * np.array([[name in own for name in names] for own in telling])
    weights, (speed, size) = prior.copy(), np.zeros((2, len(NAME_TYPES), len(names)))
    for step in range(_ROUNDS):
        odds = np.exp([np.bincount(row, own[column], len(taught)) for own in weights])
        errors = (odds / odds.sum(axis=0) - right) * importance
        slope = np.array([np.bincount(column, error[row], len(names)) for error in errors]) + _PENALTY * (
            weights - prior
        )
        size = 0.9 * size + 0.1 * slope**2 if step else slope**2
        speed = 0.8 * speed + 0.2 * slope / (np.sqrt(size) + 0.05)
        weights -= 0.1 * (1 - step / _ROUNDS) * speed
    return {
        kind: {name: round(float(w), 2) for name, w in zip(names, own, strict=True) if abs(w) >= _SMALLEST}
        for kind, own in zip(NAME_TYPES, weights, strict=True)
    }


def accuracy(weights: Weights, asked: Sequence[Example]) -> float:
    """The percentage of mentions whose type is right, each judged alone."""
    guesses = [max(weights, key=lambda kind: sum(weights[kind].get(f, 0.0) for f in one.features)) for one in asked]
    return 100 * sum(guess == one.type for guess, one in zip(guesses, asked, strict=True)) / len(asked)


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("corpus", type=Path)
    arguments.add_argument("--dry-run", action="store_true", help="score the model, and save nothing")
    args = arguments.parse_args()
    extractor = Extractor()
    parts: dict[str, list[Example]] = {"train": [], "tune": []}
    with args.corpus.open(encoding="utf-8") as lines:
        for document in map(json.loads, lines):
            parts[document["split"]] += examples(extractor, document)
    print(f"{accuracy(fit(parts['train']), parts['tune']):.1f}% of {len(parts['tune'])} mentions in the tuning part")
    if not args.dry_run:
        save_weights(resource(TYPE_WEIGHTS), fit(parts["train"] + parts["tune"]))


if __name__ == "__main__":
    main()
