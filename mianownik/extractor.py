"""The engine's three steps: split, match and score. The agents and `extract` call the same three."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from itertools import accumulate

from mianownik.concepts.choice import choose
from mianownik.concepts.corrections import Corrections
from mianownik.concepts.decisions import load_decisions
from mianownik.concepts.events import TITLE_LENGTH, Found, SentenceEvent
from mianownik.concepts.foreign import mind_foreign_words
from mianownik.concepts.ranking.evidence import Evidence, Survey
from mianownik.concepts.scoring import Scoring
from mianownik.concepts.surroundings import Surroundings
from mianownik.document import RECORD_SCHEMA, Document, Heading, Record
from mianownik.errors import InputError
from mianownik.fingerprint import fingerprint
from mianownik.matchers.expressions import build_matchers
from mianownik.matchers.filter.spans import SpanFilter
from mianownik.matchers.names.matcher import NameMatcher
from mianownik.matchers.not_terms import NotTerms
from mianownik.matchers.occurrence import Matcher, Occurrence
from mianownik.matchers.patterns.matcher import PatternMatcher
from mianownik.matchers.rules.matcher import RuleMatcher
from mianownik.matchers.rules.rule import Rule
from mianownik.matchers.rules.ruleset import load_rules
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.phrases.lemmatizer import Inflection, Lemmatizer
from mianownik.settings import EngineSettings
from mianownik.tagging.diacritics import Diacritics
from mianownik.tagging.lemmas import lemma_field
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import Analysed, count_words
from mianownik.text.cleanup import clean_title
from mianownik.text.heading import add_heading, heading_of
from mianownik.text.language import warnings_for
from mianownik.text.markup import format_of
from mianownik.text.passage import Passage
from mianownik.text.splitter import Splitter

__all__ = ["Extractor", "Found", "SentenceEvent"]


class Extractor:
    """A model (rules, dictionaries, settings) ready to analyse text. Use one for each thread."""

    def __init__(self, settings: EngineSettings | None = None) -> None:
        self.settings = settings = settings or EngineSettings()
        size = settings.morphology.cache_size
        self.lexicon = lexicon = Lexicon(settings)
        self.diacritics = Diacritics(lexicon.word, size)
        self._splitter = Splitter(settings.text)
        self._not_terms = NotTerms()
        rules = load_rules(settings.rules, lexicon)
        self._rules = RuleMatcher(rules, lexicon.morphology, self._not_terms, settings.rules, size)
        self._lemmatizer = Lemmatizer(lexicon, settings.names)
        self._proper_chances = self._lemmatizer.parser.vocabulary.proper
        self.decisions = decisions = load_decisions(settings.terms.decisions, self._lemmatizer)
        mwe = build_matchers(lexicon, self._lemmatizer, settings.mwe, decisions.accepted)
        self.corrections = Corrections(decisions.base_forms, lexicon, mwe, size)
        self._matchers: list[Matcher] = [*mwe, NameMatcher(lexicon, self._lemmatizer, settings.names)]
        self._filter = SpanFilter(next((one.scorer for one in mwe if isinstance(one, PatternMatcher)), None))
        self._surroundings = Surroundings(self._not_terms)
        self._scoring = Scoring(settings.concepts, settings.rules, settings.names, decisions.rejected)
        self.model = fingerprint(settings, lexicon.morphology.versions)

    def with_rules(self, rules: Sequence[Rule], settings: RuleSettings) -> "Extractor":
        """A twin that shares all but the rules, for trying many sets of them. Its `model` is not recomputed."""
        twin = copy(self)
        settings = replace(settings, filter_threshold=0.0)  # whoever is given the rules runs them as their own
        twin.settings = replace(self.settings, rules=settings)
        size = self.settings.morphology.cache_size
        twin._rules = RuleMatcher(rules, self.lexicon.morphology, self._not_terms, settings, size)
        twin._scoring = Scoring(self.settings.concepts, settings, self.settings.names, self.decisions.rejected)
        return twin

    def extract(self, document: Document | str, limit: int | None = None) -> Record:
        """A document's record, with its best `limit` concepts or all of them."""
        if isinstance(document, Document):
            require_text("a Document's text", document.text)
            require_text("a Document's title", "" if document.title is None else document.title)
        else:
            require_text("the text", document, "a str or a Document")
            document = Document("", document, format=format_of(document))
        heading = heading_of(document, self.settings.text)
        return self.score(heading, [self.match(event) for event in self.split(document)], limit)

    def lemmatize(self, phrase: str, number: str = "auto") -> str:
        """The base form of a phrase. `number` is "auto" or "keep"."""
        require_text("the phrase", phrase)
        require_text("number", number, '"auto" or "keep"')
        return self._lemmatizer.lemmatize(phrase, number)

    def inflect(self, phrase: str) -> Inflection:
        """Every case and number of a phrase."""
        require_text("the phrase", phrase)
        return self._lemmatizer.inflect(phrase)

    def split(self, document: Document) -> list[SentenceEvent]:
        """At least one event, each a run of whole sentences. Text typed without diacritics gets them back."""
        passages = self.diacritics.restore_passages(self._splitter.split(document))
        firsts = accumulate(len(passage.sentences) for passage in passages)
        opening = SentenceEvent(passages[0], 0, (document.title or "")[:TITLE_LENGTH], warnings_for(passages))
        return [opening, *map(SentenceEvent, passages[1:], firsts)]

    def read(self, passage: Passage) -> Analysed:
        """A passage's words, as the matchers see them."""
        return self.lexicon.read(passage.text, passage.sentences, self._proper_chances)

    def match(self, event: SentenceEvent) -> Found:
        """Analyse each word once and let every matcher propose candidates."""
        passage = event.passage
        analysed = self.read(passage)
        occurrences = self._candidates(analysed)
        self._surroundings.describe(event, analysed, occurrences)
        if event.title:
            occurrences = self._in_title(event.title) + occurrences
        lemmas = lemma_field(analysed.words) if "lemmas" in self.settings.text.include else None
        return Found(occurrences, len(passage.sentences), count_words(analysed.words), event.warnings, lemmas)

    def score(self, heading: Heading, found: Sequence[Found], limit: int | None = None) -> Record:
        """The record of a document, from what was found in all its events, in their order."""
        concepts, in_title, total = self._scoring.concepts(found, limit)
        record: Record = {
            "schema": RECORD_SCHEMA,
            "id": heading["id"],
            "time": None,
            "title": heading["title"],
            "meta": heading["meta"],
            "model": self.model,
            "sentences": sum(part.sentences for part in found),
            "words": sum(part.words for part in found),
            "total_concepts": total,
            "concepts": concepts,
            "title_concepts": in_title,
        }
        if warnings := [warning for part in found for warning in part.warnings]:
            record["warnings"] = warnings
        if found and all(part.lemmas is not None for part in found):  # workers may differ in the setting
            record["lemmas"] = " ".join(part.lemmas for part in found if part.lemmas)
        add_heading(record, heading)
        return record

    def evidence(self, found: Sequence[Found]) -> tuple[list[Evidence], Survey]:
        """What `score` ranks the concepts by, for fitting its weights."""
        return self._scoring.evidence(found)

    def _in_title(self, title: str) -> list[Occurrence]:
        [passage] = self.diacritics.restore_passages([replace(clean_title(title), offset=-TITLE_LENGTH)])
        analysed = self.lexicon.read(passage.text, None, self._proper_chances)
        occurrences = self._candidates(analysed)
        self._surroundings.describe(SentenceEvent(passage), analysed, occurrences)
        return occurrences

    def _candidates(self, analysed: Analysed) -> list[Occurrence]:
        """One occurrence for each span that a matcher proposes and that no name or foreign phrase rules out."""
        proposed = self._rules.match(analysed)
        for matcher in self._matchers:
            proposed.extend(matcher.match(analysed))
        chosen = choose(analysed, proposed, self._not_terms)
        default_rules = not (self.settings.rules.files or self.settings.rules.structures)
        chosen = mind_foreign_words(analysed, chosen, propose=default_rules)
        self._filter.weigh(analysed.words, chosen)
        self.corrections.apply(chosen)
        return chosen


def require_text(name: str, value: object, wanted: str = "a str") -> None:
    if not isinstance(value, str):
        given = "None" if value is None else type(value).__name__
        remedy = "; decode it first" if isinstance(value, bytes | bytearray) else ""
        raise InputError(f"{name} must be {wanted}, not {given}{remedy}", "wrong_type")
