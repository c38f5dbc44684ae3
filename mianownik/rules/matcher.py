"""Run the rules over analysed sentences."""

from collections.abc import Sequence
from itertools import compress, count, repeat
from operator import is_not

from mianownik.cache import Cache
from mianownik.concepts.candidate import Analysed, BaseForm, Candidate
from mianownik.concepts.not_terms import NotTerms
from mianownik.morphology.chain import Morphology
from mianownik.morphology.word import Word
from mianownik.rules.automaton import NOTHING, Automaton, Match, Symbol
from mianownik.rules.firing import Firing
from mianownik.rules.literal import LiteralFiring
from mianownik.rules.nesting import counted_once
from mianownik.rules.rule import Rule
from mianownik.rules.settings import RuleSettings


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
        self._automaton = Automaton(rules, not_terms.barred)
        self._firing = Firing(rules, morphology, settings)
        self._literal_firing = LiteralFiring(morphology, settings, cache_size)
        self._forms_of = self._of_both_kinds if any(rule.literal for rule in rules) else self._firing.base_forms
        self._drops_words = any(place.target is None for rule in rules for place in rule.places)
        self._matches: Sequence[Match] = ()  # of the words being looked up; the same words always have the same
        self._symbols: Cache[Word, Symbol] = Cache(self._automaton.symbol, cache_size)
        self._base_forms: Cache[tuple[Word, ...], tuple[BaseForm, ...]] = Cache(self._fire, cache_size)

    def match(self, analysed: Analysed) -> list[Candidate]:
        words = tuple(analysed.words)
        symbols = list(map(self._symbols.__getitem__, words))
        for index in self._not_terms.idle_words(analysed.words):
            symbols[index] = NOTHING
        base_forms = self._base_forms
        candidates = []
        states = list(map(self._automaton.start().__getitem__, symbols))
        for first in compress(count(), map(is_not, states, repeat(None))):
            state, last = states[first], first + 1
            while state is not None:
                if matches := state.matches:
                    self._matches = matches
                    if forms := base_forms[words[first:last]]:
                        candidates.append((first, last, forms))
                state = state[symbols[last]]
                last += 1
        return counted_once(candidates) if self._drops_words else candidates

    def _fire(self, words: tuple[Word, ...]) -> tuple[BaseForm, ...]:
        return self._forms_of(words, self._matches)

    def _of_both_kinds(self, words: Sequence[Word], matches: Sequence[Match]) -> tuple[BaseForm, ...]:
        general = self._firing.base_forms(words, [match for match in matches if not match.rule.literal])
        literal = self._literal_firing.base_forms(words, [match.rule for match in matches if match.rule.literal])
        # The same words are one mention of a concept, however many rules find it.
        keys = {form.key for form in general}
        return (*general, *(form for form in literal if form.key not in keys))
