"""A document's names while they are being merged."""

from typing import Final

from mianownik.document import NameType
from mianownik.matchers.occurrence import Occurrence
from mianownik.phrases.base_form import BaseForm

Groups = dict[str, list[Occurrence]]
MOST_RIVALS: Final = 50  # a word that more names share, as in a directory, stands for none of them
_NO_CLASS: Final = ("word::",)


class Entity:
    """A name, or a term that has taken one in. `classes` are the clues of its own words, as "given:f:"."""

    __slots__ = ("aliases", "classes", "form", "mentions", "type", "words")

    def __init__(self, form: BaseForm, mentions: list[Occurrence], type: NameType) -> None:
        self.form = form
        self.mentions = mentions
        self.type = type
        self.words = form.lemma.split()
        self.classes = next((one.clues[2:] for one in mentions if one.clues), _NO_CLASS)
        self.aliases = _synonyms(mentions) if form.source == "dictionary" else []

    @property
    def listed(self) -> bool:
        """Whether it is an entry of the user's glossary, which keeps its key whatever the document says."""
        return self.form.source == "dictionary"


class Entities:
    """The groups of all a document's concepts, and an Entity for each of the `names` among them."""

    def __init__(self, groups: Groups, names: dict[str, Entity]) -> None:
        self.groups = groups
        self.names = names
        self.terms: dict[str, Entity] = {}  # only those that a merge has touched

    def term(self, key: str) -> Entity:
        """The term with that key, ready to be merged."""
        if key not in self.terms:
            self.terms[key] = Entity(self.groups[key][0].forms[0], self.groups[key], "other")
        return self.terms[key]

    def merge(self, short: Entity, full: Entity, mentions: list[Occurrence] | None = None) -> None:
        """Give `full` the mentions of `short`, or some of them. With none left, `short` is no more."""
        moved = short.mentions.copy() if mentions is None else mentions
        taken = {(one.start, one.end) for one in full.mentions}
        full.mentions += [one.read_as(full.form) for one in moved if (one.start, one.end) not in taken]
        full.mentions.sort(key=_start)
        aliases = [*full.aliases, short.form.lemma, *short.aliases]
        full.aliases = [alias for alias in dict.fromkeys(aliases) if alias != full.form.lemma]
        gone = set(map(id, moved))
        short.mentions[:] = [one for one in short.mentions if id(one) not in gone]
        if not short.mentions:
            self._drop(short)

    def rename(self, entity: Entity, form: BaseForm) -> None:
        """Give a name another base form, and merge it with the concept that has that key already."""
        if form.key != entity.form.key and form.key in self.groups:
            self.merge(entity, self.names.get(form.key) or self.term(form.key))
            return
        self._drop(entity)
        entity.form, entity.words = form, form.lemma.split()
        entity.mentions[:] = [one.read_as(form) for one in entity.mentions]
        self.groups[form.key] = entity.mentions
        (self.names if form.kind == "name" else self.terms)[form.key] = entity

    def _drop(self, entity: Entity) -> None:
        key = entity.form.key
        del self.groups[key]
        del (self.names if key in self.names else self.terms)[key]


def _synonyms(mentions: list[Occurrence]) -> list[str]:
    return list(dict.fromkeys([one.forms[0].synonym for one in mentions if one.forms[0].synonym]))


def _start(mention: Occurrence) -> int:
    return mention.start
