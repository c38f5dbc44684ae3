"""Run the rules over analysed sentences.

From each word the automaton takes the following ones until no rule can go on, and every run that a rule matches is
proposed: "stopą", "stopą procentową", "stopą procentową kredytu". A run's base forms are worked out once and kept.
"""

from collections.abc import Sequence

from mianownik.cache import Cache
from mianownik.matchers.not_terms import NotTerms
from mianownik.matchers.occurrence import Occurrence
from mianownik.matchers.rules.automaton import DEAD, Match, RuleAutomaton
from mianownik.matchers.rules.literal import LiteralOutputs
from mianownik.matchers.rules.nesting import counted_once
from mianownik.matchers.rules.outputs import RuleOutputs
from mianownik.matchers.rules.rule import Rule
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.morphology.chain import Morphology
from mianownik.phrases.base_form import BaseForm
from mianownik.tagging.word import Analysed, Note, Word
from mianownik.text.quotes import MAY_OPEN


class RuleMatcher:
    """Proposes every run of words that a rule matches, nested ones included."""

    def __init__(
        self,
        rules: Sequence[Rule],
        morphology: Morphology,
        not_terms: NotTerms,
        settings: RuleSettings,
        cache_size: int,
    ) -> None:
        self._not_terms = not_terms
        self._filtered = settings.filter_threshold > 0 and not settings.files
        self._automaton = RuleAutomaton(rules, not_terms.barred, cache_size)
        self._outputs = RuleOutputs(rules, morphology, settings)
        self._literal_outputs = LiteralOutputs(morphology, settings, cache_size)
        self._literal = any(rule.literal for rule in rules)
        self._drops_words = any(place.target is None for rule in rules for place in rule.places)
        self._start = self._automaton.start()
        self._base_forms: Cache[tuple[Word, ...], tuple[BaseForm, ...]] = Cache(self._apply, cache_size)
        self._forms_alone: Note[tuple[RuleAutomaton, tuple[BaseForm, ...]]] = Note(
            "base forms alone", lambda word: (self._automaton, self._apply((word,)))
        )

    def match(self, analysed: Analysed) -> list[Occurrence]:
        words, automaton = analysed.words, self._automaton
        symbols = [automaton.alphabet.symbol(word) for word in words]
        for index in self._not_terms.idle_words(words):
            symbols[index] = automaton.alphabet.nothing
        candidates = []
        start = self._start = automaton.start()
        for first, word in enumerate(words):
            state, last = automaton.step(start, symbols[first]), first + 1
            while state is not DEAD:
                if state.matches:
                    forms = self._alone(word) if last == first + 1 else self._base_forms[tuple(words[first:last])]
                    if forms and not _is_misplaced(analysed, first, last):
                        candidates.append(Occurrence(first, last, forms))
                        candidates[-1].doubtful = last > first + 1 and state.shipped and self._filtered
                state = automaton.step(state, symbols[last])
                last += 1
        return counted_once(candidates) if self._drops_words else candidates

    def _alone(self, word: Word) -> tuple[BaseForm, ...]:
        automaton, forms = self._forms_alone.of(word)
        return forms if automaton is self._automaton else self._forms_alone.renew(word)[1]

    def _apply(self, words: tuple[Word, ...]) -> tuple[BaseForm, ...]:
        state = self._start
        for word in words:
            state = self._automaton.step(state, self._automaton.alphabet.symbol(word))
        return (
            self._of_both_kinds(words, state.matches)
            if self._literal
            else self._outputs.base_forms(words, state.matches)
        )

    def _of_both_kinds(self, words: tuple[Word, ...], matches: tuple[Match, ...]) -> tuple[BaseForm, ...]:
        general = self._outputs.base_forms(words, tuple([match for match in matches if not match.rule.literal]))
        literal = self._literal_outputs.base_forms(words, [match.rule for match in matches if match.rule.literal])
        # The same words are one mention of a concept, however many rules find it.
        keys = {form.key for form in general}
        return (*general, *(form for form in literal if form.key not in keys))


def _is_misplaced(analysed: Analysed, first: int, last: int) -> bool:
    """Whether a run ends with a mark that opens a quotation, or begins with the "I" that opens a sentence."""
    words = analysed.words
    final = words[last - 1].text
    if final in MAY_OPEN and analysed.gap(last - 1):
        return True
    return words[first].text == "I" and last > first + 1 and words[first - 1].type != "word"
