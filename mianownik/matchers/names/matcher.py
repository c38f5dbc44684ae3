"""Proposes the names of a text as candidates, with their possible base forms.

runs.py finds a name's words, and the lemmatizer gives its rival base forms, once for each spelling. Only a name that is
unsure by itself is weighed again in each place, with its neighbours: "Jana Nowaka" needs none, but "Marka" does.
"""

from collections.abc import Iterator
from typing import Final, NamedTuple

from mianownik.cache import Cache
from mianownik.matchers.names.runs import NameRuns
from mianownik.matchers.names.traits import PROPER, opens_place
from mianownik.matchers.occurrence import Occurrence
from mianownik.morphology.acronyms import may_be_acronym
from mianownik.morphology.grid import VOCATIVE
from mianownik.morphology.reading import ADJECTIVES, is_guess
from mianownik.phrases.base_form import BaseForm
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.phrases.parsing.context import REACH, Context, context_of
from mianownik.phrases.parsing.grammar import Parse
from mianownik.phrases.parsing.homelands import may_be_country
from mianownik.phrases.parsing.obvious import obvious_parse
from mianownik.phrases.parsing.parser import Answer
from mianownik.phrases.parsing.spelling import Spelling, spell
from mianownik.phrases.settings import NameSettings
from mianownik.phrases.shouting import is_long_enough_to_tell
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import EDGE, Analysed, Word

_SURE: Final = 0.95  # a base form as likely as this with no context is not asked about again in each sentence
_PASSED: Final = ADJECTIVES | {"conj"}  # a preposition may stand beyond these
_WORTH_KEEPING: Final = 7.0  # how far below the best a parse may score and still be tried in context
Words = tuple[str, ...]  # each word of a name, after a space if one stands before it


class _Name(NamedTuple):
    spelling: Spelling
    weighed: list[tuple[float, Parse]]  # empty when the context cannot change the answer
    forms: tuple[BaseForm, ...]


class NameMatcher:
    """Finds names as runs of capitalised words."""

    def __init__(self, lexicon: Lexicon, lemmatizer: Lemmatizer, settings: NameSettings) -> None:
        self._enabled = settings.enabled
        self._lexicon = lexicon
        self._lemmatizer = lemmatizer
        self._parser = lemmatizer.parser
        self._runs = NameRuns(lexicon, self._parser.vocabulary.proper, lemmatizer.cascade.knows, settings.cache_size)
        self._names: Cache[Words, _Name] = Cache(self._analyse, settings.cache_size)
        self._placed: Cache[tuple[Words, Words, str], tuple[BaseForm, ...]] = Cache(
            self._in_context, settings.cache_size
        )

    def match(self, analysed: Analysed) -> Iterator[Occurrence]:
        """Whole names that do not overlap, in the order of the text."""
        words = analysed.words
        for start, end in self._runs.find(words) if self._enabled else ():
            key: Words = (words[start].text,)
            if end > start + 1:
                key += tuple([analysed.gap(index) + words[index].text for index in range(start + 1, end)])
            name = self._names[key]
            forms = self._placed[key, _left(words, start), words[end].text] if name.weighed else name.forms
            yield Occurrence(start, end, forms)

    def _analyse(self, key: Words) -> _Name:
        words = self._as_usually_written([word.lstrip() for word in key])
        spelling = spell(self._parser.vocabulary, words, [" " * word.startswith(" ") for word in key])
        tokens = spelling.tokens
        if (parse := obvious_parse(tokens)) and (base := self._parser.base_words(tokens, parse)):
            return _Name(spelling, [], self._lemmatizer.rivals(spelling, [Answer(base, parse, 1.0)]))
        weighed = self._parser.weigh(tokens)
        floor = max([score for score, _ in weighed]) - _WORTH_KEEPING
        # The parse that changes nothing has no links, and always stays.
        weighed = [(score, parse) for score, parse in weighed if not parse.links or (score > floor and not parse.lone)]
        answers = self._parser.answers(tokens, weighed)
        doubtful = answers[0].chance < _SURE or may_be_country(tokens)
        # A parse's factors are in its score by now, and are most of its memory.
        kept = [(score, parse._replace(factors=())) for score, parse in weighed] if doubtful else []
        return _Name(spelling, kept, self._lemmatizer.rivals(spelling, answers))

    def _as_usually_written(self, texts: list[str]) -> list[str]:
        """ "POLSCE" in a heading is the same name as "Polsce", and "JAN" is no acronym beside "KOWALSKI"."""
        if len(texts) == 1 and (listed := self._listed_spelling(texts[0])):
            return [listed]
        if not any(map(str.isupper, texts)):
            return texts
        traits = [self._runs.traits[text] for text in texts]
        is_person = len(texts) == 2 and traits[0].kind == "given" and traits[1].kind != "roman"
        if is_person and is_long_enough_to_tell(texts[1]):
            return [_titled(text) if text.isupper() else text for text in texts]
        if not any(text.isupper() and trait.kind in PROPER for text, trait in zip(texts, traits, strict=True)):
            return texts
        named = [trait.kind in PROPER or bool(trait.given) or trait.surname for trait in traits]
        named[0] = named[0] or opens_place(traits[0], traits[-1])
        return [_titled(text) if text.isupper() and own else text for text, own in zip(texts, named, strict=True)]

    def _listed_spelling(self, text: str) -> str:
        """The dictionary's capitals, for an acronym that was written as a word: "Covid-19", "Nato", "PIS"."""
        best = self._lexicon.word(text).all_readings[0]
        if (is_guess(best) or not best.cells & ~VOCATIVE) and text.istitle() and may_be_acronym(text.upper()):
            best = self._lexicon.word(text.upper()).all_readings[0]
        respelt = best.lemma.lower() == text.lower() and not best.lemma[1:].islower() and best.pos == "subst"
        return best.lemma if respelt and not is_guess(best) else ""

    def _in_context(self, place: tuple[Words, Words, str]) -> tuple[BaseForm, ...]:
        key, left, right = place
        token = self._parser.vocabulary.token
        context: Context = context_of([token[text] for text in left], token[right] if right else None)
        name = self._names[key]
        return self._lemmatizer.rivals(name.spelling, self._parser.answers(name.spelling.tokens, name.weighed, context))


def _titled(text: str) -> str:
    """A capital follows a hyphen and "O'", but not the apostrophe before an ending: "Kennedy'ego"."""
    stem, apostrophe, ending = text.rpartition("'")
    return stem.title() + apostrophe + ending.lower() if len(stem) > 1 else text.title()


def _left(words: list[Word], start: int) -> Words:
    """The words before a name in its sentence, as far back as they matter."""
    first = start
    while start - first < REACH and words[first - 1] is not EDGE:
        first -= 1
        word = words[first]
        if word.casing == "lower" and word.type == "word" and word.all_readings[0].pos not in _PASSED:
            break
    return tuple([word.text for word in words[first:start]])
