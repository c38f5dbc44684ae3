"""Lemmatization rules: from the tags of an inflected name to the tags of its base form.

A complete rule needs the whole sequence of tags, a partial rule the longest beginning that is known; the caseless
kinds do the same with the case left out. A rule's right side has "=" for a word that stays.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from mianownik.morphology.grid import GENDERS, NOMINATIVE, NUMBERS, SINGULAR, cases_of, genders_of
from mianownik.phrases.parsing.grammar import Link, Parse
from mianownik.phrases.parsing.tokens import Option, ParserToken
from mianownik.tagging.kinds import case_of, gender_of

KINDS = ("complete", "partial", "caseless-complete", "caseless-partial")
STAYS = "="
Tags = tuple[str, ...]


class Tagged(NamedTuple):
    """A token with one reading and one tag."""

    tag: str  # "subst:sg:gen:m3", or just a class such as "prep"
    option: Option | None
    cells: int


def tag(tokens: Sequence[ParserToken], parse: Parse) -> list[Tagged]:
    """One tag for each token: the parse's own where it has one, else that of the likeliest reading."""
    links = {link.place: link for link in parse.links}
    tagged = []
    for place, token in enumerate(tokens):
        if link := links.get(place):
            option = link.option
            cells = option.reading.cells & (cases_of(parse.cells) & link.own or parse.cells)
        elif token.options and token.role in ("noun", "adj", "participle"):
            option, cells = token.options[0], token.options[0].reading.cells
        else:
            tagged.append(Tagged(token.role, None, 0))
            continue
        number = "sg" if cells & SINGULAR else "pl"
        cells &= NUMBERS[number]
        name = f"{'subst' if option.noun else 'adj'}:{number}:{case_of(cells)}:{gender_of(cells)}"
        tagged.append(Tagged(name, option, cells))
    return tagged


def right_side(tagged: Sequence[Tagged], words: Sequence[str], base: Sequence[str]) -> Tags | None:
    """What a pair of a name and its base form teaches; None if a word with no tag has changed."""
    changed = [word.lower() != other.lower() for word, other in zip(words, base, strict=True)]
    if any(change and one.option is None for change, one in zip(changed, tagged, strict=True)):
        return None
    return tuple(_with_case(one.tag, "nom") if change else STAYS for change, one in zip(changed, tagged, strict=True))


def _with_case(name: str, case: str) -> str:
    parts = name.split(":")
    return ":".join([*parts[:2], case, parts[3]]) if len(parts) == 4 else name


def _caseless(tags: Tags) -> Tags:
    return tuple([_with_case(name, "*") for name in tags])


class TagRules:
    """The four kinds of rule, all derived from counts of complete ones. The commonest right side wins."""

    def __init__(self, complete: Mapping[tuple[Tags, Tags], int]) -> None:
        self._sides: dict[str, dict[Tags, Counter[Tags]]] = {kind: {} for kind in KINDS}
        for (left, right), count in sorted(complete.items()):
            self._add("", left, right, count)
            if set(right) != {STAYS}:  # with no case in sight, "already nominative" teaches nothing
                self._add("caseless-", _caseless(left), right, count)

    def _add(self, prefix: str, left: Tags, right: Tags, count: int) -> None:
        self._sides[prefix + "complete"].setdefault(left, Counter())[right] += count
        for length in range(1, len(left) + 1):
            self._sides[prefix + "partial"].setdefault(left[:length], Counter())[right[:length]] += count

    def count(self, kind: str) -> int:
        """How many left sides rules of that kind have."""
        return len(self._sides[kind])

    def find(self, kind: str, tagged: Sequence[Tagged]) -> tuple[Tags, Tags] | None:
        """The two sides of the rule of that kind that fits."""
        tags = tuple([one.tag for one in tagged])
        tags = _caseless(tags) if kind.startswith("caseless") else tags
        for length in range(len(tags), 0 if kind.endswith("partial") else len(tags) - 1, -1):
            if rights := self._sides[kind].get(tags[:length]):
                return tags[:length], rights.most_common(1)[0][0]
        return None


def apply(right: Tags, tagged: Sequence[Tagged]) -> Parse:
    """The parse that a rule's right side stands for."""
    changing = [(place, one) for place, one in enumerate(tagged[: len(right)]) if right[place] != STAYS]
    links = tuple(
        [
            Link(place, one.option, genders_of(one.cells) & NUMBERS[one.tag.split(":")[1]])
            for place, one in changing
            if one.option
        ]
    )
    head = next((index for index, link in enumerate(links) if link.option.noun), 0)
    cells = tagged[links[head].place].cells if links else NOMINATIVE & SINGULAR & GENDERS["m3"]
    return Parse(links, head, cells, ())
