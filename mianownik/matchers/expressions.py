"""The matchers that this package adds to the extractor."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from mianownik.matchers.model import ExpressionModel
from mianownik.matchers.occurrence import Matcher
from mianownik.matchers.patterns.matcher import PatternMatcher
from mianownik.matchers.settings import MweSettings
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.tagging.lexicon import Lexicon

if TYPE_CHECKING:
    from mianownik.matchers.dictionary.matcher import DictionaryMatcher

_LEAST_MARKS = 3  # an outline that is rarer than this is too unsure to make a concept


def build_matchers(
    lexicon: Lexicon, lemmatizer: Lemmatizer, settings: MweSettings, accepted: Sequence[str] = ()
) -> list[Matcher]:
    """The dictionary matcher, if there is a dictionary, and the pattern matcher, if it is on.

    The lemmatizer is given the dictionary too, so that it names and inflects entries as the matcher does.
    """
    matchers: list[Matcher] = []
    if dictionary := load_dictionary(lexicon, lemmatizer, settings, accepted):
        lemmatizer.glossary = dictionary
        matchers.append(dictionary)
    if settings.patterns:
        counts = ExpressionModel(settings.model).patterns().attested(_LEAST_MARKS)
        matchers.append(PatternMatcher(counts, lexicon.morphology, settings.threshold, settings.cache_size))
    return matchers


def load_dictionary(
    lexicon: Lexicon, lemmatizer: Lemmatizer, settings: MweSettings, accepted: Sequence[str] = ()
) -> "DictionaryMatcher | None":
    """One matcher for the dictionaries of the settings and the `accepted` base forms; None if there are none."""
    if not settings.dictionaries and not accepted:
        return None
    # Most runs have no dictionary, and should not wait for its libraries.
    from mianownik.matchers.dictionary.automaton import compile_entries
    from mianownik.matchers.dictionary.declension import Decliner
    from mianownik.matchers.dictionary.entry import Entry
    from mianownik.matchers.dictionary.matcher import DictionaryMatcher
    from mianownik.matchers.dictionary.sources import load_automata

    decliner = Decliner(lexicon, lemmatizer)
    automata = load_automata(settings.dictionaries, decliner)
    if accepted:
        entries = [Entry(lemma, lemma, cased=True, where=f'the accepted term "{lemma}"') for lemma in accepted]
        automata.append(compile_entries(entries, decliner))
    return DictionaryMatcher(automata, decliner, settings.cache_size)
