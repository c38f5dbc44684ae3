"""A rule that drops words can find a concept that a shorter rule finds inside the same words."""

from collections.abc import Sequence

from mianownik.matchers.occurrence import Occurrence


def counted_once(candidates: Sequence[Occurrence]) -> list[Occurrence]:
    """In "małe, zielone ludziki" there is one "zielony ludzik": the shorter mention stays."""
    keys = {(one.first, one.last): {form.key for form in one.forms} for one in candidates}
    kept = []
    for one in candidates:
        first, last, forms = one.first, one.last, one.forms
        spans = ((a, b) for a in range(first, last) for b in range(a + 1, last + 1) if b - a < last - first)
        inside = {key for span in spans for key in keys.get(span, ())}
        # Its rivals go with it, or the next of them would take its place.
        repeated = {form.output for form in forms if form.key in inside}
        if forms := tuple(form for form in forms if form.output not in repeated):
            one.forms = forms
            kept.append(one)
    return kept
