"""How common a string is in English, which is where most words that must be left alone come from."""

import gzip
from functools import cache
from importlib.util import find_spec
from itertools import islice
from pathlib import Path

import msgpack

RAREST = 700  # in centibels below certainty: one word in ten million, which makes some 95,000 words


@cache
def english_rarities() -> dict[str, int]:
    """Lower-case words and how rare each is, in centibels. `wordfreq` lists the commonest first."""
    spec = find_spec("wordfreq")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("wordfreq is not installed")
    rarities: dict[str, int] = {}
    with gzip.open(Path(spec.origin).parent / "data" / "large_en.msgpack.gz") as packed:
        buckets = msgpack.Unpacker(packed, read_size=1 << 16)
        buckets.read_array_header()
        for centibels, words in enumerate(islice(buckets, 1, RAREST)):
            rarities.update(dict.fromkeys(words, centibels))
    return rarities
