"""Which concepts say again what a better one has said, so that a top ten has ten different things in it.

Concepts are compared by the stems of their words. Under "stopa procentowa", "stopa" is inside a better one, "obniżka
stóp procentowych" extends it, and "procentowa stopa" is its variant.
"""

from typing import Final

from mianownik.concepts.ranking.evidence import Evidence

_LEADERS: Final = 15  # so many of the best are compared with those below them
_COMPARED: Final = 60
_MOST: Final = 2  # overlaps that count against one concept


def overlaps(best_first: list[Evidence]) -> list[tuple[int, str]]:
    """The place of each concept that repeats a better one, with the feature that says how."""
    found: list[tuple[int, str]] = []
    leaders: dict[str, list[int]] = {}  # the places of those that have a stem
    for place, concept in enumerate(best_first[:_COMPARED]):
        seen: list[int] = []
        counted = 0
        for stem in concept.stems:
            if stem not in leaders:
                continue
            for leader in leaders[stem]:
                if leader in seen or counted == _MOST:
                    continue
                seen.append(leader)
                if feature := _relation(concept, best_first[leader]):
                    found.append((place, feature))
                    counted += 1
        if place < _LEADERS and concept.in_text:  # the title's own concepts are in another list
            for stem in concept.stems:
                leaders.setdefault(stem, []).append(place)
    return found


def _relation(concept: Evidence, better: Evidence) -> str:
    inside, extends = _is_within(concept.stems, better.stems), _is_within(better.stems, concept.stems)
    if inside:
        return "variant of a better one" if extends else "inside a better one"
    if extends:
        return "name extends a better one" if concept.is_name else "extends a better one"
    return ""


def _is_within(part: list[str], whole: list[str]) -> bool:
    return all(stem in whole for stem in part)
