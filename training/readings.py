"""Learn config/readings.json, the prior and the context model, from the manually annotated National Corpus of Polish.

    python -m training.readings nkjp1m.tsv.gz

The corpus is form, lemma and tag, one token a line. Every tenth run of 1,000 tokens is held aside, and the accuracy
on it is printed.
"""

import argparse
import gzip
from collections import Counter, defaultdict
from dataclasses import replace
from math import log
from pathlib import Path

from mianownik.morphology.grid import GENDERS
from mianownik.morphology.reading import Reading
from mianownik.resources import resource
from mianownik.settings import EngineSettings
from mianownik.tagging import context
from mianownik.tagging.lexicon import READING_WEIGHTS, Lexicon
from mianownik.tagging.word import Word
from mianownik.weights import load_weights, save_weights
from training.choice import Option, fit

Token = tuple[str, str, str, str]
BOUNDARY: Token = ("", "", "", "")
RENAMED = {"qub": "part", "burk": "frag", "numcol": "num"}


def read_corpus(path: Path) -> list[Token]:
    """Tokens as form, lemma, class and a noun's gender, with a boundary wherever a sentence seems to end."""
    tokens = [BOUNDARY]
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        for form, lemma, tag in (row for line in lines if len(row := line.rstrip("\n").split("\t")) == 3):
            if not form or " " in form:
                continue
            if tokens[-1][0] in (".", "!", "?") and tokens[-2][2] != "brev" and not form[0].islower() and form != ".":
                tokens.append(BOUNDARY)
            pos, *values = tag.split(":")
            tokens.append((form, lemma, RENAMED.get(pos, pos), values[2] if pos == "subst" else ""))
    return [*tokens, BOUNDARY]


def rightness(readings: tuple[Reading, ...], token: Token) -> list[float]:
    """One vote, shared among the readings that the annotators' choice fits."""
    _, lemma, pos, gender = token
    fits = [r.pos == pos and (r.lemma == lemma or pos == "brev") for r in readings]
    if not any(fits):
        fits = [r.pos == pos and r.lemma.lower() == lemma.lower() for r in readings]
    if not any(fits) and pos == "subst" and lemma.endswith(("nie", "cie")):  # the lexicon keeps one of these twins
        fits = [r.pos == "ger" for r in readings]
    # Homonyms must not share a vote, or the weights would learn that a rare one is as likely as a common one.
    for better in (lambda r: r.cells & GENDERS.get(gender, 0), lambda r: not any("." in label for label in r.labels)):
        if sum(fits) > 1 and any(narrowed := [fit and bool(better(r)) for fit, r in zip(fits, readings, strict=True)]):
            fits = narrowed
    return [fit / (sum(fits) or 1) for fit in fits]


def learn_prior(tokens: list[Token], lexicon: Lexicon) -> dict[str, float]:
    by_form: dict[str, Counter[Token]] = defaultdict(Counter)
    for token in tokens:
        by_form[token[0]][token] += 1
    questions = []
    for form, seen in by_form.items():
        word = lexicon.word(form)
        readings = word.all_readings
        if len(readings) > 1 and all(reading.source == "morfeusz" for reading in readings):
            # The square root keeps a few hundred function words from deciding everything.
            scale = seen.total() ** -0.5
            votes = [[count * scale * vote for vote in rightness(readings, token)] for token, count in seen.items()]
            rights = map(sum, zip(*votes, strict=True))
            features = lexicon.prior.features(form, word.casing, readings)
            questions.append(list(map(Option, features, rights)))
    return fit(questions, penalty=0.3, rounds=300)


def learn_context(tokens: list[Token], places: list[int], lexicon: Lexicon) -> dict[str, float]:
    words = [lexicon.word(form) for form, *_ in tokens]
    shapes = {word: context.shape_of(word) for word in set(words)}
    seen = Counter(
        (shapes[words[i - 1]], tokens[i], shapes[words[i + 1]]) for i in places if len(words[i].readings) > 1
    )

    def question(left: context.Shape, word: Word, right: context.Shape, votes: list[float]) -> list[Option]:
        options = [context.option_of(word, reading) for reading in word.readings]
        return [
            Option([*context.features("<", left, option), *context.features(">", right, option)], vote, log(r.chance))
            for r, option, vote in zip(word.readings, options, votes, strict=True)
        ]

    questions = (
        question(left, word, right, [count**0.5 * vote for vote in votes])
        for (left, token, right), count in seen.items()
        if any(votes := rightness((word := lexicon.word(token[0])).readings, token))
    )
    return fit(questions, penalty=2.0, rounds=60)


def report(tokens: list[Token], places: list[int], settings: EngineSettings) -> None:
    lexicon = Lexicon(settings)
    plain = [lexicon.word(form) for form, *_ in tokens]
    narrowed = context.ContextModel(load_weights(resource(READING_WEIGHTS))["context"]).narrow(plain)
    asked = [i for i in places if len(plain[i].all_readings) > 1 and any(rightness(plain[i].all_readings, tokens[i]))]
    nouns = [i for i in asked if any(reading.pos == "subst" for reading in plain[i].all_readings)]
    for label, chosen in (("ambiguous tokens", asked), ("those that may be nouns", nouns)):
        for method, words in (("prior alone", plain), ("with context", narrowed)):
            votes = [rightness(words[i].readings, tokens[i]) for i in chosen]
            first, kept = sum(vote[0] > 0 for vote in votes), sum(map(any, votes))
            print(
                f"{len(chosen)} {label}, {method}: right first {first / len(chosen):.1%}, kept {kept / len(chosen):.1%}"
            )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    tokens = read_corpus(parser.parse_args().corpus)
    held = [i for i in range(1, len(tokens) - 1) if i // 1000 % 10 == 9]
    places = [i for i in range(1, len(tokens) - 1) if i // 1000 % 10 != 9]
    settings = EngineSettings()
    settings = replace(settings, morphology=replace(settings.morphology, cache_size=10**6))
    path = resource(READING_WEIGHTS)
    weights = load_weights(path) | {"prior": learn_prior([tokens[i] for i in places], Lexicon(settings))}
    save_weights(path, weights)
    save_weights(path, weights | {"context": learn_context(tokens, places, Lexicon(settings))})
    report(tokens, held, settings)


if __name__ == "__main__":
    main()
