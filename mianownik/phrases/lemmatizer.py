"""The base form of any phrase or name, alone or in its paragraph, and all its other forms.

The parser lists the ways to read "Unii Europejskiej" and weighs them, the cascade chooses one, and `base_form` puts it
into the nominative: "Unia Europejska". `lemmatize` and the name matcher both go this way. The user's dictionaries are
asked first.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Final, NamedTuple, Protocol, TypedDict

from mianownik.errors import InputError
from mianownik.morphology.acronyms import may_be_acronym
from mianownik.morphology.grid import ANY, CASES, NOMINATIVE, NUMBERS, PLURAL
from mianownik.morphology.homonyms import is_borrowed, naturalised, usual_homonym
from mianownik.phrases.base_form import BaseForm, as_it_stands, base_form
from mianownik.phrases.cascade.knowledge import Knowledge
from mianownik.phrases.cascade.steps import UNCHANGED, Cascade, Verdict
from mianownik.phrases.english_names import as_english_name
from mianownik.phrases.number import keeps_plural
from mianownik.phrases.parsing.context import ALONE, Context
from mianownik.phrases.parsing.grammar import Parse
from mianownik.phrases.parsing.paragraph import surroundings
from mianownik.phrases.parsing.parser import Answer, Parser
from mianownik.phrases.parsing.spelling import Spelling, phrase_of
from mianownik.phrases.parsing.tokens import ParserToken
from mianownik.phrases.phrase import Part, Phrase, reinflect
from mianownik.phrases.settings import NameSettings
from mianownik.tagging.lexicon import Lexicon
from mianownik.text.cleanup import clean

_LEAST_FOR_A_RIVAL: Final = 0.04
_MOST_RIVALS: Final = 2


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


class Glossary(Protocol):
    """The user's dictionaries, which have the last word on their own entries."""

    def base_form(self, text: str) -> BaseForm | None: ...

    def entry_phrase(self, text: str) -> tuple[Phrase, int] | None: ...


