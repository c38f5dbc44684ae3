"""One concept's profile: its counts from the store, and what the records of its newest documents add to them."""

import asyncio
import re
from collections import Counter
from typing import NamedTuple

from mianownik.document import Concept
from mianownik.errors import MianownikError
from streams.aggregates.entry import Entry, Label
from streams.aggregates.layout import LONGEST, SCORE_UNIT, WINDOWS, Window
from streams.aggregates.store import AggregateStore
from streams.aggregates.tally import Tally
from workers.dashboard.analysis import Analysis
from workers.dashboard.guard import RefusedError
from workers.dashboard.lists import hidden_keys
from workers.dashboard.shapes import (
    Alias,
    InflectedForm,
    Profile,
    RecentDocument,
    RelatedConcept,
    Relative,
    SeenForm,
    WindowTotals,
)
from workers.dashboard.snippets import Snippets, plain_form, telling_mention
from workers.settings import Settings

MOST_NARROWER = 30
MOST_ALIASES = 30


class _Sighting(NamedTuple):
    entry: Entry
    label: Label
    concept: Concept | None  # None once the record is no longer kept
    only_in_title: bool
    relatives: list[Concept]  # the record's concepts that are broader or narrower


class Concepts:
    """Puts answers together from the store, the engine and docs.raw."""

    def __init__(self, settings: Settings, store: AggregateStore, analysis: Analysis, snippets: Snippets) -> None:
        self._settings = settings
        self._hidden = hidden_keys(settings)
        self._store = store
        self._analysis = analysis
        self._snippets = snippets

    async def profile(self, key: str, window: Window) -> Profile:
        """All that is known of a concept."""
        tally, now = await self._tally(key), self._store.now()
        sightings = await self._sightings(tally)
        seen = [sighting.concept for sighting in sightings if sighting.concept]
        forms = Counter[str]()
        for text, count in Counter(mention["text"] for concept in seen for mention in concept["mentions"]).items():
            forms[plain_form(text)] += count
        inflection, documents = await asyncio.gather(self._inflection(tally.lemma), self._documents(sightings))
        aliases = await self._store.aliases(key) if tally.kind == "name" else []
        profile = Profile(
            key=key,
            lemma=tally.lemma,
            kind=tally.kind,
            window=window.name,
            time=now,
            step=window.step,
            history=tally.history(window, now),
            windows=[_totals(tally, each) for each in WINDOWS.values()],
            counted=self._settings.aggregates.concepts,
            aliases=[Alias(text=text, documents=count) for text, count in aliases[:MOST_ALIASES]],
            forms=[SeenForm(text=text, count=count) for text, count in forms.most_common()],
            inflection=inflection,
            related=await self._related(tally),
            broader=await self._relatives([each for concept in seen for each in concept["broader"]], sightings),
            narrower=await self._narrower(key, sightings),
            documents=documents,
            indexed=bool(self._settings.search.engine),
        )
        if tally.type:
            profile["type"] = tally.type
        return profile

    async def newest(self, key: str) -> list[RecentDocument]:
        """The few documents that the store remembers of a concept."""
        return await self._documents(await self._sightings(await self._tally(key)))

    def check_shown(self, key: str) -> None:
        """Refuse a hidden concept."""
        if key.lower() in self._hidden:
            raise RefusedError(404, "not_found", f"{key!r} is hidden here (aggregates.hidden)")

    async def _tally(self, key: str) -> Tally:
        self.check_shown(key)
        await self._store.changes()
        found = await self._store.tallies([key])
        if not found:
            raise RefusedError(404, "not_found", f"no document of the last 7 days counts {key!r} among its concepts")
        return found[0]

    async def _sightings(self, tally: Tally) -> list[_Sighting]:
        sightings = []
        for entry in await self._store.documents(tally):
            assert entry.label
            record = await self._store.record(entry.label.id)
            concepts, titled = (record["concepts"], record.get("title_concepts", [])) if record else ([], [])
            concept = next((each for each in concepts + titled if each["key"] == tally.key), None)
            broader = concept["broader"] if concept else []
            relatives = [each for each in concepts if tally.key in each["broader"] or each["key"] in broader]
            sightings.append(_Sighting(entry, entry.label, concept, concept in titled, relatives))
        return sightings

    async def _documents(self, sightings: list[_Sighting]) -> list[RecentDocument]:
        places = [
            (each.entry.version, telling_mention(each.concept["mentions"], each.label.title))
            for each in sightings
            if each.concept and each.concept["mentions"] and not each.only_in_title
        ]
        snippets = await self._snippets.around(places)
        return [
            RecentDocument(
                id=each.label.id,
                title=each.label.title,
                source=each.label.source,
                url=each.label.url,
                published=each.label.published,
                time=each.entry.placed,
                count=each.concept["count"] if each.concept else None,
                snippet=snippets.get(each.entry.version),
            )
            for each in sightings
        ]

    async def _inflection(self, lemma: str) -> list[InflectedForm]:
        try:
            return await self._analysis.inflect(lemma)
        except MianownikError:
            return []

    async def _related(self, tally: Tally) -> list[RelatedConcept]:
        found = []
        for other, shared, sampled, strength in await self._store.related(tally):
            related = RelatedConcept(
                key=other.key,
                lemma=other.lemma,
                kind=other.kind,
                documents=other.totals(LONGEST).documents,
                shared=shared,
                sampled=sampled,
                strength=strength,
            )
            if other.type:
                related["type"] = other.type
            found.append(related)
        return [each for each in found if each["key"].lower() not in self._hidden]

    async def _narrower(self, key: str, sightings: list[_Sighting]) -> list[Relative]:
        pattern = re.compile(rf"(?<!\w){re.escape(key)}(?!\w)")
        longer = [each.key for each in await self._store.containing(key, LONGEST) if pattern.search(each.key)]
        longer += (each["key"] for sighting in sightings for each in sighting.relatives if key in each["broader"])
        return (await self._relatives([each for each in longer if each != key], sightings))[:MOST_NARROWER]

    async def _relatives(self, keys: list[str], sightings: list[_Sighting]) -> list[Relative]:
        """Commonest first. One that is among no document's best concepts has no documents."""
        lemmas = {each["key"]: each["lemma"] for sighting in sightings for each in sighting.relatives}
        shown = [key for key in keys if key.lower() not in self._hidden]
        relatives = {key: Relative(key=key, lemma=lemmas.get(key, key), documents=0) for key in shown}
        for tally in await self._store.tallies(relatives):
            relatives[tally.key] = Relative(key=tally.key, lemma=tally.lemma, documents=tally.totals(LONGEST).documents)
        return sorted(relatives.values(), key=lambda each: (-each["documents"], len(each["key"]), each["key"]))


def _totals(tally: Tally, window: Window) -> WindowTotals:
    documents, mentions, score = tally.totals(window)
    return WindowTotals(window=window.name, documents=documents, count=mentions, score=score / SCORE_UNIT)
