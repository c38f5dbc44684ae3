"""All the entries of a dictionary as one automaton, and its compiled file.

Every distinct slot is a symbol. One table gives the symbols that a form can be; the other has a key for each sequence
of symbols that begins an entry, and the entries themselves under the keys that end one.
"""

import struct
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import IO, NamedTuple

import orjson

from mianownik.cache import Cache
from mianownik.document import NAME_TYPES, Kind, NameType
from mianownik.errors import InputError
from mianownik.matchers.dictionary.declension import Declension, Decliner, EntrySlot
from mianownik.matchers.dictionary.entry import Entry, report
from mianownik.matchers.dictionary.packed import Packed, Packer
from mianownik.morphology.grid import ANY, GENDERS, PLURAL, SINGULAR, genders_of, names_in
from mianownik.phrases.base_form import concept_key
from mianownik.text.cleanup import clean

VERSION = 1
MAGIC = b"\x89mianownik dictionary\n"
SYMBOL_WIDTH = 4
_DIGITS = [chr(code) for code in range(48, 112)]
_LONGEST = 2000
NUMBER_MASKS = {"s": SINGULAR, "p": PLURAL, "": SINGULAR | PLURAL}
_NUMBER_NAMES = {mask: name for name, mask in NUMBER_MASKS.items()}


class Compiled(NamedTuple):
    """What the automaton keeps of an entry."""

    lemma: str
    label: str  # empty when it is the lemma
    key: str  # empty when it is what `concept_key` makes of the lemma
    id: str
    kind: Kind
    head: str
    roles: str  # a letter for each token, as `capitals` has
    capitals: str
    numbers: str  # a key of NUMBER_MASKS
    plural: bool  # the label is
    score: float
    genders: str  # those that the dictionary gave the label, as in "m1.m2"; empty for any


class DictionaryAutomaton(NamedTuple):
    """A compiled dictionary."""

    forms: Packed  # a folded form → [symbol, index in `cells`], …
    states: Packed  # symbols → Compiled, …
    cells: list[int]
    size: int
    types: dict[str, NameType]  # by base form, for the entries that state one

    def write(self, output: IO[bytes]) -> None:
        """The compiled file: a header line, then each section with its length and checksum."""
        header = {"version": VERSION, "entries": self.size, "cells": [f"{cells:x}" for cells in self.cells]}
        header |= {"types": self.types} if self.types else {}
        output.write(MAGIC + orjson.dumps(header) + b"\n")
        for section in (*self.forms.sections, *self.states.sections):
            output.write(struct.pack("<QI", len(section), zlib.crc32(section)))
            output.write(section)


def is_compiled(path: Path) -> bool:
    """Whether a file is a compiled dictionary, whatever its name."""
    try:
        with path.open("rb") as file:
            return file.read(len(MAGIC)) == MAGIC
    except OSError as error:
        raise InputError(f"{path}: cannot read the dictionary: {error.strerror}", "bad_dictionary") from None


def read_automaton(file: IO[bytes], name: str) -> DictionaryAutomaton:
    """What `DictionaryAutomaton.write` wrote. The trie library trusts its input, so every section is checked first."""
    try:
        if file.read(len(MAGIC)) != MAGIC:
            raise ValueError
        header = orjson.loads(file.readline())
        if header["version"] != VERSION:
            problem = f"a compiled dictionary of version {header['version']} needs a newer mianownik"
            raise InputError(f"{name}: {problem}", "bad_dictionary")
        sections = []
        for _ in range(6):
            length, checksum = struct.unpack("<QI", file.read(12))
            sections.append(file.read(length) if length < 2**32 else b"")
            if zlib.crc32(sections[-1]) != checksum or len(sections[-1]) != length:
                raise ValueError
        cells = [int(written, 16) for written in header["cells"]]
        types = {lemma: NAME_TYPES[NAME_TYPES.index(kind)] for lemma, kind in dict(header.get("types", {})).items()}
        return DictionaryAutomaton(Packed(sections[:3]), Packed(sections[3:]), cells, header["entries"], types)
    except (ValueError, KeyError, TypeError, struct.error):
        raise InputError(f"{name}: the compiled dictionary is damaged; compile it again", "bad_dictionary") from None


