"""Find documents by a phrase in any case or number: python examples/search.py QUERY < RECORDS

The records are the lines that `mianownik extract` or `mianownik tail` prints with --format jsonl.
"""

import json
import sys
from collections import Counter, defaultdict

import mianownik


def build_index(lines):
    """For each concept key, its score in each document. A document's last line stands, and may delete it."""
    records = {str(record["id"]): record for record in map(json.loads, lines)}
    index = defaultdict(dict)
    for id, record in records.items():
        for concept in record.get("concepts", ()):
            index[concept["key"]][id] = concept["score"]
    return index


def query_keys(query):
    """The keys of the longest phrases: "stopom procentowym" asks for "stopa procentowa", and not for any "stopa"."""
    concepts = mianownik.extract(query)["concepts"]
    spans = {(each["start"], each["end"], concept["key"]) for concept in concepts for each in concept["mentions"]}
    return {
        key
        for start, end, key in spans
        if not any(left <= start and end <= right and right - left > end - start for left, right, _ in spans)
    }


if len(sys.argv) != 2:
    sys.exit(__doc__)
index, hits = build_index(sys.stdin.buffer), Counter()
for key in sorted(query_keys(sys.argv[1])):
    print(f"key: {key}", file=sys.stderr)
    hits.update(index[key])
for id, score in hits.most_common(10):
    print(f"{score:5.1f}  {id}")
