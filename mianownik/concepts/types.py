"""A name's type, by a linear model over its clues.

The name's own words vote once, and the neighbours of each of its mentions add to that: "Lahaur" alone may be anything,
but "w Lahaur" and "miasto Lahaur" make it a place. The weights, config/names/types.json, know classes of words, endings
and common nouns, and no name.
"""

from collections.abc import Iterator, Sequence
from math import inf, sqrt
from typing import Final, NamedTuple

from mianownik.cache import Cache
from mianownik.concepts.clues import COUNTRY
from mianownik.document import NAME_TYPES, NameType
from mianownik.matchers.occurrence import Occurrence
from mianownik.morphology.word_frequencies import english_rarities, form_frequencies
from mianownik.phrases.word_lists import telling_nouns, word_lists
from mianownik.resources import resource
from mianownik.tagging.kinds import scale
from mianownik.weights import load_weights

TYPE_WEIGHTS: Final = "config/names/types.json"
Votes = list[float]  # one for each of NAME_TYPES
_BEFORE_HEAD: Final = ("adjective", "number", "quote")
_MOST_MENTIONS: Final = 8  # whose neighbours are heard
_SURE: Final = 3.0  # a lead that neighbours hardly ever overturn
_CACHED: Final = 4000


def own_features(lemma: str, words: Sequence[str]) -> Iterator[str]:
    """What a name says of itself. `words` are the clues of its own words."""
    words = [word for word in words if not word.startswith("mark")] or words
    classes, genders, lemmas = zip(*[word.split(":") for word in words], strict=True)
    spelt = lemma.lower().replace(".", "").split() or [""]
    size, shape = min(len(words), 3), _shape(lemma)
    yield f"size {size} {shape}"
    yield "pattern " + " ".join([kind.partition(" ")[0] for kind in classes[:3]])
    yield f"first {classes[0]} {size > 1}"
    yield f"first {classes[0]} {genders[0]} {size > 1} {shape}"
    place = next((place for place, kind in enumerate(classes) if not kind.startswith(_BEFORE_HEAD)), 0)
    yield f"head is {classes[place]}"
    head = lemmas[place] if classes[place].startswith("noun") else ""
    if place < len(spelt) and size > 1 and spelt[place] in telling_nouns():  # "Straż" is a village too
        head = spelt[place]
    if head:
        kind = telling_nouns().get(head, "")
        yield from (f"head {head}", f"head of {kind}", f"head of {kind} {size > 1}")
    elif size > 1 and all(kind.startswith("adjective") for kind in classes[:place] + classes[place + 1 :]):
        yield f"adjectives with {classes[place]}"  # "Irlandia Północna" is what "Irlandia" is
    for word in spelt:
        if foreign := telling_nouns("foreign").get(word):
            yield f"head of {foreign}"
    if size > 1:
        yield f"last {classes[-1]}"
        yield from (f"has {kind}" for kind in dict.fromkeys(classes[1:]))
    for side, word in (("only", spelt[0]),) if size == 1 else (("first", spelt[0]), ("last", spelt[-1])):
        english = english_rarities().get(word, 0) // 50
        yield f"{side} english {english}"
        if not lemmas[0 if side != "last" else -1]:
            yield f"{side} known {english // 2} {scale(form_frequencies().get(word, 1)) // 2}"
            yield from (f"{side} ending {word[-length:]}" for length in (1, 2, 3) if len(word) > length + 1)


def neighbour_features(side: str, clue: str, doubtful: bool) -> Iterator[str]:
    """What a neighbour says. It may say more of a name that is `doubtful`: a single word that no dictionary has."""
    pos, gender, lemma = clue.split(":")
    yield f"{side} {pos} {gender}"
    yield f"{side} {pos} {gender} {doubtful}"
    if lemma and (side == "before" or pos == "mark"):
        yield f"{side} {lemma}"
        if pos == "prep":
            yield f"{side} {lemma} {doubtful}"
        if kind := telling_nouns().get(lemma):
            yield f"{side} a noun of {kind} {doubtful}"


def is_doubtful(words: Sequence[str]) -> bool:
    """Whether the dictionary gives no class to any of the words."""
    return all(word.startswith(("guess", "proper")) for word in words)


def _shape(lemma: str) -> str:
    if lemma.isupper():
        return "upper"
    if "." in lemma[:-1].replace(". ", ""):
        return "address"
    return "title" if lemma.istitle() else "mixed"


class _Own(NamedTuple):
    votes: Votes
    doubtful: bool
    sure: NameType | None  # the type, if the neighbours need not be asked


class NameTypes:
    """The model."""

    def __init__(self) -> None:
        tables = load_weights(resource(TYPE_WEIGHTS))
        self._tables = [tables.get(name, {}) for name in NAME_TYPES]
        self._own: Cache[tuple[str, tuple[str, ...]], _Own] = Cache(self._weigh_own, _CACHED)
        self._features: Cache[str, Votes] = Cache(self._votes_of, _CACHED)
        self._neighbours: Cache[tuple[str, str, bool], Votes] = Cache(self._weigh_neighbour, _CACHED)

    def type_of(self, lemma: str, mentions: Sequence[Occurrence]) -> NameType:
        """The type of the name with these mentions; the first of them shows its own words."""
        heard = [mention.clues for mention in mentions[:_MOST_MENTIONS] if mention.clues]
        if not heard:
            return "other"
        if heard[0][2:] == (COUNTRY,):  # the sports pages would teach that "Polska" is a team
            return "place" if lemma.lower() in word_lists()["countries"] else "other"
        if heard[0][-1] == COUNTRY and heard[0][-2] == "mark::" and "." in lemma:  # "W. Brytania"
            return "place"
        own, doubtful, sure = self._own[lemma, heard[0][2:]]
        if sure:
            return sure
        votes, share = own.copy(), 1 / sqrt(len(heard))  # one writer's sentences are not independent witnesses
        for clues in heard:
            before = self._neighbours["before", clues[0], doubtful]
            after = self._neighbours["after", clues[1], doubtful]
            for index in range(len(votes)):
                votes[index] += share * (before[index] + after[index])
        return NAME_TYPES[votes.index(max(votes))]

    def _weigh_own(self, name: tuple[str, tuple[str, ...]]) -> _Own:
        votes = self._weigh(list(own_features(*name)))
        if name[0].isupper() and "." not in name[0]:  # "NIK" is no Nik
            votes[NAME_TYPES.index("person")] = -inf
        second, best = sorted(votes)[-2:]
        return _Own(votes, is_doubtful(name[1]), NAME_TYPES[votes.index(best)] if best - second > _SURE else None)

    def _weigh_neighbour(self, neighbour: tuple[str, str, bool]) -> Votes:
        return self._weigh(list(neighbour_features(*neighbour)))

    def _weigh(self, features: list[str]) -> Votes:
        votes = [0.0] * len(NAME_TYPES)
        for feature in features:
            for index, vote in enumerate(self._features[feature]):
                votes[index] += vote
        return votes

    def _votes_of(self, feature: str) -> Votes:
        return [table.get(feature, 0.0) for table in self._tables]
