"""The orders of a list of concepts, and its rows."""

from collections.abc import Collection, Iterable
from math import ceil, sqrt
from typing import NamedTuple, NotRequired, TypedDict

from mianownik.document import Kind, NameType
from streams.aggregates.layout import (
    GROUPS,
    MEASURES,
    SCORE_UNIT,
    TERM_PHRASES,
    TERM_WORDS,
    TYPE_GROUPS,
    UNTYPED_WORDS,
    Window,
)
from streams.aggregates.tally import Tally, Totals
from streams.aggregates.trend import LEAST_DOCUMENTS, trend

ORDERS = (*MEASURES, "relevance", "trend")
BEST_SCORE = 100  # in one document
DOUBT = 2  # relevance is halved for a concept with this many documents, and falls to a third with one
# A trend needs this share of the recent documents. Names are fewer, so a list of them alone can look further down.
TREND_SHARE, NAME_TREND_SHARE = 0.01, 0.0025


class Row(TypedDict):
    """A concept in one window. `history` is its documents per step, oldest first. Only a name has a `type`."""

    key: str
    lemma: str
    kind: Kind
    documents: int
    count: int
    score: float
    history: list[int]
    type: NotRequired[NameType]
    relevance: NotRequired[float]
    trend: NotRequired[float]
    expected: NotRequired[float]


class Filter(NamedTuple):
    """Which concepts a list takes. `hidden` holds keys in lower case."""

    kind: str | None = None
    shape: str | None = None
    type: str | None = None
    hidden: Collection[str] = ()

    def takes(self, tally: Tally) -> bool:
        if (self.shape and tally.shape != self.shape) or tally.key.lower() in self.hidden:
            return False
        return (not self.kind or tally.kind == self.kind) and (not self.type or tally.type == self.type)

    def groups(self) -> list[int]:
        """The groups in which such concepts are ranked."""
        if self.type:
            return [group for type, group in TYPE_GROUPS.items() if type == self.type]
        terms = {"word": [TERM_WORDS], "phrase": [TERM_PHRASES]}.get(self.shape or "", [TERM_WORDS, TERM_PHRASES])
        names = [group for group in GROUPS if group >= UNTYPED_WORDS]
        return {"term": terms, "name": names}.get(self.kind or "", terms + names)


class Order:
    """One way to rank a window's concepts. Ties go to the higher score, then to the earlier key."""

    def __init__(self, by: str, window: Window, everything: Tally, now: int, only_names: bool = False) -> None:
        self.by = by
        self.window = window
        self.documents = everything.totals(window).documents
        self._now = now
        self._recent, self._earlier = everything.periods(window, now)
        share = NAME_TREND_SHARE if only_names else TREND_SHARE
        self.least_documents = max(LEAST_DOCUMENTS, ceil(share * self._recent)) if by == "trend" else 1

    @property
    def is_empty(self) -> bool:
        return not self.documents or (self.by == "trend" and not (self._recent and self._earlier))

    def best(self, tallies: Iterable[Tally], limit: int, wanted: Filter | None = None) -> list[Tally]:
        """The first of these by their exact sums."""
        present = (tally for tally in tallies if tally.totals(self.window).documents >= self.least_documents)
        valued = [(self.value(tally), tally) for tally in present]
        valued.sort(key=lambda each: (-each[0][0], -each[0][1], each[1].key))
        found: list[Tally] = []
        for value, tally in valued:
            if len(found) == limit or not value[0]:
                break
            if wanted is None or wanted.takes(tally):
                found.append(tally)
        return found

    def value(self, tally: Tally) -> tuple[float, int]:
        totals = tally.totals(self.window)
        if self.by != "trend":
            return self.value_of(totals)
        recent, earlier = tally.periods(self.window, self._now)
        is_enough = recent >= self.least_documents
        return trend(recent, self._recent, earlier, self._earlier) if is_enough else 0, totals.score

    def value_of(self, totals: Totals) -> tuple[float, int]:
        """For every order but the trend, which needs the week's sums too."""
        if self.by == "relevance":
            return relevance(totals), totals.score
        return totals[MEASURES.index(self.by)], totals.score

    def ceiling(self, most: Totals) -> float:
        """The greatest value of a concept whose sums are at most these."""
        return most.score / SCORE_UNIT if self.by == "relevance" else most[MEASURES.index(self.by)]

    def row(self, tally: Tally) -> Row:
        """A concept as lists show it."""
        documents, mentions, score = tally.totals(self.window)
        row: Row = {
            "key": tally.key,
            "lemma": tally.lemma,
            "kind": tally.kind,
            "documents": documents,
            "count": mentions,
            "score": score / SCORE_UNIT,
            "history": tally.history(self.window, self._now),
        }
        if tally.type:
            row["type"] = tally.type
        if self.by == "relevance":
            row["relevance"] = round(self.value(tally)[0], 4)
        elif self.by == "trend":
            row["trend"] = round(self.value(tally)[0], 2)
            row["expected"] = round(tally.periods(self.window, self._now)[1] * self._recent / self._earlier, 2)
        return row


def relevance(totals: Totals) -> float:
    """How much of a window is about a concept: its score, less for few documents and for a low score in each."""
    documents, _, units = totals
    mean = min(BEST_SCORE, units / SCORE_UNIT / documents)
    return documents * mean * sqrt(mean / BEST_SCORE) * documents / (documents + DOUBT)