class Compiler:
    """Takes entries one by one and makes one automaton of them."""

    def __init__(self, decliner: Decliner) -> None:
        self._decliner = decliner
        self._forms, self._states = Packer(), Packer()
        self._symbols: dict[EntrySlot, str] = {}
        self._cells: dict[int, int] = {}
        self._concepts: Cache[Entry, Declension] = Cache(decliner.decline, 64)
        self._size = 0
        self._types: dict[str, NameType] = {}

    @staticmethod
    def accepts(phrase: str) -> bool:
        """Whether a phrase can be an entry just as it is written."""
        return not _problem(phrase) and tidy(phrase) == phrase

    def add(self, entry: Entry) -> None:
        """An entry that cannot be used is reported and left out."""
        entry = _tidied(entry)
        if problem := _problem(entry.label) or _problem(entry.lemma):
            report(entry.where, f"{problem}; skipped")
            return
        declension = self._decliner.decline(entry)
        concept = declension
        if entry.label != entry.lemma:
            concept = self._concepts[Entry(entry.lemma, entry.lemma, cased=entry.named)]
        if entry.type:
            concept = concept._replace(kind="name")
            self._types.setdefault(entry.lemma, entry.type)
        compiled = _compiled(entry, declension, concept, self._decliner.singular(concept))
        self._states.add("".join(map(self._symbol, declension.slots)), tuple(compiled))
        self._size += 1

    def finish(self) -> DictionaryAutomaton:
        """The automaton. No entry can be added after this."""
        forms, states = self._forms.pack(), self._states.pack(SYMBOL_WIDTH)
        return DictionaryAutomaton(forms, states, list(self._cells), self._size, self._types)

    def _symbol(self, slot: EntrySlot) -> str:
        symbol = self._symbols.get(slot)
        if symbol is None:
            symbol = "".join([_DIGITS[len(self._symbols) >> shift & 63] for shift in (18, 12, 6, 0)])
            self._symbols[slot] = symbol
            for form, cells in slot.forms(self._decliner.lexicon).items():
                self._forms.add(form, (symbol, self._cells.setdefault(cells, len(self._cells))))
        return symbol


def compile_entries(entries: Iterable[Entry], decliner: Decliner) -> DictionaryAutomaton:
    """One automaton for all the entries."""
    compiler = Compiler(decliner)
    for entry in entries:
        compiler.add(entry)
    return compiler.finish()


def _compiled(entry: Entry, label: Declension, concept: Declension, singular: str) -> Compiled:
    key = concept_key(singular, concept.kind)
    return Compiled(
        entry.lemma,
        "" if entry.label == entry.lemma else entry.label,
        "" if key == concept_key(entry.lemma, concept.kind) else key,
        entry.id,
        concept.kind,
        concept.phrase.parts[concept.phrase.head].text,
        label.roles,
        label.capitals,
        _NUMBER_NAMES.get(label.numbers, ""),
        label.phrase.number == PLURAL,
        entry.score,
        "" if genders_of(entry.cells) == ANY else ".".join(names_in(entry.cells, GENDERS)),
    )


def tidy(text: str) -> str:
    """Clean a phrase as documents are cleaned, so that the two meet."""
    return " ".join(clean(text).text.split())


def _tidied(entry: Entry) -> Entry:
    label = tidy(entry.label)
    if label == entry.label == entry.lemma:
        return entry
    # A word's end is where the cleaned text up to it ends.
    ends = [(len(tidy(entry.label[:end])), len(tidy(entry.label[start:end]))) for start, end in entry.inflecting or ()]
    inflecting = entry.inflecting and tuple((end - length, end) for end, length in ends)
    return entry._replace(label=label, lemma=tidy(entry.lemma), inflecting=inflecting, complements=())


def _problem(phrase: str) -> str:
    if not any(map(str.isalnum, phrase)):
        return "has no letter or digit"
    if "\ufffd" in phrase:
        return "has a character that was lost in decoding"
    return f"is longer than {_LONGEST:,} characters" if len(phrase) > _LONGEST else ""
