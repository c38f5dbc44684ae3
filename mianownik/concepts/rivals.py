"""Choose among rival base forms by all the forms seen, in a document or in a corpus.

"krzywej podaży" may be "krzywa podaż" or "krzywa podaży". If "krzywą podaży" is there too, the first is a parasite:
the second covers both forms, and wins. Last, a name and a term that differ only by a sentence's capital are made one.
"""

from collections.abc import Mapping, Sequence
from math import prod
from typing import Final

from mianownik.concepts.events import OPENING
from mianownik.matchers.occurrence import Occurrence
from mianownik.phrases.base_form import BaseForm

# A rival this much less likely than the best one is not saved by covering another form.
_HOPELESS: Final = 0.01
# A text may well have both "list" and "lista", so a word that covers no more forms must be about as likely to win.
_CLOSE: Final = 0.45


def surface(text: str) -> str:
    """A mention's form, whatever its letter case and line breaks."""
    return " ".join(text.lower().split())


def survivors(rivals: Sequence[BaseForm], coverage: Mapping[str, float]) -> list[BaseForm]:
    """For each output, the base form that covers most forms; then the one with the likelier structure and words."""
    best: dict[int, BaseForm] = {}
    likeliest: dict[int, float] = {}
    for form in rivals:
        leader = best.setdefault(form.output, form)
        best_chance = likeliest.setdefault(form.output, form.chance)
        ours, theirs = coverage[form.key], coverage[leader.key]  # the whole part counts forms; the fraction breaks ties
        tied = int(ours) == int(theirs) and form.kind == "term" and " " not in form.key
        if ours > theirs and form.chance >= (_CLOSE if tied else _HOPELESS) * best_chance:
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


def _coverage(contested: list[Occurrence], sure: dict[str, list[Occurrence]]) -> dict[str, float]:
    """How many different forms each rival could stand for, and a fraction for how likely it is in all of them."""
    covered: dict[str, dict[str, float]] = {}
    for occurrence in contested:
        for form in occurrence.forms:
            if form.key not in covered:
                covered[form.key] = {other.text: other.forms[0].chance for other in sure.get(form.key, [])}
            covered[form.key].setdefault(occurrence.text, form.chance)
    return {key: _covering(chances) if len(chances) > 1 else 1.0 for key, chances in covered.items()}


def _covering(chances: dict[str, float]) -> float:
    """The fraction gives "pembrolizumab" and "pembrolizumabie" one base form, though each alone has its own."""
    forms = len({surface(text) for text in chances})
    return forms + (prod([min(chance, 1.0) for chance in chances.values()]) / 2 if forms > 1 else 0.0)


def _settle_capital(groups: dict[str, list[Occurrence]], name: str, term: str) -> None:
    """A capital at the start of a sentence or in a heading tells nothing, so the other mentions decide.

    "Blockchain rośnie" is about the term if the document also has "o blockchainie" and no other "Blockchain".
    """
    for doubtful, sure in ((name, term), (term, name)):
        if all(map(_hides_its_case, groups[doubtful])) and not all(map(_hides_its_case, groups[sure])):
            form = groups[sure][0].forms[0]
            if groups[doubtful][0].forms[0].source != "dictionary":
                taken = set(map(_span, groups[sure]))
                moved = [mention.read_as(form) for mention in groups.pop(doubtful) if _span(mention) not in taken]
                groups[sure] = sorted([*groups[sure], *moved], key=_span)
            return


def _hides_its_case(mention: Occurrence) -> bool:
    """Whether its letter case would be the same for a name and for a term."""
    if mention.forms[0].kind == "term":
        return mention.text[:1].isupper()
    return bool(mention.flags & OPENING) and mention.text[:1].isupper()


def _span(mention: Occurrence) -> tuple[int, int]:
    return mention.start, mention.end
