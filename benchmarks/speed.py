"""The product and its peers side by side: whole processes from a cold start, on the same text, in turns.

    python benchmarks/speed.py PATH... [--runs 3] [--yake PYTHON]

The peers are a bare loop of `morfeusz2.Morfeusz().analyse` over the paragraphs, and YAKE. YAKE is under the AGPL and is
no dependency of this project: `make bench` installs it into an environment of its own and names that one's Python.
The table of common forms is built first if it is missing. The slow contenders run once, and the brief ones 15 times.
"""

import argparse
import hashlib
import os
import platform
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import orjson

from workers.cli.inputs import Inputs, add_inputs
from workers.settings import Settings

BARE_LOOP = """
import json, sys, morfeusz2
analyse = morfeusz2.Morfeusz().analyse
for line in open(sys.argv[1], encoding="utf-8"):
    for paragraph in json.loads(line)["text"].split("\\n\\n"):
        analyse(paragraph)
"""
YAKE = """
import json, sys, yake
extractor = yake.KeywordExtractor(lan="pl", n=3, top=20)
for line in open(sys.argv[1], encoding="utf-8"):
    print(json.dumps(extractor.extract_keywords(json.loads(line)["text"])))
"""
ONE, TWO, BARE, PEER, SENTENCE = "extract", "extract --jobs 2", "bare Morfeusz loop", "YAKE", "extract, one sentence"
NO_TABLE, LOADING = "extract with no table", "loading Morfeusz"


def timed(command, output, cores):
    """Wall seconds and peak megabytes of one process that may use these cores."""
    with output.open("wb") as file:
        began = time.perf_counter()
        process = subprocess.Popen(command, stdout=file, preexec_fn=lambda: pin(cores))
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - began
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{command[:4]} failed with status {process.returncode}")
    return seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def pin(cores):
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:cores])


def digest(path):
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").digest()


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add_inputs(parser)
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--yake", metavar="PYTHON", help="a Python that has YAKE; without it, YAKE is left out")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        corpus, sentence, words = folder / "corpus.jsonl", folder / "sentence.txt", 0
        with corpus.open("wb") as file:
            for document in Inputs(args, Settings()):
                file.write(orjson.dumps({"id": document.id, "title": document.title, "text": document.text}) + b"\n")
                words += len(document.text.split())
        sentence.write_text("Rada Polityki Pieniężnej obniżyła stopy procentowe.", encoding="utf-8")
        subprocess.run([sys.executable, "-m", "workers", "prepare"], stdout=subprocess.DEVNULL, check=True)
        extract = [sys.executable, "-m", "workers", "extract", "--format", "jsonl"]
        contenders = {
            SENTENCE: ([*extract, sentence], 1, 15),
            LOADING: ([sys.executable, "-c", "import morfeusz2; morfeusz2.Morfeusz()"], 1, 15),
            ONE: ([*extract, corpus], 1, args.runs),
            BARE: ([sys.executable, "-c", BARE_LOOP, corpus], 1, args.runs),
            TWO: ([*extract, corpus, "--jobs", "2"], 2, args.runs),
            NO_TABLE: (["env", f"MIANOWNIK_CACHE={folder / 'empty'}", *extract, corpus], 1, 1),
        } | ({PEER: ([args.yake, "-c", YAKE, corpus], 1, 1)} if args.yake else {})
        runs = {label: [] for label in contenders}
        for turn in range(max(15, args.runs)):
            for label, (command, cores, times) in contenders.items():
                if turn < times:
                    runs[label].append(timed(command, folder / label, cores))
        same = digest(folder / ONE) == digest(folder / TWO) == digest(folder / NO_TABLE)
    print(f"{words:,} words, medians of {args.runs} runs, Python {platform.python_version()}, {os.cpu_count()} cores")
    seconds = {label: median(taken for taken, _ in measured) for label, measured in runs.items()}
    for label, measured in runs.items():
        rate = "" if label in (SENTENCE, LOADING) else f"{words / seconds[label]:9,.0f} words/s"
        spread = f"{min(measured)[0]:.2f} to {max(measured)[0]:.2f}"
        print(f"{label:22} {seconds[label]:7.2f} s ({spread}) {max(peak for _, peak in measured):5.0f} MB {rate}")
    for faster, slower in ((ONE, BARE), (ONE, PEER), (TWO, ONE), (ONE, NO_TABLE)):
        if slower in seconds:
            print(f"{faster} is {seconds[slower] / seconds[faster]:.2f} × {slower}")
    print(f"{SENTENCE} takes {seconds[SENTENCE] / seconds[LOADING]:.2f} × as long as {LOADING}")
    print("two jobs, and one with no table, give", "the same output" if same else "ANOTHER OUTPUT")
    return 0 if same else 1


if __name__ == "__main__":
    sys.exit(main())
