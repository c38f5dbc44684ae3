"""The terms of a settled corpus, best first."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from mianownik.cache import Cache
from mianownik.tagging.lexicon import Lexicon
from mianownik.tools.terms import measures
from mianownik.tools.terms.corpus import Corpus
from mianownik.tools.terms.reference import Reference, general_polish
from mianownik.tools.terms.rivals import base_form
from mianownik.tools.terms.tally import Tally, by_frequency
from mianownik.tools.terms.term import Term

MEASURES = ("frequency", "t-score", "c-value", "llr", "keyness")
COMPARING = ("llr", "keyness")
_CACHE_SIZE = 200_000
_MOST = 1 << 62  # that SQLite can count
_TELLING_COUNT = 8
_NEARLY_ALWAYS = 0.9


@dataclass(frozen=True)
class Query:
    """Which terms to list, and in what order. The filters change no term's score."""

    by: str = "c-value"
    smoothing: float = 1.0
    kind: str | None = None
    structures: frozenset[str] = frozenset()
    min_words: int = 1
    max_words: int | None = None
    min_count: int = 1
    top: int | None = None
    examples: int = 0
    fragments: bool = False

    def admits(self, term: Term) -> bool:
        """Whether a term has the kind, the length, the structure and the count that were asked for."""
        length = term.lemma.count(" ") + 1
        return (
            self.min_words <= length <= (self.max_words or length)
            and self.kind in (None, term.kind)
            and (not self.structures or term.structure in self.structures)
            and max(term.count, 1) >= self.min_count
        )


def rank(corpus: Corpus, query: Query, reference: Reference | None = None) -> Iterator[Term]:
    """By score, then by count, then by key. With no `reference`, terms are compared with general Polish."""
    score = _measure(corpus, query, reference)
    lexicon = corpus.extractor.lexicon
    counted = corpus.tallies(min(query.min_count, _MOST))
    admitted = ((number, tally) for number, tally in counted if _wanted(tally, query, lexicon))
    database = corpus.database
    database.executescript("DROP TABLE IF EXISTS ranked; CREATE TABLE ranked (number, score, count, key)")
    rows = ((number, round(score(tally), 6), tally.count, tally.key) for number, tally in admitted)
    database.executemany("INSERT INTO ranked VALUES (?, ?, ?, ?)", rows)
    order = "SELECT number, score FROM ranked ORDER BY score DESC, count DESC, key LIMIT ?"
    for number, value in database.execute(order, (min(query.top or -1, _MOST),)):
        tally = corpus.tally(number)
        yield Term(
            base_form(tally, corpus.extractor),
            tally.key,
            tally.count,
            value,
            _structure(tally),
            by_frequency(tally.forms),
            tally.kind,
            min(tally.documents, corpus.documents),
            sorted(tally.parasites),
            list(map(corpus.example, tally.places[: query.examples])),
        )


def _wanted(tally: Tally, query: Query, lexicon: Lexicon) -> bool:
    outline = Term(tally.key, tally.key, tally.count, structure=_structure(tally), kind=tally.kind)
    return query.admits(outline) and (query.fragments or not _is_fragment(tally, lexicon))


def _is_fragment(tally: Tally, lexicon: Lexicon) -> bool:
    """Whether the corpus shows a phrase to be cut short: "jednostka samorządu" is nearly always "terytorialnego".

    After a preposition and a noun, any continuations count: "przepisy o ochronie". After another complement, the two
    commonest do. After an inflecting word only one does, for "elastyczność cenowa" is a term beside those of "popyt"
    and "podaż".
    """
    if not tally.continued or tally.attested or tally.count < _TELLING_COUNT:
        return False
    *_, before, last = "", *tally.key.lower().split(" ")
    counts = sorted(tally.continued.values(), reverse=True)
    if not before or lexicon.word(before).readings[0].pos != "prep":
        fixed = len(tally.forms) > 1 and all(form.lower().endswith(last) for form in tally.forms)
        counts = counts[: 2 if fixed else 1]
    return sum(counts) >= _NEARLY_ALWAYS * tally.count


def _measure(corpus: Corpus, query: Query, given: Reference | None) -> Callable[[Tally], float]:
    size = max(corpus.words, 1)
    if query.by == "frequency":
        return lambda tally: tally.count
    if query.by == "c-value":
        return lambda tally: measures.c_value(tally.count, _length(tally), tally.within.values())
    if query.by == "t-score":
        words = _WordCounts(corpus)
        return lambda tally: measures.t_score(tally.count, words.of(tally), size)
    reference = given or general_polish(corpus.extractor.lexicon)
    if query.by == "llr":
        return lambda tally: measures.log_likelihood(tally.count, size, reference.count(tally), reference.size)
    return lambda tally: measures.keyness(tally.count, size, reference.count(tally), reference.size, query.smoothing)


class _WordCounts:
    """How often each word of a term stands in the corpus's mentions, in any form."""

    def __init__(self, corpus: Corpus) -> None:
        lexicon = corpus.extractor.lexicon
        self._lemmas: Cache[str, str] = Cache(lambda word: lexicon.word(word).readings[0].lemma.lower(), _CACHE_SIZE)
        self._counts: Counter[str] = Counter()
        for word, count in corpus.word_counts().items():
            self._counts[self._lemmas[word]] += count

    def of(self, tally: Tally) -> list[int]:
        # Out of context "stopy" may be counted under "stop", so each place takes the lemmas of all its forms.
        phrases = [words for form in tally.forms if len(words := form.lower().split()) == _length(tally)]
        places = zip(*phrases or [tally.key.lower().split()], strict=True)
        lemmas = ({self._lemmas[word] for word in place} for place in places)
        return [max(sum([self._counts[lemma] for lemma in place]), tally.count) for place in lemmas]


def _length(tally: Tally) -> int:
    return tally.key.count(" ") + 1


def _structure(tally: Tally) -> str:
    return by_frequency(tally.structures)[0]
