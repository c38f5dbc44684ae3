"""`rules explain`: a sentence's readings, the rules that fired on it and those that nearly did."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import PurePath

from mianownik.concepts.events import SentenceEvent
from mianownik.document import Record
from mianownik.extractor import Extractor
from mianownik.matchers.not_terms import NotTerms
from mianownik.matchers.rules.rule import Rule
from mianownik.matchers.rules.ruleset import load_rules
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.morphology.tagset import Tagset
from mianownik.phrases.base_form import BaseForm
from mianownik.resources import resource
from mianownik.tagging.word import EDGE, Analysed, Word
from mianownik.text.passage import Passage
from mianownik.tools.rules.tracing import Attempt, attempts

_NEAR_MISSES = 2  # shown for one run of words


def explain(passage: Passage, record: Record, extractor: Extractor, every_miss: bool = False) -> Iterator[str]:
    """The report line by line. `record` is what the whole analysis made of the text."""
    lexicon, settings, not_terms = extractor.lexicon, extractor.settings.rules, NotTerms()
    analysed = lexicon.read(passage.text, passage.sentences)
    rules = load_rules(settings, lexicon)
    tried = [one for rule in rules for one in attempts(rule, analysed, lexicon.morphology, not_terms, settings)]
    tried.sort(key=lambda one: (_span(one), not _is_users(one.rule), -one.rule.weight))
    yield "Readings, with their chances here (- for one that is ruled out)"
    for word in analysed.words:
        yield from _readings(word, lexicon.morphology.tagset)
    yield from ("", "Rules that fired")
    found = extractor.match(SentenceEvent(passage)).occurrences
    doubts = {(one.start, one.end): one.chance for one in found if one.chance < settings.filter_threshold}
    report = _Report(passage, analysed, record, doubts, settings)
    yield from [line for one in tried if one.forms for line in report.fired(one)] or ["  none"]
    yield from ("", "Near misses")
    yield from list(report.near_misses(tried, every_miss)) or ["  none"]
    yield from ("", "Concepts")
    rows = [f"  {one['lemma']}: weight {one['weight']:g}, score {one['score']:.1f}" for one in record["concepts"]]
    yield from rows or ["  none"]


def _readings(word: Word, tagset: Tagset) -> Iterator[str]:
    chances = {(reading.lexeme, reading.pos): f"{reading.chance:.2f}" for reading in word.readings}
    for number, reading in enumerate(word.all_readings if word is not EDGE else ()):
        tags, guessed = " ".join(map(tagset.format, reading.tags)), " (guessed)" * (reading.source == "guesser")
        chance = chances.get((reading.lexeme, reading.pos), "-")
        yield f"  {'' if number else word.text:<18} {chance:>4}  {reading.lemma}{guessed}  {tags}"


def _span(attempt: Attempt) -> tuple[int, int]:
    return attempt.first, attempt.first + len(attempt.rule.places)


def _is_users(rule: Rule) -> bool:
    return not PurePath(rule.origin.file).is_relative_to(resource("config"))


def _source(rule: Rule) -> str:
    return f"{PurePath(rule.origin.file).name}:{rule.origin.line}  {' '.join(rule.origin.text.split())}"


class _Report:
    def __init__(
        self,
        passage: Passage,
        analysed: Analysed,
        record: Record,
        doubts: dict[tuple[int, int], float],
        settings: RuleSettings,
    ) -> None:
        self._passage, self._analysed, self._doubts = passage, analysed, doubts
        self._single_word, self._norm = settings.single_word_weight, settings.rule_norm
        self._kept: dict[tuple[int, int], dict[str, str]] = {}
        for concept in record["concepts"]:
            for mention in concept["mentions"]:
                self._kept.setdefault((mention["start"], mention["end"]), {})[concept["key"]] = concept["lemma"]

    def fired(self, attempt: Attempt) -> Iterator[str]:
        rule = attempt.rule
        start, end, text = self._place(attempt)
        for form in attempt.forms:
            yield f"  {text} → {form.lemma}: weight {form.weight:.3g}{self._fate(form, start, end)}"
        yield f"      {_source(rule)}"
        single = f" × {self._single_word:g} for a single word" if len(rule.places) == 1 else ""
        yield f"      {rule.structure} {rule.weight:g}{single} × {self._norm}({', '.join(attempt.weights)})"

    def near_misses(self, tried: Sequence[Attempt], every_miss: bool) -> Iterator[str]:
        """One word stood in the way. Of the shipped rules only the closest are shown, where no rule fired."""
        for _, group in groupby(tried, key=_span):
            here = list(group)
            unmatched = not any(one.forms for one in here)
            misses = [one for one in here if len(one.obstacles) == 1 and (every_miss or not one.obstacles[0].remote)]
            if not every_miss:
                misses = [one for one in misses if _is_users(one.rule) or (unmatched and one.obstacles[0].close)]
            for one in misses if every_miss else misses[:_NEAR_MISSES]:
                yield f"  {self._place(one)[2]}: {one.obstacles[0].reason}"
                yield f"      {_source(one.rule)}"

    def _place(self, attempt: Attempt) -> tuple[int, int, str]:
        (first, last), (_, words, starts) = _span(attempt), self._analysed
        start, end, text = self._passage.locate(starts[first], starts[last - 1] + len(words[last - 1].text))
        return start, end, " ".join(text.split())

    def _fate(self, form: BaseForm, start: int, end: int) -> str:
        kept = self._kept.get((start, end), {})
        if form.key in kept:
            return ""
        if kept:
            return f'; lost to "{next(iter(kept.values()))}"'
        if (start, end) in self._doubts:
            return f"; dropped: the span filter gives it {self._doubts[start, end]:.2f}, below rules.filter_threshold"
        return "; dropped: it is cut off from its complement, lies inside a name, or was rejected in review"
