"""Fit the weights by which the guesser chooses among its rivals.

    python -m training.guesser NKJP_TSV_GZ

It learns from the corpus's words that Morfeusz lacks, and from rare words that Morfeusz has, hidden from the
statistics of endings. Only lemmas with an even checksum are used; benchmarks/guesser.py measures on the odd ones.
"""

import argparse
import gzip
import random
import zlib
from collections.abc import Collection, Iterable, Iterator, Sequence
from pathlib import Path

from mianownik.morphology.analysers.guesser import WEIGHTS
from mianownik.morphology.guessing.endings import Endings
from mianownik.morphology.guessing.rivals import VERB_CLASSES, Rival, RivalGuesses
from mianownik.morphology.lexeme import readings_of
from mianownik.morphology.reading import Reading
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.word_frequencies import form_frequencies, listed_forms
from mianownik.resources import resource
from mianownik.tools.guesser import EndingsModel, known_words, learn_endings
from mianownik.weights import save_weights
from training.choice import Option, fit

RARE = 300.0  # per billion words, for a word's commonest form


def held_out(lemma: str) -> bool:
    """Whether a lemma is in the half that nothing is fitted on."""
    return zlib.crc32(lemma.lower().encode()) % 2 == 1


def rare_words(words: Iterable[EndingsModel]) -> list[EndingsModel]:
    """The common nouns and adjectives that are seldom used."""
    frequency = form_frequencies().get
    return [
        word
        for word in words
        if not word.label
        and word.forms[0][1].startswith(("subst", "adj"))
        and max(frequency(form, 0.0) for form, _ in word.forms) < RARE
    ]


def rivals_without(words: Sequence[EndingsModel], hidden: Collection[str]) -> RivalGuesses:
    """The guesser's knowledge as it would be if the dictionary lacked these lemmas."""
    endings = Endings(learn_endings(word for word in words if word.lemma not in hidden))

    def known(form: str) -> list[Reading]:
        return [one for one in readings_of(shared_sgjp().analyse(form) or (), "guesser") if one.lemma not in hidden]

    return RivalGuesses(endings, known, form_frequencies())


def unknown_words(corpus: Path) -> list[tuple[str, str, str]]:
    """The distinct (form, lemma, tag) of the corpus whose form is a word that Morfeusz lacks."""
    with gzip.open(corpus, "rt", encoding="utf-8") as lines:
        rows = {tuple(line.rstrip("\n").split("\t")) for line in lines}
    words = [(row[0], row[1], row[2]) for row in sorted(rows) if len(row) == 3 and row[0].isalpha()]
    return [word for word in words if shared_sgjp().analyse(word[0]) == []]


def _options(rivals: list[Rival], lemma: str, tag: str) -> list[Option]:
    """The rivals with the right lemma share the credit, those of the right kind if there are any."""
    pos, *values = tag.split(":")
    kind = (
        "foreign"
        if pos == "xxx"
        else "verb"
        if pos in VERB_CLASSES
        else f"subst:{values[2]}"
        if pos == "subst"
        else pos
    )
    right = [rival for rival in rivals if rival.lemma == lemma.lower()]
    cased = [rival for rival in right if rival.name != lemma.islower()]
    alike = [rival for rival in cased if rival.kind.split()[0] == kind.replace("adja", "adj")]
    # The corpus gives an uninflected foreign noun a gender like any other.
    right = alike or [rival for rival in right if rival.kind == "foreign"] or cased or right
    return [Option(rival.features, (rival in right) / len(right)) for rival in rivals] if right else []


def _questions(corpus: Path) -> Iterator[tuple[bool, list[Option]]]:
    """Whether each word is capitalised, and its rivals."""
    words = list(known_words(listed_forms()))
    chance = random.Random(1)
    hidden = chance.sample([word for word in rare_words(words) if not held_out(word.lemma)], 2500)
    rivals = rivals_without(words, {word.lemma for word in hidden})
    for lemma, _, forms in hidden:
        used = [pair for pair in forms if form_frequencies().get(pair[0])]
        for form, tag in (chance.choice(used or forms), chance.choice(forms)):
            yield False, _options(rivals.of(form, capitalised=False), lemma, tag)
            if chance.random() < 0.15:  # first in its sentence
                yield True, _options(rivals.of(form, capitalised=True), lemma, tag)
    for form, lemma, tag in unknown_words(corpus):
        if not held_out(lemma) and len(form) > 2 and not form.isupper() and not tag.startswith(("brev", "interj")):
            capitalised = not form.islower()
            yield capitalised, _options(rivals.of(form.lower(), capitalised), lemma, tag)


def main() -> None:
    parser = argparse.ArgumentParser(description="Fit the guesser's weights.")
    parser.add_argument("corpus", type=Path, help="the national corpus as gzipped lines of form, lemma and tag")
    questions = [question for question in _questions(parser.parse_args().corpus) if question[1]]
    weights = {
        name: fit([options for own, options in questions if own == capitalised], penalty=0.5, rounds=400)
        for name, capitalised in (("lower", False), ("title", True))
    }
    save_weights(resource(WEIGHTS), weights)
    print(f"fitted on {len(questions)} words")


if __name__ == "__main__":
    main()
