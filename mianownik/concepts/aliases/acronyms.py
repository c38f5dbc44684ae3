"""An acronym with what it stands for: "NBP" and "Narodowy Bank Polski".

Its letters must be the initials of one name in the document. Brackets say more than that: they join an acronym to a
term, "produkt krajowy brutto (PKB)", and to a name in another language, "Światowa Organizacja Handlu (WTO)".
"""

import re
from typing import Final

from mianownik.concepts.aliases.entities import Entities, Entity
from mianownik.morphology.acronyms import may_be_initials
from mianownik.resources import config

_WORDS: Final = re.compile(r"[^\W_]+").findall
_UNMARKED: Final = str.maketrans("ćłńóśźż", "clnoszz")
_OPENING: Final = "mark::("
_CLOSING: Final = "mark::)"
_GAP: Final = 3  # characters between a phrase and what stands in brackets after it
_SPARE_WORDS: Final = 2  # by which a translation may be longer or shorter than its acronym


def merge_acronyms(entities: Entities) -> None:
    """The expansion is the concept, and the acronym its alias."""
    acronyms = [one for one in entities.names.values() if may_be_initials(one.form.lemma) and not one.listed]
    if not acronyms:
        return
    openings = {_plain(acronym.form.lemma[0]) for acronym in acronyms}
    by_initials: dict[str, list[Entity]] = {}
    for name in entities.names.values():
        if len(name.words) > 1 and name.type != "person" and _plain(name.form.lemma[0]) in openings:
            for initials in _initials(name.form.lemma):
                by_initials.setdefault(initials, []).append(name)
    beside = _beside_brackets(entities, acronyms)
    for acronym in acronyms:
        spelling = by_initials.get(_plain(acronym.form.lemma), [])
        if full := _explained(entities, acronym, beside, spelling) or _implied(entities, acronym, spelling):
            entities.merge(acronym, full)


def _plain(letters: str) -> str:
    return letters.lower().translate(_UNMARKED)


def _initials(lemma: str) -> set[str]:
    """With the short words and without: "PiS", "NFOŚiGW", "MSW". An acronym inside stays whole: "TSUE"."""
    words = _WORDS(lemma)
    letters = [word if word.isupper() else word[0] for word in words]
    main = [own for own, word in zip(letters, words, strict=True) if not word.islower() or len(word) > 3]
    capitals = [own for own in letters if not own.islower()]
    joined = [own for own, word in zip(letters, words, strict=True) if not word.islower() or word == "i"]
    return {_plain("".join(kept)) for kept in (letters, main, capitals, joined) if len(kept) > 1}


def _implied(entities: Entities, acronym: Entity, spelling: list[Entity]) -> Entity | None:
    """The one name that has those initials."""
    if usual := config("names/aliases")["acronyms"].get(acronym.form.lemma):
        return entities.names.get(usual)
    return spelling[0] if len(spelling) == 1 else None


def _beside_brackets(entities: Entities, acronyms: list[Entity]) -> dict[str, list[tuple[str, bool]]]:
    """For each acronym, the keys of the phrases that one bracket parts from it, and whether it is the one inside."""
    ends: dict[int, str] = {}
    starts: dict[int, str] = {}
    for acronym in acronyms:
        for one in acronym.mentions:
            if one.clues[:2] == (_OPENING, _CLOSING):
                ends.update({one.start - gap: acronym.form.key for gap in range(1, _GAP + 1)})
            elif one.clues[1:2] == (_OPENING,):
                starts.update({one.end + gap: acronym.form.key for gap in range(1, _GAP + 1)})
    beside: dict[str, list[tuple[str, bool]]] = {}
    for key, mentions in entities.groups.items() if ends or starts else ():
        for one in mentions if " " in key else ():
            if near := ends.get(one.end) or starts.get(one.start):
                beside.setdefault(near, []).append((key, one.end in ends))
    return beside


def _explained(
    entities: Entities, acronym: Entity, beside: dict[str, list[tuple[str, bool]]], spelling: list[Entity]
) -> Entity | None:
    """The phrase that the document itself gives for the acronym."""
    letters = _plain(acronym.form.lemma)
    for key, enclosed in beside.get(acronym.form.key, []):
        name = entities.names.get(key)
        if name is None:
            if letters in _initials(key):
                return entities.term(key)
        elif name in spelling or (enclosed and not spelling and _may_translate(acronym, name)):
            return name
    return None


def _may_translate(acronym: Entity, name: Entity) -> bool:
    """Brackets also hold a politician's party and a town's country, which are of another type or too short."""
    size = len(acronym.form.lemma)
    if (
        size < 3
        or abs(size - len(name.words)) > _SPARE_WORDS
        or acronym.form.lemma in config("names/aliases")["acronyms"]
    ):
        return False
    unknown = acronym.classes[0].startswith("guess")
    return name.type != "person" and (name.type == acronym.type or (unknown and name.type != "place"))
