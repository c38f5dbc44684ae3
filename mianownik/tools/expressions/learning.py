"""Learn a model: the titles' inflection from the links, patterns from their places, then the compound methods."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any

from mianownik.errors import InputError
from mianownik.matchers.dictionary.automaton import Compiler, DictionaryAutomaton, compile_entries
from mianownik.matchers.dictionary.entry import Entry
from mianownik.matchers.patterns.counts import PatternCounts
from mianownik.tagging.word import Analysed
from mianownik.tools.expressions.anchors import as_headword, headword, infer
from mianownik.tools.expressions.builder import FalseEntries, build_dictionary
from mianownik.tools.expressions.counting import count_patterns
from mianownik.tools.expressions.evaluation import Scorecard, thresholds_among
from mianownik.tools.expressions.methods import Method, Workbench
from mianownik.tools.expressions.spool import LearningExample, Spool

_SAMPLE = 1000  # passages that a threshold is chosen on

# Wraps a pass over the corpus, given what it is for and how many items it has, to show how far it is.
Progress = Callable[[Iterable[Any], str, int | None], Iterable[Any]]


def _silent(items: Iterable[Any], _purpose: str, _total: int | None) -> Iterable[Any]:
    return items


class Learner:
    """Learns from the articles in a spool."""

    def __init__(self, workbench: Workbench, spool: Spool, progress: Progress = _silent) -> None:
        self._workbench, self._spool, self._progress = workbench, spool, progress

    def learn(self, methods: Collection[str]) -> dict[str, PatternCounts | DictionaryAutomaton]:
        """The parts of a model, by method: always those of dm, pdm and sm, and the compound ones in `methods`."""
        workbench = self._workbench
        titles, linked = self._dictionaries()
        counts = self._patterns("sm", None)
        if not any(counts.outlines.values()) and not titles.size:
            raise InputError("there is nothing to learn from: no multiword title, link or marked span", "bad_dump")
        parts: dict[str, PatternCounts | DictionaryAutomaton] = {"dm": titles, "pdm": linked, "sm": counts}
        if "sm-dm" in methods or "sm-sm" in methods:
            found = self._built("sm", workbench.by_patterns(counts))
            if "sm-dm" in methods:
                parts["sm-dm"] = found
                # The linked titles are the very marks of this corpus, so they must not take part in the choice.
                counts.thresholds["sm-dm"] = min(self._threshold(workbench.by_dictionary([found]), 0.0), 1.0)
            if "sm-sm" in methods:
                parts["sm-sm"] = self._patterns("sm-sm", found)
        for name, first, dictionary in (("pdm-sm", "pdm", linked), ("dm-sm", "dm", titles)):
            if name in methods:
                parts[name] = self._patterns(name, self._built(first, workbench.by_dictionary([dictionary])))
        return parts

    def _dictionaries(self) -> tuple[DictionaryAutomaton, DictionaryAutomaton]:
        """All multiword titles, and those whose inflection the anchors bear out."""
        decliner = self._workbench.decliner
        false_entries = FalseEntries()
        titles, linked = Compiler(decliner), Compiler(decliner)
        for names, anchors in self._progress(self._spool.pages(), "titles", None):
            for title in dict.fromkeys(map(headword, names)):
                if (
                    " " not in title
                    or not Compiler.accepts(title)
                    or false_entries.is_false(decliner.tokens(title).words)
                ):
                    continue
                label = as_headword(title, decliner)
                titles.add(Entry(label, label))
                if inference := infer(title, anchors, decliner):
                    linked.add(inference.entry)
                    self._spool.accept(names, inference.anchors, inference.inflected)
        return titles.finish(), linked.finish()

    def _built(self, name: str, method: Method) -> DictionaryAutomaton:
        documents = (passages for passages, _ in self._documents(f"{name}: dictionary"))
        decliner = self._workbench.decliner
        return compile_entries(build_dictionary(documents, method, decliner), decliner)

    def _patterns(self, name: str, dictionary: DictionaryAutomaton | None) -> PatternCounts:
        """The patterns of the links, of a dictionary's matches (dm-sm), or of both."""
        method = dictionary and self._workbench.by_dictionary([dictionary])
        corpus = partial(self._marked, name, method)
        counts = count_patterns(corpus)
        for variant, context in (("sm", True), ("sm0", False)):
            tuned = self._workbench.by_patterns(counts, context=context)
            counts.thresholds[variant] = (
                self._threshold(tuned, tuned.threshold) if context or name == "sm" else tuned.threshold
            )
        return counts

    def _marked(
        self, name: str, method: Method | None, purpose: str
    ) -> Iterator[tuple[Analysed, Sequence[LearningExample]]]:
        for passages, examples in self._documents(f"{name}: {purpose}"):
            found = method.run(passages) if method else [[] for _ in passages]
            for analysed, links, matches in zip(passages, examples, found, strict=True):
                marked = {
                    match[:2]: LearningExample(match.start, match.end, match.form().inflected) for match in matches
                }
                marked.update({link[:2]: link for link in links} if name != "dm-sm" else {})
                yield analysed, list(marked.values())

    def _threshold(self, method: Method, default: float) -> float:
        """The threshold with the best F1 against the links of the corpus's first passages."""
        pairs = (pair for passages, marks in self._spool.documents() for pair in zip(passages, marks, strict=True))
        sample = [
            (method.propose(self._workbench.analyse([passage]), 0.0)[0], {example[:2] for example in examples})
            for passage, examples in islice(pairs, _SAMPLE)
        ]
        scores = [proposal.score for proposals, marked in sample for proposal in proposals if proposal[:2] in marked]
        best = 0.0, default
        for threshold in thresholds_among(scores, 20):
            tally = Scorecard()
            for proposals, marked in sample:
                tally.add({match[:2] for match in method.select(proposals, threshold)}, marked, marked)
            best = max(best, (tally.f1, threshold))
        return best[1]

    def _documents(self, purpose: str) -> Iterator[tuple[list[Analysed], list[list[LearningExample]]]]:
        for passages, examples in self._progress(self._spool.documents(), purpose, self._spool.size):
            yield self._workbench.analyse(passages), examples
