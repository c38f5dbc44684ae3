"""Learn config/names/weights.json, which chooses the parse of a phrase, and config/names/rules.json.

    python -m training.phrases kpwr-names-train.tsv poleval2019.jsonl nkjp1m.tsv.gz

Of PolEval it reads only the documents with an even id. The data gives base forms and no parses, so every parse that
yields the right base form counts as right, and the weights maximise their chances together.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import cycle, islice
from pathlib import Path

import numpy as np

from mianownik.morphology.grid import CASES, DATIVE, NOMINATIVE, SINGULAR, VOCATIVE
from mianownik.phrases.cascade.knowledge import DEFAULT_RULES, Knowledge
from mianownik.phrases.parsing.context import ALONE, BASE, Context, capital_factors, context_factors, mention_factors
from mianownik.phrases.parsing.grammar import Parse, possible_parses
from mianownik.phrases.parsing.paragraph import surroundings
from mianownik.phrases.parsing.parser import Parser, capital_in_doubt
from mianownik.phrases.parsing.spelling import phrase_of
from mianownik.phrases.parsing.tokens import ParserToken
from mianownik.phrases.phrase import reinflect_words
from mianownik.resources import resource
from mianownik.settings import EngineSettings
from mianownik.tagging.factors import WEIGHTS, Factor, features
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.proper_nouns import proper_factors
from mianownik.tagging.word import Word
from mianownik.tools.names.learning import learn_pairs
from mianownik.weights import Weights, load_weights, save_weights
from training.phrase_examples import Example, Tagged, from_corpus, from_pairs, from_spans, plain, read_corpus

# A question is its weight and its options; an option is its factors and whether it is right.
Question = tuple[float, list[tuple[Sequence[Factor], bool]]]
_CORPUS_SAMPLE = {"term": 7_000, "ambiguous": 12_000, "word": 5_000, "name": 16_000, "start": 6_000}
_CORPUS_WEIGHT = 0.6
_MADE = 9_000
_MOST_REPEATS = 3  # of one phrase, so that "Polsce" does not outweigh a hundred rare names
_PENALTY = 2.0
_ROUNDS = 100
_SMALLEST = 0.04


def questions(parser: Parser, example: Example) -> Iterator[Question]:
    """What one example teaches: its parse alone and in context, its capital, and how its base form inflects."""
    tokens = parser.read(example.phrase.strip()).tokens
    found = possible_parses(tokens) if tokens else []
    gold = plain(example.lemma)
    right = [plain(parser.base_words(tokens, parse) or "") == gold for parse in found]
    if not any(right):
        right = [
            plain(reinflect_words(phrase_of(tokens, parse), parser.morphology, SINGULAR) or "") == gold
            for parse in found
        ]
    if not any(right):
        return
    # The corpus tells "wybory", which has no singular, from the plural of "wybór".
    exact = [hit and _has_lemma(parse, example.head) for parse, hit in zip(found, right, strict=True)]
    right = exact if any(exact) and example.phrase.islower() else right
    weight = _CORPUS_WEIGHT if example.source in ("corpus", "made") else 1.0
    settings: list[tuple[Context, Sequence[ParserToken], str]] = [(ALONE, (), "")]
    if example.source in ("spans", "corpus"):
        settings.append(surroundings(parser, example.text, example.start, example.end))
    best = max((p for p, hit in zip(found, right, strict=True) if hit), key=_plausibility)
    for context, others, seen in settings:
        share = weight * (0.5 if context is ALONE and len(settings) > 1 else 1.0)
        evidence = [
            (*p.factors, *context_factors(context, tokens[0], p), *mention_factors(tokens, p, others)) for p in found
        ]
        yield share, list(zip(evidence, right, strict=True))
        lower = example.lemma[0].islower()
        if capital_in_doubt(tokens, best, context.position) and _teaches_capital(example, tokens, context, best):
            yield share, [((), not lower), (capital_factors(tokens, best, context.position, seen), lower)]
    if gold != plain(example.phrase) and example.source != "made" and (len(tokens) > 1 or example.source == "corpus"):
        yield from _base_question(parser, example, weight)


def in_other_cases(parser: Parser, examples: Iterable[Example]) -> Iterator[Example]:
    """Phrases put into cases that running text is short of. A phrase given alone is often a base form already."""
    cases = cycle([NOMINATIVE, VOCATIVE, NOMINATIVE, NOMINATIVE, DATIVE, NOMINATIVE])
    for example in examples:
        if example.head.islower() and plain(example.phrase) != plain(example.lemma):
            spelling = parser.read(example.phrase)
            tokens, base = spelling.tokens, plain(example.lemma)
            fitting = (p for p in possible_parses(tokens) if _has_lemma(p, example.head) and p.cells & SINGULAR)
            parse = next((p for p in fitting if plain(parser.base_words(tokens, p) or "") == base), None)
            if parse and (words := reinflect_words(phrase_of(tokens, parse), parser.morphology, SINGULAR, next(cases))):
                text = spelling.join(words)
                yield Example(text, 0, len(text), example.lemma, "made", example.head)


def _has_lemma(parse: Parse, lemma: str) -> bool:
    if not parse.links:
        return False
    option = parse.links[parse.head].option
    return option.noun and (option.reading.lemma == lemma or option.reading.pos == "ger")


def _teaches_capital(example: Example, tokens: Sequence[ParserToken], context: Context, parse: Parse) -> bool:
    if context is ALONE and len(tokens) == 1:
        return example.source == "names"  # a word alone shows no sign of having started a sentence
    # KPWr and PolEval leave the capital of a title or a heading ("Słowiańskie cmentarze"), and often of a term.
    common = tokens[0].proper == 0 and tokens[0].role != "unknown" and all(t.shape == "lower" for t in tokens[1:])
    return example.source in ("corpus", "made") or example.lemma[0].islower() or parse.lone or not common


def _plausibility(parse: Parse) -> tuple[bool, bool, int]:
    return bool(parse.links), not parse.lone, parse.links[0].option.share if parse.links else 0


def _base_question(parser: Parser, example: Example, weight: float) -> Iterator[Question]:
    """Among the parses of the base form, those are right that can give the phrase back."""
    tokens = parser.read(example.lemma.strip()).tokens
    phrase = plain(example.phrase)
    options: list[tuple[Sequence[Factor], bool]] = []
    for parse in possible_parses(tokens):
        if parse.cells & NOMINATIVE and not parse.lone:
            parsed = phrase_of(tokens, parse)
            forms = (reinflect_words(parsed, parser.morphology, parsed.number, case) for case in CASES.values())
            right = any(plain(form or "") == phrase for form in forms)
            options.append(((*parse.factors, *context_factors(BASE, tokens[0], parse)), right))
    if any(right for _, right in options):
        yield weight, options


def proper_questions(lexicon: Lexicon, corpus: Sequence[Tagged]) -> Iterator[Question]:
    """For each form, in whatever letter case it stands, how often it is a proper noun."""
    counts = Counter((token.form.lower(), token.lemma[:1].isupper()) for token in corpus if not token.form.isupper())
    for (form, proper), count in counts.items():
        if form.isalpha() and (factors := proper_factors(lexicon, lexicon.word(form.capitalize()))):
            # The power keeps the commonest words from deciding everything.
            yield count / (count + counts[form, not proper]) ** 0.4, [((), not proper), (factors, proper)]


def fit(asked: Iterable[Question]) -> Weights:
    """A conditional logit in which any of several options may be the right one, fitted by RMSProp with momentum."""
    factors: dict[Factor, int] = {}
    uses, users, groups, rights, shares = [], [], [], [], []
    for share, options in asked:
        if not all(right for _, right in options):
            for evidence, right in options:
                uses += [factors.setdefault(factor, len(factors)) for factor in evidence]
                users += [len(groups)] * len(evidence)
                groups.append(len(shares))
                rights.append(right)
            shares.append(share)
    columns: dict[tuple[str, str], int] = {}
    entries = [(row, columns.setdefault(f, len(columns))) for factor, row in factors.items() for f in features(factor)]
    row, column = np.array(entries).T.copy()
    use, user, group, is_right = map(np.array, (uses, users, groups, rights))
    importance = np.array(shares)[group]
    weights, speed, size = np.zeros((3, len(columns)))
    for step in range(_ROUNDS):
        score = np.bincount(user, np.bincount(row, weights[column], len(factors))[use], len(group))
        odds = np.exp(np.clip(score, -200, 200))
        error = odds / np.bincount(group, odds)[group] - odds * is_right / np.bincount(group, odds * is_right)[group]
        by_factor = np.bincount(use, (error * importance)[user], len(factors))
        slope = np.bincount(column, by_factor[row], len(columns)) + _PENALTY * weights
        size = 0.9 * size + 0.1 * slope**2 if step else slope**2
        speed = 0.8 * speed + 0.2 * slope / (np.sqrt(size) + 0.05)
        weights -= 0.1 * (1 - step / _ROUNDS) * speed
    tables: Weights = {}
    for (table, key), index in columns.items():
        if abs(weights[index]) >= _SMALLEST:
            tables.setdefault(table, {})[key] = round(float(weights[index]), 2)
    return tables


def _is_ambiguous(word: Word) -> bool:
    """Whether it is both a noun and an adjective ("krzywej", "danych"), or two nouns ("skale", "wyborów")."""
    return (
        len({r.lemma for r in word.all_readings if r.pos == "subst"}) + any(r.pos == "adj" for r in word.all_readings)
        > 1
    )


def sample(examples: Iterable[Example], lexicon: Lexicon) -> list[Example]:
    """A fixed sample of the corpus's phrases, of each kind, and few repeats of any phrase."""
    shuffled = [example for example in examples if example.lemma and example.phrase.strip()]
    random.Random(0).shuffle(shuffled)
    seen: Counter[str] = Counter()
    room = dict(_CORPUS_SAMPLE)
    chosen = []
    for example in shuffled:
        phrase = example.phrase
        kind = "term" if " " in phrase else "word"
        if not phrase.islower():
            kind = "start" if phrase[0] != example.lemma[0] else "name"
        elif (
            kind == "term"
            and room["ambiguous"]
            and any(_is_ambiguous(lexicon.word(word)) for word in phrase.split()[:2])
        ):
            kind = "ambiguous"
        key = example.source + phrase
        if seen[key] < (_MOST_REPEATS if example.source != "corpus" else 1) and (
            example.source != "corpus" or room[kind]
        ):
            seen[key] += 1
            room[kind] -= example.source == "corpus"
            chosen.append(example)
    return chosen


