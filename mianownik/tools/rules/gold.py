"""Documents with their index terms, and how well a record's two rankings find them."""

from collections.abc import Collection, Iterable, Sequence
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple
from unicodedata import normalize

from mianownik.document import Concept, Document
from mianownik.errors import InputError
from mianownik.text.decoding import read_text
from mianownik.text.message import document_from_json, parse_json
from mianownik.text.settings import TextSettings


class Gold(NamedTuple):
    """A document and the base forms of its terms, folded."""

    document: Document
    terms: frozenset[str]


class Quality(NamedTuple):
    """Average precision, in per cent, of the concepts in the order of their `weight` and of their `score`."""

    by_weight: float
    by_score: float

    @property
    def both(self) -> float:
        return (self.by_weight + self.by_score) / 2


def read_gold(path: Path, settings: TextSettings) -> list[Gold]:
    """The documents of a JSON Lines file that have terms. All bad lines are reported together."""
    found, errors = [], []
    for number, line in enumerate(read_text(path).replace("\r\n", "\n").replace("\r", "\n").split("\n"), 1):
        try:
            if line.strip("\0\x1a \t\xa0"):
                value = parse_json(line, settings)
                found.append(Gold(document_from_json(value, settings, number), _terms(value)))
        except InputError as error:
            errors.append(f"{path}:{number}: {error}")
    if errors:
        raise InputError("\n".join(errors), "bad_gold")
    return [gold for gold in found if gold.terms]


def _terms(value: dict[str, Any]) -> frozenset[str]:
    terms, spans = value.get("terms"), value.get("spans")
    if terms is None and isinstance(spans, list):
        terms = [span.get("lemma") if isinstance(span, dict) else None for span in spans]
    if not isinstance(terms, list) or not all(isinstance(term, str) for term in terms):
        raise InputError('give the base forms of its terms as a list, as in "terms": ["stopa procentowa"]')
    return frozenset(filter(None, map(_folded, terms)))


def _folded(term: str) -> str:
    return "".join(normalize("NFC", term).casefold().split())


def term_of(concept: Concept, terms: Collection[str]) -> str | None:
    """The gold term that a concept is, in the singular or as the document has it."""
    for text in (concept["lemma"], concept["key"]):
        if (folded := text.casefold().replace(" ", "")) in terms:
            return folded
    return None


def quality(concepts: Sequence[Concept], terms: Collection[str]) -> Quality:
    """Of one record. Equal weights go by key, so that the score does not help the weight."""
    found = [(concept, term_of(concept, terms)) for concept in concepts]
    heaviest = sorted(found, key=lambda pair: (-pair[0]["weight"], pair[0]["key"]))
    return Quality(*(_average_precision((term for _, term in order), len(terms)) for order in (heaviest, found)))


def mean_quality(qualities: Sequence[Quality]) -> Quality:
    """Of several documents."""
    return Quality(*map(fmean, zip(*qualities, strict=True)))


def _average_precision(ranking: Iterable[str | None], wanted: int) -> float:
    ranks: dict[str, int] = {}
    for rank, term in enumerate(ranking, 1):
        if term:
            ranks.setdefault(term, rank)
    return 100 * sum(hits / rank for hits, rank in enumerate(ranks.values(), 1)) / wanted
