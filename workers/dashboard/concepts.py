"""What the pages show of concepts: the leaders of a window, a search, and one concept's profile."""

import asyncio
import re
from collections import Counter
from typing import NamedTuple

from mianownik.document import Concept
from mianownik.errors import MianownikError
from streams.aggregates.entry import Entry
from streams.aggregates.layout import LONGEST, SCORE_UNIT, WINDOWS, Window
from streams.aggregates.store import AggregateStore, Row
from streams.aggregates.tally import Tally
from workers.dashboard.analysis import Analysis
from workers.dashboard.guard import RefusedError
from workers.dashboard.search import bare_words, phrase_pattern, stems
from workers.dashboard.shapes import InflectedForm, Profile, RecentDocument, Relative, SeenForm, Top, WindowTotals
from workers.dashboard.snippets import Snippets, plain_form

MOST_NARROWER = 30


class Question(NamedTuple):
    """The parameters of /api/top."""

    window: Window
    by: str
    kind: str | None
    shape: str | None
    limit: int
    search: str


class _Sighting(NamedTuple):
    entry: Entry
    concept: Concept | None  # None once the record is no longer kept
    relatives: list[Concept]  # the record's concepts that are broader or narrower


class Concepts:
    """Puts answers together from the store, the engine and docs.raw."""

    def __init__(self, store: AggregateStore, analysis: Analysis, snippets: Snippets) -> None:
        self._store = store
        self._analysis = analysis
        self._snippets = snippets

    async def top(self, question: Question) -> Top:
        """The leading concepts of a window, or those that a search finds in it."""
        window, by, kind, shape, limit, search = question
        rows = await (self._search(question) if search else self._store.top(window.name, by, kind, limit, shape))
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
            concepts=rows,
        )

    async def profile(self, key: str, window: Window) -> Profile:
        """A concept's counts, and what its recent documents add to them."""
        await self._store.changes()
        found = await self._store.tallies([key])
        if not found:
            raise RefusedError(404, "not_found", f"no document of the last 7 days has {key!r} among its best concepts")
        tally, now = found[0], self._store.now()
        sightings = await self._sightings(tally)
        seen = [sighting.concept for sighting in sightings if sighting.concept]
        forms = Counter[str]()
        for text, count in Counter(mention["text"] for concept in seen for mention in concept["mentions"]).items():
            forms[plain_form(text)] += count
        inflection, documents = await asyncio.gather(self._inflection(tally.lemma), self._documents(sightings))
        return Profile(
            key=key,
            lemma=tally.lemma,
            kind=tally.kind,
            window=window.name,
            time=now,
            step=window.step,
            history=tally.history(window, now),
            windows=[_totals(tally, each) for each in WINDOWS.values()],
            forms=[SeenForm(text=text, count=count) for text, count in forms.most_common()],
            inflection=inflection,
            broader=await self._relatives([each for concept in seen for each in concept["broader"]], sightings),
            narrower=await self._narrower(key, sightings),
            documents=documents,
        )

    async def _search(self, question: Question) -> list[Row]:
        """The concept that the words are a form of comes first, then those that hold it or start like it."""
        window, by, kind, shape, limit, search = question
        await self._store.changes()
        bare = bare_words(search) or search
        wording = await self._analysis.wording(bare)
        guesses = wording["base_forms"]
        spellings = [each for form in guesses for each in (form, form.capitalize(), form.title(), form.upper())]
        found = {tally.key: tally for tally in await self._store.tallies(filter(None, [search, bare, *spellings]))}
        inflected = phrase_pattern(wording["words"])
        unfinished = phrase_pattern([[word] for word in bare.split()], finished=False)
        # What was typed is among the forms, so the stems also lead to its continuations.
        for text in stems(wording["words"]):
            holding = await self._store.containing(text, window)
            found |= {each.key: each for each in holding if inflected.search(each.key) or unfinished.search(each.key)}
        fitting = [each for each in found.values() if kind in (None, each.kind) and shape in (None, each.shape)]
        exact = {search.lower(), bare.lower(), *guesses}
        rows = await self._store.rows([each for each in fitting if each.key.lower() in exact], window, by, limit)
        rows += await self._store.rows([each for each in fitting if each.key.lower() not in exact], window, by, limit)
        return rows[:limit]

    async def _sightings(self, tally: Tally) -> list[_Sighting]:
        sightings = []
        for entry in await self._store.entries(tally.handles()):
            if entry and entry.label:
                record = await self._store.record(entry.heading()[0])
                concepts = record["concepts"] if record else []
                concept = next((each for each in concepts if each["key"] == tally.key), None)
                broader = concept["broader"] if concept else []
                relatives = [each for each in concepts if tally.key in each["broader"] or each["key"] in broader]
                sightings.append(_Sighting(entry, concept, relatives))
        return sorted(sightings, key=lambda sighting: -sighting.entry.placed)

    async def _documents(self, sightings: list[_Sighting]) -> list[RecentDocument]:
        places = [(entry.version, found["mentions"][0]) for entry, found, _ in sightings if found and found["mentions"]]
        snippets = await self._snippets.around(places)
        return [
            RecentDocument(
                id=entry.heading()[0],
                title=entry.heading()[1],
                time=entry.placed,
                count=concept["count"] if concept else None,
                snippet=snippets.get(entry.version),
            )
            for entry, concept, _ in sightings
        ]

    async def _inflection(self, lemma: str) -> list[InflectedForm]:
        try:
            return await self._analysis.inflect(lemma)
        except MianownikError:
            return []

    async def _narrower(self, key: str, sightings: list[_Sighting]) -> list[Relative]:
        pattern = re.compile(rf"(?<!\w){re.escape(key)}(?!\w)")
        longer = [each.key for each in await self._store.containing(key, LONGEST) if pattern.search(each.key)]
        longer += (each["key"] for sighting in sightings for each in sighting.relatives if key in each["broader"])
        return (await self._relatives([each for each in longer if each != key], sightings))[:MOST_NARROWER]

    async def _relatives(self, keys: list[str], sightings: list[_Sighting]) -> list[Relative]:
        """Commonest first. One that is among no document's best concepts has no documents."""
        lemmas = {each["key"]: each["lemma"] for sighting in sightings for each in sighting.relatives}
        relatives = {key: Relative(key=key, lemma=lemmas.get(key, key), documents=0) for key in keys}
        for tally in await self._store.tallies(relatives):
            relatives[tally.key] = Relative(key=tally.key, lemma=tally.lemma, documents=tally.totals(LONGEST).documents)
        return sorted(relatives.values(), key=lambda each: (-each["documents"], len(each["key"]), each["key"]))


def _totals(tally: Tally, window: Window) -> WindowTotals:
    documents, mentions, score = tally.totals(window)
    return WindowTotals(window=window.name, documents=documents, count=mentions, score=score / SCORE_UNIT)
