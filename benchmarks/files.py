"""Time and memory of reading large tables and mailboxes, at a usual size and at ten times that.

    python benchmarks/files.py [--rows N]

Only the reading is measured, each time in a new process. A reader that streams takes ten times as long at ten times the
size, in the same memory.
"""

import argparse
import csv
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from mianownik.document import Document
from mianownik.text.files import read_documents
from mianownik.text.settings import TextSettings

TEXT = "Właściciele domów znów dostaną dopłaty do pomp ciepła, które zastąpią stare piece. " * 6


def rows(count):
    yield "id", "tytuł", "treść", "data"
    yield from ((number, "Dopłaty", f"{TEXT}Sprawa {number}.", "21.12.2026 09:00") for number in range(count))


def write_csv(path, count):
    with path.open("w", encoding="cp1250", newline="") as file:
        csv.writer(file, delimiter=";").writerows(rows(count))


def write_xlsx(path, count):
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in rows(count):
        sheet.append(row)
    book.save(path)


def write_mbox(path, count):
    with path.open("w", encoding="utf-8") as file:
        for number in range(count):
            file.write(f"From - Mon Dec 21 09:00:00 2026\nSubject: Sprawa {number}\n\n{TEXT}\n\n> Pytanie\n\n")


WRITERS = {"csv": write_csv, "xlsx": write_xlsx, "mbox": write_mbox}


def read(path):
    with path.open("rb") as stream:
        count = sum(isinstance(item, Document) for item in read_documents(stream, path.name, TextSettings()))
    usage = resource.getrusage(resource.RUSAGE_SELF)
    print(count, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def measure(kind, count):
    """CPU seconds and peak megabytes. A child's peak starts from its parent's, so another child writes the file."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, __file__, "--rows", str(count)]
        path = Path(folder) / f"input.{kind}"
        subprocess.run([*command, "--write", path], check=True)
        found, *cost = subprocess.run([*command, "--read", path], check=True, stdout=subprocess.PIPE).stdout.split()
    if int(found) != count:
        sys.exit(f"{kind}: {int(found)} of {count} documents were read")
    return [float(each) for each in cost]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--rows", type=int, default=10_000, help="the usual size (default: 10000)")
    for step in ("--write", "--read"):
        parser.add_argument(step, type=Path, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.write:
        WRITERS[args.write.suffix[1:]](args.write, args.rows)
    elif args.read:
        read(args.read)
    else:
        print(f"{'':6}{'CPU s':>8}{'x 10':>8}{'MB':>8}{'x 10':>8}")
        for kind in WRITERS:
            usual, large = measure(kind, args.rows), measure(kind, 10 * args.rows)
            print(f"{kind:6}{usual[0]:8.1f}{large[0]:8.1f}{usual[1]:8.0f}{large[1]:8.0f}", flush=True)


if __name__ == "__main__":
    main()
