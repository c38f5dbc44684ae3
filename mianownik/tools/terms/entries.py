"""From accepted terms to dictionary entries: which words inflect, and every form."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from mianownik.concepts.decisions import Decisions, one_line
from mianownik.matchers.dictionary.declension import Decliner
from mianownik.matchers.dictionary.entry import Entry
from mianownik.morphology.grid import ANY, GENDERS, NOMINATIVE, NUMBERS, PLURAL, SINGULAR, names_in
from mianownik.morphology.reading import ADJECTIVES, NOUNS
from mianownik.phrases.lemmatizer import Form, Lemmatizer, inflection_of
from mianownik.phrases.phrase import Phrase, join, reinflect
from mianownik.tagging.lexicon import Lexicon
from mianownik.tools.terms.term import Term


class Label(NamedTuple):
    """One name of a concept, described. One that does not inflect has no gender, numbers or forms."""

    text: str
    phrase: Phrase
    gender: str  # in Morfeusz's names, as are the numbers
    numbers: tuple[str, ...]
    forms: list[Form]

    @property
    def spellings(self) -> list[str]:
        """The different forms, the base form first."""
        return list(dict.fromkeys([self.text, *(form["form"] for form in self.forms)]))


class TermEntry(NamedTuple):
    """A concept of the glossary."""

    id: str  # the user's, if there is one
    proper: bool
    labels: list[Label]  # the base form, then its synonyms
    term: Term | None  # what a corpus showed of it


class TermGlossary:
    """Gathers concepts in the order of their first mention, less the rejected ones and with corrections made."""

    def __init__(self, lexicon: Lexicon, lemmatizer: Lemmatizer, decisions: Decisions) -> None:
        self._morphology = lexicon.morphology
        self._lemmatizer = lemmatizer
        self._decliner = Decliner(lexicon, lemmatizer)
        self._decisions = decisions
        self._accepted = set(decisions.accepted)
        self._labels: dict[str, dict[str, Entry]] = {}
        self._terms: dict[str, Term] = {}

    def size(self, *, accepted_only: bool = False) -> int:
        """How many concepts it has."""
        return len(self._labels.keys() & self._accepted if accepted_only else self._labels)

    def add_accepted(self) -> None:
        """Every term that a reviewer accepted."""
        for lemma in self._decisions.accepted:
            self._add(Entry(lemma, lemma, cased=True))

    def add_term(self, term: Term) -> None:
        """A term of a ranked list."""
        if lemma := self._reviewed(term.key or term.lemma, term.lemma):
            self._add(Entry(lemma, lemma, cased=True))
            self._terms.setdefault(lemma, term)

    def add_entries(self, entries: Iterable[Entry]) -> None:
        """The lines of a dictionary, with their ids, synonyms and marks."""
        for entry in entries:
            if lemma := self._reviewed(entry.lemma, entry.lemma):
                corrected = lemma != entry.lemma == entry.label
                self._add(Entry(lemma, lemma, entry.id, cased=True) if corrected else entry._replace(lemma=lemma))

    def entries(self, *, accepted_only: bool = False) -> Iterator[TermEntry]:
        """Each concept with its forms."""
        for lemma, labels in self._labels.items():
            if accepted_only and lemma not in self._accepted:
                continue
            first = next(iter(labels.values()))
            own = labels.get(lemma, Entry(lemma, lemma, cased=first.cased))
            proper, main = self._describe(own, self._terms[lemma].forms if lemma in self._terms else ())
            synonyms = [self._describe(entry)[1] for label, entry in labels.items() if label != lemma]
            id = next((entry.id for entry in labels.values() if entry.id), "")
            yield TermEntry(id, proper, [main, *synonyms], self._terms.get(lemma))

    def _reviewed(self, key: str, lemma: str) -> str | None:
        return None if key in self._decisions.rejected else self._decisions.base_forms.get(key, lemma)

    def _add(self, entry: Entry) -> None:
        lemma, label = one_line(entry.lemma), one_line(entry.label)
        if lemma and label:
            marks = entry.inflecting if label == entry.label else None
            self._labels.setdefault(lemma, {}).setdefault(label, entry._replace(label=label, inflecting=marks))

    def _describe(self, entry: Entry, seen: Sequence[str] = ()) -> tuple[bool, Label]:
        """Whether it is a name, and how it inflects. A name and a base form in the plural keep their number."""
        if not self._decliner.tokens(entry.label).words:
            return False, Label(entry.label, Phrase([], 0, 0), "", (), [])
        declension = self._decliner.for_synthesis(entry)
        phrase, proper = declension.phrase, declension.kind == "name"
        if not phrase.inflected:
            return proper, Label(entry.label, phrase, "", (), [])
        allowed = phrase.number if proper or phrase.number == PLURAL else (SINGULAR | PLURAL) & declension.numbers
        declined = [(phrase, self._forms(entry, phrase))]
        if _missed(seen, declined[0][1]):
            declined += [(other, self._declined(other)) for other in self._homonyms(phrase)]
        phrase, forms = min(declined, key=lambda pair: _missed(seen, pair[1]))
        forms = [form for form in forms if NUMBERS[form["number"]] & allowed]
        phrase = self._with_all_marks(entry.label, phrase, forms)
        numbers = tuple(dict.fromkeys(form["number"] for form in forms))
        # Where the genders tie, a thing is likelier than a man.
        gender = names_in(phrase.cells, GENDERS)
        return proper, Label(entry.label, phrase, "m3" if "m3" in gender else gender[0], numbers, forms)

    def _with_all_marks(self, label: str, phrase: Phrase, forms: Sequence[Form]) -> Phrase:
        """Mark the nouns of another gender that the forms inflect too: "Prawa i Sprawiedliwości"."""
        tokens = self._decliner.tokens(label)
        places = set(phrase.inflected)
        for form in forms:
            words = self._decliner.tokens(form["form"]).words
            if len(words) == len(tokens.words):
                places.update(place for place, word in enumerate(words) if word.text != tokens.words[place].text)
        if len(places) == len(phrase.inflected):
            return phrase
        marks = tuple((tokens.starts[at], tokens.starts[at] + len(tokens.words[at].text)) for at in sorted(places))
        marked = self._decliner.for_synthesis(Entry(label, label, "", marks, phrase.cells)).phrase
        return marked if set(marked.inflected) == places else phrase

    def _forms(self, entry: Entry, phrase: Phrase) -> list[Form]:
        """As `inflect` gives them, unless the dictionary marks which words inflect."""
        if entry.inflecting is None and (inflection := self._lemmatizer.inflect(entry.label))["lemma"] == entry.label:
            return inflection["forms"]
        return self._declined(phrase)

    def _homonyms(self, phrase: Phrase) -> Iterator[Phrase]:
        """A base form does not tell the "pilot" of "piloci" from that of "piloty", but the forms in a corpus do."""
        head = phrase.parts[phrase.head]
        for reading in self._decliner.lexicon.word(head.text).all_readings:
            cells = reading.cells & phrase.number & NOMINATIVE
            adjectives = [part.reading for part in phrase.parts if part.reading and part.reading.pos in ADJECTIVES]
            if cells and reading.pos in NOUNS and all(adjective.cells & cells for adjective in adjectives):
                yield phrase.read_as(phrase.head, reading).in_cells(cells)

    def _declined(self, phrase: Phrase) -> list[Form]:
        text = join(phrase, phrase.texts)
        return inflection_of(text, ANY, partial(reinflect, phrase, self._morphology))["forms"]


def _missed(seen: Sequence[str], forms: Sequence[Form]) -> int:
    return len({form.lower() for form in seen} - {form["form"].lower() for form in forms})
