"""Build the table of common forms: put the commonest forms through a lexicon, and store all that it works out.

A form is taken in lower case, or with a capital if only that is a word ("warszawie", "obamy"), and the very common ones
both ways, as they open sentences. Their nouns and adjectives are also put in the nominative.
"""

import os
import sys
from collections.abc import Callable
from functools import partial
from itertools import islice
from pathlib import Path

from mianownik.mapped import writable_folder
from mianownik.morphology.answers import write_table
from mianownik.morphology.grid import GENDERS, NOMINATIVE, NUMBERS
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading, is_unknown
from mianownik.morphology.word_frequencies import listed_forms
from mianownik.processes import forked_pool
from mianownik.tagging.lexicon import Lexicon, LexiconSettings

FORMS = 200_000
_VERY_COMMON = 1 / 4
_BATCH = 2000
_MOST_PROCESSES = 4
_lexicon: Lexicon | None = None  # of a process of the pool


def build_table(settings: LexiconSettings, forms: int = FORMS, progress: Callable[[int], None] | None = None) -> Path:
    """Write the table for these settings anew. `progress` is told now and then how many forms are done."""
    writable_folder()  # or the work would be for nothing
    key = Lexicon(settings).morphology.answers.key
    # In alphabetical order, a word's forms come to one process, which so inflects it only once.
    listed = sorted((form, rank < forms * _VERY_COMMON) for rank, form in enumerate(islice(listed_forms(), forms)))
    starts = range(0, len(listed), _BATCH)
    processes = min(len(starts), os.cpu_count() or 1, _MOST_PROCESSES)
    answers: dict[str, str] = {}
    with forked_pool(processes, "try fewer --forms") as pool:
        batches = pool.map(partial(_answers_for, settings), [listed[start : start + _BATCH] for start in starts])
        for start, found in zip(starts, batches, strict=True):
            answers |= found
            if progress:
                progress(start)
    return write_table(key, answers)


def _own_lexicon(settings: LexiconSettings) -> Lexicon:
    """Each process makes its own, so that they share no file or connection that a plug-in has opened."""
    global _lexicon
    if _lexicon is None:
        _lexicon = Lexicon(settings)
        _lexicon.morphology.answers.table = None
        _lexicon.morphology.answers.drain(room=sys.maxsize)
    return _lexicon


def _answers_for(settings: LexiconSettings, forms: list[tuple[str, bool]]) -> dict[str, str]:
    lexicon = _own_lexicon(settings)
    for form, is_very_common in forms:
        readings = lexicon.word(form).readings
        if is_very_common or is_unknown(readings[0]) or not readings[0].lemma.islower():
            readings = lexicon.word(form.capitalize()).readings + (readings if is_very_common else ())
        for reading in readings:
            _put_in_nominative(lexicon, reading)
    return lexicon.morphology.answers.drain(room=sys.maxsize)


def _put_in_nominative(lexicon: Lexicon, reading: Reading) -> None:
    if reading.pos in NOUNS:
        lexicon.prior.lexeme(reading)
        wanted = list(NUMBERS.values())
    elif reading.pos in ADJECTIVES:
        wanted = [
            number & gender for number in NUMBERS.values() for gender in GENDERS.values() if gender & reading.cells
        ]
    else:
        return
    for cells in wanted:
        lexicon.morphology.synthesize(reading, cells & NOMINATIVE)
