"""The shortened name of a body, a firm or a thing: "Unia" for "Unia Europejska", "Ryanair" for "Ryanair Holdings".

A proper noun does not shorten this way: "Irlandia" is not "Irlandia Północna", nor "Google" "Google Maps".
"""

from functools import cache

from mianownik.concepts.aliases.entities import MOST_RIVALS, Entities, Entity, alias_lists
from mianownik.concepts.types import telling_nouns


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
    return frozenset(alias_lists()["trimmings"].split())


def _is_trimmed(short: Entity, full: Entity) -> bool:
    """Whether all that it lacks is an article or a legal form."""
    kept = [word for word in full.words if word in short.words or word.lower().replace(".", "") not in _trimmings()]
    return kept == short.words and short.type != "place"


def _is_common_noun(name: Entity) -> bool:
    return name.classes[0].startswith("noun") or name.words[0].lower() in telling_nouns()


def _is_cut(short: Entity, full: Entity) -> bool:
    """Whether it is the longer name's common noun, or its beginning: "Fundusz", "Trybunał Sprawiedliwości"."""
    if _size(short) == 1:
        common = _is_common_noun(short) and short.type != "person"
        return common and short.words[0] == full.form.head
    introduced = full.mentions[0].start < short.mentions[0].start
    return introduced and full.words[: _size(short)] == short.words and short.type == full.type == "organisation"
