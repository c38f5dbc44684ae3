"""The long round of the fault harness. Run it from the repository's root:

    python -m benchmarks.faults [--seed N] [--repeats N]

It exits with 1 if anything was lost or counted twice, or if the deliberately broken worker was not caught.
"""

import argparse
import asyncio
import shutil
import tempfile
import time
from pathlib import Path

from mianownik import Extractor
from tests.faults.scenarios import SCENARIOS, Round, acknowledged_before_the_flush


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=3, help="of every fault")
    args = parser.parse_args()
    round, extractor, failed = Round(args.seed, args.repeats, wave=60, away_seconds=30), Extractor(), False
    for scenario in (*SCENARIOS, acknowledged_before_the_flush):
        folder, started = Path(tempfile.mkdtemp(prefix="mianownik-faults-")), time.monotonic()
        problems = asyncio.run(scenario(round, folder, extractor))
        as_it_should = bool(problems) == (scenario is acknowledged_before_the_flush)
        verdict = "as it should be" if as_it_should else f"WRONG; the logs are in {folder}"
        print(f"{scenario.__name__:<32}{time.monotonic() - started:4.0f} s  {len(problems)} problems, {verdict}")
        print("".join(f"    {problem}\n" for problem in problems[:3]), end="", flush=True)
        if as_it_should:
            shutil.rmtree(folder)
        failed |= not as_it_should
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(main())
