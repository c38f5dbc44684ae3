"""Morfeusz and its SGJP dictionary, through the SWIG calls under the `morfeusz2` wrapper, which triples the cost."""

import re
from functools import cache
from typing import Final

import _morfeusz2 as swig
import morfeusz2

from mianownik.cache import Cache
from mianownik.morphology.lexeme import Entry, TagFacts, facts_of

_new_list: Final = swig.new_InterpsList
_length: Final = swig.InterpsList___len__
_item: Final = swig.InterpsList___getitem__
_form: Final = swig.MorphInterpretation__orth_get
_lemma: Final = swig.MorphInterpretation__lemma_get
_start: Final = swig.MorphInterpretation_startNode_get
_end: Final = swig.MorphInterpretation_endNode_get
_tag: Final = swig.MorphInterpretation_tagId_get
_name: Final = swig.MorphInterpretation_nameId_get
_notes: Final = swig.MorphInterpretation_labelsId_get
_analyse: Final = swig._Morfeusz_analyse
_generate: Final = swig._Morfeusz_generate
# `generate` raises on nothing at all, on half a character, and on whatever it takes for a space.
_UNSPEAKABLE: Final = re.compile(r"^$|[\s\x00-\x1f\u180e\u200b\u2060\ufeff\ud800-\udfff]").search

# The nodes that a segment runs between, its text and its entry.
Edge = tuple[int, int, str, Entry]


class Sgjp:
    """One instance of Morfeusz. It is not thread-safe, and analyses no text with a lone surrogate."""

    def __init__(self) -> None:
        self._owner = morfeusz2.Morfeusz()._morfeusz_obj
        self._handle = self._owner.this
        self._resolver = self._owner.getIdResolver()
        self.version: str = self._owner.getDictID()
        self._facts: Cache[int, TagFacts] = Cache(lambda tag: facts_of(self._resolver.getTag(tag)), 4096)
        self._labels: Cache[int, frozenset[str]] = Cache(self._read_labels, 4096)

    def analyse(self, form: str) -> list[Entry] | None:
        """The entries of a form that is one segment, none if it is unknown, or None if it has a graph of several.

        Morfeusz knows "art" as an abbreviation only before a full stop, so a word is given one.
        """
        found = _new_list()
        stop = form[-1].isalpha()
        _analyse(self._handle, form + "." if stop else form, found)
        facts, labels = self._facts, self._labels
        entries = []
        size = _length(found) - stop
        for index in range(size):
            owner = _item(found, index)
            this = owner.this
            if index == size - 1 and _start(this):  # segments come in the order of their starts
                return None
            if tag := _tag(this):
                entries.append((_lemma(this), facts[tag], labels[_name(this) << 16 | _notes(this)]))
        return entries if size > 0 else None

    def graph(self, form: str) -> list[Edge]:
        """Every segment of a form, by the node that it starts from."""
        found = _new_list()
        stop = form[-1].isalpha()
        _analyse(self._handle, form + "." if stop else form, found)
        items = [_item(found, index) for index in range(_length(found) - stop)]
        return [(_start(item), _end(item), _form(item), self._entry(item)) for item in items]

    def generate(self, lemma: str) -> list[tuple[str, Entry]]:
        """Every form of a lemma. Without a homonym suffix, it is every form of all its homonyms."""
        found = _new_list()
        if _UNSPEAKABLE(lemma):
            return []
        _generate(self._handle, lemma, found)
        facts, labels = self._facts, self._labels
        forms = []
        for index in range(_length(found)):
            owner = _item(found, index)
            this = owner.this
            if tag := _tag(this):
                forms.append((_form(this), (_lemma(this), facts[tag], labels[_name(this) << 16 | _notes(this)])))
        return forms

    def generate_tagged(self, lemma: str, tag: int) -> list[tuple[str, Entry]]:
        """The forms of a lemma with one of the ids of `tags`."""
        if _UNSPEAKABLE(lemma):
            return []
        return [(_form(item), self._entry(item)) for item in swig._Morfeusz__generateByTagId(self._handle, lemma, tag)]

    def tags(self) -> dict[int, str]:
        """Every tag by its id. Ids have gaps, and Morfeusz reports its table's capacity as their count."""
        return {tag: text for tag in range(1, 2048) if (text := swig.IdResolver_getTag(self._resolver, tag))}

    def _entry(self, item: object) -> Entry:
        return _lemma(item), self._facts[_tag(item)], self._labels[_name(item) << 16 | _notes(item)]

    def _read_labels(self, ids: int) -> frozenset[str]:
        text = f"{self._resolver.getName(ids >> 16)}|{self._resolver.getLabelsAsUnicode(ids & 0xFFFF)}"
        return frozenset(text.replace(",", "|").split("|")) - {""}


@cache
def shared_sgjp() -> Sgjp:
    """The process's one instance."""
    return Sgjp()
