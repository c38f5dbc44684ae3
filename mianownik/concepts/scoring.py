"""From all of a document's candidates to its concepts, best first.

`gather` drops doubtful phrases (doubts.py), groups the rest by base form (rivals.py) and joins "NBP" to "Narodowy Bank
Polski" (aliases/). ranking/ scores each group. `Scoring` then writes it as the record has it: in the singular or the
plural (plurals.py), with its broader concepts. The title's mentions have offsets below zero, so they come first.
"""

from collections.abc import Collection, Sequence
from itertools import product
from typing import Final

from mianownik.concepts.aliases.merging import Merging
from mianownik.concepts.doubts import likely
from mianownik.concepts.events import SOURCES, TITLE_LENGTH, WHOLE, Found
from mianownik.concepts.hierarchy import broader_keys
from mianownik.concepts.plurals import as_cited
from mianownik.concepts.ranking.evidence import Evidence, Survey
from mianownik.concepts.ranking.profiles import load_profile
from mianownik.concepts.ranking.ranker import Ranking
from mianownik.concepts.rivals import group_by_concept
from mianownik.concepts.settings import ConceptSettings
from mianownik.document import Concept
from mianownik.matchers.occurrence import Occurrence
from mianownik.matchers.rules.norms import NORMS
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.phrases.base_form import BaseForm
from mianownik.phrases.settings import NameSettings

_HEAVIEST: Final = 1e12  # a product of many weights above 1 would be infinite, which JSON cannot say
_ANY_SOURCE: Final = sum(SOURCES.values())
_SOURCE_NAMES: Final = {
    sum(bits): [name for name, bit in SOURCES.items() if bit in bits]
    for bits in product(*[(0, one) for one in SOURCES.values()])
}


def gather(found: Sequence[Found], merging: Merging, rejected: Collection[str], threshold: float) -> list[Evidence]:
    """Each concept of a document. One that is always cut off from its complement, or too doubtful, is none."""
    occurrences: list[Occurrence] = []
    for part in found:
        occurrences.extend(part.occurrences)
    groups = group_by_concept(likely(occurrences, threshold))
    entities = merging.entities(groups, rejected)
    gathered = []
    for key, mentions in groups.items():
        in_title = mentions[0].start < 0
        if in_title:
            mentions = [mention for mention in mentions if mention.start >= 0] or mentions
        form = mentions[0].forms[0]
        flags = 0
        for mention in mentions:
            flags |= mention.flags
            if mention.forms[0] is not form and _outranks(mention.forms[0], form):
                form = mention.forms[0]
        if flags & WHOLE and key not in rejected:
            gathered.append(Evidence(form, mentions, in_title, entities.get(key)))
    return gathered


def _outranks(form: BaseForm, other: BaseForm) -> bool:
    """Of one concept's base forms, a dictionary's stands for it, and else the heaviest."""
    listed = form.source == "dictionary"
    return form.weight > other.weight if listed == (other.source == "dictionary") else listed


class Scoring:
    """Chooses base forms using the whole document, merges mentions, scores and sorts."""

    def __init__(
        self, settings: ConceptSettings, rules: RuleSettings, names: NameSettings, rejected: Collection[str]
    ) -> None:
        self._merging = Merging(names.merge)
        self._profile = load_profile(settings.ranking, settings.profile)
        self._explain = settings.explain
        self._plural_mentions = settings.plural_mentions
        self._sentence_norm = NORMS[rules.sentence_norm]
        self._document_norm = NORMS[rules.document_norm]
        self._rejected = rejected
        self._threshold = rules.filter_threshold

    def evidence(self, found: Sequence[Found]) -> tuple[list[Evidence], Survey]:
        """All that the score is computed from."""
        gathered = gather(found, self._merging, self._rejected, self._threshold)
        sentences, words = sum([part.sentences for part in found]), sum([part.words for part in found])
        return gathered, Survey(gathered, sentences, words)

    def concepts(self, found: Sequence[Found], limit: int | None) -> tuple[list[Concept], list[Concept], int]:
        """The best `limit` concepts of the text, those that only the title has, and how many the text has in all.

        Equal scores keep the order of the text.
        """
        gathered, survey = self.evidence(found)
        ranking = Ranking(gathered, survey, self._profile.weights(survey), self._explain)
        order, scores = ranking.order, ranking.scores
        heads = {one.form.key: _head_key(one.form) for one in gathered}
        in_text = [index for index in order if gathered[index].in_text]
        in_title = [index for index in order if not gathered[index].in_text]
        concepts, title_concepts = (
            [self._concept(gathered[index], scores[index], heads) for index in part[:limit]]
            for part in (in_text, in_title)
        )
        if self._explain:
            explanations = ranking.explanations()
            for concept, index in zip(concepts + title_concepts, in_text[:limit] + in_title[:limit], strict=True):
                concept["why"] = explanations[index]
        return concepts, title_concepts, len(in_text)

    def _concept(self, evidence: Evidence, score: float, heads: dict[str, str]) -> Concept:
        form, mentions = evidence.form, evidence.mentions
        key, weight = form.key, form.weight
        count, shift = len(mentions), 0 if evidence.in_text else TITLE_LENGTH
        if count > 1:
            weight = self._weight(mentions)
        lemma, head = as_cited(form, mentions, self._plural_mentions)
        concept: Concept = {
            "key": key,
            "lemma": lemma,
            "head": head,
            "kind": form.kind,
            # Three decimal places; round() with digits takes five times as long.
            "score": round(score * 1000) / 1000,
            "weight": round(weight * 1000) / 1000,
            "count": count,
            "broader": broader_keys(key, heads[key], heads),
            "sources": _SOURCE_NAMES[evidence.flags & _ANY_SOURCE].copy(),
            "structure": form.structure,
            "mentions": [{"start": one.start + shift, "end": one.end + shift, "text": one.text} for one in mentions],
        }
        if form.entry:
            concept["id"] = form.entry
        if entity := evidence.entity:
            if form.kind == "name":
                concept["type"] = entity.type
            concept["aliases"] = entity.aliases
        return concept

    def _weight(self, mentions: list[Occurrence]) -> float:
        """The mentions' weights, joined within each sentence and then over the document."""
        by_sentence: list[float] = []
        shared: dict[int, list[float]] = {}  # few sentences name a concept twice
        previous = -1
        for mention in mentions:
            weight = mention.forms[0].weight
            if mention.sentence == previous:
                shared.setdefault(len(by_sentence) - 1, by_sentence[-1:]).append(weight)
            else:
                by_sentence.append(weight)
                previous = mention.sentence
        for index, weights in shared.items():
            by_sentence[index] = self._sentence_norm(weights)
        return min(self._document_norm(by_sentence), _HEAVIEST)


def _head_key(form: BaseForm) -> str:
    return form.head if form.kind == "name" else form.head.lower()
