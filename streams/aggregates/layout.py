"""The windows, the groups of concepts and the units that Python and the Lua scripts agree on."""

from hashlib import blake2b
from typing import NamedTuple

from mianownik.document import NameType
from mianownik.errors import InputError

FORMAT = 2
MINUTE = 60_000
HOUR = 60 * MINUTE
DAY = 24 * HOUR
SCORE_UNIT = 10_000  # scores are summed as whole numbers, so taking a document out undoes putting it in
HANDLE_BYTES = 12
TIME_BYTES = 6
RECENT = 16  # how many of its newest documents a concept remembers
SLOTS = 64  # a history names a bucket by its number modulo this
LEADERS = 1000  # the longest list that can be asked for
EVERYTHING = ""  # a key that every document holds once, with its words as the count: its tally is the window's size

# A concept's level is the greatest of its documents, its mentions over this, and its score over that.
MENTIONS_PER_LEVEL = 3
SCORE_PER_LEVEL = 16 * SCORE_UNIT

Version = tuple[int, int, int]  # timestamp in milliseconds, partition and offset on docs.raw


class Window(NamedTuple):
    """A rolling window. Each `step` is a multiple of the one before, so finer histories add up to coarser ones."""

    position: int
    name: str
    length: int
    step: int


WINDOWS = {
    window.name: window
    for window in (
        Window(0, "15m", 15 * MINUTE, MINUTE),
        Window(1, "1h", HOUR, 5 * MINUTE),
        Window(2, "24h", 24 * HOUR, HOUR),
        Window(3, "7d", 168 * HOUR, 6 * HOUR),
    )
}
LONGEST = WINDOWS["7d"]
MEASURES = ("documents", "count", "score")
OUTSIDE = len(WINDOWS) + 1  # the tier of a document that no window holds; the shortest window's is 1

# Each group has rankings of its own. Format 1 had the first four.
TERM_WORDS, TERM_PHRASES, UNTYPED_WORDS, UNTYPED_PHRASES = 1, 2, 3, 4
TYPE_GROUPS: dict[NameType, int] = {"person": 5, "organisation": 6, "place": 7, "product": 8, "event": 9, "other": 10}
TYPES = tuple(TYPE_GROUPS)
GROUPS = range(1, 11)


def window_named(name: str) -> Window:
    """The window of that name."""
    if name not in WINDOWS:
        raise InputError(f"window is {name!r}; use one of {', '.join(WINDOWS)}", "bad_parameter")
    return WINDOWS[name]


def handle_of(document_id: str | int) -> bytes:
    """A short stand-in for an id of any length. The id 7 and the id "7" are one document, as their Kafka keys are."""
    return blake2b(str(document_id).encode(errors="replace"), digest_size=HANDLE_BYTES).digest()


def tier_of(placed: int, now: int) -> int:
    """The shortest window that holds a document. It is counted in that one and in all longer ones."""
    return next((window.position + 1 for window in WINDOWS.values() if placed + window.length > now), OUTSIDE)
