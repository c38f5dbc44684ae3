"""Whether `rules tune` recovers from spoiled weights, judged on the documents that it holds aside.

    python -m benchmarks.rule_tuning GOLD_JSONL [--trials N]

The default weights are turned upside down, single words weigh in full, and the document norm is `min`.
"""

import argparse
import gc
from dataclasses import replace
from pathlib import Path

from mianownik import Extractor
from mianownik.rules.gold import read_gold
from mianownik.rules.ruleset import load_rules
from mianownik.rules.tuning import TUNED_SETTINGS, Bench, Model, split_gold, tune
from workers.jobs import relax_collector


def collect():
    gc.collect()
    gc.freeze()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--trials", type=int, default=20)
    args = parser.parse_args()
    relax_collector()
    extractor = Extractor()
    gold, bench = read_gold(args.gold, extractor.settings.text), Bench(extractor)
    defaults = Model(tuple(load_rules(extractor.settings.rules, extractor.lexicon)), extractor.settings.rules)
    spoiled = Model(
        tuple(rule._replace(weight=round(1.05 - rule.weight, 2)) for rule in defaults.rules),
        replace(defaults.settings, single_word_weight=1.0, document_norm="min"),
    )
    tuned = tune(spoiled, gold, bench, args.trials, collect)
    documents, before, after = tuned.aside
    print(f"Mean average precision on {documents} documents held aside, after {tuned.trials} trials")
    print(f"{'':10}{'by weight':>10}{'by score':>10}{'both':>8}")
    rows = {"defaults": bench.quality(defaults, split_gold(gold)[1]), "spoiled": before, "tuned": after}
    for name, found in rows.items():
        print(f"{name:10}{found.by_weight:10.1f}{found.by_score:10.1f}{found.both:8.1f}")
    print(*(f"{name} = {getattr(tuned.model.settings, name)}" for name in TUNED_SETTINGS), sep=", ")


if __name__ == "__main__":
    main()
