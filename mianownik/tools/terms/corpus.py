"""A corpus's concepts, counted on disk: ten million words have millions of different phrases."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import orjson

from mianownik.document import Concept, Record
from mianownik.extractor import Extractor
from mianownik.tools.terms.rivals import CorpusRivals, neighbourhood, without_inner_parasite
from mianownik.tools.terms.tally import Place, Tally, count_words, plain, tally_concepts
from mianownik.tools.terms.term import Example

_PIECE = 2000  # characters of a text in one row
_CONTEXT = 110  # characters on each side of an example
_TABLES = """
    PRAGMA journal_mode = OFF;
    PRAGMA cache_size = -60000;
    CREATE TABLE documents (number INTEGER PRIMARY KEY, id, words, structures);
    CREATE TABLE texts (document, piece, text, PRIMARY KEY (document, piece));
    CREATE TABLE seen (neighbourhood, key, document, tally);
    CREATE TABLE settled (key, count, tally);
"""


class _Version(NamedTuple):
    time: int
    number: int
    words: int | None  # None for a deletion


class Corpus:
    """Takes records, then is settled, then gives each concept's tally.

    Records with one id are versions of one document: the latest counts, and of two with no time the one added later.
    """

    def __init__(self, extractor: Extractor, examples: int = 0) -> None:
        self.extractor = extractor
        self.database = sqlite3.connect("")  # a temporary file that goes when it is closed
        self.database.executescript(_TABLES)
        self.words = 0
        self.documents = 0
        self.added = 0
        self._examples = examples
        self._versions: dict[str, _Version] = {}
        self._winners: dict[str, str] = {}
        self._dropped: set[int] = set()

    def add(self, record: Record, text: str = "") -> None:
        """Count a record. `text` is its document's, for examples."""
        number, concepts = self.added, self._reviewed(record["concepts"])
        tallies = tally_concepts(concepts, number, self._examples)
        structures = Counter(structure for tally in tallies for structure in tally.structures)
        summary = number, str(record["id"]), orjson.dumps(count_words(concepts)), orjson.dumps(structures)
        rows = [(neighbourhood(tally.key), tally.key, number, _pack(tally)) for tally in tallies]
        self._set_version(record["id"], record.get("time"), record["words"])
        self.database.execute("INSERT INTO documents VALUES (?, ?, ?, ?)", summary)
        self.database.executemany("INSERT INTO seen VALUES (?, ?, ?, ?)", rows)
        if self._examples:
            pieces = ((number, at // _PIECE, text[at : at + _PIECE]) for at in range(0, len(text), _PIECE))
            self.database.executemany("INSERT INTO texts VALUES (?, ?, ?)", pieces)

    def delete(self, id: str | int, time: int | None = None) -> None:
        """A tombstone."""
        self._set_version(id, time, None)

    def settle(self) -> Iterator[int]:
        """Add up the documents and reject parasite lemmas. It goes step by step, and gives each step's concepts."""
        rivals = CorpusRivals(self.extractor, self.structures())
        rows = self.database.execute("SELECT * FROM seen ORDER BY neighbourhood, key")
        live = (row for row in rows if row[2] not in self._dropped)
        for _, neighbours in groupby(live, itemgetter(0)):
            tallies: list[Tally] = []
            for _, key, _, packed in neighbours:
                if tallies and tallies[-1].key == key:
                    tallies[-1].add(_unpack(packed))
                else:
                    tallies.append(_unpack(packed))
            tallies = rivals.without_parasites(tallies)
            self._winners.update((parasite, tally.key) for tally in tallies for parasite in tally.parasites)
            settled = [(tally.key, tally.count, _pack(tally)) for tally in tallies]
            self.database.executemany("INSERT INTO settled VALUES (?, ?, ?)", settled)
            yield len(tallies)
        self.database.executescript("DROP TABLE seen; CREATE INDEX by_key ON settled (key, count)")

    def tallies(self, least: int = 1) -> Iterator[tuple[int, Tally]]:
        """Each concept with at least so many mentions, and the number that `tally` finds it by."""
        for number, packed in self.database.execute("SELECT rowid, tally FROM settled WHERE count >= ?", (least,)):
            tally = _unpack(packed)
            for key in [key for key in tally.within if key in self._winners]:
                winner = self._winners[key]
                tally.within[winner] = tally.within.pop(key) + tally.within.get(winner, 0)
            yield number, tally

    def tally(self, number: int) -> Tally:
        """One concept."""
        (packed,) = self.database.execute("SELECT tally FROM settled WHERE rowid = ?", (number,)).fetchone()
        tally = _unpack(packed)
        mended = without_inner_parasite(tally, self._winners, self.extractor)
        # Where the mended key is a term already, the two were rivals and each has kept its place.
        return tally if mended is tally or self.count([mended.key]) else mended

    def count(self, keys: list[str]) -> int:
        """The mentions of a concept that has any of these keys."""
        query = "SELECT total(count) FROM settled WHERE key = ?"
        own = {self._winners.get(key, key) for key in keys}
        return int(sum(self.database.execute(query, (key,)).fetchone()[0] for key in own))

    def structures(self) -> Counter[str]:
        """How many of the documents' concepts have each structure."""
        return self._total("structures")

    def word_counts(self) -> Counter[str]:
        """How often each lower-case word stands in a mention."""
        return self._total("words")

    def example(self, place: Place) -> Example:
        """A mention with whole words on each side, if its document's text was given."""
        _, _, document, start, end, mention = place
        (name,) = self.database.execute("SELECT id FROM documents WHERE number = ?", (document,)).fetchone()
        first, last = max(start - 4 * _CONTEXT, 0) // _PIECE, (end + 4 * _CONTEXT) // _PIECE
        query = "SELECT text FROM texts WHERE document = ? AND piece BETWEEN ? AND ? ORDER BY piece"
        text = "".join([piece for (piece,) in self.database.execute(query, (document, first, last))])
        start, end = start - first * _PIECE, end - first * _PIECE
        # The marks keep a space beside the mention from being trimmed.
        before = plain(text[max(start - 4 * _CONTEXT, 0) : start] + "|")[:-1]
        after = plain("|" + text[end : end + 4 * _CONTEXT])[1:]
        if len(before) > _CONTEXT:
            before = "…" + before[-_CONTEXT:].partition(" ")[2]
        if len(after) > _CONTEXT:
            after = after[:_CONTEXT].rpartition(" ")[0] + "…"
        return Example(name, before, plain(mention), after)

    def close(self) -> None:
        """Remove the temporary file."""
        self.database.close()

    def _set_version(self, id: str | int, time: int | None, words: int | None) -> None:
        known = self._versions.get(str(id))
        version = _Version((known.time if known else 0) if time is None else time, self.added, words)
        self.added += 1
        if known and known.time > version.time:
            self._dropped.add(version.number)
            return
        self._versions[str(id)] = version
        if known and known.words is not None:
            self._dropped.add(known.number)
            self.words -= known.words
            self.documents -= 1
        if words is not None:
            self.words += words
            self.documents += 1

    def _total(self, column: str) -> Counter[str]:
        total: Counter[str] = Counter()
        for number, counts in self.database.execute(f"SELECT number, {column} FROM documents"):
            if number not in self._dropped:
                total.update(orjson.loads(counts))
        return total

    def _reviewed(self, concepts: list[Concept]) -> list[Concept]:
        """A record may have been saved before its terms were reviewed."""
        decisions = self.extractor.decisions
        if not (decisions.rejected or decisions.base_forms):
            return concepts
        kept: dict[str, Concept] = {}
        for concept in concepts:
            if entry := self.extractor.corrections.entry(concept["key"]):
                concept = {**concept, "key": entry.key, "lemma": entry.lemma, "kind": entry.kind}
                concept["sources"] = ["dictionary"]
            if (key := concept["key"]) in kept:
                kept[key] = {**concept, "mentions": kept[key]["mentions"] + concept["mentions"]}
            elif key not in decisions.rejected:
                kept[key] = concept
        return list(kept.values())


def _pack(tally: Tally) -> bytes:
    counts = tally.documents, tally.lemmas, tally.structures, tally.forms, tally.within, tally.continued
    return orjson.dumps((tally.key, tally.kind, tally.attested, *counts, tally.places, tally.parasites))


def _unpack(packed: bytes) -> Tally:
    return Tally(*orjson.loads(packed))
