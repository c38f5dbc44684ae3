"""The accuracy of base forms: every figure of docs/accuracy.md that `lemmatize` and `inflect` decide.

    python -m benchmarks.accuracy DATA [--errors]

DATA is a folder with phrases/, textbooks/, reference/nkjp1m.tsv.gz and lexicons/SEJFEK.dic. Spacing and, but for the
last column, letter case are not judged. "Unseen" phrases stand nowhere in the training names, the even PolEval
documents or the national corpus. --errors lists the misses on standard error.
"""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from benchmarks.inflection import report_inflection
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.settings import EngineSettings
from mianownik.tagging.lexicon import Lexicon
from training.phrase_examples import Example, from_spans, plain, read_corpus

_LONGEST_SEEN = 12  # tokens of the corpus


class Outcome(NamedTuple):
    auto: bool
    keep: bool
    either: bool
    exact: bool


def read_phrases(path: Path) -> list[Example]:
    """Base forms and phrases as the file has them, with no reading of its quotes."""
    rows = [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines() if "\t" in line]
    return [Example(row[1].strip(), 0, len(row[1].strip()), row[0].strip(), "names") for row in rows]


def judge(lemmatizer: Lemmatizer, example: Example, errors: bool) -> Outcome:
    text, start, end = example.text, example.start, example.end
    auto, keep = (
        lemmatizer.lemmatize(text, number)
        if example.source == "names"
        else lemmatizer.lemmatize_span(text, start, end, number)
        for number in ("auto", "keep")
    )
    by_auto, by_keep = (plain(answer) == plain(example.lemma) for answer in (auto, keep))
    if errors and not (by_auto or by_keep):
        print(example.phrase, auto, example.lemma, sep="\t", file=sys.stderr)
    return Outcome(by_auto, by_keep, by_auto or by_keep, keep == example.lemma)


def seen_in_training(data: Path, asked: set[str]) -> set[str]:
    """Those of the `asked` phrases that any of the training data holds."""
    trained = [*read_phrases(data / "phrases/kpwr-names-train.tsv"), *from_spans(data / "phrases/poleval2019.jsonl")]
    seen = asked & {plain(example.phrase) for example in trained}
    beginnings = {phrase[:length] for phrase in asked for length in range(1, len(phrase) + 1)}
    forms = [plain(token.form) for token in read_corpus(data / "reference/nkjp1m.tsv.gz")]
    for start in range(len(forms)):
        run = ""
        for place in range(start, min(start + _LONGEST_SEEN, len(forms))):
            run += forms[place]
            if run not in beginnings:
                break
            if run in asked:
                seen.add(run)
    return seen


def row(name: str, outcomes: Sequence[Outcome]) -> str:
    shares = [f"{100 * sum(column) / len(outcomes):.1f}" for column in zip(*outcomes, strict=True)]
    return "| " + " | ".join([name, f"{len(outcomes):,}", *shares]) + " |"


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("data", type=Path)
    arguments.add_argument("--errors", action="store_true")
    args = arguments.parse_args()
    phrases, settings = args.data / "phrases", EngineSettings()
    lemmatizer = Lemmatizer(Lexicon(settings), settings.names)
    sets = {
        "KPWr keywords, alone": read_phrases(phrases / "kpwr-keywords.tsv"),
        "KPWr names, tuning part, alone": read_phrases(phrases / "kpwr-names-tune.tsv"),
        "PolEval 2019, odd documents": list(from_spans(phrases / "poleval2019.jsonl", 1)),
        "*Psychologia*, index terms": list(from_spans(args.data / "textbooks/psychologia.jsonl", None)),
        "*Mikroekonomia*, index terms": list(from_spans(args.data / "textbooks/mikroekonomia.jsonl", None)),
    }
    seen = seen_in_training(args.data, {plain(example.phrase) for examples in sets.values() for example in examples})
    print("| Phrases | Cases | `auto` | `keep` | Either | `keep`, exact |\n|---|--:|--:|--:|--:|--:|")
    for name, examples in sets.items():
        outcomes = [judge(lemmatizer, example, args.errors) for example in examples]
        print(row(name, outcomes))
        print(row("… unseen", [o for o, e in zip(outcomes, examples, strict=True) if plain(e.phrase) not in seen]))
    everything = [judge(lemmatizer, example, False) for example in from_spans(phrases / "poleval2019.jsonl", None)]
    print(row("PolEval 2019, all documents (half are training data)", everything), end="\n\n")
    report_inflection(lemmatizer, args.data / "lexicons/SEJFEK.dic", args.errors)


if __name__ == "__main__":
    main()
