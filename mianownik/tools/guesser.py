"""Learning the guesser's statistics from the paradigms that Morfeusz has for words in actual use."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from mianownik.morphology.grid import ANY, cases_of
from mianownik.morphology.guessing.endings import COMMON, DEPTH, PROPER, VERSION
from mianownik.morphology.lexeme import Entry, lemma_of, stem_length
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.tagset import Tagset
from mianownik.morphology.variants import markedness
from mianownik.morphology.word_frequencies import form_frequencies

_VERB_KINDS = frozenset({"inf", "fin", "praet", "imps", "pcon", "ger:aff"})
_NAME_LABELS = ("nazwisko", "nazwa_geograficzna", "imię")
_OUT_OF_USE = 3
_FEWEST_WORDS = 3  # for an ending or a pattern to be kept; so the statistics name no single word


class EndingsModel(NamedTuple):
    """A known word that unknown ones may follow."""

    lemma: str
    label: str  # the kind of name; empty for a common word
    forms: tuple[tuple[str, str], ...]  # (form, tag), the usual variants first


def known_words(forms: Iterable[str]) -> Iterator[EndingsModel]:
    """The nouns, adjectives, adverbs and verbs that have any of these lower-case forms."""
    sgjp = shared_sgjp()
    names: dict[str, None] = {}
    for form in forms:
        if form.isalpha():
            found = [name for name, _, _ in sgjp.analyse(form.title()) or ()]
            # Nearly every common word is someone's surname too, and unknown names look like those that are not.
            names.update(dict.fromkeys([name for name in found if name[0].islower()] or found))
    seen = set()
    for name in names:
        words: dict[str, list[tuple[str, Entry]]] = defaultdict(list)
        for form, entry in sgjp.generate(name):
            facts = entry[1]
            if entry[0] != name:
                continue
            if facts.kind in _VERB_KINDS:
                words["verb"].append((form, entry))
            elif facts.kind in ("adj:pos", "adja") and cases_of(facts.cells) != ANY:
                words["adjective"].append((form, entry))
            elif facts.pos == "subst" or facts.kind == "adv:pos":
                words[facts.suffix].append((form, entry))
        for entries in words.values():
            if (word := _model(lemma_of(name), entries)) and word not in seen:
                seen.add(word)
                yield word


def _model(lemma: str, entries: list[tuple[str, Entry]]) -> EndingsModel | None:
    if all(facts.pos == "adja" for _, (_, facts, _) in entries):
        return None
    least = min(markedness(labels) for _, (_, _, labels) in entries)
    usual = [(form, facts.mask) for form, (_, facts, labels) in entries if markedness(labels) == least]
    if least >= _OUT_OF_USE or not lemma[1:].islower() or all(form != lemma for form, _ in usual):
        return None
    labels = entries[0][1][2]
    label = "" if lemma.islower() else next((label for label in _NAME_LABELS if label in labels), "nazwa_własna")
    written = Tagset.load().format
    return EndingsModel(lemma.lower(), label, tuple((form.lower(), written(tag)) for form, tag in usual))


def learn_endings(words: Iterable[EndingsModel]) -> dict[str, Any]:
    """The contents of an endings file: patterns of inflection, and how many lemmas of each ending follow each."""
    followers: dict[tuple[str, str, str], list[EndingsModel]] = defaultdict(list)
    for word in words:
        stem = stem_length([form for form, _ in word.forms])
        if stem:
            endings = " ".join(sorted({f"{form[stem:]}/{tag}" for form, tag in word.forms}))
            followers[word.lemma[stem:], word.label, endings].append(word)
    kept = [pattern for pattern, own in followers.items() if len(own) >= _FEWEST_WORDS]
    kept.sort(key=lambda pattern: (-len(followers[pattern]), pattern))
    tags = sorted({pair.partition("/")[2] for _, _, endings in kept for pair in endings.split()})
    lemmas: dict[str, list[tuple[str, int]]] = {COMMON: [], PROPER: []}
    for number, pattern in enumerate(kept):
        lemmas[PROPER if pattern[1] else COMMON] += [(word.lemma, number) for word in followers[pattern]]
    return {
        "version": VERSION,
        "tags": tags,
        "patterns": [_describe(pattern[0], pattern[1], followers[pattern], tags) for pattern in kept],
        "endings": {table: _count_endings(own) for table, own in lemmas.items()},
        "letters": {table: _count_letters({lemma for lemma, _ in own}) for table, own in lemmas.items()},
    }


def _describe(ending: str, label: str, words: list[EndingsModel], tags: list[str]) -> str:
    """A pattern as "a|nazwisko|a/12 y/7 ...". Of two endings for one tag, the one in commoner use comes first."""
    frequencies = form_frequencies()
    attested: Counter[tuple[str, str]] = Counter()
    for lemma, _, forms in words:
        for form, tag in forms:
            attested[form[len(lemma) - len(ending) :], tag] += frequencies.get(form) > 0
    pairs = sorted(attested, key=lambda pair: (pair[1], -attested[pair], pair[0]))
    return f"{ending}|{label}|" + " ".join(f"{own}/{tags.index(tag)}" for own, tag in pairs)


def _count_endings(lemmas: list[tuple[str, int]]) -> dict[str, str]:
    """For each ending: how many lemmas leave it for no longer one, then pairs of a pattern and its count."""
    counts: dict[str, Counter[int]] = defaultdict(Counter)
    spellings: Counter[str] = Counter()
    for lemma, pattern in lemmas:
        for size in range(min(DEPTH, len(lemma) - 1) + 1):
            counts[lemma[len(lemma) - size :]][pattern] += 1
    for lemma in {lemma for lemma, _ in lemmas}:
        spellings.update(lemma[len(lemma) - size :] for size in range(min(DEPTH, len(lemma) - 1) + 1))
    kept = {ending: own.total() for ending, own in counts.items() if spellings[ending] >= _FEWEST_WORDS}
    left = dict(kept)
    for ending, total in kept.items():
        if ending:
            left[ending[1:]] -= total
    return {
        ending: " ".join(
            [str(left[ending]), *(f"{pattern} {count}" for pattern, count in counts[ending].most_common())]
        )
        for ending in sorted(kept, key=lambda ending: ending[::-1])
    }


def _count_letters(lemmas: Iterable[str]) -> dict[str, int]:
    return dict(sorted(Counter(first + second for lemma in lemmas for first, second in pairwise(lemma)).items()))
