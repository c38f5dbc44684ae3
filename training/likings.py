"""Learn config/filter/likings.json, how much nouns and verbs like each preposition, from text with no trees.

    python -m training.likings DATA

It is Hindle and Rooth's method. Each prepositional phrase is shared out between the noun before it and the clause's
verb, by how much each likes the preposition elsewhere, and the counts are taken again.
"""

import argparse
from collections import Counter
from collections.abc import Iterable
from math import log2
from pathlib import Path
from typing import NamedTuple

from mianownik import Document, Extractor
from mianownik.matchers.filter.likings import GENITIVE_LINK, LIKINGS, save_likings
from mianownik.matchers.filter.roles import ADJECTIVAL, NOMINAL, ROLE, VERBAL, Role, link_of, nearest_verb
from mianownik.morphology.grid import GENITIVE
from mianownik.resources import resource
from mianownik.tagging.word import Word
from training.corpora import running_text

ROUNDS = 3
DOUBT = 0.7  # how many sightings it takes to outweigh the average
LEAST_SEEN, LEAST_EXPECTED = 1.2, 1.5  # a liking or a dislike that rests on fewer sightings is left out
LATER_VERB = 0.25  # a verb seldom has its phrase right after another word's noun and before itself
MOST = 5
Pairs = Counter[tuple[str, str]]
Likings = dict[tuple[str, str], int]


class Place(NamedTuple):
    """A prepositional phrase and the words that it may belong to."""

    link: str
    target: str
    noun: str
    verb: str
    later: bool


class Tally:
    """What the corpus shows before anything is shared out."""

    def __init__(self) -> None:
        self.nouns: Counter[str] = Counter()
        self.verbs: Counter[str] = Counter()
        self.genitives: Pairs = Counter()
        self.places: Counter[Place] = Counter()

    def add(self, words: list[Word]) -> None:
        roles = [ROLE.of(word) for word in words]
        for index, role in enumerate(roles):
            if role.kind in VERBAL:
                self.verbs[role.verb] += 1
            elif role.kind in NOMINAL and role.sort != "name":
                self.nouns[role.lemma] += 1
                self.genitives[role.lemma, GENITIVE_LINK] += has_genitive(roles, index)
            elif role.kind == "prep":
                verb = nearest_verb(words, index - 1, -1)
                rival = verb or nearest_verb(words, index + 1, 1)
                target = next(one for one in roles[index + 1 :] if one.kind not in ADJECTIVAL)
                link, noun = link_of(role, roles[index + 1]), noun_before(roles, index)
                self.places[Place(link, target.lemma, noun, rival.verb if rival else "", not verb)] += 1


def has_genitive(roles: list[Role], index: int) -> bool:
    noun = next(one for one in roles[index + 1 :] if one.kind not in ADJECTIVAL)
    return noun.kind in NOMINAL and bool(noun.noun_cells & GENITIVE)


def noun_before(roles: list[Role], index: int) -> str:
    """The common noun that ends at `index`, with or without an adjective after it."""
    noun = roles[index - 2] if roles[index - 1].kind == "adj" else roles[index - 1]
    is_common = noun.kind in NOMINAL and noun.sort != "name"
    return noun.lemma if is_common and noun.cells & roles[index - 1].cells else ""


def rates_of(pairs: Pairs, totals: Counter[str]) -> dict[str, float]:
    """How often the average word has each link."""
    links: Counter[str] = Counter()
    for (_, link), count in pairs.items():
        links[link] += count
    whole = totals.total()
    return {link: count / whole for link, count in links.items()}


def share_out(tally: Tally) -> tuple[Pairs, Pairs, Pairs]:
    """How often each noun, each verb and each object had each link; an object counts when the phrase is a noun's."""
    nouns: Pairs = Counter()
    verbs: Pairs = Counter()
    shares = dict.fromkeys(tally.places, 0.5)
    for _ in range(ROUNDS):
        nouns, verbs = Counter(), Counter()
        for place, count in tally.places.items():
            shares[place] = share = shares[place] if place.noun and place.verb else float(bool(place.noun))
            nouns[place.noun, place.link] += count * share
            verbs[place.verb, place.link] += count * (1 - share) * bool(place.verb)
        by_noun, by_verb = rates_of(nouns, tally.nouns), rates_of(verbs, tally.verbs)
        for place, share in shares.items():
            if place.noun and place.verb:  # the place itself is left out of its own evidence
                ours = chance(nouns[place.noun, place.link] - share, tally.nouns[place.noun], by_noun[place.link])
                theirs = chance(verbs[place.verb, place.link] - 1 + share, tally.verbs[place.verb], by_verb[place.link])
                shares[place] = ours / (ours + theirs * (LATER_VERB if place.later else 1) + 1e-12)
    objects: Pairs = Counter()
    for place, count in tally.places.items():
        objects[place.target, place.link] += count * shares[place]
    return nouns, verbs, objects


def chance(seen: float, total: float, rate: float) -> float:
    return rate * (max(seen, 0) + DOUBT) / (total * rate + DOUBT)


def steps(counted: Iterable[tuple[str, str, float, float]]) -> Likings:
    """Likings, from how often a word had a link and how often the average word would have had it."""
    table = {}
    for word, link, seen, expected in counted:
        step = max(-MOST, min(round(log2((seen + DOUBT) / (expected + DOUBT))), MOST))
        if word and (seen >= LEAST_SEEN if step > 0 else step < 0 and expected >= LEAST_EXPECTED):
            table[word, link] = step
    return table


def word_likings(pairs: Pairs, totals: Counter[str]) -> Likings:
    rates = rates_of(pairs, totals)
    return steps((word, link, pairs[word, link], totals[word] * rates[link]) for word in totals for link in rates)


def object_likings(tally: Tally, objects: Pairs) -> Likings:
    seen: Pairs = Counter()
    links: Counter[str] = Counter()
    nominal: Counter[str] = Counter()
    for place, count in tally.places.items():
        seen[place.target, place.link] += count
        links[place.link] += count
    for (_, link), count in objects.items():
        nominal[link] += count
    return steps((word, link, objects[word, link], n * nominal[link] / links[link]) for (word, link), n in seen.items())


def learn(tally: Tally) -> dict[str, Likings]:
    nouns, verbs, objects = share_out(tally)
    return {
        "noun": word_likings(nouns, tally.nouns) | word_likings(tally.genitives, tally.nouns),
        "verb": word_likings(verbs, tally.verbs),
        "object": object_likings(tally, objects),
    }


def count(data: Path) -> Tally:
    extractor, tally = Extractor(), Tally()
    for text in running_text(data):
        for event in extractor.split(Document("", text)):
            tally.add(extractor.lexicon.read(event.passage.text, event.passage.sentences).words)
    return tally


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    tables = learn(count(parser.parse_args().data))
    save_likings(resource(LIKINGS), tables)
    print({name: len(table) for name, table in tables.items()})


if __name__ == "__main__":
    main()
