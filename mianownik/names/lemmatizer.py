"""The base form of any phrase or name, alone or in its paragraph, and all its other forms."""

from collections.abc import Sequence
from typing import NamedTuple, TypedDict

from mianownik.errors import InputError
from mianownik.morphology.grid import CASES, GENDERS, NOMINATIVE, NUMBERS, PLURAL, SINGULAR
from mianownik.morphology.lexicon import Lexicon
from mianownik.morphology.phrase import Part, Phrase
from mianownik.names.cascade import UNCHANGED, Cascade
from mianownik.names.context import ALONE, Context
from mianownik.names.knowledge import Knowledge
from mianownik.names.paragraph import surroundings
from mianownik.names.parser import Answer, Parser
from mianownik.names.parses import Parse
from mianownik.names.settings import NameSettings
from mianownik.names.spelling import Spelling, decline, number_found
from mianownik.names.tokens import Token
from mianownik.text.cleanup import clean


class Form(TypedDict):
    """One inflected form, with its number and case in Morfeusz's names."""

    form: str
    number: str
    case: str


class Inflection(TypedDict):
    """A phrase in every case and number that it has."""

    lemma: str
    forms: list[Form]


class Explanation(NamedTuple):
    """A base form, and how it was found."""

    lemma: str
    step: str  # the step of the cascade that answered, or "unchanged"
    rule: str = ""  # the rule, if a rule answered
    chance: float = 1.0  # by the parser's model


class Lemmatizer:
    """Lemmatizes and inflects phrases. `knowledge` replaces the shipped rules. Not thread-safe."""

    def __init__(self, lexicon: Lexicon, settings: NameSettings, knowledge: Knowledge | None = None) -> None:
        self.parser = Parser(lexicon, settings.cache_size)
        self.cascade = Cascade(self.parser, settings, knowledge)
        self._morphology = lexicon.morphology

    def lemmatize(self, phrase: str, number: str = "auto") -> str:
        """The base form of a phrase. `number` is "auto" (singular, but for names and plural-only nouns) or "keep"."""
        return self.explain(phrase, number).lemma

    def lemmatize_span(self, text: str, start: int, end: int, number: str = "auto") -> str:
        """The base form of `text[start:end]`, with the rest of the text as evidence."""
        return self.explain_span(text, start, end, number).lemma

    def explain(self, phrase: str, number: str = "auto") -> Explanation:
        """The base form of a phrase, and the step that gave it."""
        return self._explain(phrase, number, ALONE, (), "")

    def explain_span(self, text: str, start: int, end: int, number: str = "auto") -> Explanation:
        """The base form of `text[start:end]`, and the step that gave it."""
        if not 0 <= start <= end <= len(text):
            raise InputError(f"the span {start}..{end} does not lie within the text's {len(text)} characters")
        return self._explain(text[start:end], number, *surroundings(self.parser, text, start, end))

    def base_phrase(self, text: str) -> Phrase | None:
        """Which words of a phrase in its base form inflect; None when it is no noun phrase in the nominative."""
        spelling = self.parser.read(text)
        parse = self._base_parse(spelling, one_gender=True)
        if parse is None or spelling.tail.strip():
            return None
        readings = {link.place: link.option.reading for link in parse.links}
        parts = zip(spelling.tokens, spelling.gaps, strict=True)
        return Phrase(
            tuple([Part(token.text, readings.get(place), gap) for place, (token, gap) in enumerate(parts)]),
            parse.links[parse.head].place,
            parse.cells & NOMINATIVE,
        )

    def inflect(self, phrase: str) -> Inflection:
        """Every case and number of a phrase, which may be given in any case. One that does not inflect has no forms."""
        lemma = clean(phrase).text.strip()
        spelling = self.parser.read(lemma)
        parse = self._base_parse(spelling)
        if parse is None:
            lemma = self.lemmatize(phrase, "keep")
            spelling = self.parser.read(lemma)
            parse = self._base_parse(spelling)
        if parse is None:
            return {"lemma": lemma, "forms": []}
        fixed = _keeps_number(spelling.tokens, parse, [token.text for token in spelling.tokens])
        forms: list[Form] = []
        for name, number in NUMBERS.items():
            # "Aleje Jerozolimskie" has no singular, though "aleja" has; "Anna Kowalska" may still have a plural.
            if number == SINGULAR and fixed and number_found(parse) == PLURAL:
                continue
            declined = {case: decline(spelling.tokens, parse, self._morphology, number, CASES[case]) for case in CASES}
            forms += [{"form": spelling.join(w), "number": name, "case": case} for case, w in declined.items() if w]
        return {"lemma": lemma, "forms": forms}

    def in_number(self, tokens: Sequence[Token], answer: Answer, words: Sequence[str]) -> Sequence[str]:
        """`words`, which are the answer's in their final letter case, in the singular unless they keep their number."""
        parse = answer.parse
        if not parse.links or number_found(parse) == SINGULAR or _keeps_number(tokens, parse, words):
            return words
        singular = decline(tokens, parse, self._morphology, SINGULAR)
        if singular is None:
            return words
        return [singular[0].lower() if words[0].islower() else singular[0], *singular[1:]]

    def _explain(self, phrase: str, number: str, context: Context, others: Sequence[Token], seen: str) -> Explanation:
        if number not in ("auto", "keep"):
            raise InputError(f'the number must be "auto" or "keep", not {number!r}')
        spelling = self.parser.read(clean(phrase).text.strip())
        tokens = spelling.tokens
        if not tokens:
            return Explanation(phrase.strip(), UNCHANGED)
        answers = self.parser.answers(tokens, self.parser.weigh(tokens), context, others)
        answer, step, rule = self.cascade.decide(spelling, answers)
        words: Sequence[str] = answer.words
        if step != "attested":
            if answer.parse.links and self.parser.loses_capital(tokens, answer.parse, context.position, seen):
                words = [words[0].lower(), *words[1:]]
            if number == "auto":
                words = self.in_number(tokens, answer, words)
        return Explanation(spelling.join(words).strip(), step, rule, answer.chance)

    def _base_parse(self, spelling: Spelling, *, one_gender: bool = False) -> Parse | None:
        return self.parser.base_parse(spelling.tokens, one_gender=one_gender) if spelling.tokens else None


def _keeps_number(tokens: Sequence[Token], parse: Parse, words: Sequence[str]) -> bool:
    """A name does: "Aleje Jerozolimskie". One word for people ("Polacy") does not, nor does a heading in capitals."""
    head = parse.links[parse.head].option
    if len(tokens) == 1 and (head.kind == "people" or (head.kind == "common" and head.reading.cells & GENDERS["m1"])):
        return False
    capitals = [words[link.place] for link in parse.links if not words[link.place].islower()]
    return any(not word.isupper() for word in capitals) or (bool(capitals) and not head.reading.lemma.islower())
