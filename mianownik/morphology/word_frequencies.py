"""How common a form is in general Polish and in English, by the lists of `wordfreq`.

They are read from their files, since importing `wordfreq` takes longer than reading them.
"""

import gzip
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from itertools import islice, repeat
from math import log10
from pathlib import Path

import msgpack

UNSEEN = 3.0  # per billion words; the rarest forms that wordfreq lists have 10
RAREST_ENGLISH = 660  # in centibels below certainty: one word in four million, which makes some 55,000 words


@cache
def form_frequencies() -> dict[str, float]:
    """Lower-case Polish forms and how often each stands in a billion words."""
    frequencies: dict[str, float] = {}
    for centibels, forms in enumerate(_buckets("pl")):
        frequencies.update(zip(forms, repeat(10 ** (9 - centibels / 100))))
    return frequencies


@cache
def english_rarities() -> dict[str, int]:
    """Lower-case English words and how rare each is, in centibels. Most words that must be left alone are English."""
    rarities: dict[str, int] = {}
    for centibels, words in enumerate(islice(_buckets("en"), RAREST_ENGLISH - 1)):
        rarities.update(zip(words, repeat(centibels)))
    return rarities


def borrowedness(form: str, polish_frequency: float) -> float:
    """From 0 to 2, and over 1 when English uses a lower-case string more than Polish does, per billion words."""
    rarity = english_rarities().get(form)
    return 0.0 if rarity is None else min(max((900 - rarity) / 100 - log10(polish_frequency or 1) + 1, 0.0), 2.0)


def _buckets(language: str) -> Iterator[list[str]]:
    """The forms of each centibel, the commonest first."""
    spec = find_spec("wordfreq")
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("wordfreq is not installed")
    with gzip.open(Path(spec.origin).parent / "data" / f"large_{language}.msgpack.gz") as packed:
        buckets = msgpack.Unpacker(packed, read_size=1 << 16)
        buckets.read_array_header()
        yield from islice(buckets, 1, None)
