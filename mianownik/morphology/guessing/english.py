"""How common a string is in English, which is where most words that must be left alone come from."""

import gzip
from functools import cache
from importlib.util import find_spec
from itertools import islice
from math import log10
from pathlib import Path

import msgpack

RAREST = 660  # in centibels below certainty: one word in four million, which makes some 55,000 words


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


def borrowedness(form: str, polish_frequency: float) -> float:
    """From 0 to 2, and over 1 when English uses a lower-case string more than Polish does, per billion words."""
    rarity = english_rarities().get(form)
    return 0.0 if rarity is None else min(max((900 - rarity) / 100 - log10(polish_frequency or 1) + 1, 0.0), 2.0)
