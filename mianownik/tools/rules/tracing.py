"""Follow each rule over a sentence by itself, to tell what it gave or where it failed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mianownik.matchers.not_terms import NotTerms
from mianownik.matchers.rules.appearance import has_appearance, is_plain, token_of
from mianownik.matchers.rules.literal import enabled
from mianownik.matchers.rules.matcher import RuleMatcher
from mianownik.matchers.rules.rule import Guard, Rule
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.matchers.rules.symbols import Alphabet
from mianownik.matchers.rules.tags import VERBS, cells_pattern, union
from mianownik.morphology import grid
from mianownik.morphology.chain import Morphology
from mianownik.phrases.base_form import BaseForm
from mianownik.tagging.word import EDGE, Analysed, Word

_CACHE_SIZE = 1000
_APPEARANCE_NAMES = {
    "plain": "a word",
    "name": "a capitalised word",
    "code": "an acronym or a letter",
    "number": "a number",
}
_APPEARANCE_NAMES |= {"roman": "a Roman numeral", "quoted": "a word or a number"}
_CLASS_NAMES = dict.fromkeys(VERBS, "a verb") | {"subst": "a noun", "adj": "an adjective", "adv": "an adverb"}
_CLASS_NAMES |= {"ger": "a verbal noun", "pact": "a participle", "ppas": "a participle", "prep": "a preposition"}
_CLASS_NAMES |= {"num": "a numeral"}
_CASE_NAMES = ("nominative", "genitive", "dative", "accusative", "instrumental", "locative", "vocative")


class Obstacle(NamedTuple):
    """Why a rule did not fire. It is `close` when the word is of the kind that the rule asks for."""

    reason: str
    close: bool = True
    remote: bool = False  # the rule has nothing to do here: its key is missing, or it would need a comma for a word


class Attempt(NamedTuple):
    """One rule at one place of a text."""

    rule: Rule
    first: int
    forms: tuple[BaseForm, ...]
    weights: tuple[str, ...]  # of the words that fill output places
    obstacles: tuple[Obstacle, ...]


def attempts(
    rule: Rule, analysed: Analysed, morphology: Morphology, not_terms: NotTerms, settings: RuleSettings
) -> Iterator[Attempt]:
    """The rule at every place where it fits in a sentence."""
    matcher = RuleMatcher([rule], morphology, not_terms, settings, _CACHE_SIZE)
    fired = {one.first: one.forms for one in matcher.match(analysed)}
    trace, idle = _Trace(rule, not_terms), set(not_terms.idle_words(analysed.words))
    for first in range(len(analysed.words)):
        words = analysed.words[first : first + len(rule.places)]
        if first in fired:
            yield Attempt(rule, first, fired[first], tuple(trace.weights(words)), ())
        elif EDGE not in words:
            idlers = [word for index, word in enumerate(words, first) if index in idle]
            yield Attempt(rule, first, (), (), tuple(trace.obstacles(words, idlers)))


class _Trace:
    def __init__(self, rule: Rule, not_terms: NotTerms) -> None:
        self._rule, self._not_terms = rule, not_terms
        self._alphabet = Alphabet([place.guard for place in rule.places], not_terms.barred)

    def weights(self, words: Sequence[Word]) -> Iterator[str]:
        groups = self._agreement(words)[0]
        for index in self._rule.order:
            word, place = words[index], self._rule.places[index]
            if self._rule.literal:
                each = [f"{e.shared}/{e.together} × {e.transition.weight:g}" for e in enabled(word, place.guard)]
            else:
                each = [
                    f"{word.readings[chosen].chance * weight:.2f}"
                    for (chosen, weight), cells in self._alphabet.passes(word, place.guard)
                    if chosen >= 0 and grid.agree(groups[place.group], cells, same_gender=place.same_gender)
                ]
            if each:
                yield f"{word.text} {' and '.join(each)}"

    def obstacles(self, words: Sequence[Word], idlers: Sequence[Word]) -> list[Obstacle]:
        guards = [(word, place.guard) for word, place in zip(words, self._rule.places, strict=True)]
        refused = [
            self._refusal(word, guard)._replace(remote=index == self._rule.key or word.type == "punctuation")
            for index, (word, guard) in enumerate(guards)
            if not self._alphabet.passes(word, guard)
        ]
        if refused:
            return [obstacle._replace(remote=obstacle.remote and not obstacle.close) for obstacle in refused]
        if clash := self._agreement(words)[1]:
            return [Obstacle(clash)]
        if idlers:
            return [Obstacle(f'"{idlers[0].text}" belongs to a set phrase here, and names nothing')]
        passes = [(word, self._alphabet.passes(word, guard)) for word, guard in guards]
        chances = [
            (min([word.readings[i].chance for (i, _), _ in found if i >= 0] or [1]), word) for word, found in passes
        ]
        chance, word = min(chances, key=lambda pair: pair[0])
        if chance < 0.5:
            return [Obstacle(f'the reading of "{word.text}" that fits is too unlikely here ({chance:.2f})')]
        return [Obstacle("the words fit, but one of them lacks the form that the output needs")]

    def _agreement(self, words: Sequence[Word]) -> tuple[dict[int, int], str]:
        """The cells that each group agrees on, and the first clash in words."""
        groups: dict[int, int] = {}
        members: dict[int, list[str]] = {}
        for word, place in zip(words, self._rule.places, strict=True):
            own = union(cells for _, cells in self._alphabet.passes(word, place.guard))
            theirs = groups.get(place.group, grid.ANY)
            groups[place.group] = grid.agree(theirs, own, same_gender=place.same_gender)
            if not groups[place.group]:
                axes = zip(("number", "case", "gender"), (grid.NUMBERS, grid.CASES, grid.GENDERS), strict=True)
                apart = [name for name, axis in axes if not any(own & mask and theirs & mask for mask in axis.values())]
                if not all(other.same_gender for other in self._rule.places if other.group == place.group):
                    apart = [name for name in apart if name != "gender"]
                others, how = " ".join(members[place.group]), f" in {' and '.join(apart)}" if apart else ""
                sides = f'"{word.text}" ({cells_pattern(own)})', f'"{others}" ({cells_pattern(theirs)})'
                return groups, f"{sides[0]} does not agree with {sides[1]}{how}"
            members.setdefault(place.group, []).append(word.text)
        return groups, ""

    def _refusal(self, word: Word, guard: Guard) -> Obstacle:
        """Why a word by itself does not fill a place."""
        text, classes = f'"{word.text}"', {transition.pos for transition in guard.transitions}
        of_class = [reading for reading in word.all_readings if reading.pos in classes]
        if token_of(guard.exact) not in ("", token_of(word.text)):
            return Obstacle(f'{text} is not exactly "{guard.exact}"', close=False)
        if not guard.literal and not guard.exact and not has_appearance(word, guard.appearance):
            return Obstacle(f"{text} is not {_APPEARANCE_NAMES[guard.appearance]}", close=False)
        if not of_class:
            main = next((pos for pos in _CLASS_NAMES if pos in classes), min(classes))
            return Obstacle(f"{text} is not {_CLASS_NAMES.get(main, f'of the class {main}')}", close=False)
        if guard.literal:
            return Obstacle(f"{text} has none of the tags of the example's word")
        wanted = union(transition.cells for transition in guard.transitions)
        fitting = {reading.lexeme: reading for reading in of_class if reading.cells & wanted or not wanted}
        if not fitting:
            cases = (name for name, mask in zip(_CASE_NAMES, grid.CASES.values(), strict=True) if mask & wanted)
            return Obstacle(f"{text} is not in the {' or '.join(cases)}")
        likely = [reading for reading in word.readings if reading.lexeme in fitting]
        if not likely:
            best = word.readings[0]
            return Obstacle(f"{text} could fit, but here it is read as {best.lemma} ({best.pos})", close=False)
        if all(is_plain(word, reading) and self._not_terms.barred(reading) for reading in likely):
            return Obstacle(f"{text} is kept out of terms; write ${word.text.lower()} to ask for it all the same")
        return Obstacle(f"{text} is a proper name or a lone letter, and the example has an ordinary word there")
