"""The dictionary builder: a method's matches over a corpus, grouped by base form."""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from operator import itemgetter

from mianownik.matchers.dictionary.declension import Decliner
from mianownik.matchers.dictionary.entry import Entry
from mianownik.matchers.not_terms import NotTerms
from mianownik.phrases.capitals import opens_sentence
from mianownik.resources import config
from mianownik.tagging.word import Analysed, Word
from mianownik.tools.expressions.anchors import marked_entry
from mianownik.tools.expressions.methods import Method


class FalseEntries:
    """The phrases that look like expressions and are not: "wrzesień 2011", "część Sztokholmu"."""

    def __init__(self) -> None:
        lists = config("mwe/false-entries")
        self._times, self._parts = frozenset(lists["times"]), frozenset(lists["parts"])

    def is_false(self, words: Sequence[Word]) -> bool:
        """Whether a phrase, in any form, is a date or names a part or the surroundings of something else."""
        lemmas = [word.readings[0].lemma.lower() for word in words]
        numbers = [word.type == "number" or word.readings[0].pos == "romandig" for word in words]
        dating = [
            number or word.type == "punctuation" or any(reading.lemma in self._times for reading in word.all_readings)
            for word, number in zip(words, numbers, strict=True)
        ]
        if all(dating):
            return True
        # "północna część Sztokholmu", but not "część mowy" or "część zamienna".
        head = next((place for place, word in enumerate(words) if word.readings[0].pos != "adj"), 0)
        return lemmas[head] in self._parts and any(word.casing != "lower" for word in words[head + 1 :])


def build_dictionary(documents: Iterable[Sequence[Analysed]], method: Method, decliner: Decliner) -> Iterator[Entry]:
    """The entries in alphabetical order. An entry's score is the sum of its matches' scores.

    Where matches disagree on the capitals or on which words inflect, the side with the larger sum wins. Those that
    open a sentence have a say only if there are no others, as their capital shows nothing.
    """
    database = sqlite3.connect("")
    database.execute("CREATE TABLE matches (key TEXT, lemma TEXT, inflected TEXT, score REAL, within INTEGER)")
    database.executemany("INSERT INTO matches VALUES (?, ?, ?, ?, ?)", _rows(documents, method))
    false_entries = FalseEntries()
    query = (
        "SELECT key, lemma, inflected, sum(score), sum(score * within) FROM matches GROUP BY 1, 2, 3 ORDER BY 1, 2, 3"
    )
    for _, group in groupby(database.execute(query), itemgetter(0)):
        variants = list(group)
        _, lemma, inflected, _, _ = max(variants, key=itemgetter(4, 3))
        tokens = decliner.tokens(lemma)
        places = [place for place in map(int, inflected.split()) if place < len(tokens.words)]
        if " " in lemma and not false_entries.is_false(tokens.words):
            yield marked_entry(tokens, places)._replace(score=round(sum(map(itemgetter(3), variants)), 2))
    database.close()


def _rows(documents: Iterable[Sequence[Analysed]], method: Method) -> Iterator[tuple[str, str, str, float, bool]]:
    not_terms = NotTerms()
    for passages in documents:
        for analysed, proposals in zip(passages, method.run(passages), strict=True):
            for start, _, score, base_form in proposals:
                form = base_form()
                # A term is a noun phrase, and no pronoun or piece of a compound preposition: "związku z tym".
                if form.kind == "name" or (form.inflected and not not_terms.rule_out(analysed, start, start + 2)):
                    # A dictionary's match has its entry's score, which says nothing about this corpus.
                    inflected, within = " ".join(map(str, form.inflected)), not opens_sentence(analysed.words, start)
                    yield form.lemma.lower(), form.lemma, inflected, min(score, 1.0), within
