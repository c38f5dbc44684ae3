"""Count a concept's mentions by their number, and show it in the plural where phrases/number.py says so.

The key stays singular: "droga oddechowa" is shown as "drogi oddechowe", and "Polak" as "Polacy".
"""

from mianownik.concepts.rivals import surface
from mianownik.matchers.occurrence import Occurrence
from mianownik.phrases.base_form import BaseForm
from mianownik.phrases.number import is_cited_as_a_people, is_cited_in_plural


def as_cited(form: BaseForm, mentions: list[Occurrence], enough: int) -> tuple[str, str]:
    """The lemma and the head to show. `enough` is the setting `concepts.plural_mentions`."""
    found = None if form.source == "dictionary" else _first_plural(mentions)
    if found is None or not is_cited_in_plural(form.key, form.head, len(mentions), enough):
        return form.lemma, form.head
    # "bariery wejścia" could be either number, and does not speak for the singular.
    if any(not one.forms[0].plural and surface(one.text) != surface(found.plural) for one in mentions):
        return form.lemma, form.head
    plural_of = dict(zip(found.lemma.split(" "), found.plural.split(" "), strict=False))
    return found.plural, plural_of.get(found.head, found.head)


def as_a_people(form: BaseForm, mentions: list[Occurrence]) -> BaseForm | None:
    """The plural of a one-word name for people, if that is what the text is about."""
    plurals = [one.forms[0].plural for one in mentions if one.forms[0].plural]
    if form.source == "dictionary" or not is_cited_as_a_people(len(plurals), len(mentions)):
        return None
    return form._replace(lemma=plurals[0], head=plurals[0], plural="")


def _first_plural(mentions: list[Occurrence]) -> BaseForm | None:
    for one in mentions:
        if one.forms[0].plural:
            return one.forms[0]
    return None
