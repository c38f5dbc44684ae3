"""Counts the names of a corpus, and how often each stands in the nominative."""

from collections import Counter

from mianownik.matchers.names.matcher import NameMatcher
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.phrases.settings import NameSettings
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import Analysed


class NameCounts:
    """What `names learn` keeps of a corpus."""

    def __init__(self, lexicon: Lexicon, lemmatizer: Lemmatizer, settings: NameSettings) -> None:
        self._matcher = NameMatcher(lexicon, lemmatizer, settings)
        self.names: Counter[str] = Counter()
        self.nominatives: Counter[str] = Counter()

    def add(self, analysed: Analysed) -> None:
        """Count the names of some sentences."""
        for one in self._matcher.match(analysed):
            start, end, forms = one.first, one.last, one.forms
            name = "".join([analysed.gap(index) + analysed.words[index].text for index in range(start, end)]).lstrip()
            self.names[name] += 1
            if name == (forms[0].plural or forms[0].lemma):
                self.nominatives[name] += 1
