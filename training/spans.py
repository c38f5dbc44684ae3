"""Learn config/filter/weights.json, the span filter's weights. Run `python -m training.likings` first.

    python -m training.spans DATA

No CC BY corpus has trees, so the examples come from two places. The national corpus's tags show the spans in which a
word was misread: a verb taken for a noun, or a subject for a genitive. training/labels/spans.txt has model-labelled
spans of KWJP's samples, for what tags cannot show, such as whose a preposition is. Each source has weights of its own
beside the shared ones, and those of the tags are thrown away. The accuracy on a quarter of the labels is printed.
"""

import argparse
from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, islice
from math import exp
from pathlib import Path
from typing import NamedTuple

from mianownik import Extractor
from mianownik.concepts.events import ATTESTED, WHOLE, SentenceEvent
from mianownik.document import Document
from mianownik.matchers.filter.evidence import factors_of
from mianownik.matchers.filter.spans import FEATURES, PRIOR, WEIGHTS
from mianownik.matchers.occurrence import Occurrence
from mianownik.morphology.grid import GENITIVE, cells_of, slots_of
from mianownik.resources import resource
from mianownik.tagging.factors import Factor, features
from mianownik.text.passage import Passage
from mianownik.weights import Weights, save_weights
from training.choice import Option, fit
from training.corpora import read_lines, tagged_sentences

LABELS = Path(__file__).parent / "labels/spans.txt"
TAG_WEIGHT = 0.4  # of an example from the tags, against a labelled one
PENALTY = 2.0
OWN = 0.6  # scales the features that only one source has, so that they are held closer to 0
NOUNS, ADJECTIVES = ("subst", "ger", "depr"), ("adj:", "ppas", "pact")
PLAIN = {"noun", "adjective", "adjectives", "two", "genitive", "phrase", "chain", "eponym"}
NO_PART = ("fin", "praet", "impt", "imps", "inf", "bedzie", "pred", "ppron", "winien", "pcon")


class Example(NamedTuple):
    factors: tuple[Factor, ...]
    right: bool


def spans_in(extractor: Extractor, event: SentenceEvent) -> Iterator[tuple[Occurrence, tuple[Factor, ...], list[int]]]:
    """Each span that the filter would weigh, with its factors and where its words start."""
    _, words, starts = extractor.lexicon.read(event.passage.text, event.passage.sentences)
    for one in extractor.match(event).occurrences:
        if one.last - one.first > 1 and one.flags & WHOLE and not one.flags & ATTESTED:
            factors = factors_of(words, one.first, one.last, one.forms[0], one.pattern)
            yield one, tuple(factors), starts[one.first : one.last + 1]


def labelled(extractor: Extractor, data: Path) -> Iterator[Example]:
    texts = {one["id"]: one["text"] for one in read_lines(data / "reference/kwjp-samples.jsonl")}
    for sample, *marks in (line.split() for line in LABELS.read_text().splitlines() if not line.startswith("#")):
        rights = {mark[1:]: mark[0] == "+" for mark in marks}
        for event in extractor.split(Document("", texts[sample])):
            for one, factors, _ in spans_in(extractor, event):
                if (right := rights.get(f"{one.start}:{one.end}")) is not None:
                    yield Example(factors, right)


def from_tags(extractor: Extractor, data: Path) -> Iterator[Example]:
    for sentence in islice(tagged_sentences(data), 0, None, 3):
        text = " ".join(form for form, _ in sentence)
        starts = accumulate((len(form) + 1 for form, _ in sentence), initial=0)
        tags = {start: tag for start, (_, tag) in zip(starts, sentence, strict=False)}
        for one, factors, places in spans_in(extractor, SentenceEvent(Passage(text, [(0, len(text))]))):
            *inside, after = (tags.get(place, "") for place in places)
            right = judge(inside, after, one.forms[0].inflected) if all(inside) and is_plain(factors) else None
            if right is False or (right and not any(map(is_beyond_tags, factors))):
                yield Example(factors, right)


