"""The structural test (the right words) and the syntactic test (the right words inflecting, too)."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from math import floor, log10
from typing import NamedTuple

from mianownik.matchers.dictionary.entry import Span
from mianownik.tagging.word import Analysed
from mianownik.text.passage import Passage
from mianownik.tools.expressions.articles import Article, Mark
from mianownik.tools.expressions.methods import Method, Proposal, Workbench, locate

_CURVE_POINTS = 24


@dataclass
class Scorecard:
    """A match is right if it is any marked phrase; a phrase has to be found unless it lies inside another."""

    proposed: int = 0
    right: int = 0
    expected: int = 0
    found: int = 0

    def add(self, ours: Collection[Span], accepted: Collection[Span], expected: Collection[Span]) -> None:
        """Count one document or passage. `accepted` are the spans that count as right if they are among ours."""
        self.proposed += len(ours)
        self.right += sum([span in accepted for span in ours])
        self.expected += len(expected)
        self.found += sum([span in accepted and span in ours for span in expected])

    @property
    def precision(self) -> float:
        """In per cent."""
        return 100 * self.right / (self.proposed or 1)

    @property
    def recall(self) -> float:
        """In per cent."""
        return 100 * self.found / (self.expected or 1)

    @property
    def f1(self) -> float:
        """The harmonic mean of the two."""
        return 2 * self.precision * self.recall / (self.precision + self.recall or 1)


class Result(NamedTuple):
    """A method's figures at one threshold."""

    threshold: float
    structural: Scorecard
    syntactic: Scorecard
    lower_case: Scorecard  # the structural test over the phrases that have no capital


class _Gold(NamedTuple):
    text: str
    marks: dict[Span, Mark]
    outermost: list[Span]
    proposals: list[list[Proposal]]
    spans: list[dict[Span, Span]]  # for each passage: from a proposal's tokens to its characters
    inflected_rightly: set[Span]


def evaluate(articles: Iterable[Article], method: Method, workbench: Workbench) -> tuple[Result, list[Result]]:
    """The figures at the method's own threshold, and at rising thresholds for a curve."""
    documents = [_prepare(article, method, workbench) for article in articles]
    scores = [
        proposal.score
        for gold in documents
        for proposals, spans in zip(gold.proposals, gold.spans, strict=True)
        for proposal in proposals
        if spans[proposal[:2]] in gold.marks
    ]

    @cache
    def at(threshold: float) -> Result:
        result = Result(threshold, Scorecard(), Scorecard(), Scorecard())
        for gold in documents:
            pairs = zip(gold.proposals, gold.spans, strict=True)
            ours = {spans[match[:2]] for proposals, spans in pairs for match in method.select(proposals, threshold)}
            result.structural.add(ours, gold.marks, gold.outermost)
            result.syntactic.add(ours, gold.inflected_rightly, gold.outermost)
            result.lower_case.add(_lower_case(gold.text, ours), gold.marks, _lower_case(gold.text, gold.outermost))
        return result

    thresholds = sorted({method.threshold, *thresholds_among(scores, _CURVE_POINTS)})
    return at(method.threshold), list(map(at, thresholds))


def thresholds_among(scores: Sequence[float], count: int) -> list[float]:
    """At most `count` round thresholds, each letting about as many more of the scores through as the next."""
    ranked = sorted(score for score in scores if score > 0)
    picked = [ranked[len(ranked) * step // count] for step in range(count)] if ranked else []
    scales = [10 ** (1 - floor(log10(score))) for score in picked]
    return sorted({round(floor(score * scale) / scale, 6) for score, scale in zip(picked, scales, strict=True)})


def _prepare(article: Article, method: Method, workbench: Workbench) -> _Gold:
    text = article.document.text
    marks = {mark[:2]: mark for mark in article.marks if " " in text[mark.start : mark.end]}
    passages = workbench.splitter.split(article.document)
    analysed = workbench.analyse(passages)
    gold = _Gold(text, marks, list(outermost(marks)), [], [], set())
    for passage, words, proposals in zip(passages, analysed, method.propose(analysed, 0.0), strict=True):
        spans = {proposal[:2]: locate(passage, words, proposal)[:2] for proposal in proposals}
        gold.proposals.append(proposals)
        gold.spans.append(spans)
        for proposal in proposals:
            mark = marks.get(spans[proposal[:2]])
            if mark and _inflects_as_marked(proposal, mark, passage, words):
                gold.inflected_rightly.add(mark[:2])
    return gold


def outermost(spans: Iterable[Span]) -> Iterator[Span]:
    """The spans that lie inside no other."""
    reach = 0
    for start, end in sorted(spans, key=lambda span: (span[0], -span[1])):
        if end > reach:
            reach = end
            yield start, end


def _lower_case(text: str, spans: Iterable[Span]) -> list[Span]:
    return [(start, end) for start, end in spans if text[start:end].islower()]


def _inflects_as_marked(proposal: Proposal, mark: Mark, passage: Passage, analysed: Analysed) -> bool:
    """Stars say which words inflect. Where a mark has a base form instead, ours must be that, in either number."""
    form = proposal.form()
    if mark.inflecting is None:
        return _plain(mark.target) in {_plain(form.lemma), _plain(form.plural or form.lemma)}
    starts = [analysed.starts[proposal.start + place] for place in form.inflected]
    return [passage.locate(start, start + 1)[0] for start in starts] == [start for start, _ in mark.inflecting]


def _plain(phrase: str) -> str:
    return "".join(phrase.casefold().split())
