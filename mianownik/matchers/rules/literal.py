"""Apply literal rules as Szwed's paper does: every reading is a token, and every string of the output is a concept."""

from collections.abc import Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple
from zlib import crc32

from mianownik.cache import Cache
from mianownik.document import Kind
from mianownik.matchers.rules.appearance import close_up
from mianownik.matchers.rules.norms import NORMS
from mianownik.matchers.rules.rule import Guard, Rule, Transition
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.matchers.rules.tags import as_kind, single_tags
from mianownik.morphology.chain import Morphology
from mianownik.morphology.lexeme import Lexeme, facts_of
from mianownik.morphology.reading import Reading
from mianownik.phrases.base_form import BaseForm, concept_key
from mianownik.phrases.capitals import spelling_in_term
from mianownik.phrases.phrase import recase
from mianownik.tagging.word import Word

_MOST_STRINGS = 256  # of one match: their number is the product of the places' tokens


class Enabled(NamedTuple):
    """A reading that a transition lets through."""

    reading: Reading
    transition: Transition
    shared: int  # how many tags they have in common
    together: int  # and how many between them

    @property
    def weight(self) -> float:
        """The Jaccard index times the transition's weight."""
        return self.shared / self.together * self.transition.weight


def enabled(word: Word, guard: Guard) -> Iterator[Enabled]:
    """Every binding of the word's readings to the place's transitions."""
    for reading in word.all_readings:
        tags = single_tags(reading.tags)
        for transition in guard.transitions:
            if shared := tags & transition.input_tags:
                yield Enabled(reading, transition, len(shared), len(tags | transition.input_tags))


class LiteralOutputs:
    """Turns matches of literal rules into base forms that are not rivals."""

    def __init__(self, morphology: Morphology, settings: RuleSettings, cache_size: int) -> None:
        self._morphology, self._settings = morphology, settings
        self._tokens: Cache[tuple[Word, Guard], list[tuple[str, float]]] = Cache(self._fill_place, cache_size)

    def base_forms(self, words: Sequence[Word], rules: Sequence[Rule]) -> tuple[BaseForm, ...]:
        """The strings of all the rules that matched these words, heaviest first."""
        equal: dict[str, list[BaseForm]] = {}
        for rule in rules:
            for form in self._apply(words, rule):
                equal.setdefault(form.key, []).append(form)
        norm = NORMS[self._settings.sentence_norm]
        forms = [
            max(same, key=lambda form: form.weight)._replace(weight=norm([form.weight for form in same]))
            for same in equal.values()
        ]
        return tuple(sorted(forms, key=lambda form: (-form.weight, form.key)))

    def _apply(self, words: Sequence[Word], rule: Rule) -> Iterator[BaseForm]:
        order, norm = rule.order, NORMS[self._settings.rule_norm]
        scale = rule.weight * (self._settings.single_word_weight if len(words) == 1 else 1)
        places = [rule.places[index] for index in order]
        marking = [
            self._tokens[words[index], place.guard] if place.guard.transitions else [(place.spelling, 1.0)]
            for index, place in zip(order, places, strict=True)
        ]
        for tokens in islice(product(*marking), _MOST_STRINGS):
            texts, weights = zip(*tokens, strict=True)
            lemma, head = close_up(" ".join(texts)), texts[order.index(rule.key)]
            kind: Kind = "name" if head.istitle() else "term"
            key, weight = concept_key(lemma, kind), scale * norm(weights)
            changed = {index for index, text in zip(order, texts, strict=True) if text != words[index].text.lower()}
            inflected, output = tuple(sorted(changed | {rule.key})), crc32(key.encode()) | 1
            yield BaseForm(key, lemma, "", head, kind, inflected, weight, weight, rule.structure, "rules", "", output)

    def _fill_place(self, place: tuple[Word, Guard]) -> list[tuple[str, float]]:
        """The tokens of an output place, heaviest first. Equal ones are joined by the place norm."""
        word, guard = place
        weights: dict[str, list[float]] = {}
        for binding in enabled(word, guard):
            forms = {self._synthesize(word, binding.reading, tag) for tag in binding.transition.output_tags}
            for form in filter(None, forms):
                weights.setdefault(form, []).append(binding.weight)
        norm = NORMS[self._settings.place_norm]
        return sorted([(form, norm(each)) for form, each in weights.items()], key=lambda token: (-token[1], token[0]))

    def _synthesize(self, word: Word, reading: Reading, tag: int) -> str | None:
        text = spelling_in_term(word, reading, leading=True)
        if tag in single_tags(reading.tags):
            return text
        facts = facts_of(self._morphology.tagset.format(tag))
        if not facts.cells:
            return None
        if facts.kind.partition(":")[0] != "subst" and facts.kind != Lexeme.parse(reading.lexeme).kind:
            reading = as_kind(reading, facts.kind)
        form = self._morphology.synthesize(reading, facts.cells)
        return form and recase(form, text)
