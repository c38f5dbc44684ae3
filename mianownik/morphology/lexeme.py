"""From an analyser's (lemma, tag) pairs to readings, and from a reading back to the word that it belongs to."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Final, NamedTuple

from mianownik.morphology.grid import CASES, cells_of
from mianownik.morphology.reading import NEW_TUPLE, Reading
from mianownik.morphology.tagset import Tagset

INVARIANT: Final = "="  # the pattern of a noun with one form for every case: "PKB", "pani profesor"
NO_LABELS: frozenset[str] = frozenset()


class Lexeme(NamedTuple):
    """What `Reading.lexeme` spells out. It is all that synthesis is told, so an answer can be cached under it."""

    name: str  # the lemma, with a homonym suffix if it has one: "zamek:Sm3~a"
    kind: str  # the class and what inflection keeps: "subst:m3", "adj:sup", "ger:neg"
    pattern: str = ""  # how the analyser that made the word up inflects it; empty for a dictionary's word

    @classmethod
    def parse(cls, text: str) -> "Lexeme":
        """The inverse of `str`."""
        return cls(*text.split(" ", 2))

    def __str__(self) -> str:
        return " ".join(self).rstrip(" ")

    @property
    def lemma(self) -> str:
        """The name without its homonym suffix."""
        return lemma_of(self.name)

    def select(self, forms: "Iterable[tuple[str, Entry]]") -> "list[tuple[str, Entry]]":
        """Those of a lemma's forms that belong to this word. A depreciative form is never asked for."""
        suffix = f" {self.kind} {self.pattern}".rstrip()
        return [pair for pair in forms if pair[1][1].suffix == suffix and pair[1][1].pos != "depr"]


class TagFacts(NamedTuple):
    """What a reading needs to know of one tag."""

    pos: str
    mask: int
    cells: int
    kind: str
    suffix: str  # what follows the lemma in `Reading.lexeme`


# A lemma, a tag and labels, as one line of a dictionary has them.
Entry = tuple[str, TagFacts, frozenset[str]]


def lemma_of(name: str) -> str:
    """Drop the homonym suffix of "zamek:Sm3~a"; the colon of "12:30" or ":" stays."""
    lemma, _, suffix = name.partition(":")
    return lemma if lemma and "A" <= suffix[:1] <= "Z" else name


def stem_length(words: Sequence[str]) -> int:
    """How many letters the words share at their start."""
    first, last = min(words), max(words)
    return next((at for at, letter in enumerate(first) if letter != last[at]), len(first))


@lru_cache(maxsize=8192)
def facts_of(tag: str) -> TagFacts:
    """The facts of a tag of the engine's tagset; InputError for a bad one."""
    tagset = Tagset.load()
    mask = tagset.parse(tag)
    pos, values = tagset.class_of(mask), tagset.values(mask)
    if pos == "depr":
        kind = "subst:m1"
    else:
        kept = ("gender",) if pos == "subst" else ("degree", "negation")
        kind = ":".join([pos, *(".".join(values[attribute]) for attribute in kept if attribute in values)])
    invariant = pos == "subst" and len(values["case"]) == len(CASES)
    suffix = f" {kind} {INVARIANT}" if invariant else f" {kind}"
    return TagFacts(pos, mask, cells_of(tagset.format(mask)), kind, suffix)


def uninflected(form: str, genders: str, source: str, labels: frozenset[str] = NO_LABELS) -> Reading:
    """A noun that is the same in every case and number; `genders` is as in a tag, "m3.n"."""
    pos, mask, cells, _, suffix = facts_of(f"subst:_:_:{genders}")
    return Reading(form, form + suffix, pos, (mask,), cells, source, labels)


def with_pattern(reading: Reading, lemma: str, pattern: str, source: str, chance: float = 1.0) -> Reading:
    """The reading's tags on a word that an analyser has made up, and will inflect by `pattern`."""
    lexeme = f"{lemma} {reading.lexeme.split(' ', 2)[1]} {pattern}"
    return Reading(lemma, lexeme, reading.pos, reading.tags, reading.cells, source, reading.labels, chance)


def readings_of(entries: Iterable[Entry], source: str) -> list[Reading]:
    """Gather the tags of each word into one reading. A label stays only if all of them have it."""
    found: dict[tuple[str, str], Reading] = {}
    for name, (pos, mask, cells, _, suffix), labels in entries:
        lexeme = name + suffix
        known = found.get((lexeme, pos))
        if known is None:
            lemma = lemma_of(name) if ":" in name else name
            found[lexeme, pos] = NEW_TUPLE(Reading, (lemma, lexeme, pos, (mask,), cells, source, labels, 1.0))
        elif mask not in known[3]:
            shared = labels if labels is known[6] else labels & known[6]
            tags = (*known[3], mask)
            found[lexeme, pos] = NEW_TUPLE(
                Reading, (known[0], lexeme, pos, tags, known[4] | cells, source, shared, 1.0)
            )
    return list(found.values())


def make_readings(pairs: Iterable[tuple[str, str]], source: str) -> list[Reading]:
    """The readings of (lemma, tag) pairs such as ("stopa", "subst:sg:gen:f")."""
    return readings_of((("_".join(lemma.split()), facts_of(tag), NO_LABELS) for lemma, tag in pairs), source)
