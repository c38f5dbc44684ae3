"""Learn config/diacritics.json, the weights that choose among the spellings of a word typed without diacritics.

    python -m training.diacritics kwjp-samples.jsonl

The corpus is correct Polish, one JSON object with a "text" to a line. Its diacritics are taken off, and the weights
learn to put them back between the right neighbours. Every tenth text is held aside, and the accuracy on it is printed.
"""

import argparse
from collections import Counter
from functools import cache
from pathlib import Path

import orjson

from mianownik.resources import resource
from mianownik.settings import EngineSettings
from mianownik.tagging import diacritics
from mianownik.tagging.diacritics import SENTENCE_EDGE, TOKEN, Diacritics, Fit, own_features, pair_features
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.spellings import fold
from mianownik.weights import save_weights
from training.choice import Option, fit

CACHE_SIZE = 10**6
LEAST_WEIGHT = 0.2  # smaller ones are half of the file, and change one word in ten thousand


def learn(texts: list[str], lexicon: Lexicon) -> dict[str, float]:
    word = cache(lexicon.word)
    fit_of = cache(lambda token: diacritics.fit_of(word(token)) if token else SENTENCE_EDGE)
    rivals = cache(diacritics.rival_spellings)
    own = cache(lambda typed, spelling: list(own_features(typed, word(spelling))))
    pair = cache(lambda left, right: list(pair_features(left, right)))
    seen: Counter[tuple[Fit, str, Fit]] = Counter()
    for text in texts:
        found = list(TOKEN(text))
        tokens = ["", *(token[0] for token in found), ""]
        for at, token in enumerate(found, 1):
            if token[1] and len(spellings := rivals(fold(token[0]))) > 1 and token[0] in spellings:
                before = "" if tokens[at - 1] in ".?!" and token[0][0].isupper() else tokens[at - 1]
                seen[fit_of(before), token[0], fit_of(tokens[at + 1])] += 1

    def question(left: Fit, meant: str, right: Fit, count: int) -> list[Option]:
        return [
            Option(
                [*own(fold(meant), spelling), *pair(left, fit_of(spelling)), *pair(fit_of(spelling), right)],
                count**0.5 * (spelling == meant),
            )
            for spelling in rivals(fold(meant))
        ]

    weights = fit((question(*place, count) for place, count in seen.items()), penalty=1.0, rounds=120)
    return {name: weight for name, weight in weights.items() if abs(weight) >= LEAST_WEIGHT or "|" not in name}


def report(texts: list[str], lexicon: Lexicon) -> None:
    restorer = Diacritics(lexicon.word, CACHE_SIZE)
    words = [pair for text in texts for pair in zip(text.split(), restorer.restore(fold(text)).split(), strict=True)]
    right, untouched = sum(meant == got for meant, got in words), sum(meant == fold(meant) for meant, _ in words)
    print(f"{len(words)} words: {right / len(words):.2%} right, and {untouched / len(words):.2%} if left as typed")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    texts = [orjson.loads(line)["text"] for line in parser.parse_args().corpus.read_bytes().splitlines()]
    lexicon = Lexicon(EngineSettings())
    weights = learn([text for number, text in enumerate(texts) if number % 10], lexicon)
    save_weights(resource(diacritics.DIACRITIC_WEIGHTS), {"spelling": weights})
    report(texts[::10], lexicon)


if __name__ == "__main__":
    main()
