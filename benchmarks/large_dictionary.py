"""How long a compiled dictionary of 3 million lines takes to load, and how much memory it adds.

    python -m benchmarks.large_dictionary [--lines N]

The dictionary is made here, in Morfologik's format and tags, from Morfeusz's paradigms. Each measurement runs in a
fresh process, beside one that has no dictionary.
"""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from functools import cache
from itertools import islice
from pathlib import Path

from mianownik.morphology.conversion import load_conversion
from mianownik.morphology.lexeme import lemma_of
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.word_frequencies import listed_forms

CHAIN = '[chains]\ndefault = ["dictionary"]\n'
PROBE = """
import json, sys, time
from pathlib import Path
from mianownik.morphology.chain import Morphology
from mianownik.morphology.settings import MorphologySettings

chain, sample, *dictionaries = sys.argv[1:]
forms = Path(sample).read_text(encoding="utf-8").split()
started = time.perf_counter()
morphology = Morphology(MorphologySettings(chain=chain, dictionaries=tuple(dictionaries)))
loaded = time.perf_counter()
found = sum(morphology.analyse(form)[0].source == "dictionary" for form in forms)
each = (time.perf_counter() - loaded) / len(forms)
peak = int(Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]) / 1024
print(json.dumps({"load": loaded - started, "each": each, "peak": peak, "found": found / len(forms)}))
"""


def dictionary_lines():
    sgjp, conversion = shared_sgjp(), load_conversion("morfeusz-to-morfologik")
    written = cache(lambda mask: "+".join(map(conversion.target.format, conversion.convert_mask(mask))))
    forms = filter(str.isalpha, listed_forms())
    names = dict.fromkeys(name for form in forms for name, _, _ in sgjp.analyse(form.title()) or ())
    # The words in use make two million lines. Prefixed ones make the rest.
    for prefix in ("", "neuro", "eko", "krypto"):
        for name in names:
            lemma = prefix + lemma_of(name)
            yield from (f"{prefix}{own}\t{lemma}\t{written(entry[1].mask)}\n" for own, entry in sgjp.generate(name))


def probe(*arguments):
    return json.loads(subprocess.run([sys.executable, "-c", PROBE, *arguments], check=True, capture_output=True).stdout)


def main(size, folder):
    text, compiled, chain, sample = (folder / name for name in ("words.tsv", "words.dict", "chain.toml", "sample"))
    forms, count = [], 0
    with text.open("w", encoding="utf-8") as output:
        for count, line in enumerate(islice(dictionary_lines(), size), 1):
            output.write(line)
            if count % 100 == 0:
                forms.append(line.partition("\t")[0])
    chain.write_text(CHAIN)
    sample.write_text("\n".join(forms), encoding="utf-8")
    started = time.perf_counter()
    subprocess.run([sys.executable, "-m", "workers", "morphology", "compile", text, "-o", compiled], check=True)
    print(
        f"{count:,} lines, {text.stat().st_size / 1e6:.0f} MB as text, {compiled.stat().st_size / 1e6:.0f} MB compiled"
    )
    print(f"compiling            {time.perf_counter() - started:6.1f} s")
    without, loaded = probe(chain, sample), probe(chain, sample, compiled)
    print(f"start                {loaded['load']:6.2f} s with it, {without['load']:.2f} s without")
    print(f"peak memory added    {loaded['peak'] - without['peak']:6.0f} MB")
    print(f"one form             {loaded['each'] * 1e6:6.0f} µs")
    print(f"sampled forms found  {loaded['found']:7.1%}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Measure a large compiled dictionary.")
    parser.add_argument("--lines", type=int, default=3_000_000)
    with tempfile.TemporaryDirectory() as scratch:
        main(parser.parse_args().lines, Path(scratch))
