"""Groups a window's leading concepts into stories, each with a headline.

The leaders are taken best first, each with its newest documents. One joins an earlier story when half of those
documents are about that story's lead: "Theresa May" joins "brexit". Otherwise it leads a story of its own. A lead that
nothing joins is a word of many stories, such as "Polska", and is left out.
"""

from collections.abc import Sequence
from typing import NamedTuple

from streams.aggregates.entry import Entry, Label
from streams.aggregates.layout import SCORE_UNIT, Window
from streams.aggregates.store import AggregateStore, Row
from workers.dashboard.shapes import Headline, Story

CANDIDATES = 40
MOST_STORIES = 3
MOST_COMPANIONS = 5
HEADLINES = 2
LEAST_DOCUMENTS = 2
ABOUT = 10 * SCORE_UNIT  # under this score a concept is only a document's background


class Report(NamedTuple):
    """A document, with the score of each concept that it is about."""

    label: Label
    placed: int
    subjects: dict[str, int]


async def stories(store: AggregateStore, leaders: Sequence[Row], window: Window) -> list[Story]:
    """The main stories among these leaders."""
    tallies = await store.tallies(row["key"] for row in leaders if row["documents"] >= LEAST_DOCUMENTS)
    handles = list({handle for tally in tallies for handle in tally.handles()})
    entries, since = await store.entries(handles), store.now() - window.length
    reports = {
        handle: report for handle, entry in zip(handles, entries, strict=True) if (report := _report(entry, since))
    }
    newest = {tally.key: [reports[each] for each in tally.handles() if each in reports] for tally in tallies}
    return tell([row for row in leaders if newest.get(row["key"])], newest)


def tell(leaders: Sequence[Row], newest: dict[str, list[Report]]) -> list[Story]:
    """The same, given each leader's newest documents."""
    groups: list[list[Row]] = []
    # "Brexit" and "brexit" are one thing to a reader, and the better stands for both.
    best = {row["key"].lower(): row for row in reversed(leaders)}
    for row in (row for row in leaders if best[row["key"].lower()] is row):
        own = newest[row["key"]]
        home = next((group for group in groups if _half_are_about(own, group[0]["key"])), None)
        if home:
            home.append(row)
        else:
            groups.append([row])
    return [
        Story(concept=group[0], companions=group[1 : MOST_COMPANIONS + 1], headlines=_headlines(group, newest))
        for group in [group for group in groups if len(group) > 1][:MOST_STORIES]
    ]


def _report(entry: Entry | None, since: int) -> Report | None:
    if not (entry and entry.label and entry.contribution) or entry.placed < since:
        return None
    scores = zip(entry.contribution.keys, entry.contribution.scores, strict=True)
    return Report(entry.label, entry.placed, {key: score for key, score in scores if score >= ABOUT})


def _half_are_about(reports: Sequence[Report], key: str) -> bool:
    return 2 * sum(key in report.subjects for report in reports) >= len(reports)


def _headlines(group: Sequence[Row], newest: dict[str, list[Report]]) -> list[Headline]:
    """Of the lead's newest documents, those most about the whole story. Papers reprint a title, so each shows once."""

    def fit(report: Report) -> int:
        return sum(report.subjects.get(row["key"], 0) for row in group[: MOST_COMPANIONS + 1])

    found: dict[str, Headline] = {}
    for label, placed, _ in sorted(newest[group[0]["key"]], key=fit, reverse=True):
        if label.title:
            found.setdefault(label.title, Headline(id=label.id, title=label.title, source=label.source, time=placed))
    return list(found.values())[:HEADLINES]
