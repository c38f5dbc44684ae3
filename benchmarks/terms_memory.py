"""Peak memory of `terms rank` on ten million words, with every term written out.

    python -m benchmarks.terms_memory PATH... [--words N] [--by MEASURE] [--jobs N]

PATH holds Polish documents. They are repeated until there are enough words. In each repetition a third of the longer
words are swapped for others of the same ending, so new phrases keep coming, faster than they would in real text.
"""

import argparse
import os
import random
import re
import subprocess
import sys
import tempfile
from collections import defaultdict
from itertools import count
from pathlib import Path

import orjson

from mianownik.tools.terms.ranking import MEASURES
from workers.cli.inputs import Inputs, add_inputs
from workers.settings import Settings

LIMIT_MB = 2000
_LONG_WORD = re.compile(r"\b[a-ząćęłńóśźż]{5,}\b")
_ENDING = 3
_SWAPPED = 1 / 3


def write_corpus(texts: list[str], words: int, path: Path) -> int:
    """At least so many words as JSON Lines, and how many they are."""
    by_ending = defaultdict(list)
    for word in sorted({word for text in texts for word in _LONG_WORD.findall(text)}):
        by_ending[word[-_ENDING:]].append(word)
    chance = random.Random(1)

    def swap(found: re.Match[str]) -> str:
        return chance.choice(by_ending[found[0][-_ENDING:]]) if chance.random() < _SWAPPED else found[0]

    written = 0
    with path.open("wb") as file:
        for number in count():
            text = texts[number % len(texts)]
            text = text if number < len(texts) else _LONG_WORD.sub(swap, text)
            file.write(orjson.dumps({"id": number, "text": text}) + b"\n")
            written += sum(word[0].isalnum() for word in text.split())
            if written >= words:
                break
    return written


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add_inputs(parser)
    parser.add_argument("--words", type=int, default=10_000_000)
    parser.add_argument("--by", choices=MEASURES, default="c-value")
    parser.add_argument("--jobs", default="1", help="with more than 1, the memory is that of the largest process")
    args = parser.parse_args()
    texts = [document.text for document in Inputs(args, Settings()) if any(map(str.isalpha, document.text))]
    if not texts:
        parser.error("there is no text")
    with tempfile.TemporaryDirectory() as folder:
        corpus = Path(folder) / "corpus.jsonl"
        words = write_corpus(texts, args.words, corpus)
        command = ["terms", "rank", str(corpus), "--by", args.by, "--jobs", args.jobs, "--format", "jsonl"]
        process = subprocess.Popen([sys.executable, "-m", "workers", *command], stdout=subprocess.PIPE)
        terms = sum(1 for _ in process.stdout)
        _, status, usage = os.wait4(process.pid, 0)
    peak, seconds = usage.ru_maxrss * 1024 / 1e6, usage.ru_utime + usage.ru_stime
    print(f"{words:,} words, {terms:,} terms by {args.by}")
    print(f"peak memory {peak:.0f} MB of {LIMIT_MB}; {seconds:.0f} s of CPU, {1e6 * seconds / words:.0f} µs a word")
    return int(status != 0 or peak >= LIMIT_MB)


if __name__ == "__main__":
    sys.exit(main())
