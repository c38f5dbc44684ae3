"""Learn the default patterns, and the weights with which `mwe match` combines them with the name runs.

    python -m training.expressions poleval2019.jsonl

Only the documents with an even id are used; the odd ones are for benchmarks/expressions.py.
"""

import argparse
from collections.abc import Sequence
from contextlib import closing
from typing import NamedTuple

from mianownik.errors import InputError
from mianownik.matchers.dictionary.entry import Span
from mianownik.matchers.overlap import best_scoring
from mianownik.matchers.patterns.counts import DEFAULT_PATTERNS, PatternCounts
from mianownik.resources import resource
from mianownik.settings import EngineSettings
from mianownik.tagging.word import Analysed
from mianownik.tools.expressions.combined import COMBINED_WEIGHTS, Matchers, chance_of
from mianownik.tools.expressions.corpus import read_corpus
from mianownik.tools.expressions.counting import count_patterns
from mianownik.tools.expressions.evaluation import Scorecard, outermost
from mianownik.tools.expressions.evidence import Feature
from mianownik.tools.expressions.learning import Learner
from mianownik.tools.expressions.methods import Workbench
from mianownik.tools.expressions.spool import LearningExample, Spool
from mianownik.weights import save_weights
from training.choice import Option, fit

FOLDS = 5
PENALTY = 5.0
THRESHOLDS = (0.22, 0.24, 0.26, 0.28, 0.3, 0.32, 0.35)

Document = tuple[list[Analysed], list[list[LearningExample]]]


class Weighed(NamedTuple):
    """One passage: its runs with their features, and what is marked in it."""

    fold: int
    runs: list[tuple[Span, list[Feature]]]
    marked: set[Span]
    outermost: set[Span]


def weigh(documents: Sequence[Document], thresholds: dict[str, float], workbench: Workbench) -> list[Weighed]:
    """Each document is seen through patterns that were counted without it, as new text will be."""
    weighed = []
    for fold in range(FOLDS):
        others = [
            pair for n, document in enumerate(documents) if n % FOLDS != fold for pair in zip(*document, strict=True)
        ]
        counts = count_patterns(lambda _purpose, others=others: others)
        counts.thresholds = thresholds
        matchers = Matchers(workbench, counts)
        for passages, examples in documents[fold::FOLDS]:
            evidence, _ = matchers.read(passages)
            for number, marks in enumerate(examples):
                marked = {example[:2] for example in marks}
                weighed.append(Weighed(fold, list(evidence.runs(number)), marked, set(outermost(marked))))
    return weighed


def fit_weights(passages: Sequence[Weighed]) -> dict[str, float]:
    """A phrase inside a longer marked one is half right."""
    questions = (
        [Option(features, right), Option((), 1 - right)]
        for passage in passages
        for span, features in passage.runs
        for right in [((span in passage.marked) + (span in passage.outermost)) / 2]
    )
    return fit(questions, penalty=PENALTY, rounds=100)


def cross_validate(passages: Sequence[Weighed]) -> tuple[float, float]:
    """The best F1 over folds that the weights were not fitted on, and the threshold that gives it."""
    tallies = {threshold: Scorecard() for threshold in THRESHOLDS}
    for fold in range(FOLDS):
        weights = fit_weights([passage for passage in passages if passage.fold != fold])
        for passage in (passage for passage in passages if passage.fold == fold):
            scored = [(*span, chance_of(features, weights)) for span, features in passage.runs]
            for threshold, tally in tallies.items():
                tally.add({match[:2] for match in best_scoring(scored, threshold)}, passage.marked, passage.outermost)
    return max((tally.f1, threshold) for threshold, tally in tallies.items())


def read(path: str, workbench: Workbench) -> tuple[PatternCounts, list[Document]]:
    """The patterns of the even documents, and those documents."""

    def refuse(error: InputError) -> None:
        raise error

    with closing(Spool(workbench)) as spool:
        for article in read_corpus(path, workbench.settings.text, refuse):
            if int(article.document.id) % 2 == 0:
                spool.add(article)
        counts = Learner(workbench, spool).learn(())["sm"]
        assert isinstance(counts, PatternCounts)
        return counts, [(workbench.analyse(passages), examples) for passages, examples in spool.documents()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("poleval", help="poleval2019.jsonl")
    workbench = Workbench(EngineSettings())
    counts, documents = read(parser.parse_args().poleval, workbench)
    passages = weigh(documents, counts.thresholds, workbench)
    f1, threshold = cross_validate(passages)
    print(f"{len(documents)} documents; cross-validated F1 {f1:.1f} at the threshold {threshold}")
    save_weights(resource(COMBINED_WEIGHTS), {"features": fit_weights(passages), "choice": {"threshold": threshold}})
    resource(DEFAULT_PATTERNS).write_bytes(counts.to_json())


if __name__ == "__main__":
    main()
