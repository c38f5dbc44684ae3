"""Whether `rules tune` recovers from spoiled weights, judged on documents that it holds aside.

    python -m benchmarks.rule_tuning GOLD_JSONL [--trials N]

The default weights are turned upside down, single words weigh in full, and the document norm is `min`. It is tuned
three times, so that each document is held aside once.
"""

import argparse
import gc
from dataclasses import replace
from pathlib import Path

from mianownik import Extractor
from mianownik.matchers.rules.ruleset import load_rules
from mianownik.tools.rules.gold import mean_quality, read_gold
from mianownik.tools.rules.tuning import TUNED_SETTINGS, Bench, RuleModel, gains, split_gold, tune
from workers.jobs import relax_collector


def collect():
    gc.collect()
    gc.freeze()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("gold", type=Path)
    parser.add_argument("--trials", type=int, default=60)
    args = parser.parse_args()
    relax_collector()
    extractor = Extractor()
    gold, bench = read_gold(args.gold, extractor.settings.text), Bench(extractor)
    defaults = RuleModel(tuple(load_rules(extractor.settings.rules, extractor.lexicon)), extractor.settings.rules)
    spoiled = RuleModel(
        tuple(rule._replace(weight=round(1.05 - rule.weight, 2)) for rule in defaults.rules),
        replace(defaults.settings, single_word_weight=1.0, document_norm="min"),
    )
    rows = {"defaults": [], "spoiled": [], "tuned": []}
    for turn in range(3):
        # Swapped within each three, so that another of them is the one held aside.
        turned = [gold[at - at % 3 + (at + turn) % 3] for at in range(len(gold) - len(gold) % 3)]
        tuned, aside = tune(spoiled, turned, bench, args.trials, collect), split_gold(turned)[1]
        found = dict(
            zip(rows, (bench.qualities(model, aside) for model in (defaults, spoiled, tuned.model)), strict=True)
        )
        for name, qualities in found.items():
            rows[name] += qualities
        print(
            f"Third {turn + 1}, after {tuned.trials} trials:",
            *(f"{name} {mean_quality(qualities).both:.1f}," for name, qualities in found.items()),
            *(getattr(tuned.model.settings, name) for name in TUNED_SETTINGS),
            flush=True,
        )
    print(f"Mean average precision on {len(rows['tuned'])} documents held aside")
    print(f"{'':10}{'by weight':>10}{'by score':>10}{'both':>8}")
    for name, qualities in rows.items():
        mean = mean_quality(qualities)
        print(f"{name:10}{mean.by_weight:10.1f}{mean.by_score:10.1f}{mean.both:8.1f}")
    print("tuned against defaults: {:+.2f}, standard error {:.2f}".format(*gains(rows["defaults"], rows["tuned"])))


if __name__ == "__main__":
    main()
