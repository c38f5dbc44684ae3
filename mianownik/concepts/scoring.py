"""From all of a document's candidates to its concepts, best first."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from mianownik.concepts.candidate import BaseForm
from mianownik.concepts.events import ALONE, SOURCES, WHOLE, Found, Occurrence
from mianownik.concepts.hierarchy import broader_keys
from mianownik.concepts.parasites import group_by_concept, surface
from mianownik.concepts.ranking import Ranking, use_features
from mianownik.document import Concept
from mianownik.rules.norms import NORMS
from mianownik.settings import EngineSettings

_ANY_SOURCE = sum(SOURCES.values())
_SOURCE_NAMES = [[name for name, bit in SOURCES.items() if flags & bit] for flags in range(_ANY_SOURCE + 1)]


class Evidence(NamedTuple):
    """What a document shows of one concept."""

    form: BaseForm
    flags: int
    use: tuple[float, ...]
    mentions: list[Occurrence]


def gather(found: Sequence[Found], rejected: Collection[str] = ()) -> Iterator[Evidence]:
    """Each concept of a document. One that is always cut off from its complement is none."""
    sentences = sum(part.sentences for part in found)
    titled = {key for part in found for key in part.titled}
    for key, mentions in group_by_concept(chain.from_iterable(part.occurrences for part in found)).items():
        _, _, _, sentence, flags, (form,) = mentions[0]
        alone = 0
        for mention in mentions:
            flags |= mention[4]
            alone += mention[4] & ALONE
        if len(mentions) > 1:
            form = max([mention[5][0] for mention in mentions], key=_authority)
        if flags & WHOLE and key not in rejected:
            use = use_features(key, len(mentions), alone // ALONE, sentence / sentences, key in titled)
            yield Evidence(form, flags, use, mentions)


def _authority(form: BaseForm) -> tuple[bool, float]:
    return form.source == "dictionary", form.weight


class Scoring:
    """Chooses base forms using the whole document, merges mentions, scores and sorts."""

    def __init__(self, settings: EngineSettings, rejected: Collection[str]) -> None:
        self._ranking = Ranking(settings.concepts.ranking, settings.morphology.cache_size)
        self._plural_mentions = settings.concepts.plural_mentions
        self._sentence_norm = NORMS[settings.rules.sentence_norm]
        self._document_norm = NORMS[settings.rules.document_norm]
        self._rejected = rejected

    def concepts(self, found: Sequence[Found], limit: int | None) -> tuple[list[Concept], int]:
        """The best `limit` concepts, and how many there are in all."""
        score = self._ranking.score
        ranked = [(-score(*seen[:3]), seen.form.key, seen) for seen in gather(found, self._rejected)]
        ranked.sort()
        heads = {key: seen.form.head.lower() if seen.form.kind == "term" else seen.form.head for _, key, seen in ranked}
        return [self._concept(seen, -negated, heads) for negated, _, seen in ranked[:limit]], len(ranked)

    def _concept(self, seen: Evidence, score: float, heads: dict[str, str]) -> Concept:
        form, flags, _, mentions = seen
        key, lemma, head, weight = form.key, form.lemma, form.head, form.weight
        if len(mentions) > 1:
            weight = self._weight(mentions)
            if len(mentions) >= self._plural_mentions and (plural := _plural(form, mentions)):
                lemma, head = plural.plural, _plural_head(plural)
        concept: Concept = {
            "key": key,
            "lemma": lemma,
            "head": head,
            "kind": form.kind,
            "score": round(score, 3),
            "weight": round(weight, 3),
            "count": len(mentions),
            "broader": broader_keys(key, heads[key], heads),
            "sources": _SOURCE_NAMES[flags & _ANY_SOURCE].copy(),
            "structure": form.structure,
            "mentions": [{"start": mention[0], "end": mention[1], "text": mention[2]} for mention in mentions],
        }
        if form.entry:
            concept["id"] = form.entry
        return concept

    def _weight(self, mentions: Sequence[Occurrence]) -> float:
        by_sentence: dict[int, list[float]] = {}
        for mention in mentions:
            by_sentence.setdefault(mention[3], []).append(mention[5][0].weight)
        return self._document_norm(list(map(self._sentence_norm, by_sentence.values())))


def _plural(form: BaseForm, mentions: Sequence[Occurrence]) -> BaseForm | None:
    """The base form of a phrase that is only used in the plural; "bariery wejścia" could be either, and may stand.

    A word alone keeps its singular: a text that only speaks of "stadiony" is still about "stadion".
    """
    if " " not in form.key or form.source == "dictionary":
        return None
    plural = next((mention[5][0] for mention in mentions if mention[5][0].plural), None)
    if plural is None or any(not m[5][0].plural and surface(m[2]) != surface(plural.plural) for m in mentions):
        return None
    return plural


def _plural_head(form: BaseForm) -> str:
    singular, plural = form.lemma.split(" "), form.plural.split(" ")
    return dict(zip(singular, plural, strict=False)).get(form.head, form.head)
