"""Every method of `mwe match` by itself, learned from the even PolEval documents and tested on the odd ones.

    python benchmarks/expressions.py poleval2019.jsonl [--wikipedia DUMP] [--plot FILE.svg]

Only the last row of a table, "combined", uses the name matcher.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from pathlib import Path


def mianownik(*args):
    subprocess.run([sys.executable, "-m", "workers", *map(str, args)], check=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("poleval", type=Path)
    parser.add_argument("--wikipedia", metavar="DUMP", type=Path, help="learn from this dump instead")
    parser.add_argument("--plot", metavar="FILE")
    args = parser.parse_args()
    lines = args.poleval.read_bytes().splitlines(keepends=True)
    with tempfile.TemporaryDirectory() as folder:
        even, odd, model = (Path(folder, name) for name in ("even.jsonl", "odd.jsonl", "model"))
        for parity, path in enumerate((even, odd)):
            path.write_bytes(b"".join(line for line in lines if int(json.loads(line)["id"]) % 2 == parity))
        print("The defaults:", flush=True)
        mianownik("mwe", "evaluate", odd)
        mianownik("mwe", "learn", args.wikipedia or even, "-o", model)
        print(f"\nLearned from {args.wikipedia.name if args.wikipedia else 'the even documents'}:", flush=True)
        mianownik("mwe", "evaluate", odd, "--model", model, "--method", "all", *["--plot", args.plot] * bool(args.plot))


if __name__ == "__main__":
    main()
