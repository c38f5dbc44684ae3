"""Drop the phrases that the span filter doubts, unless the rest of the document speaks for them.

Words that only happen to stand together seldom do so twice, and are seldom defined or made a heading. So each other
mention of the same phrase raises a mention's odds, by as much as it is likely itself.
"""

from typing import Final

from mianownik.concepts.events import DEFINED, HEADING, NAMED
from mianownik.matchers.occurrence import Occurrence

_PER_MENTION: Final = 20.0  # times the odds, for one other mention that is sure
_CUES: Final = DEFINED | HEADING | NAMED
_CUE: Final = 0.3  # of a sure mention


def likely(occurrences: list[Occurrence], threshold: float) -> list[Occurrence]:
    """Those whose chance reaches the threshold, in the light of the others."""
    support = {one.forms[0].key: 0.0 for one in occurrences if one.chance < threshold}
    if not support:
        return occurrences
    for one in occurrences:
        if one.forms[0].key in support:
            support[one.forms[0].key] += one.chance + (_CUE if one.flags & _CUES else 0.0)
    return [one for one in occurrences if one.chance >= threshold or _raised(one, support) >= threshold]


def _raised(one: Occurrence, support: dict[str, float]) -> float:
    raised = one.chance * (1 + _PER_MENTION * (support[one.forms[0].key] - one.chance))
    return raised / (raised + 1 - one.chance)