def main() -> None:
    arguments = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("names", "poleval", "corpus"):
        arguments.add_argument(name, type=Path)
    args = arguments.parse_args()
    settings = EngineSettings()
    lexicon = Lexicon(replace(settings, morphology=replace(settings.morphology, cache_size=10**6)))
    corpus = read_corpus(args.corpus)
    # The parser sees how likely each word is to be a proper noun, so that is learned first.
    weights = load_weights(resource(WEIGHTS)) | (proper := fit(proper_questions(lexicon, corpus)))
    save_weights(resource(WEIGHTS), weights)
    parser = Parser(lexicon, 10**6)
    examples = sample([*from_pairs(args.names), *from_spans(args.poleval), *from_corpus(corpus, lexicon)], lexicon)
    examples += list(islice(in_other_cases(parser, examples), _MADE))
    weights = proper | fit(question for example in examples for question in questions(parser, example))
    save_weights(resource(WEIGHTS), weights)
    # Only the rules ship, which are tags and counts; the names themselves stay with their corpus.
    rules = learn_pairs(Parser(lexicon, 10**6), [(e.phrase, e.lemma) for e in from_pairs(args.names)]).rules
    resource(DEFAULT_RULES).write_bytes(Knowledge(rules=rules).to_json())
    print(f"{len(examples)} examples, {sum(map(len, weights.values()))} weights, {len(rules)} rules")


if __name__ == "__main__":
    main()
