"""The long rounds of the fault harness. Run them from the repository's root:

    python -m benchmarks.faults [--seed N] [--repeats N]            on the stand-ins
    python -m benchmarks.faults --kafka [--seed N] [--repeats N]    on three brokers of Apache Kafka: 22 faults a repeat

It exits with 1 if anything was lost, counted twice or done again, or if the deliberately broken worker was not caught.
"""

import argparse
import asyncio
import logging
import shutil
import tempfile
import time
from functools import partial
from pathlib import Path

from mianownik import Extractor
from tests.faults.scenarios import SCENARIOS, Round, acknowledged_before_the_flush
from tests.faults.three_brokers import cluster_in, everything_fails, offsets_taken_for_none


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--repeats", type=int, default=3, help="of every fault")
    parser.add_argument("--kafka", action="store_true")
    parser.add_argument("--minutes", type=float, default="inf", help="with --kafka: strike no fault after this long")
    args = parser.parse_args()
    logging.getLogger("aiokafka").addHandler(logging.NullHandler())
    round = Round(args.seed, args.repeats, wave=60, away_seconds=30, tell=partial(print, flush=True))
    if not args.kafka:
        return run([*SCENARIOS, acknowledged_before_the_flush], round)
    round = round._replace(wave=15, away_seconds=5, whole_rolls=True, retention_seconds=300, minutes=args.minutes)
    with cluster_in(folder := tempfile.mkdtemp(prefix="mianownik-brokers-")) as cluster:
        failed = run([everything_fails, offsets_taken_for_none], round, cluster)
    if not failed:
        shutil.rmtree(folder)
    return failed


def run(scenarios, round, *servers):
    """The last scenario is the control."""
    extractor, failed = Extractor(), False
    for scenario in scenarios:
        folder, started = Path(tempfile.mkdtemp(prefix="mianownik-faults-")), time.monotonic()
        problems = asyncio.run(scenario(*servers, round, folder, extractor))
        as_it_should = bool(problems) == (scenario is scenarios[-1])
        verdict = "as it should be" if as_it_should else f"WRONG; the logs are in {folder}"
        print(f"{scenario.__name__:<32}{time.monotonic() - started:4.0f} s  {len(problems)} problems, {verdict}")
        print("".join(f"    {problem}\n" for problem in problems[:10]), end="", flush=True)
        if as_it_should:
            shutil.rmtree(folder)
        failed |= not as_it_should
    return int(failed)


if __name__ == "__main__":
    raise SystemExit(main())
