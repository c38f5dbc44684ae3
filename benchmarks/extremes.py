"""Time and memory of `extract` on extreme input, at half size and at full size.

    python benchmarks/extremes.py PATH...

The PATHs are any Polish text that `extract` reads; it is repeated as needed. Each run is a new process. `growth` is
what the full size adds to an empty document's cost, over what the half size adds: 2 is linear, and 4 quadratic.
"""

import argparse
import re
import resource
import subprocess
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

from workers.cli.inputs import Inputs, add_inputs
from workers.settings import Settings

GENITIVES = "ryzyka utraty wzroku ochrony środowiska banku polityki rynku pracy systemu kontroli jakości wody"
# Below these, a difference is the noise of starting a process.
LEAST_SECONDS = 0.1
LEAST_MEGABYTES = 2


def repeated(pieces, count):
    return "".join(islice(cycle(pieces), count))


def measure(text):
    """CPU seconds and peak megabytes of one `extract`."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "input.txt"
        path.write_text(text, encoding="utf-8")
        # A child's peak memory starts from its parent's, so a small process stands between this one and `extract`.
        command = [sys.executable, __file__, "--measure", str(path)]
        seconds, megabytes = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.split()
    return float(seconds), float(megabytes)


def run_extract(path):
    command = [sys.executable, "-m", "workers", "extract", path, "--format", "jsonl"]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def growth(empty, half, full, least):
    return f"{(full - empty) / (half - empty):.1f}" if half - empty >= least else "flat"


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add_inputs(parser)
    prose = "\n\n".join(document.text for document in Inputs(parser.parse_args(), Settings())) + "\n\n"
    if not prose.strip():
        parser.error("there is no text")
    cases = {
        "400,000 words": (re.findall(r"\S+\s+", prose), 400_000),
        "100,000 words, no full stop": ([word + " " for word in re.findall(r"\w+", prose)], 100_000),
        "a 100,000-digit token": ("1234567890", 100_000),
        "10,000 genitive nouns": ([word + " " for word in GENITIVES.split()], 10_000),
    }
    empty = measure("")
    print(f"{'input':30}{'CPU s':>8}{'growth':>8}{'MB':>8}{'growth':>8}")
    print(f"{'empty':30}{empty[0]:8.2f}{'':8}{empty[1]:8.0f}")
    for name, (pieces, count) in cases.items():
        half, full = measure(repeated(pieces, count // 2)), measure(repeated(pieces, count))
        time, memory = map(growth, empty, half, full, (LEAST_SECONDS, LEAST_MEGABYTES))
        print(f"{name:30}{full[0]:8.2f}{time:>8}{full[1]:8.0f}{memory:>8}")


if __name__ == "__main__":
    run_extract(sys.argv[2]) if sys.argv[1:2] == ["--measure"] else main()
