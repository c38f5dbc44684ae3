"""The cascade of Małyszko et al., learned from raw text, beside their table.

    python -m benchmarks.name_cascade STATUTES KPWR_NAMES_TSV

It learns as `names learn` does from the .txt files of STATUTES. With only that and the paper's five steps, it prints
which step answers the corpus's own inflected names, and how right each step is on KPWr's inflected names of two or
more words. The second table is the shipped cascade on all the KPWr names, and each step when it is asked alone.
"""

import argparse
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from benchmarks.accuracy import read_phrases
from mianownik.document import Document
from mianownik.phrases.cascade.rules import KINDS
from mianownik.phrases.cascade.steps import UNCHANGED
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.settings import EngineSettings
from mianownik.tagging.lexicon import Lexicon
from mianownik.text.decoding import read_text
from mianownik.text.splitter import Splitter
from mianownik.tools.names.counting import NameCounts
from mianownik.tools.names.learning import learn_names
from training.phrase_examples import Example, plain

# The paper's Table 2: phrases answered, and the accuracy on all of them.
PAPER = dict(
    zip(
        ("attested", *KINDS, UNCHANGED),
        [(634, 93.3), (22, 81.8), (150, 68.5), (26, 61.5), (146, 54.7), (89, 0.0)],
        strict=True,
    )
)


def by_step(lemmatizer: Lemmatizer, examples: Sequence[Example]) -> tuple[Counter[str], Counter[str]]:
    """How many examples each step answered, and how many of them rightly."""
    answered: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for example in examples:
        found = lemmatizer.explain(example.phrase, "keep")
        answered[found.step] += 1
        right[found.step] += plain(found.lemma) == plain(example.lemma)
    return answered, right


def percent(part: float, whole: int) -> str:
    return f"{100 * part / whole:.1f}" if whole else "–"


def table(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |")


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("statutes", type=Path)
    arguments.add_argument("names", type=Path)
    args = arguments.parse_args()
    settings = EngineSettings()
    lexicon, splitter = Lexicon(settings), Splitter(settings.text)
    shipped = Lemmatizer(lexicon, settings.names)
    counts = NameCounts(lexicon, shipped, settings.names)
    for path in sorted(args.statutes.glob("*.txt")):
        for passage in splitter.split(Document(path.name, read_text(path))):
            counts.add(lexicon.read(passage.text, passage.sentences))
    learned = learn_names(shipped.parser, counts.names, counts.nominatives)
    print(f"{len(learned.names)} base forms, {len(learned.pairs)} pairs, {len(learned.rules)} rules\n")

    paper = Lemmatizer(lexicon, replace(settings.names, steps=("attested", *KINDS)), learned)
    own = Counter(
        paper.explain(name, "keep").step for name in counts.names if " " in name and name not in learned.names
    )
    names = read_phrases(args.names)
    inflected = [name for name in names if " " in name.phrase and plain(name.phrase) != plain(name.lemma)]
    answered, right = by_step(paper, inflected)
    table("Step", "Paper: share", "Paper: right", "Statutes: share", "KPWr: share", "KPWr: right")
    print("|---|--:|--:|--:|--:|--:|")
    total = sum(count for count, _ in PAPER.values())
    for step, (count, accuracy) in PAPER.items():
        ours = (
            percent(own[step], own.total()),
            percent(answered[step], len(inflected)),
            percent(right[step], answered[step]),
        )
        table(step, percent(count, total), accuracy, *ours)
    table(
        "all",
        "1,063 names",
        75.7,
        f"{own.total():,} names",
        f"{len(inflected):,} names",
        percent(right.total(), len(inflected)),
    )

    print()
    table("Step", "Share", "Right", "Asked alone: share", "Asked alone: right")
    print("|---|--:|--:|--:|--:|")
    answered, right = by_step(shipped, names)
    for step in settings.names.steps:
        alone = Lemmatizer(lexicon, replace(settings.names, steps=(step,)), learned if step == "attested" else None)
        its, hits = by_step(alone, names)
        in_cascade = percent(answered[step], len(names)), percent(right[step], answered[step])
        table(step, *in_cascade, percent(its[step], len(names)), percent(hits[step], its[step]))
    table(UNCHANGED, percent(answered[UNCHANGED], len(names)), percent(right[UNCHANGED], answered[UNCHANGED]), "", "")


if __name__ == "__main__":
    main()