class Lemmatizer:
    """Lemmatizes and inflects phrases. `knowledge` replaces the shipped rules. Not thread-safe."""

    def __init__(self, lexicon: Lexicon, settings: NameSettings, knowledge: Knowledge | None = None) -> None:
        self.parser = Parser(lexicon, settings.cache_size)
        self.cascade = Cascade(self.parser, settings, knowledge)
        self.glossary: Glossary | None = None  # given later, as a dictionary needs a lemmatizer to be compiled
        self._lexicon = lexicon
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
        phrase = phrase_of(spelling.tokens, parse, spelling.gaps)
        phrase = as_english_name(phrase, self._lexicon) or phrase
        return phrase.in_cells(phrase.cells & NOMINATIVE) if phrase.inflected else None

    def inflect(self, phrase: str) -> Inflection:
        """Every case and number of a phrase, which may be given in any case. One that does not inflect has no forms."""
        lemma = clean(phrase).text.strip()
        if self.glossary and (entry := self.glossary.entry_phrase(lemma)):
            marked, numbers = entry
            return inflection_of(lemma, numbers, partial(reinflect, marked, self._morphology))
        spelling = self.parser.read(lemma)
        parse = self._base_parse(spelling)
        if parse is None:
            spelling = self.parser.read(lemma := self.lemmatize(phrase, "keep"))
            parse = self._base_parse(spelling)
        if parse is None:
            return {"lemma": lemma, "forms": []}
        parsed = phrase_of(spelling.tokens, parse, spelling.gaps)
        parsed = as_english_name(parsed, self._lexicon) or parsed
        if not parsed.inflected:
            return {"lemma": lemma, "forms": []}

        def declined(number: int, case: int) -> str | None:
            form = reinflect(parsed, self._morphology, number, case)
            return None if form is None else _with_apostrophes(form + spelling.tail, phrase)

        return inflection_of(lemma, PLURAL if keeps_plural(parsed, "name") else ANY, declined)

    def rivals(self, spelling: Spelling, answers: Sequence[Answer]) -> tuple[BaseForm, ...]:
        """A name's base form as `lemmatize` gives it, then those that the rest of a document may yet prefer."""
        chosen, step, _ = self.cascade.decide(spelling, answers)
        listed = step == "attested"
        if len(answers) == 1:
            return (self._base_form(spelling, chosen, 1.0, listed),)
        others = [answer for answer in answers if answer.words != chosen.words and answer.chance >= _LEAST_FOR_A_RIVAL]
        if others and others[0] is answers[0]:  # the cascade has overruled the parser, so the two change places
            others[0] = others[0]._replace(chance=min(chosen.chance, others[0].chance / 4))
        ranked = [chosen._replace(chance=answers[0].chance), *others[:_MOST_RIVALS]]
        total = sum([answer.chance for answer in ranked])
        forms: dict[str, BaseForm] = {}
        for answer in ranked:
            form = self._base_form(spelling, answer, round(answer.chance / total, 3), listed)
            forms.setdefault(form.key, form)
        return tuple(forms.values())

    def _base_form(self, spelling: Spelling, answer: Answer, chance: float, listed: bool) -> BaseForm:
        """One of the parser's answers as a name's base form. `listed` says that the user's names have it so."""
        if answer.parse.links:
            phrase = phrase_of(spelling.tokens, answer.parse, spelling.gaps)
            words = tuple(dict.fromkeys([spelling.origins[place] for place in phrase.inflected]))
            form = base_form(
                phrase, "name", self._morphology, "names", "name", inflected=words, chance=chance, listed=listed
            )
            if form is not None:
                return form
        parts = [Part(word, None, gap) for word, gap in zip(answer.words, spelling.gaps, strict=True)]
        return as_it_stands(Phrase(parts, 0, 0), "name", "names", "name", chance)

    def _explain(
        self, phrase: str, number: str, context: Context, others: Sequence[ParserToken], seen: str
    ) -> Explanation:
        if number not in ("auto", "keep"):
            raise InputError(f'the number must be "auto" or "keep", not {number!r}')
        text = clean(phrase).text.strip()
        if self.glossary and text and (entry := self.glossary.base_form(text)):
            return Explanation(_in_number(entry, number), "dictionary")
        spelling = self.parser.read(text)
        tokens = spelling.tokens
        if not tokens:
            return Explanation(phrase.strip(), UNCHANGED)
        answer, step, rule = self._decide(spelling, context, others)
        if step != "attested" and self.parser.loses_capital(tokens, answer.parse, context.position, seen):
            # Read again in lower case, where "Komórki" is no village.
            lowered = [t.text.lower() if answer.parse.lone or not place else t.text for place, t in enumerate(tokens)]
            spelling = spelling._replace(tokens=tuple([self.parser.vocabulary.token[text] for text in lowered]))
            answer, step, rule = self._decide(spelling, context, others)
        form = self._base_form(spelling, answer, 1.0, listed=step == "attested")
        lemma = (_in_number(form, number) + spelling.tail).strip()
        return Explanation(_with_apostrophes(lemma, phrase), step, rule, answer.chance)

    def _decide(self, spelling: Spelling, context: Context, others: Sequence[ParserToken]) -> Verdict:
        tokens = spelling.tokens
        return self.cascade.decide(spelling, self.parser.answers(tokens, self.parser.weigh(tokens), context, others))

    def _base_parse(self, spelling: Spelling, *, one_gender: bool = False) -> Parse | None:
        """The parse to decline a base form by. The parser cannot tell words apart that are alike in the nominative."""
        tokens = spelling.tokens
        parse = self.parser.base_parse(tokens, one_gender=one_gender) if tokens else None
        if parse is None:
            return None
        links, cells = [], parse.cells
        for index, link in enumerate(parse.links):
            text, reading = tokens[link.place].text, link.option.reading
            if not is_borrowed(reading):
                readings = self._lexicon.word(text).all_readings
                reading = usual_homonym(text, reading, readings, (link.own or cells) & NOMINATIVE, self._morphology)
            elif index == parse.head and _is_adopted(tokens, parse):
                noun = naturalised(reading, self._morphology)
                if noun and noun.cells & cells & NOMINATIVE:
                    reading, cells = noun, noun.cells & cells
            links.append(link._replace(option=link.option._replace(reading=reading)))
        return parse._replace(links=tuple(links), cells=cells)


def _in_number(form: BaseForm, number: str) -> str:
    return form.plural if number == "keep" and form.plural else form.lemma


def _is_adopted(tokens: Sequence[ParserToken], parse: Parse) -> bool:
    """Whether a foreign head stands alone with Polish adjectives: "endpoint publiczny", not "open source publiczny"."""
    if len(parse.links) == 1 or sum(link.option.noun for link in parse.links) > 1:
        return False
    place = parse.links[parse.head].place
    beside = [*tokens[max(place - 1, 0) : place], *tokens[place + 1 : place + 2]]
    return not any(token.role == "-" or (token.options and is_borrowed(token.options[0].reading)) for token in beside)


def inflection_of(given: str, numbers: int, declined: Callable[[int, int], str | None]) -> Inflection:
    """The table of a phrase. Its lemma is the first nominative, as `lemmatize` has it."""
    # Among words in capitals, an acronym's ending is in capitals too: "PIT-U ROCZNEGO".
    shouted = given.isupper() and " " in given and not may_be_acronym(max(given.split(), key=len))
    forms: list[Form] = [
        {"form": form.upper() if shouted else form, "number": name, "case": case}
        for name, number in NUMBERS.items()
        for case, cells in CASES.items()
        if number & numbers and (form := declined(number, cells))
    ]
    return {"lemma": next((form["form"] for form in forms if form["case"] == "nom"), given), "forms": forms}


def _with_apostrophes(text: str, original: str) -> str:
    """Undo the clean-up's straightening: "Ménière’a" keeps the apostrophe that it came with."""
    return text.replace("'", "’") if "’" in original and "'" not in original else text
