"""From all of a document's candidates to its concepts, best first."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from operator import itemgetter

from mianownik.concepts.candidate import BaseForm
from mianownik.concepts.events import ALONE, SOURCES, WHOLE, Found, Occurrence
from mianownik.concepts.hierarchy import broader_keys
from mianownik.concepts.parasites import group_by_concept, surface
from mianownik.concepts.ranking import Ranking, measures
from mianownik.document import Concept
from mianownik.rules.norms import NORMS
from mianownik.settings import EngineSettings

_HEAVIEST = 1e12  # a product of many weights above 1 would be infinite, which JSON cannot say
_ANY_SOURCE = sum(SOURCES.values())
_SOURCE_NAMES = [[name for name, bit in SOURCES.items() if flags & bit] for flags in range(_ANY_SOURCE + 1)]


# What a document shows of one concept: its base form, its measures, the flags of all its mentions, and the mentions.
Evidence = tuple[BaseForm, tuple[float, ...], int, list[Occurrence]]


def gather(found: Sequence[Found], rejected: Collection[str] = ()) -> Iterator[Evidence]:
    """Each concept of a document. One that is always cut off from its complement is none."""
    sentences = sum(part.sentences for part in found)
    titled = {key for part in found for key in part.titled}
    for key, mentions in group_by_concept(chain.from_iterable(part.occurrences for part in found)).items():
        _, _, _, sentence, flags, (form,) = mentions[0]
        alone = 0
        for _, _, _, _, own, (other,) in mentions:
            flags |= own
            alone += own & ALONE
            if other is not form and _authority(other) > _authority(form):
                form = other
        if flags & WHOLE and key not in rejected:
            yield (
                form,
                measures(form, len(mentions), alone // ALONE, sentence / sentences, key in titled),
                flags,
                mentions,
            )


def _authority(form: BaseForm) -> tuple[bool, float]:
    return form.source == "dictionary", form.weight


class Scoring:
    """Chooses base forms using the whole document, merges mentions, scores and sorts."""

    def __init__(self, settings: EngineSettings, rejected: Collection[str]) -> None:
        self._ranking = Ranking(settings.concepts.ranking)
        self._plural_mentions = settings.concepts.plural_mentions
        self._sentence_norm = NORMS[settings.rules.sentence_norm]
        self._document_norm = NORMS[settings.rules.document_norm]
        self._rejected = rejected

    def concepts(self, found: Sequence[Found], limit: int | None) -> tuple[list[Concept], int]:
        """The best `limit` concepts, and how many there are in all. Equal scores keep the order of the text."""
        score = self._ranking.score
        ranked = [
            (score(measured, flags), form, flags, mentions)
            for form, measured, flags, mentions in gather(found, self._rejected)
        ]
        ranked.sort(key=itemgetter(0), reverse=True)
        heads = {form.key: form.head.lower() if form.kind == "term" else form.head for _, form, _, _ in ranked}
        return [self._concept(heads, *scored) for scored in ranked[:limit]], len(ranked)

    def _concept(
        self, heads: dict[str, str], score: float, form: BaseForm, flags: int, mentions: list[Occurrence]
    ) -> Concept:
        key, lemma, _, head, kind, _, weight, _, structure, _, entry, _ = form
        count = len(mentions)
        if count > 1:
            weight = self._weight(mentions)
            if count >= self._plural_mentions and " " in key and (plural := _plural(form, mentions)):
                lemma, head = plural.plural, _plural_head(plural)
        concept: Concept = {
            "key": key,
            "lemma": lemma,
            "head": head,
            "kind": kind,
            # Three decimal places; round() with digits takes five times as long.
            "score": round(score * 1000) / 1000,
            "weight": round(weight * 1000) / 1000,
            "count": count,
            "broader": broader_keys(key, heads[key], heads),
            "sources": _SOURCE_NAMES[flags & _ANY_SOURCE].copy(),
            "structure": structure,
            "mentions": [{"start": start, "end": end, "text": text} for start, end, text, _, _, _ in mentions],
        }
        if entry:
            concept["id"] = entry
        return concept

    def _weight(self, mentions: Sequence[Occurrence]) -> float:
        by_sentence: list[float] = []
        shared: dict[int, list[float]] = {}  # few sentences name a concept twice
        previous = -1
        for _, _, _, sentence, _, (form,) in mentions:
            if sentence == previous:
                shared.setdefault(len(by_sentence) - 1, by_sentence[-1:]).append(form.weight)
            else:
                by_sentence.append(form.weight)
                previous = sentence
        for index, weights in shared.items():
            by_sentence[index] = self._sentence_norm(weights)
        return min(self._document_norm(by_sentence), _HEAVIEST)


def _plural(form: BaseForm, mentions: Sequence[Occurrence]) -> BaseForm | None:
    """The base form of a phrase that is only used in the plural; "bariery wejścia" could be either, and may stand.

    It is not asked for a word alone: a text that only speaks of "stadiony" is still about "stadion".
    """
    if form.source == "dictionary":
        return None
    plural = next((mention[5][0] for mention in mentions if mention[5][0].plural), None)
    if plural is None or any(not m[5][0].plural and surface(m[2]) != surface(plural.plural) for m in mentions):
        return None
    return plural


def _plural_head(form: BaseForm) -> str:
    singular, plural = form.lemma.split(" "), form.plural.split(" ")
    return dict(zip(singular, plural, strict=False)).get(form.head, form.head)