def is_plain(factors: tuple[Factor, ...]) -> bool:
    """Whether the structure has only nouns, adjectives and genitives. Of any other, tags can only show the faults."""
    return PLAIN.issuperset(factors[0][1].split("-"))


def is_beyond_tags(factor: Factor) -> bool:
    """Whether it hints at a fault that leaves every tag in agreement: "obszary zalane | były wodą"."""
    is_passive = factor[0] == "end" and factor[2].startswith("ppas") and factor[3] == "be"
    return is_passive or factor[0] in ("bracket", "predicate")


def cells(tag: str) -> int:
    """Gender is left out, since the corpus's tagset has other genders than the engine's."""
    return slots_of(cells_of(tag))


def judge(tags: list[str], after: str, inflected: tuple[int, ...]) -> bool | None:
    """Whether the tags make one noun phrase with those words agreeing, or None if they cannot tell."""
    head = next((index for index in inflected if tags[index].startswith(NOUNS)), None)
    if head is None or any(tag.startswith(NO_PART) for tag in tags):
        return False
    if not all(cells(tags[index]) == cells(tags[head]) for index in inflected):
        return False
    nouns = [index for index, tag in enumerate(tags) if tag.startswith(NOUNS)]
    if any(tag.startswith(("prep", "interp", "conj", "adv", "num")) for tag in tags):
        return None
    if any(index not in inflected and not cells(tags[index]) & GENITIVE for index in nouns):
        return None if cells(tags[nouns[-1]]) == cells(tags[head]) else False  # "kino Helios" is an apposition
    if not tags[-1].startswith(ADJECTIVES):
        return True
    if cells(tags[-1]) != cells(tags[nouns[-1]]):
        return False
    return None if after.startswith(NOUNS + ADJECTIVES) and cells_of(after) & cells_of(tags[-1]) else True


def named(example: Example) -> list[str]:
    return [f"{table}\t{key}" for factor in example.factors for table, key in features(factor, FEATURES)]


def learn(labels: list[Example], tagged: Counter[Example]) -> dict[str, float]:
    """The weights for labelled text, by feature."""

    def question(example: Example, source: str, weight: float) -> list[Option]:
        names = named(example)
        shared_and_own = [*((name, 1.0) for name in names), *((f"{source}|{name}", OWN) for name in names)]
        bias = [("tags|bias", 3.0)] if source == "tags" else []
        return [Option(shared_and_own + bias, weight * example.right, PRIOR), Option([], weight * (not example.right))]

    questions = [question(example, "labels", 1.0) for example in labels]
    questions += [question(example, "tags", TAG_WEIGHT * count) for example, count in tagged.items()]
    weights: Counter[str] = Counter()
    for name, weight in fit(questions, penalty=PENALTY, rounds=120).items():
        source, _, feature = name.rpartition("|")
        if source != "tags":
            weights[feature] += OWN * weight if source else weight
    return {name: round(weight, 2) for name, weight in weights.items() if abs(weight) >= 0.05}


def chance(weights: dict[str, float], example: Example) -> float:
    return 1 / (1 + exp(-PRIOR - sum(weights.get(name, 0.0) for name in named(example))))


def as_tables(weights: dict[str, float]) -> Weights:
    tables: Weights = {}
    for name, weight in weights.items():
        table, _, key = name.partition("\t")
        tables.setdefault(table, {})[key] = weight
    return tables


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    data, extractor = parser.parse_args().data, Extractor()
    labels, tagged = list(labelled(extractor, data)), Counter(from_tags(extractor, data))
    save_weights(resource(WEIGHTS), as_tables(learn(labels, tagged)))
    cut = len(labels) // 4
    weights = learn(labels[cut:], tagged)
    right = sum((chance(weights, example) >= 0.5) == example.right for example in labels[:cut])
    well_formed = sum(example.right for example in labels[:cut])
    print(f"{cut} labels held aside: {right / cut:.1%} right, and {well_formed / cut:.1%} with no filter")


if __name__ == "__main__":
    main()
