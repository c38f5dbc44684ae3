"""Give a reviewed concept the base form that its reviewer chose, wherever any matcher finds it.

The dictionary alone would not do: it leaves out a term inside a longer entry, and a form that its paradigm lacks.
"""

from collections.abc import Mapping, Sequence

from mianownik.cache import Cache
from mianownik.matchers.occurrence import Matcher, Occurrence
from mianownik.phrases.base_form import BaseForm, concept_key
from mianownik.phrases.capitals import kind_of
from mianownik.tagging.lexicon import Lexicon

_SOURCE = "dictionary"


class Corrections:
    """`base_forms` has the base form for each reviewed key, and one of the `matchers` has those as its entries."""

    def __init__(self, base_forms: Mapping[str, str], lexicon: Lexicon, matchers: Sequence[Matcher], size: int) -> None:
        self._base_forms = base_forms
        self._lexicon = lexicon
        self._matchers = matchers
        self._entries: Cache[str, BaseForm] = Cache(self._look_up, size)
        self._rivals: Cache[tuple[BaseForm, ...], tuple[BaseForm, ...]] = Cache(self._correct, size)

    def entry(self, key: str) -> BaseForm | None:
        """What a reviewer made of a concept, if it was accepted or corrected."""
        return self._entries[self._base_forms[key]] if key in self._base_forms else None

    def apply(self, occurrences: list[Occurrence]) -> None:
        """Correct their base forms."""
        for occurrence in occurrences if self._base_forms else ():
            occurrence.forms = self._rivals[occurrence.forms]

    def _correct(self, rivals: tuple[BaseForm, ...]) -> tuple[BaseForm, ...]:
        corrected: dict[tuple[str, int], BaseForm] = {}
        for form in rivals:
            if entry := self.entry(form.key):
                form = entry._replace(
                    inflected=form.inflected, chance=form.chance, structure=form.structure, output=form.output
                )
            corrected.setdefault((form.key, form.output), form)
        return tuple(corrected.values())

    def _look_up(self, lemma: str) -> BaseForm:
        analysed = self._lexicon.read(lemma)
        for matcher in self._matchers:
            for found in matcher.match(analysed):
                if found.forms[0].source == _SOURCE and found.last - found.first == len(analysed.words) - 2:
                    return found.forms[0]
        kind = kind_of(lemma)
        return BaseForm(concept_key(lemma, kind), lemma, "", lemma.split()[0], kind, (), 1.0, 1.0, _SOURCE, _SOURCE)
