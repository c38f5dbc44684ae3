"""Choose among rival base forms by all the forms seen, in a document or in a corpus.

"krzywej podaży" may be "krzywa podaż" or "krzywa podaży". If "krzywą podaży" is there too, the first is a parasite.
"""

from collections.abc import Iterable, Mapping, Sequence

from mianownik.concepts.candidate import BaseForm
from mianownik.concepts.events import OPENING, Occurrence

# A rival this much less likely than the best one is not saved by covering another form.
_HOPELESS = 0.01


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


def group_by_concept(occurrences: Iterable[Occurrence]) -> dict[str, list[Occurrence]]:
    """Each concept's mentions in the order of the text, every one with a single base form."""
    groups: dict[str, list[Occurrence]] = {}
    contested = []
    for occurrence in occurrences:
        forms = occurrence[5]
        if len(forms) > 1:
            contested.append(occurrence)
        elif (key := forms[0].key) in groups:
            groups[key].append(occurrence)
        else:
            groups[key] = [occurrence]
    covered: dict[str, set[str]] = {}
    for _, _, text, _, _, forms in contested:
        for form in forms:
            if form.key not in covered:
                covered[form.key] = set(map(surface, {occurrence[2] for occurrence in groups.get(form.key, ())}))
            covered[form.key].add(surface(text))
    coverage = {key: len(forms) for key, forms in covered.items()}
    for start, end, text, sentence, flags, forms in contested:
        for form in survivors(forms, coverage):
            groups.setdefault(form.key, []).append((start, end, text, sentence, flags, (form,)))
    for key in coverage.keys() & groups.keys():
        groups[key].sort()
    for key in [key for key in groups if not key.islower()]:
        if key != key.lower() and key in groups and key.lower() in groups:
            _settle_capital(groups, key, key.lower())
    return groups


def _settle_capital(groups: dict[str, list[Occurrence]], name: str, term: str) -> None:
    """A capital at the start of a sentence tells nothing, so the mentions within sentences decide.

    "Blockchain rośnie" is about the term if the document also has "o blockchainie" and no other "Blockchain".
    """
    for doubtful, sure in ((name, term), (term, name)):
        if all(map(_opens, groups[doubtful])) and not all(map(_opens, groups[sure])):
            forms = groups[sure][0][5]
            if groups[doubtful][0][5][0].source != "dictionary":
                taken = {mention[:2] for mention in groups[sure]}
                moved = [(*mention[:5], forms) for mention in groups.pop(doubtful) if mention[:2] not in taken]
                groups[sure] = sorted([*groups[sure], *moved])
            return


def _opens(mention: Occurrence) -> bool:
    return bool(mention[4] & OPENING) and mention[2][:1].isupper()
