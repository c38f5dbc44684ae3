"""A name and a term that differ only in their capitals.

They are one concept when the words can mean only one thing: "Rada Ministrów", "Brexit", a contract's "Kupujący".
An everyday word and the name made of it stay apart: "Łódź" and "łódź", "Biedronka" and "biedronka".
"""

from typing import Final

from mianownik.concepts.aliases.entities import Entities, Entity
from mianownik.concepts.clues import DEFINING
from mianownik.morphology.word_frequencies import is_foreign
from mianownik.phrases.word_lists import telling_nouns, word_lists

_SHORTEST_LOANWORD: Final = 6  # English spells shorter Polish words by chance: "lot", "most"
_STRAY: Final = 8  # a name that the term outnumbers this many times is a slip of the pen
_FEWEST_PARTIES: Final = 2


def merge_twins(entities: Entities) -> None:
    """A defined term becomes the term. Any other name takes its twin in, unless it is much the rarer."""
    names = [name for name in entities.names.values() if not name.listed]
    contract = any(map(_is_defined, names)) or sum(map(_is_party, names)) >= _FEWEST_PARTIES
    for name in names:
        key = _lower_key(name)
        twin = key in entities.groups and key not in entities.names
        if (contract and _is_contract_term(name)) or (twin and _is_role(name)):
            _make_term(entities, name, key)
        elif twin and _means_one_thing(name):
            term = entities.term(key)
            if term.listed or len(term.mentions) > _STRAY * len(name.mentions):
                entities.merge(name, term)
            else:
                entities.merge(term, name)


def _make_term(entities: Entities, name: Entity, key: str) -> None:
    head = key if len(name.words) == 1 else name.form.head.lower()
    entities.rename(name, name.form._replace(key=key, lemma=key, plural="", head=head, kind="term"))


def _lower_key(name: Entity) -> str:
    """The key that the term would have: "Strony" keeps its number, and "strona" does not."""
    kind, _, lemma = name.classes[0].split(":")
    noun = len(name.words) == 1 and kind == "noun" and not lemma.endswith("ć")
    return lemma if noun else name.form.key.lower()


def _is_common(name: Entity) -> bool:
    """Whether the dictionary has all its words in lower case only."""
    return all(word.startswith(("noun:", "adjective:")) for word in name.classes) and not name.form.key.isupper()


def _is_role(name: Entity) -> bool:
    """One word for a person: "Najemca", "Kupujący", "Minister"."""
    kind, gender, _ = name.classes[0].split(":")
    participle = kind == "adjective" and name.form.key.endswith(("ący", "ąca"))
    return len(name.words) == 1 and _is_common(name) and (participle or (kind == "noun" and gender == "m1"))


def _is_party(name: Entity) -> bool:
    """A role that the text keeps calling so, and no office."""
    repeated = len(name.mentions) > 1 and not name.form.plural
    return repeated and _is_role(name) and name.form.key.lower() not in word_lists()["heads"]


def _is_defined(name: Entity) -> bool:
    return any(mention.clues[:1] == (DEFINING,) for mention in name.mentions) and _is_common(name)


def _is_contract_term(name: Entity) -> bool:
    """A contract capitalises "Umowa" and "Lokal", but "Sejm" has its capital in any text."""
    if _is_defined(name):
        return True
    body = telling_nouns().get(name.form.key.lower()) in ("organisation", "place")
    return len(name.words) == 1 and _is_common(name) and not body and not name.aliases


def _means_one_thing(name: Entity) -> bool:
    if len(name.words) > 1:
        return name.type not in ("person", "place")
    kind, _, lemma = name.classes[0].split(":")
    everyday = bool(lemma) or kind.endswith((" noun", " town"))
    key = name.form.key.lower()
    return not everyday or (len(key) >= _SHORTEST_LOANWORD and is_foreign(key))
