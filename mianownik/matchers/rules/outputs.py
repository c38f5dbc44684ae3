"""Apply the rules that matched a run of words: make each match a `Phrase`, ask for its base form and weigh it.

"krzywej podaży" matches as an adjective with a noun, and as a noun with a genitive, so it gets two rival base forms.
A form's `chance`, the product of its readings' chances, orders the rivals and drops the unlikely. Its `weight` is
Szwed's measure, which the record shows: the readings' weights, joined by the norms (norms.py) of a place and a rule.
"""

from collections.abc import Sequence
from typing import Final
from zlib import crc32

from mianownik.document import Kind
from mianownik.matchers.rules.appearance import gap_between
from mianownik.matchers.rules.automaton import Match
from mianownik.matchers.rules.norms import NORMS
from mianownik.matchers.rules.rewriting import rewrite
from mianownik.matchers.rules.rule import Place, Rule
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.matchers.rules.symbols import NO_READING
from mianownik.matchers.rules.tags import VERBS
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import VOCATIVE
from mianownik.morphology.reading import ADJECTIVES, NOUNS
from mianownik.phrases.base_form import BaseForm, base_form, reweighed
from mianownik.phrases.capitals import spelling_in_term
from mianownik.phrases.phrase import Part, Phrase
from mianownik.phrases.shouting import capitals_stand_out, is_misread_acronym, is_ordinary
from mianownik.tagging.word import Word

# Below these chances the words are more likely something else: "mają" is no noun. Agreement is evidence, so a phrase
# needs less than a word alone.
_LEAST_FOR_A_WORD: Final = 0.3
_LEAST_FOR_A_PHRASE: Final = 0.06
_LEAST_FOR_A_RIVAL: Final = 0.01
_AS_VOCATIVE: Final = 0.01  # "krzywa podaży" does not call out to "krzywa podaż"
_ADJECTIVE_AS_NOUN: Final = 0.2  # "postępowania karnego" is not about "karny", a penalty kick


class _Plan:
    """What is the same for every match of one rule."""

    def __init__(self, rule: Rule, settings: RuleSettings) -> None:
        order, key = rule.order, rule.places[rule.key]
        self.order = order  # the input place behind each output place
        self.head = order.index(rule.key)
        agreeing = tuple([index for index in sorted(order) if rule.places[index].group == key.group])
        self.inflected: tuple[int, ...] = (rule.key,) if key.nominalised else agreeing
        # Rules that arrange the same words differently give different concepts, not rival base forms of one.
        usual = order == tuple(range(len(rule.places))) and not rule.variant
        self.output = 0 if usual else crc32(repr((order, rule.variant)).encode()) | 1
        self.weight = rule.weight * (settings.single_word_weight if len(rule.places) == 1 else 1.0)
        groups = [place.group for place in rule.places]
        self.agree_with_none = frozenset([index for index, group in enumerate(groups) if groups.count(group) == 1])
        self.has_code = any(place.guard.appearance == "code" for place in rule.places)
        self.kind: Kind = "name" if key.guard.appearance == "name" else "term"
        self.rewrites = key.nominalised or any(place.recast for place in rule.places)
        self.punctuated = any(not place.spelling.isalnum() for place in rule.places if place.spelling)


