"""How the time and memory of `mwe learn` grow with the dump.

    python benchmarks/dump_size.py DUMP [--copies 1] [--method sm-dm]

The generated dumps hold `--copies` and ten times as many copies of the given one. Each copy has titles and multiword
links of its own, so that the dictionaries grow too.
"""

import argparse
import bz2
import re
import tempfile
from pathlib import Path

from dictionary_size import measure

NAMED = re.compile(r"(?<=<title>)[^<]+|(?<=\[\[)[^][:]+(?=\]\])")


def generate(path, sample, copies):
    """Copy 3 has "Rada Ministrów K3" for "Rada Ministrów", in titles, link targets and anchors."""
    first, last = sample.index("<page>"), sample.rindex("</page>") + len("</page>")
    with bz2.open(path, "wt", encoding="utf-8") as dump:
        dump.write(sample[:first])
        for copy in range(copies):

            def renamed(match, copy=copy):
                return "|".join(f"{name} K{copy}" if " " in name else name for name in match[0].split("|"))

            dump.write(NAMED.sub(renamed, sample[first:last]))
        dump.write(sample[last:])
    return len(sample[first:last].encode()) * copies / 1e6


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("dump", type=Path, help="a small pages-articles.xml.bz2")
    parser.add_argument("--copies", type=int, default=1)
    parser.add_argument("--method", default="sm-dm")
    args = parser.parse_args()
    sample = bz2.decompress(args.dump.read_bytes()).decode()
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for copies in (args.copies, 10 * args.copies):
            dump = Path(folder, f"{copies}.xml.bz2")
            size = generate(dump, sample, copies)
            seconds, megabytes = measure("mwe", "learn", dump, "-o", Path(folder, "model"), "--method", args.method)
            rows.append((size, seconds))
            print(f"{size:6.1f} MB of XML: {seconds:6.1f} s, {megabytes:.0f} MB at the peak", flush=True)
    (small, quick), (large, slow) = rows
    print(f"ten times the dump takes {slow / quick:.1f} times as long")
    print(f"each further GB of XML: about {(slow - quick) / (large - small) * 1000 / 3600:.1f} hours")


if __name__ == "__main__":
    main()
