"""Build the table of common forms: put the commonest forms through a lexicon, and store all that it works out.

A form is taken in lower case, or with a capital if only that is a word ("warszawie", "obamy"), and the very common ones
both ways, as they open sentences. Their nouns and adjectives are also put in the nominative.
"""

import sys
from collections.abc import Callable
from itertools import islice
from pathlib import Path

from mianownik.mapped import writable_folder
from mianownik.morphology.answers import write_table
from mianownik.morphology.grid import GENDERS, NOMINATIVE, NUMBERS
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading, is_unknown
from mianownik.morphology.word_frequencies import listed_forms
from mianownik.tagging.lexicon import Lexicon, LexiconSettings

FORMS = 100_000
_VERY_COMMON = 1 / 3
_BETWEEN_REPORTS = 1000


def build_table(settings: LexiconSettings, forms: int = FORMS, progress: Callable[[int], None] | None = None) -> Path:
    """Write the table for these settings anew. `progress` is told now and then how many forms are done."""
    writable_folder()  # or the work would be for nothing
    lexicon = Lexicon(settings)
    answers = lexicon.morphology.answers
    answers.table = None
    answers.drain(room=sys.maxsize)
    for rank, form in enumerate(islice(listed_forms(), forms)):
        very_common = rank < forms * _VERY_COMMON
        best = lexicon.word(form).readings[0]
        if very_common or is_unknown(best) or not best.lemma.islower():
            capitalised = lexicon.word(form.capitalize())
            for reading in (*lexicon.word(form).readings, *capitalised.readings) if very_common else ():
                _put_in_nominative(lexicon, reading)
        if progress and rank % _BETWEEN_REPORTS == 0:
            progress(rank)
    return write_table(answers.key, answers.drain(room=0))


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
