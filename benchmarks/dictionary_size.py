"""What a large compiled dictionary costs: the time to compile and load it, memory, and the speed of `extract`.

    python benchmarks/dictionary_size.py TEXT.jsonl [--entries 1000000] [--keep FILE]

The entries are generated from the commonest nouns and adjectives, so nearly every noun of the text starts thousands.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
from itertools import accumulate, islice
from multiprocessing import Process
from pathlib import Path

VOCABULARY = 120_000  # forms
ROUNDS = 3


def generate(path, size):
    """Starred base forms such as "*stopa *procentowa banku", with words drawn by a flattened Zipf's law."""
    from mianownik.morphology.grid import GENDERS, GENITIVE, NOMINATIVE, SINGULAR
    from mianownik.morphology.word_frequencies import listed_forms
    from mianownik.settings import EngineSettings
    from mianownik.tagging.lexicon import Lexicon

    morphology = Lexicon(EngineSettings()).morphology
    known = morphology.analyser("morfeusz")
    pools = {name: [] for name in ("genitive", *(f"{pos} {gender}" for pos in ("subst", "adj") for gender in GENDERS))}
    for form in filter(str.isalpha, islice(listed_forms(), VOCABULARY)):
        for reading in known.analyse(form)[:1]:
            if reading.pos == "subst" and reading.cells & GENITIVE:
                pools["genitive"].append(form)
            for gender, cells in GENDERS.items():
                if reading.pos in ("subst", "adj") and reading.cells & cells & NOMINATIVE & SINGULAR:
                    pools[f"{reading.pos} {gender}"].append(form)
    weights = {name: list(accumulate((rank + 1) ** -0.5 for rank in range(len(pool)))) for name, pool in pools.items()}
    shapes = ("*{0} *{1}", "*{0} {2}", "*{1} *{0}", "*{0} *{1} {2}", "*{0} {2} {3}", "*{1} *{0} do {2}")
    generator, entries = random.Random(0), {}
    while len(entries) < size:
        gender = generator.choice(("f", "f", "m3", "m3", "m1", "n"))
        names = (f"subst {gender}", f"adj {gender}", "genitive", "genitive")
        words = [generator.choices(pools[name], cum_weights=weights[name])[0] for name in names]
        entry = generator.choice(shapes).format(*words)
        entries.setdefault(entry.replace("*", ""), entry)
    path.write_text("\n".join(entries.values()), encoding="utf-8")


def measure(*args):
    """The CPU seconds and the peak megabytes of one command."""
    process = subprocess.Popen([sys.executable, "-m", "workers", *map(str, args)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"mianownik {args[0]} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("text", type=Path)
    parser.add_argument("--entries", type=int, default=1_000_000)
    parser.add_argument(
        "--keep", type=Path, metavar="FILE", help="keep the compiled dictionary, or use it if it exists"
    )
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        glossary, empty = Path(folder, "glossary.txt"), Path(folder, "one-word.txt")
        compiled = args.keep or Path(folder, "compiled.mwd")
        if not compiled.exists():
            # A child's peak memory starts at its parent's, so this process must stay small.
            maker = Process(target=generate, args=(glossary, args.entries))
            maker.start()
            maker.join()
            seconds, megabytes = measure("mwe", "compile", glossary, "-o", compiled)
            print(f"compile: {seconds:.0f} s, {megabytes:.0f} MB at the peak")
        print(f"file: {compiled.stat().st_size / 2**20:.0f} MB")
        empty.write_text("Bank.")
        flags = ((), ("--dictionary", compiled))
        starts, runs = (
            [[measure("extract", text, "--format", "jsonl", *flag) for flag in flags] for _ in range(ROUNDS)]
            for text in (empty, args.text)
        )
    (start_without, _), (start_with, _) = map(min, zip(*starts, strict=True))
    (without, memory_without), (with_, memory_with) = map(min, zip(*runs, strict=True))
    words = sum(len(json.loads(line)["text"].split()) for line in args.text.read_bytes().splitlines())
    print(f"load: {start_with - start_without:.2f} s")
    print(f"memory: {memory_without:.0f} MB without, {memory_with:.0f} MB with: +{memory_with - memory_without:.0f} MB")
    print(f"extract, {words:,} words: {without:.2f} s without, {with_:.2f} s with: {with_ / without - 1:+.0%}")


if __name__ == "__main__":
    main()
