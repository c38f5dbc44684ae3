"""Names that differ only in how they are written: "Covid 19" and "COVID-19", "Wlk. Brytania" and "Wielka Brytania"."""

import re
import unicodedata
from typing import Final

from mianownik.concepts.aliases.entities import Entities, Entity
from mianownik.morphology.acronyms import is_too_long_for_acronym
from mianownik.morphology.foreign_names import is_form_of

_NOT_LETTERS: Final = re.compile(r"[\W_]+")
_POLISH: Final = frozenset("ąćęłńóśźż")
_CASE_ENDINGS: Final = ("a", "u", "owi", "em", "e")
_LONGEST_ENDING: Final = 3


def merge_spellings(entities: Entities) -> None:
    """Letter case, hyphens, spaces, dots and foreign accents do not tell names apart. The commonest spelling wins."""
    first: dict[str, Entity] = {}
    for entity in list(entities.names.values()):
        letters = _letters(entity.form.key)
        rival = first.setdefault(letters, entity)
        if rival is not entity and not (rival.listed and entity.listed):
            loser, first[letters] = (rival, entity) if _rank(entity) > _rank(rival) else (entity, rival)
            entities.merge(loser, first[letters])


def merge_abbreviated(entities: Entities) -> None:
    """A name with a word cut short goes to the one name that spells that word out. People have their own rules."""
    shorts = [one for one in entities.names.values() if "." in one.form.key and not one.listed]
    by_initials: dict[str, list[Entity]] = {}
    for name in entities.names.values() if shorts else ():
        if len(name.words) > 1 and name.type != "person" and "." not in name.form.key:
            by_initials.setdefault("".join([word[0] for word in name.words]), []).append(name)
    for short in shorts:
        pieces = short.form.lemma.replace(".", ". ").split()
        rivals = by_initials.get("".join([piece[0] for piece in pieces]), [])
        fitting = [full for full in rivals if all(map(_abbreviates, pieces, full.words))]
        if len(fitting) == 1:
            entities.merge(short, fitting[0])


def merge_declined(entities: Entities) -> None:
    """A base form that kept an ending goes to the one without it: "Kredyt Banku" to "Kredyt Bank"."""
    for name in [one for one in entities.names.values() if one.form.key.endswith(_CASE_ENDINGS) and not one.listed]:
        unknown = name.classes[-1].startswith("guess")
        if name.type == "person" and len(name.words) > 1:
            continue
        for cut in range(1, _LONGEST_ENDING + 1) if unknown or len(name.words) > 1 else ():
            cited = entities.names.get(name.form.key[:-cut])
            if cited and (name.form.key[-cut:] == "u" or is_form_of(name.words[-1], cited.words[-1])):
                entities.merge(name, cited)
                break


def _letters(key: str) -> str:
    lower = key.lower()
    if not lower.isascii():
        lower = "".join([c if c in _POLISH else unicodedata.normalize("NFD", c)[0] for c in lower])
    if lower.isalpha():
        return lower
    # "C++" is not "C", nor "Windows 3.1" "Windows 31".
    return lower if "+" in lower or "#" in lower or _has_decimal(lower) else _NOT_LETTERS.sub("", lower)


def _has_decimal(text: str) -> bool:
    return re.search(r"\d\W+\d", text) is not None


def _rank(entity: Entity) -> tuple[bool, bool, int]:
    """A heading's capitals lose to the spelling of the running text, however often they stand."""
    return entity.listed, not is_too_long_for_acronym(entity.form.key), len(entity.mentions)


def _abbreviates(piece: str, word: str) -> bool:
    """ "Płn." keeps the first letter of "Północna", and some of the others in their order."""
    if not piece.endswith("."):
        return piece == word
    rest = iter(word.lower())
    return piece[0].lower() == word[0].lower() and all(letter in rest for letter in piece[:-1].lower())
