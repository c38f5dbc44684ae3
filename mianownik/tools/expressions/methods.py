"""The paper's methods in one shape: each scores the runs of a document, and the best that do not overlap are kept."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple, NotRequired, TypedDict

from mianownik.document import Document
from mianownik.matchers.dictionary.automaton import DictionaryAutomaton
from mianownik.matchers.dictionary.declension import Decliner
from mianownik.matchers.dictionary.matcher import DictionaryMatcher
from mianownik.matchers.overlap import best_scoring, best_set, coverage
from mianownik.matchers.patterns.counts import PatternCounts
from mianownik.matchers.patterns.matcher import SOURCE, PatternMatcher
from mianownik.phrases.base_form import BaseForm
from mianownik.phrases.capitals import opens_sentence
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.settings import EngineSettings
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import Analysed
from mianownik.text.passage import Passage
from mianownik.text.splitter import Splitter

LEAST_SCORE = 0.002  # of a pattern's match: below it, not even a precision-recall curve looks


class Proposal(NamedTuple):
    """A run of words with its score. Most lose, so the base form is worked out only when it is asked for."""

    start: int
    end: int
    score: float
    form: Callable[[], BaseForm]


class Expression(TypedDict):
    """An expression in a document. `inflected` counts the expression's tokens from 0."""

    start: int
    end: int
    text: str
    lemma: str
    inflected: list[int]
    score: float
    source: str
    id: NotRequired[str]


class Method(NamedTuple):
    """`propose` takes a document's passages and gives the proposals of each, given the least score that matters."""

    propose: Callable[[Sequence[Analysed], float], list[list[Proposal]]]
    threshold: float
    covering: bool = False  # overlaps go to the set that covers most tokens, not to the best scores

    def select(self, proposals: Sequence[Proposal], threshold: float) -> list[Proposal]:
        """The proposals of one passage that stay."""
        if self.covering:
            return best_set([proposal for proposal in proposals if proposal.score >= threshold], coverage)
        return best_scoring(proposals, threshold)

    def run(self, passages: Sequence[Analysed]) -> list[list[Proposal]]:
        """The matches of each passage of a document."""
        return [self.select(proposals, self.threshold) for proposals in self.propose(passages, self.threshold)]


class Workbench:
    """What all methods share, and the two kinds of method that the others are made of."""

    def __init__(self, settings: EngineSettings) -> None:
        self.settings = settings
        self.lexicon = Lexicon(settings)
        self.lemmatizer = Lemmatizer(self.lexicon, settings.names)
        self.decliner = Decliner(self.lexicon, self.lemmatizer)
        self.splitter = Splitter(settings.text)

    def analyse(self, passages: Sequence[Passage]) -> list[Analysed]:
        """The words of each passage."""
        return [self.lexicon.read(passage.text, passage.sentences) for passage in passages]

    def matches(self, document: Document, method: Method) -> Iterator[Expression]:
        """A document's expressions, with offsets into its text as it was given."""
        passages = self.splitter.split(document)
        analysed = self.analyse(passages)
        found = method.run(analysed)
        # Mentions within a sentence show whose the capital is: "Ruch Palikota", "prawo Ohma".
        within = {
            _uncapitalised(lemma := proposal.form().lemma): lemma
            for words, proposals in zip(analysed, found, strict=True)
            for proposal in proposals
            if not opens_sentence(words.words, proposal.start)
        }
        for passage, words, proposals in zip(passages, analysed, found, strict=True):
            for proposal in proposals:
                start, end, text = locate(passage, words, proposal)
                form = proposal.form()
                lemma = form.lemma
                if form.source == SOURCE and opens_sentence(words.words, proposal.start):
                    lemma = within.get(_uncapitalised(lemma), lemma)
                match: Expression = {
                    "start": start,
                    "end": end,
                    "text": text,
                    "lemma": lemma,
                    "inflected": list(form.inflected),
                    "score": round(proposal.score, 3),
                    "source": form.source,
                }
                yield {**match, "id": form.entry} if form.entry else match

    def by_dictionary(self, automata: Sequence[DictionaryAutomaton], threshold: float = 0.0) -> Method:
        """Dictionary matching. A match has its entry's score."""
        matcher = DictionaryMatcher(automata, self.decliner, self.settings.mwe.cache_size)

        def propose(passages: Sequence[Analysed], _least: float) -> list[list[Proposal]]:
            return [
                [
                    Proposal(start, end, hit.entry.score, hit.base_form)
                    for start, end, hit in matcher.hits(analysed)
                    if any(map(analysed.gap, range(start + 1, end)))
                ]
                for analysed in passages
            ]

        return Method(propose, threshold, covering=True)

    def by_patterns(self, counts: PatternCounts, *, context: bool = True) -> Method:
        """Syntactic pattern matching, with the threshold that was learned with the patterns."""
        matchers: dict[float, PatternMatcher] = {}

        def propose(passages: Sequence[Analysed], least: float) -> list[list[Proposal]]:
            if least not in matchers:
                options = self.lexicon.morphology, max(least, LEAST_SCORE), self.settings.mwe.cache_size
                matchers[least] = PatternMatcher(counts, *options, context=context)
            matcher = matchers[least]
            return [
                [
                    Proposal(start, end, score, partial(matcher.base_form, analysed, start, end))
                    for start, end, score in matcher.scores(analysed)
                ]
                for analysed in passages
            ]

        return Method(propose, counts.thresholds["sm" if context else "sm0"])


def _uncapitalised(text: str) -> str:
    return text[:1].lower() + text[1:]


def locate(passage: Passage, analysed: Analysed, proposal: Proposal) -> tuple[int, int, str]:
    """Where a proposal stands in the original text, and what stands there."""
    last = proposal.end - 1
    return passage.locate(analysed.starts[proposal.start], analysed.starts[last] + len(analysed.words[last].text))
