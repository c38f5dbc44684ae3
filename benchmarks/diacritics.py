"""How many of a text's concepts stay the same when its diacritics are taken off, and whether correct text is touched.

python -m benchmarks.diacritics DOCUMENTS.jsonl [--every N]
"""

import argparse
from pathlib import Path

import orjson

from mianownik import Document, Extractor
from mianownik.tagging.spellings import fold
from mianownik.text.splitter import Splitter


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("documents", type=Path)
    parser.add_argument("--every", type=int, default=1, help="take one document in so many")
    args = parser.parse_args()
    texts = [orjson.loads(line)["text"] for line in args.documents.read_bytes().splitlines()[:: args.every]]
    extractor = Extractor()
    splitter = Splitter(extractor.settings.text)
    shared = total = touched = 0
    for text in texts:
        meant, typed = ({one["key"] for one in extractor.extract(each)["concepts"]} for each in (text, fold(text)))
        shared += len(meant & typed)
        total += len(meant) + len(typed)
        passages = splitter.split(Document("", text))
        touched += passages != extractor.diacritics.restore_passages(passages)
    print(
        f"{len(texts)} documents: F1 of the keys {200 * shared / total:.1f}; {touched} changed with their diacritics on"
    )


if __name__ == "__main__":
    main()
