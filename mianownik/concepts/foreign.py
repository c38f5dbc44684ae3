"""Runs of foreign words, which a term takes whole or not at all: there is no "zapłodnienie in" and no "vitro"."""

from typing import Final

from mianownik.morphology.analysers.guesser import FOREIGN
from mianownik.morphology.grid import CASES, names_in
from mianownik.morphology.word_frequencies import borrowedness, form_frequencies
from mianownik.tagging.word import Note, Word


def foreign_joints(words: list[Word]) -> set[int]:
    """The places of the words that continue such a run, among words with EDGE round every sentence."""
    joints = set()
    for index, word in enumerate(words):
        if _FOREIGN.of(word):
            first = last = index
            while _may_join(words[first - 1]) and first not in joints:
                joints.add(first)
                first -= 1
            while _may_join(words[last + 1]) and last + 1 not in joints:
                last += 1
                joints.add(last)
    return joints


def _is_foreign(word: Word) -> bool:
    if word.casing != "lower" or word.type != "word":
        return False
    return word.readings[0].pos == "ign" or any(reading.labels == FOREIGN for reading in word.readings[:3])


_FOREIGN: Final[Note[bool]] = Note("foreign", _is_foreign)


def _may_join(word: Word) -> bool:
    """Another foreign word, or one that Polish has borrowed and does not decline: "body" in "body mass index"."""
    if word.casing != "lower" or word.type != "word":
        return False
    best = word.readings[0]
    stiff = best.pos == "frag" or (best.pos == "subst" and len(names_in(best.cells, CASES)) == len(CASES))
    return _is_foreign(word) or (stiff and borrowedness(word.text, form_frequencies().get(word.text)) > 1)
