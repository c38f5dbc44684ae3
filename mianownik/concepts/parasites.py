"""Choose among rival base forms by all the forms seen, in a document or in a corpus.

"krzywej podaży" may be "krzywa podaż" or "krzywa podaży". If "krzywą podaży" is there too, the first is a parasite.
"""

from collections.abc import Mapping, Sequence
from typing import Final

from mianownik.concepts.candidate import BaseForm
from mianownik.concepts.events import OPENING, Occurrence

# A rival this much less likely than the best one is not saved by covering another form.
_HOPELESS: Final = 0.01


def surface(text: str) -> str:
    """A mention's form, whatever its letter case and line breaks."""
    return " ".join(text.lower().split())


def survivors(rivals: Sequence[BaseForm], coverage: Mapping[str, int]) -> list[BaseForm]:
    """For each output, the base form that covers most forms; then the one with the likelier structure and words."""
    best: dict[int, BaseForm] = {}
    likeliest: dict[int, float] = {}
    for form in rivals:
        leader = best.setdefault(form.output, form)
        hopeful = form.chance >= _HOPELESS * likeliest.setdefault(form.output, form.chance)
        if hopeful and coverage[form.key] > coverage[leader.key]:
            best[form.output] = form
    return list(best.values())


def group_by_concept(occurrences: list[Occurrence]) -> dict[str, list[Occurrence]]:
    """Each concept's mentions in the order of the text, every one with a single base form."""
    groups: dict[str, list[Occurrence]] = {}
    contested = []
    for occurrence in occurrences:
        if len(occurrence.forms) > 1:
            contested.append(occurrence)
        elif (group := groups.get(occurrence.forms[0].key)) is not None:
            group.append(occurrence)
        else:
            groups[occurrence.forms[0].key] = [occurrence]
    coverage = _coverage(contested, groups)
    for occurrence in contested:
        for form in survivors(occurrence.forms, coverage):
            groups.setdefault(form.key, []).append(occurrence.read_as(form))
    for key in coverage:
        if key in groups:
            groups[key].sort(key=_span)
    for key in [key for key in groups if not key.islower()]:
        if key != key.lower() and key in groups and key.lower() in groups:
            _settle_capital(groups, key, key.lower())
    return groups


def _coverage(contested: list[Occurrence], sure: dict[str, list[Occurrence]]) -> dict[str, int]:
    """How many different forms each rival could stand for."""
    covered: dict[str, set[str]] = {}
    for occurrence in contested:
        for form in occurrence.forms:
            if form.key not in covered:
                covered[form.key] = {other.text for other in sure.get(form.key, [])}
            covered[form.key].add(occurrence.text)
    return {key: len({surface(text) for text in texts}) if len(texts) > 1 else 1 for key, texts in covered.items()}


def _settle_capital(groups: dict[str, list[Occurrence]], name: str, term: str) -> None:
    """A capital at the start of a sentence tells nothing, so the mentions within sentences decide.

    "Blockchain rośnie" is about the term if the document also has "o blockchainie" and no other "Blockchain".
    """
    for doubtful, sure in ((name, term), (term, name)):
        if all(map(_opens, groups[doubtful])) and not all(map(_opens, groups[sure])):
            form = groups[sure][0].forms[0]
            if groups[doubtful][0].forms[0].source != "dictionary":
                taken = set(map(_span, groups[sure]))
                moved = [mention.read_as(form) for mention in groups.pop(doubtful) if _span(mention) not in taken]
                groups[sure] = sorted([*groups[sure], *moved], key=_span)
            return


def _opens(mention: Occurrence) -> bool:
    return bool(mention.flags & OPENING) and mention.text[:1].isupper()


def _span(mention: Occurrence) -> tuple[int, int]:
    return mention.start, mention.end
