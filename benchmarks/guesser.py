"""How often the guesser's first guess is the right lemma.

    python -m benchmarks.guesser [NKJP_TSV_GZ]

The statistics of endings are learned again without 2,000 rare nouns and adjectives, and every form of those words is
guessed. The words, and the corpus's words that count, come from the half that no weight was fitted on.
"""

import argparse
import random
import time
from collections import defaultdict
from pathlib import Path

from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import cells_of, slots_of
from mianownik.morphology.guessing.rivals import RivalGuesses
from mianownik.morphology.word_frequencies import Frequencies, Rarities, listed_forms
from mianownik.tools.guesser import known_words
from training.guesser import held_out, rare_words, rivals_without, unknown_words

HIDDEN = 2000


def report(name, results):
    print(f"{name:<62}{100 * sum(results) / len(results):5.1f}% of {len(results):,}")


def hidden_words():
    words = list(known_words(listed_forms()))
    hidden = random.Random(0).sample([word for word in rare_words(words) if held_out(word.lemma)], HIDDEN)
    morphology = Morphology()
    guesser = morphology.analyser("guesser")
    guesser.rivals = rivals_without(words, {word.lemma for word in hidden})
    results = defaultdict(list)
    started = time.process_time()
    for lemma, _, forms in hidden:
        for form in dict.fromkeys(form for form, tag in forms if tag != "adja"):
            lemmas = [reading.lemma for reading in morphology.guess(form)]
            results["first guess"].append(lemmas[0] == lemma)
            results["  nouns" if forms[0][1].startswith("subst") else "  adjectives"].append(lemmas[0] == lemma)
            results["among the guesses"].append(lemma in lemmas)
    each = (time.process_time() - started) / len(results["first guess"])
    for lemma, _, forms in hidden:
        first = morphology.guess(lemma)[0]
        for tag in {tag for _, tag in forms if tag != "adja"}:
            made = morphology.synthesize(first, cells_of(tag) if tag.startswith("adj") else slots_of(cells_of(tag)))
            results["inflected from the lemma alone"].append((made, tag) in forms)
    guesser.rivals = RivalGuesses(
        guesser.rivals.endings, guesser.rivals.known, Frequencies(Rarities(memoryview(bytes(8))))
    )
    for lemma, _, forms in hidden:
        for form in dict.fromkeys(form for form, tag in forms if tag != "adja"):
            results["first guess, with no Polish word frequencies"].append(morphology.guess(form)[0].lemma == lemma)
    print(f"{HIDDEN:,} hidden nouns and adjectives, {each * 1e6:.0f} µs a form")
    for name, own in results.items():
        report(f"  {name}", own)


def corpus_words(corpus):
    morphology = Morphology()
    results = defaultdict(list)
    for form, lemma, tag in unknown_words(corpus):
        if held_out(lemma):
            right = morphology.guess(form)[0].lemma.lower() == lemma.lower()
            results["first guess, all of them, with typos and abbreviations"].append(right)
            results["  leaving the form as it is"].append(form.lower() == lemma.lower())
            if tag.startswith(("subst", "adj:")):
                casing = "in lower case" if form.islower() else "with a capital"
                results["nouns and adjectives"].append(right)
                results[f"nouns and adjectives {casing}"].append(right)
                if form.lower() != lemma.lower():
                    results["nouns and adjectives that differ from their lemma"].append(right)
    print("Distinct words of the corpus that Morfeusz lacks, letter case aside")
    for name, own in results.items():
        report(f"  {name}", own)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Measure the guesser.")
    parser.add_argument("corpus", type=Path, nargs="?", help="the national corpus: gzipped form, lemma and tag")
    corpus = parser.parse_args().corpus
    hidden_words()
    if corpus:
        corpus_words(corpus)
