"""From a document's groups of mentions to its entities, each with a type and its aliases."""

from collections.abc import Collection

from mianownik.concepts.aliases.acronyms import merge_acronyms
from mianownik.concepts.aliases.bodies import merge_bodies
from mianownik.concepts.aliases.entities import Entities, Entity, Groups
from mianownik.concepts.aliases.people import merge_people
from mianownik.concepts.aliases.spellings import merge_abbreviated, merge_declined, merge_spellings
from mianownik.concepts.aliases.twins import merge_twins
from mianownik.concepts.plurals import as_a_people
from mianownik.concepts.types import NameTypes
from mianownik.matchers.occurrence import Occurrence


class Merging:
    """Types the names. Unless `merge` is off, it also moves the mentions of short forms between the groups."""

    def __init__(self, merge: bool) -> None:
        self._types = NameTypes()
        self._merge = merge

    def entities(self, groups: Groups, rejected: Collection[str]) -> dict[str, Entity]:
        """By key: every name, and every term that has aliases. The `rejected` are taken out first."""
        for key in [key for key in groups if key in rejected] if rejected else ():
            del groups[key]
        names: dict[str, Entity] = {}
        entities = Entities(groups, names)
        for key, mentions in groups.items():
            form = mentions[0].forms[0]
            if form.kind == "name":
                names[key] = self._name(mentions)
            elif form.source == "dictionary" and any(mention.forms[0].synonym for mention in mentions):
                entities.term(key)
        if self._merge and names:
            merge_spellings(entities)
            merge_abbreviated(entities)
            merge_people(entities)
            merge_declined(entities)
            merge_bodies(entities)
            merge_acronyms(entities)
            merge_twins(entities)
            for name in [name for name in names.values() if _may_be_a_nation(name)]:
                if people := as_a_people(name.form, name.mentions):
                    entities.rename(name, people)
        return names | entities.terms

    def _name(self, mentions: list[Occurrence]) -> Entity:
        forms = [mention.forms[0] for mention in mentions]
        form = next((form for form in forms if form.source == "dictionary"), forms[0])
        return Entity(form, mentions, form.type or self._types.type_of(form.lemma, mentions))


def _may_be_a_nation(name: Entity) -> bool:
    return len(name.words) == 1 and (name.classes[0].startswith(("nation", "country")) or ":m1:" in name.classes[0])
