"""What a user's glossary will do, entry by entry.

Each entry is inflected, and every form is then put to the real matcher. So "stopa procentowa" is shown with "stóp
procentowych" only if a text's "stóp procentowych" would come out as that entry.
"""

from collections.abc import Iterator, Sequence
from typing import TypedDict

from mianownik.matchers.dictionary.automaton import Compiled, Compiler, tidy
from mianownik.matchers.dictionary.declension import Decliner
from mianownik.matchers.dictionary.entry import Entry
from mianownik.matchers.dictionary.matcher import DictionaryMatcher
from mianownik.morphology.reading import is_unknown
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.settings import EngineSettings
from mianownik.tagging.lexicon import Lexicon


class CheckedEntry(TypedDict):
    """One phrase of a glossary. `label` differs from `lemma` in a synonym."""

    where: str
    label: str
    lemma: str
    id: str
    kind: str
    type: str  # where the glossary states one
    forms: list[str]
    needs_capitals: bool
    unknown_words: list[str]
    lost_to: list[str]  # other entries, which take some of its forms


class GlossaryCheck:
    """The entries of all the files, compiled together as `--dictionary` compiles them."""

    def __init__(self, entries: Sequence[Entry], settings: EngineSettings) -> None:
        lexicon = Lexicon(settings)
        self._lemmatizer = Lemmatizer(lexicon, settings.names)
        self._decliner = Decliner(lexicon, self._lemmatizer)
        compiler = Compiler(self._decliner)
        for entry in entries:
            compiler.add(entry)
        self._entries = [entry for entry in entries if _is_usable(entry)]
        self._matcher = DictionaryMatcher([compiler.finish()], self._decliner, settings.mwe.cache_size)
        self._lemmatizer.glossary = self._matcher

    def __iter__(self) -> Iterator[CheckedEntry]:
        """In the order of the files' lines, so a synonym follows its entry."""
        places = {where: place for place, where in enumerate(dict.fromkeys(entry.where for entry in self._entries))}
        return map(self._check, sorted(self._entries, key=lambda entry: places[entry.where]))

    def _check(self, entry: Entry) -> CheckedEntry:
        label, lemma = tidy(entry.label), tidy(entry.lemma)
        forms = [label, *(each["form"] for each in self._lemmatizer.inflect(label)["forms"])]
        winners = {form: winner for form in forms if (winner := self._winner(form))}
        own = {form: winner for form, winner in winners.items() if (winner.lemma, winner.id) == (lemma, entry.id)}
        in_lower_case = self._winner(label.lower())
        words = self._decliner.tokens(label).words
        return CheckedEntry(
            where=entry.where,
            label=label,
            lemma=lemma,
            id=entry.id,
            kind=next((winner.kind for winner in own.values()), ""),
            type=entry.type or "",
            forms=list(own),
            needs_capitals=bool(own) and (in_lower_case is None or in_lower_case.lemma != lemma),
            unknown_words=[word.text for word in words if word.text.islower() and is_unknown(word.all_readings[0])],
            lost_to=sorted(
                {f"{winner.lemma} {winner.id}".strip() for form, winner in winners.items() if form not in own}
            ),
        )

    def _winner(self, phrase: str) -> Compiled | None:
        hit = self._matcher.whole(phrase)
        return hit.entry if hit else None


def _is_usable(entry: Entry) -> bool:
    return Compiler.accepts(tidy(entry.label)) and Compiler.accepts(tidy(entry.lemma))
