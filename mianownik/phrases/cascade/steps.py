"""The cascade: steps that are asked in turn for a base form, until one answers."""

from collections.abc import Callable, Sequence
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from mianownik.errors import InputError
from mianownik.phrases.cascade import rules
from mianownik.phrases.cascade.knowledge import DEFAULT_RULES, Knowledge, rule_text
from mianownik.phrases.parsing.grammar import UNPARSED, Parse
from mianownik.phrases.parsing.parser import Answer, Parser
from mianownik.phrases.parsing.spelling import Spelling
from mianownik.phrases.settings import STEPS, NameSettings
from mianownik.resources import resource

UNCHANGED = "unchanged"
_SURE = 0.5
_PLAUSIBLE = 0.25


class Verdict(NamedTuple):
    """A base form and the step that gave it."""

    answer: Answer
    step: str
    rule: str = ""


Step = Callable[[Spelling, Sequence[Answer]], Verdict | None]


class Cascade:
    """Chooses among the parser's answers, or overrules them by what `names learn` found."""

    def __init__(self, parser: Parser, settings: NameSettings, knowledge: Knowledge | None = None) -> None:
        self._parser = parser
        self._shipped = knowledge is None
        self._knowledge = knowledge = knowledge or Knowledge()
        for name in settings.files:
            knowledge.add_file(Path(name))
        self.attested = knowledge.names
        self._bases = {form: base for (form, base), _ in reversed(knowledge.pairs.most_common())}
        steps: dict[str, Step] = {
            "attested": self._attested,
            "agreement": _agreement,
            "guesser": _guesser,
            "likeliest": _likeliest,
        }
        steps |= {kind: partial(self._by_rule, kind) for kind in rules.KINDS}
        if unknown := [name for name in settings.steps if name not in steps]:
            raise InputError(f'names.steps: there is no step "{unknown[0]}"; use {", ".join(STEPS)}', "bad_setting")
        # With the parser to fall back on, a rule may only choose among the base forms that the parser finds plausible.
        self._least = _PLAUSIBLE if "likeliest" in settings.steps else 0.0
        self._steps = [steps[name] for name in settings.steps]

    @cached_property
    def _rules(self) -> rules.TagRules:
        if self._shipped:
            self._knowledge.add_file(resource(DEFAULT_RULES))
        return rules.TagRules(self._knowledge.rules)

    def knows(self, text: str) -> bool:
        """Whether that is an attested name, in any form that was seen."""
        return text in self.attested or text in self._bases

    def decide(self, spelling: Spelling, answers: Sequence[Answer]) -> Verdict:
        """The verdict of the first step that has one."""
        for step in self._steps:
            if verdict := step(spelling, answers):
                return verdict
        return Verdict(_among(answers, tuple([token.text for token in spelling.tokens]), UNPARSED), UNCHANGED)

    def _attested(self, spelling: Spelling, answers: Sequence[Answer]) -> Verdict | None:
        if not self.attested:
            return None
        # "Polski" is attested both as itself and as a form of "Polska": the chances, which know the context, weigh in.
        best = max(answers, key=lambda answer: answer.chance * self.attested[_text(spelling, answer.words)] ** 0.5)
        listed = self._bases.get(_text(spelling, [token.text for token in spelling.tokens]))
        if listed and all(listed != _text(spelling, answer.words) for answer in answers):
            words = tuple([token.text for token in self._parser.read(listed).tokens])
            if len(words) != len(spelling.tokens):
                words = (listed, *[""] * (len(spelling.tokens) - 1))
            return Verdict(Answer(words, UNPARSED, 1.0), "attested")
        return Verdict(best, "attested") if _text(spelling, best.words) in self.attested else None

    def _by_rule(self, kind: str, spelling: Spelling, answers: Sequence[Answer]) -> Verdict | None:
        tagged = rules.tag(spelling.tokens, answers[0].parse)
        sides = self._rules.find(kind, tagged) if any(one.option for one in tagged) else None
        if sides is None:
            return None
        parse = rules.apply(sides[1], tagged)
        words = self._parser.base_words(spelling.tokens, parse)
        if words is None:
            return None
        answer = _among(answers, words, parse)
        return Verdict(answer, kind, rule_text(*sides)) if answer.chance >= self._least else None


def _text(spelling: Spelling, words: Sequence[str]) -> str:
    return " ".join(spelling.join(words).split())


def _among(answers: Sequence[Answer], words: tuple[str, ...], parse: Parse) -> Answer:
    """The parser's own answer with those words, if it has one."""
    return next((answer for answer in answers if answer.words == words), Answer(words, parse, 0.0))


def _guessed(answer: Answer) -> bool:
    return any(link.option.kind.startswith("guess") for link in answer.parse.links)


def _agreement(_: Spelling, answers: Sequence[Answer]) -> Verdict | None:
    best = answers[0]
    return Verdict(best, "agreement") if best.parse.links and best.chance >= _SURE and not _guessed(best) else None


def _guesser(_: Spelling, answers: Sequence[Answer]) -> Verdict | None:
    best = answers[0]
    return Verdict(best, "guesser") if best.chance >= _SURE and _guessed(best) else None


def _likeliest(_: Spelling, answers: Sequence[Answer]) -> Verdict | None:
    return Verdict(answers[0], "likeliest") if answers[0].parse.links else None