class RuleOutputs:
    """Turns matches into base forms, with the norms of the place and rule levels."""

    def __init__(self, rules: Sequence[Rule], morphology: Morphology, settings: RuleSettings) -> None:
        self._morphology = morphology
        self._plans = {id(rule): _Plan(rule, settings) for rule in rules}
        self._place_norm, self._rule_norm = NORMS[settings.place_norm], NORMS[settings.rule_norm]
        self._sentence_norm = NORMS[settings.sentence_norm]

    def base_forms(self, words: tuple[Word, ...], matches: tuple[Match, ...]) -> tuple[BaseForm, ...]:
        """The rival base forms of one run of words, likeliest first."""
        least = _LEAST_FOR_A_WORD if len(words) == 1 else _LEAST_FOR_A_PHRASE
        if len(matches) == 1:
            form = self._apply(words, matches[0], least)
            return (form,) if form else ()
        applied = [(form, match) for match in matches if (form := self._apply(words, match, _LEAST_FOR_A_RIVAL))]
        if sum([form.chance / match.rule.weight for form, match in applied]) < least:
            return ()
        if len(applied) == 1:
            return (applied[0][0],)
        equal: dict[tuple[str, int], list[tuple[BaseForm, Match]]] = {}
        for form, match in applied:
            if (odds := _plausibility(words, match)) != 1:
                form = reweighed(form, form.weight, form.chance * odds, form.plural)
            equal.setdefault((form.key, form.output), []).append((form, match))
        return tuple(sorted([self._merge(words, same) for same in equal.values()], key=lambda form: -form.chance))

    def _apply(self, words: tuple[Word, ...], match: Match, least: float) -> BaseForm | None:
        """What one rule makes of the words; None if the readings that it took are less likely than `least`."""
        rule = match.rule
        plan = self._plans[id(rule)]
        if plan.has_code and words[rule.key].casing == "upper" and _is_heading(words, rule):
            return None
        if plan.rewrites:
            if (rewritten := rewrite(words, match, self._morphology)) is None:
                return None
            words, match = tuple(rewritten[0]), rewritten[1]
        chance, weights = 1.0, []
        for index in plan.order:
            word, binding = words[index], match.bindings[index]
            if binding.reading != NO_READING:
                is_likeliest = binding.reading == 0
                if not is_likeliest and index in plan.agree_with_none and _is_rather_verb(word, binding.reading):
                    return None
                own = word.readings[binding.reading].chance
                chance *= own
                weights.append(own * binding.weight)
        if chance < least or (phrase := _phrase(words, match, plan)) is None:
            return None
        return base_form(
            phrase,
            plan.kind,
            self._morphology,
            "rules",
            rule.structure,
            inflected=plan.inflected,
            weight=plan.weight * self._rule_norm(weights),
            chance=chance * rule.weight,
            output=plan.output,
        )

    def _merge(self, words: tuple[Word, ...], same: list[tuple[BaseForm, Match]]) -> BaseForm:
        """One base form from several: "uczenie" is a noun and a verbal noun, and two rules may say the same."""
        if len(same) == 1:
            return same[0][0]
        by_rule: dict[int, list[Match]] = {}
        for _, match in same:
            by_rule.setdefault(id(match.rule), []).append(match)
        weights = []
        for rule, matches in by_rule.items():
            plan = self._plans[rule]
            places = [(words[index], sorted({match.bindings[index] for match in matches})) for index in plan.order]
            by_place = [
                self._place_norm([word.readings[chosen].chance * weight for chosen, weight in bindings])
                for word, bindings in places
                if bindings[0].reading != NO_READING
            ]
            weights.append(plan.weight * self._rule_norm(by_place))
        best = max([form for form, _ in same], key=lambda form: form.chance)
        plural = best.plural if all(form.plural for form, _ in same) else ""
        return reweighed(best, self._sentence_norm(weights), sum([form.chance for form, _ in same]), plural)


def _phrase(words: tuple[Word, ...], match: Match, plan: _Plan) -> Phrase | None:
    """The words in the order of the rule's output; None if their capitals show that the rule has misread one."""
    places = match.rule.places
    parts: list[Part] = []
    for index in plan.order:
        word, place, chosen = words[index], places[index], match.bindings[index].reading
        text, inflecting = word.text, None
        if chosen == NO_READING:
            if text == "I" and _is_wrong_i(words, place):
                return None
            text = place.spelling or text
        else:
            reading, inflects = word.readings[chosen], index in plan.inflected
            if word.casing != "lower" and place.guard.appearance == "plain":
                text = spelling_in_term(word, reading, leading=index == 0 or inflects, among=words)
                if inflects and text.isupper() and is_misread_acronym(word, reading):
                    return None
            inflecting = reading if inflects else None
        gap = gap_between(parts[-1].text, text) if plan.punctuated and parts else " "
        parts.append(Part(text, inflecting, gap))
    return Phrase(parts, plan.head, match.cells[places[match.rule.key].group])


def _plausibility(words: tuple[Word, ...], match: Match) -> float:
    """What speaks against a match when the same words have another."""
    rule = match.rule
    odds = 1.0 if match.cells[rule.places[rule.key].group] & ~VOCATIVE else _AS_VOCATIVE
    for index, (chosen, _) in enumerate(match.bindings):
        readings = words[index].readings
        doubtful = index != rule.key and len(readings) > 1 and chosen != NO_READING and readings[chosen].pos in NOUNS
        if doubtful and any(reading.pos in ADJECTIVES for reading in readings):
            odds *= _ADJECTIVE_AS_NOUN
    return odds


def _is_rather_verb(word: Word, chosen: int) -> bool:
    """With no word to agree with it, an unlikely noun does not displace a verb: "system działa" is about no cannon."""
    reading = word.readings[chosen]
    return reading.chance < _LEAST_FOR_A_WORD and reading.pos in NOUNS and word.readings[0].pos in VERBS


def _is_wrong_i(words: tuple[Word, ...], place: Place) -> bool:
    """It is a numeral in "sądu I instancji", and the conjunction in "POPYTU I PODAŻY"."""
    return place.spelling == "i" if capitals_stand_out(words) else place.guard.appearance == "roman"


def _is_heading(words: tuple[Word, ...], rule: Rule) -> bool:
    """In a heading in capitals, an ordinary word is no acronym: "ZMIANY W PRAWIE"."""
    return any(is_ordinary(words[at]) for at, place in enumerate(rule.places) if place.guard.appearance == "code")
