"""Learn config/numbers.json, which says what terms are used in the plural only.

    python -m training.numbers DATA

A text gives a term one vote for each number that it uses it in. A form that could be either gives none.
"""

import argparse
from collections import Counter
from functools import reduce
from math import log
from operator import or_
from pathlib import Path

from mianownik import Document, Extractor
from mianownik.concepts.events import WHOLE
from mianownik.morphology.grid import GENDERS, SINGULAR
from mianownik.phrases.usual_number import NUMBERS, USUALLY, estimate, evidence_of
from mianownik.resources import resource
from mianownik.weights import Weights, checksum, save_weights
from training.choice import Option, fit
from training.corpora import running_text

PAIRS = ("noun", "noun-adjective", "noun-genitive")
LEAST_SHARE, LEAST_VOTES = 0.15, 6  # of a noun's plural; a noun with less heads no plural term
LEAST_SHARE_ALONE, LEAST_VOTES_ALONE = 0.55, 15
# A counted pair is plural if its share reaches this, with the estimate counted as TRUST votes and one more for the
# mention in hand. "stopy procentowe" stays below it.
COUNTED, TRUST, LEAST_VOTES_OF_A_PAIR = 0.86, 2, 3
Term = tuple[str, str]  # its key and its head
Votes = Counter[Term]


def count(extractor: Extractor, data: Path) -> tuple[Votes, Votes, dict[Term, str]]:
    """The votes for the plural and for the singular, and each term's plural."""
    plural: Votes = Counter()
    spellings: dict[Term, str] = {}
    unsure: list[set[tuple[Term, str]]] = []
    for text in running_text(data):
        plurals, others = set(), set()
        for event in extractor.split(Document("", text)):
            for one in extractor.match(event).occurrences:
                form, surface = one.forms[0], one.text.lower()
                if form.kind == "term" and form.structure in PAIRS and one.flags & WHOLE:
                    term = form.key, form.head.lower()
                    if not form.plural:
                        others.add((term, surface))
                    else:
                        spellings[term] = form.plural.lower()
                        if surface != spellings[term] or not may_be_singular(extractor, surface, form.inflected):
                            plurals.add(term)
        plural.update(plurals)
        unsure.append(others)
    singular: Votes = Counter()
    for others in unsure:
        singular.update({term for term, surface in others if is_singular(term, surface, spellings.get(term))})
    return plural, singular, spellings


def may_be_singular(extractor: Extractor, surface: str, inflected: tuple[int, ...]) -> bool:
    """ "prawa człowieka" may, and "siły zbrojne" may not."""
    cells, words = SINGULAR, surface.split()
    for word in (words[index] for index in inflected if index < len(words)):
        cells &= reduce(or_, (reading.cells for reading in extractor.lexicon.word(word).readings))
    return bool(cells)


def is_singular(term: Term, surface: str, plural: str | None) -> bool:
    return surface != plural and term[0] != plural


def is_own_noun(extractor: Extractor, plural: str) -> bool:
    """Whether the dictionary has that plural as a lemma."""
    return any(r.lemma == plural and not r.cells & SINGULAR for r in extractor.lexicon.word(plural).all_readings)


def learn(extractor: Extractor, plural: Votes, singular: Votes, spellings: dict[Term, str]) -> Weights:
    nouns, words = {}, {}
    for term, votes in plural.items():
        share = (votes + 1) / (votes + singular[term] + 2)
        is_thing = term[0] == term[1] and not extractor.lexicon.word(term[0]).readings[0].cells & GENDERS["m1"]
        if is_thing and votes >= LEAST_VOTES and share >= LEAST_SHARE:  # people are counted, however many they are
            nouns[term[0]] = round(log(share / (1 - share)), 1)
            if votes >= LEAST_VOTES_ALONE and share >= LEAST_SHARE_ALONE and is_own_noun(extractor, spellings[term]):
                words[term[0]] = round(share, 2)
    pairs = {
        term: (nouns[term[1]], term[0].partition(" ")[2])
        for term in [*plural, *singular]
        if term[1] in nouns and term[0].startswith(f"{term[1]} ")
    }
    weights = fit(
        [Option(evidence_of(*pair), plural[term] ** 0.5), Option([], singular[term] ** 0.5)]
        for term, pair in pairs.items()
    )
    verdicts = {}
    for term, pair in pairs.items():
        estimated, votes = estimate(*pair, weights), plural[term] + singular[term]
        counted = (TRUST * estimated + plural[term] + 1) / (TRUST + votes + 1) >= COUNTED
        if votes >= LEAST_VOTES_OF_A_PAIR and counted != (estimated >= USUALLY):
            verdicts[term[0]] = float(counted)
    return {"estimate": weights, "nouns": nouns, "words": words, "pairs": verdicts}


def filed(tables: Weights) -> Weights:
    """The tables with checksums in place of the words."""
    return {
        name: table if name == "estimate" else {checksum(key): value for key, value in table.items()}
        for name, table in tables.items()
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    extractor = Extractor()
    tables = learn(extractor, *count(extractor, parser.parse_args().data))
    save_weights(resource(NUMBERS), filed(tables))
    print({name: len(table) for name, table in tables.items()})


if __name__ == "__main__":
    main()
