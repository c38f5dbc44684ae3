"""Which concepts lie above a concept: "mały zielony ludzik" is under "mały ludzik" and "zielony ludzik"."""

from functools import lru_cache
from itertools import combinations
from typing import Final

_LONGEST: Final = 6  # a longer phrase is linked to its head alone


def broader_keys(key: str, head: str, heads: dict[str, str]) -> list[str]:
    """The nearest concepts that have the same head and some of the words. `heads` has every known key's head."""
    if key.count(" ") < 2:
        return [head] if head != key and head in heads else []
    nearest: list[str] = []
    taken: list[int] = []
    for shorter, words in _shorter(key, head):
        if heads.get(shorter) == head and not any(words & other == words for other in taken):
            nearest.append(shorter)
            taken.append(words)
    return nearest


def _shorter(key: str, head: str) -> list[tuple[str, int]]:
    """Each shorter phrase that keeps the head, longest first, with a bit for each word that it keeps."""
    words = key.split(" ")
    if head not in words:
        return []
    if len(words) > _LONGEST:
        return [(head, 0)]
    return [(" ".join([words[i] for i in kept]), bits) for kept, bits in _subsets(len(words), words.index(head))]


@lru_cache
def _subsets(length: int, head: int) -> list[tuple[tuple[int, ...], int]]:
    subsets = (kept for size in range(length - 1, 0, -1) for kept in combinations(range(length), size) if head in kept)
    return [(kept, sum(1 << index for index in kept)) for kept in subsets]
