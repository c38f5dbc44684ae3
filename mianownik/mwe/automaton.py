"""All the entries of a dictionary as one automaton, and its compiled file.

Every distinct slot is a symbol. One table gives the symbols that a form can be; the other has a key for each sequence
of symbols that begins an entry, and the entries themselves under the keys that end one.
"""

import struct
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO, NamedTuple

import orjson

from mianownik.cache import Cache
from mianownik.concepts.candidate import concept_key
from mianownik.document import Kind
from mianownik.errors import InputError
from mianownik.morphology.grid import PLURAL, SINGULAR
from mianownik.mwe.declension import Declension, Decliner, Slot
from mianownik.mwe.entry import Entry, report
from mianownik.mwe.packed import Packed, Packer
from mianownik.text.cleanup import clean

VERSION = 1
MAGIC = b"\x89mianownik dictionary\n"
SYMBOL_WIDTH = 4
_DIGITS = [chr(code) for code in range(48, 112)]
_MOST_TOKENS = 200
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


class Automaton(NamedTuple):
    """A compiled dictionary."""

    forms: Packed  # a folded form → [symbol, index in `cells`], …
    states: Packed  # symbols → Compiled, …
    cells: list[int]
    size: int

    def write(self, output: BinaryIO) -> None:
        """The compiled file: a header line, then each section with its length and checksum."""
        header = {"version": VERSION, "entries": self.size, "cells": [f"{cells:x}" for cells in self.cells]}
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


def read_automaton(file: BinaryIO, name: str) -> Automaton:
    """What `Automaton.write` wrote. The trie library trusts its input, so every section is checked first."""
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
            if zlib.crc32(sections[-1]) != checksum or not sections[-1] and length:
                raise ValueError
        cells = [int(written, 16) for written in header["cells"]]
        return Automaton(Packed(sections[:3]), Packed(sections[3:]), cells, header["entries"])
    except (ValueError, KeyError, TypeError, struct.error):
        raise InputError(f"{name}: the compiled dictionary is damaged; compile it again", "bad_dictionary") from None


def compile_entries(entries: Iterable[Entry], decliner: Decliner) -> Automaton:
    """One automaton for all the entries. An entry that cannot be used is reported and left out."""
    forms, states = Packer(), Packer()
    symbols: dict[Slot, str] = {}
    cell_sets: dict[int, int] = {}
    concepts: Cache[Entry, Declension] = Cache(decliner.decline, 64)
    size = 0
    for written in entries:
        entry = _tidied(written)
        if problem := _problem(entry, decliner):
            report(entry.where, f"{problem}; skipped")
            continue
        declension = decliner.decline(entry)
        for slot in declension.slots:
            if slot not in symbols:
                symbols[slot] = symbol = "".join([_DIGITS[len(symbols) >> shift & 63] for shift in (18, 12, 6, 0)])
                for form, cells in slot.forms(decliner.lexicon).items():
                    forms.add(form, (symbol, cell_sets.setdefault(cells, len(cell_sets))))
        concept = declension if entry.label == entry.lemma else concepts[Entry(entry.lemma, entry.lemma)]
        compiled = _compiled(entry, declension, concept, decliner.singular(concept))
        states.add("".join([symbols[slot] for slot in declension.slots]), tuple(compiled))
        size += 1
    return Automaton(forms.pack(), states.pack(SYMBOL_WIDTH), list(cell_sets), size)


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
    return entry._replace(label=label, lemma=tidy(entry.lemma), inflecting=inflecting)


def _problem(entry: Entry, decliner: Decliner) -> str:
    if not all(any(map(str.isalnum, text)) for text in (entry.label, entry.lemma)):
        return "has no letter or digit"
    if "\ufffd" in entry.label:
        return "has a character that was lost in decoding"
    if len(entry.label) > _MOST_TOKENS and len(decliner.tokens(entry.label).words) > _MOST_TOKENS:
        return f"is longer than {_MOST_TOKENS} tokens"
    return ""
