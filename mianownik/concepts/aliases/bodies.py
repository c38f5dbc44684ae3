"""The shortened name of a body, a firm or a thing: "Unia" for "Unia Europejska", "Ryanair" for "Ryanair Holdings".

A proper noun does not shorten this way: "Irlandia" is not "Irlandia Północna", nor "Google" "Google Maps".
"""

from functools import cache

from mianownik.concepts.aliases.entities import MOST_RIVALS, Entities, Entity
from mianownik.phrases.word_lists import telling_nouns
from mianownik.resources import config


def merge_bodies(entities: Entities) -> None:
    """A short form goes to the one longer name that it is a part of."""
    by_word: dict[str, list[Entity]] = {}
    for name in entities.names.values():
        if len(name.words) > 1 and name.type != "person":
            for word in set(name.words):
                by_word.setdefault(word, []).append(name)
    shorts = [one for one in entities.names.values() if 0 < len(by_word.get(one.words[0], ())) <= MOST_RIVALS]
    for short in sorted(shorts, key=_size, reverse=True):
        longer = [name for name in by_word[short.words[0]] if name.mentions and _size(name) > _size(short)]
        fitting = [name for name in longer if _is_trimmed(short, name) or _is_cut(short, name)]
        if len(fitting) == 1 and not short.listed:
            entities.merge(short, fitting[0])


def _size(entity: Entity) -> int:
    return len(entity.words)


@cache
def _trimmings() -> frozenset[str]:
    return frozenset(config("names/aliases")["trimmings"].split())


def _is_trimmed(short: Entity, full: Entity) -> bool:
    """Whether all that it lacks is an article or a legal form."""
    kept = [word for word in full.words if word in short.words or word.lower().replace(".", "") not in _trimmings()]
    return kept == short.words and short.type != "place"


def _is_kind_of_body(name: Entity) -> bool:
    """Whether it is a noun such as "Unia" or "Traktat". "Wschód" alone is a place of its own, but "Wyspy" is not."""
    kind = telling_nouns().get(name.classes[0].rpartition(":")[2]) or telling_nouns().get(name.words[0].lower())
    return kind is not None and (kind != "place" or name.words[0].lower() not in telling_nouns())


def _is_cut(short: Entity, full: Entity) -> bool:
    """Whether it is the longer name's common noun, or its beginning: "Fundusz", "Trybunał Sprawiedliwości"."""
    if _size(short) == 1:
        return _is_kind_of_body(short) and short.words[0] == full.form.head
    if full.words[-1].isdigit():  # "Polskie Radio 24" is one station of "Polskie Radio"
        return False
    introduced = full.mentions[0].start < short.mentions[0].start
    return introduced and full.words[: _size(short)] == short.words and short.type == full.type == "organisation"
