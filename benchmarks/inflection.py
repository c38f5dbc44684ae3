"""Whether `inflect` inflects the words that a lexicon marks, and `lemmatize --number keep` brings its forms back.

    python -m benchmarks.inflection SEJFEK.dic [--errors]

The lexicon is not loaded, and nothing was learned from it. Only its noun entries count, less the abbreviations and
the few lines whose pattern does not spell their base form.
"""

import argparse
import sys
from pathlib import Path

from mianownik.matchers.dictionary.sejf import read_sejf
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.settings import EngineSettings
from mianownik.tagging.lexicon import Lexicon


def report_inflection(lemmatizer: Lemmatizer, path: Path, errors: bool) -> None:
    nouns = [entry for entry in read_sejf(path) if entry.word_class == "subst"]
    entries = [entry for entry in nouns if entry.inflecting and entry.label == entry.lemma]
    right = forms = returned = 0
    for entry in entries:
        words = entry.lemma.split()
        marked = {len(entry.lemma[:end].split()) - 1 for _, end in entry.inflecting or ()}
        table = lemmatizer.inflect(entry.lemma)["forms"]
        changed = {
            i
            for form in table
            for i, pair in enumerate(zip(words, form["form"].split(), strict=True))
            if len(set(pair)) > 1
        }
        right += changed == marked
        if errors and changed != marked:
            ours, theirs = (
                " ".join("*" * (i in places) + w for i, w in enumerate(words)) for places in (changed, marked)
            )
            print("inflects", ours, theirs, sep="\t", file=sys.stderr)
        singular = {form["case"]: form["form"] for form in table if form["number"] == "sg"}
        for form in singular.values():
            lemma = lemmatizer.lemmatize(form, "keep")
            back = lemma.lower() == singular["nom"].lower()
            forms, returned = forms + 1, returned + back
            if errors and not back:
                print("returns", form, lemma, singular["nom"], sep="\t", file=sys.stderr)
    print("| SEJFEK | Cases | Right |\n|---|--:|--:|")
    print(f"| Entries in which exactly the marked words change | {len(entries):,} | {100 * right / len(entries):.3f} |")
    print(f"| Singular forms that `keep` brings back | {forms:,} | {100 * returned / forms:.1f} |")
    print(f"\nLeft out: {len(nouns) - len(entries)} noun entries with no marks.")


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    arguments.add_argument("lexicon", type=Path)
    arguments.add_argument("--errors", action="store_true")
    args = arguments.parse_args()
    settings = EngineSettings()
    report_inflection(Lemmatizer(Lexicon(settings), settings.names), args.lexicon, args.errors)


if __name__ == "__main__":
    main()
