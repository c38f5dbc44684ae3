"""Lists of concepts: a window's leaders, what a search finds, the front page, and the concepts that a reader pinned."""

import asyncio
from collections.abc import Collection, Sequence
from typing import NamedTuple

from streams.aggregates.entry import plain
from streams.aggregates.layout import LONGEST, Window
from streams.aggregates.orders import Filter
from streams.aggregates.store import AggregateStore, Row
from streams.aggregates.tally import Tally
from workers.dashboard.analysis import Analysis
from workers.dashboard.search import Wording, bare_words, phrase_pattern, stems
from workers.dashboard.shapes import Comparison, Overview, Series, Top
from workers.dashboard.stories import CANDIDATES, stories
from workers.settings import Settings

NAMES_OF_A_TYPE = 6


class Question(NamedTuple):
    """The parameters of /api/top."""

    window: Window
    by: str
    kind: str | None
    shape: str | None
    type: str | None
    limit: int
    search: str


def hidden_keys(settings: Settings) -> Collection[str]:
    """The keys that never show, in lower case."""
    return frozenset(key.lower() for key in settings.aggregates.hidden)


class Lists:
    """Puts lists together from the store. The engine only says what forms a search's words have."""

    def __init__(self, settings: Settings, store: AggregateStore, analysis: Analysis) -> None:
        self._counted = settings.aggregates.concepts
        self._hidden = hidden_keys(settings)
        self._store = store
        self._analysis = analysis

    async def top(self, question: Question) -> Top:
        """The leading concepts of a window, or those that a search finds in it."""
        window, by, kind, shape, type, limit, search = question
        if search:
            rows = await self._search(question)
        else:
            rows = await self._store.top(window.name, by, kind, limit, shape, type, self._hidden)
        everything, now = await self._store.everything(), self._store.now()
        return Top(
            window=window.name,
            by=by,
            time=now,
            step=window.step,
            documents=everything.totals(window).documents,
            words=everything.totals(window).mentions,
            history=everything.history(window, now),
            week_documents=everything.totals(LONGEST).documents,
            week_concepts=await self._store.vocabulary(),
            counted=self._counted,
            concepts=rows,
        )

    async def overview(self, window: Window) -> Overview:
        """A window's main stories, and the people, organisations and places that most documents name."""

        async def named(type: str) -> list[Row]:
            return await self._store.top(window.name, "documents", None, NAMES_OF_A_TYPE, None, type, self._hidden)

        leaders = await self._store.top(window.name, "relevance", limit=CANDIDATES, hidden=self._hidden)
        people, organisations, places = await asyncio.gather(*map(named, ("person", "organisation", "place")))
        return Overview(
            window=window.name,
            time=self._store.now(),
            stories=await stories(self._store, leaders, window),
            people=people,
            organisations=organisations,
            places=places,
        )

    async def compare(self, keys: Sequence[str], window: Window) -> Comparison:
        """The history of each key, in the order given. One that no document has is all zeros."""
        await self._store.changes()
        shown = [key for key in dict.fromkeys(keys) if key.lower() not in self._hidden]
        found, now = {tally.key: tally for tally in await self._store.tallies(shown)}, self._store.now()
        series = [
            Series(key=each.key, lemma=each.lemma, documents=each.totals(window)[0], history=each.history(window, now))
            for each in (found.get(key) or Tally(key, []) for key in shown)
        ]
        return Comparison(window=window.name, time=now, step=window.step, concepts=series)

    async def _search(self, question: Question) -> list[Row]:
        """The concept that the words are a form of comes first, then those that hold it or start like it."""
        window, by, kind, shape, type, limit, search = question
        await self._store.changes()
        bare = bare_words(search) or search
        wording = await self._analysis.wording(bare)
        guesses = wording["base_forms"]
        spellings = [each for form in guesses for each in (form, form.capitalize(), form.title(), form.upper())]
        found = await self._store.tallies(filter(None, [search, bare, *spellings]))
        found += await self._holding(bare, wording, window)
        wanted, exact = Filter(kind, shape, type, self._hidden), {search.lower(), bare.lower(), *guesses}
        fitting = {each.key: each for each in found if wanted.takes(each)}.values()
        rows = await self._store.rows([each for each in fitting if each.key.lower() in exact], window, by, limit)
        rows += await self._store.rows([each for each in fitting if each.key.lower() not in exact], window, by, limit)
        return rows[:limit]

    async def _holding(self, typed: str, wording: Wording, window: Window) -> list[Tally]:
        """Concepts with these words in any form, or with the last one unfinished, and names with such an alias."""
        inflected = phrase_pattern(wording["words"])
        unfinished = phrase_pattern([*wording["words"][:-1], typed.split()[-1:]], finished=False)

        def fits(key: str) -> bool:
            return bool(inflected.search(key) or unfinished.search(key) or unfinished.search(plain(key)))

        # The index of names is whole, and the scan for stems is bounded. What was typed is among the forms, so the
        # stems also lead to its continuations.
        candidates = await self._store.named(wording["base_forms"][0])
        for text in stems([[plain(form) for form in forms] for forms in wording["words"]]):
            candidates += await self._store.containing(text, window)
        # The index knows only letters and digits, and "C#" is not "C".
        aliased = [] if set(typed) & set("#+") else await self._store.named(typed)
        return [each for each in candidates if fits(each.key)] + aliased
