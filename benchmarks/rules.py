"""The experiment of Szwed's paper: the top concepts of 40,000 words, by literal rules and by the default ones.

    python -m benchmarks.rules DOCUMENTS_JSONL [--words N]

The literal rules cover what the paper's 223 did: nouns and verbal nouns alone, with an adjective on either side and
with a genitive. A literal rule knows only its own tags, so there is one annotation for each form of each example.
"""

import argparse
import json
import tempfile
import time
from pathlib import Path

from mianownik import Extractor
from mianownik.matchers.rules.ruleset import load_rules
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.morphology.grid import ANY, CASES, NUMBERS, VOCATIVE, genders_of
from mianownik.settings import EngineSettings
from workers.jobs import relax_collector

HEADS = {"pacjent": "subst", "objaw": "subst", "lampa": "subst", "okno": "subst", "przetwarzanie": "ger"}
ADJECTIVE = "ostrożny"
GENITIVES = ("astmy", "leków")
TOP = 20


def literal_annotations(lexicon):
    def reading(text, pos):
        return next(reading for reading in lexicon.word(text).all_readings if reading.pos == pos)

    form, adjective = lexicon.morphology.synthesize, reading(ADJECTIVE, "adj")
    slots = [number & case for number in NUMBERS.values() for case in CASES.values() if case != VOCATIVE]
    for lemma, pos in HEADS.items():
        head = reading(lemma, pos)
        gender = genders_of(head.cells) or ANY
        base = form(adjective, slots[0] & gender)
        for slot in slots:
            if noun := form(head, slot):
                agreeing = form(adjective, slot & gender)
                yield f"@({noun} = @{lemma})"
                yield f"@({noun} {agreeing} = @{lemma} {base})"
                yield f"@({agreeing} {noun} = {base} @{lemma})"
                yield from (f"@({noun} {genitive} = @{lemma} {genitive})" for genitive in GENITIVES)


def first_words(path, count):
    paragraphs, words = [], 0
    for line in path.read_text(encoding="utf-8").split("\n"):
        for paragraph in json.loads(line)["text"].split("\n\n") if line else ():
            if words < count:
                paragraphs.append(paragraph)
                words += len(paragraph.split())
    return "\n\n".join(paragraphs)


def report(name, rules, text, order):
    started = time.process_time()
    extractor = Extractor(EngineSettings(rules=rules))
    loaded = time.process_time()
    record = extractor.extract(text)
    seconds = time.process_time() - loaded
    print(f"\n{name}: {len(load_rules(rules, extractor.lexicon))} rules, {record['words']:,} words, ", end="")
    print(f"{record['total_concepts']:,} concepts, {seconds:.2f} s after {loaded - started:.2f} s of loading")
    print(f"      count  weight  score  concept, by {order}")
    for rank, concept in enumerate(sorted(record["concepts"], key=lambda concept: -concept[order])[:TOP], 1):
        print(f"{rank:4}  {concept['count']:5} {concept['weight']:7.2f} {concept['score']:6.1f}  {concept['lemma']}")


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("documents", type=Path)
    parser.add_argument("--words", type=int, default=40_000)
    args = parser.parse_args()
    text = first_words(args.documents, args.words)
    lexicon = Extractor().lexicon
    relax_collector()
    print("The paper: 223 rules, about 40,000 words of another text, 5,151 concepts, 36.8 s on a laptop of its day")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "literal.ann")
        file.write_text("\n".join(dict.fromkeys(literal_annotations(lexicon))), encoding="utf-8")
        report("Literal rules", RuleSettings(files=(str(file),), literal=True), text, "weight")
    report("Default rules", RuleSettings(), text, "score")


if __name__ == "__main__":
    main()
