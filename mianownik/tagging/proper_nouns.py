"""Whether a word owns its capital: "Warszawa" does, though a car is a "warszawa", and "Skutki" is rarely the village.

The frequency list knows no letter case, so the answer is learned from what it does show. A common noun is used in the
plural, for one, and a name is not.
"""

from math import exp, log

from mianownik.morphology.grid import GENITIVE, LOCATIVE, NOMINATIVE, PLURAL, SINGULAR
from mianownik.morphology.reading import Reading, is_guess
from mianownik.tagging.factors import Factor, Scores
from mianownik.tagging.kinds import case_of, describe, gender_of, scale
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import Word


def chance_of_proper(lexicon: Lexicon, word: Word, scores: Scores) -> float:
    """How likely the form is to be a proper noun when its letter case says nothing, as at the start of a sentence."""
    factors = proper_factors(lexicon, word) if word.casing != "lower" else ()
    if not factors:
        return sum([reading.chance for reading in word.all_readings if not reading.lemma.islower()])
    return 1 / (1 + exp(-scores.total(factors)))


def proper_factors(lexicon: Lexicon, word: Word) -> tuple[Factor, ...]:
    """The evidence about a form that is unknown, or has readings of both kinds; else nothing."""
    readings = word.all_readings
    common = next((reading for reading in readings if reading.lemma.islower()), None)
    proper = next((reading for reading in readings if not reading.lemma.islower()), None)
    text = word.text.lower()
    if not is_guess(readings[0]) and (common is None or proper is None):
        return ()
    share = min(max(sum([reading.chance for reading in readings if not reading.lemma.islower()]), 0.01), 0.99)
    odds, frequency = round(log(share / (1 - share))), scale(lexicon.prior.form(text))
    if common is None or proper is None or is_guess(readings[0]):
        lemma = (common or readings[0]).lemma.lower()
        return (("unlisted", odds, frequency, min(len(text), 14), text[-3:], lemma[-3:], readings[0].pos),)
    kinds = {describe(r.pos, r.labels, False)[0] for r in readings if not r.lemma.islower()}
    kinds |= {"place" for reading in readings if "nazwa_geograficzna" in reading.labels}
    theirs = (*describe(common.pos, common.labels, True), gender_of(common.cells), case_of(common.cells))
    ours = (
        ".".join(sorted(kinds)),
        case_of(proper.cells),
        bool(proper.cells & SINGULAR),
        proper.lemma.lower() == common.lemma,
    )
    return (("twins", odds, frequency, _plural_use(lexicon, common, frequency), *theirs, *ours, text[-3:]),)


def _plural_use(lexicon: Lexicon, common: Reading, frequency: int) -> int:
    """How frequent the common word's plural is, or the lemma of a word that does not decline, against the form."""
    if not common.cells:
        return scale(lexicon.prior.form(common.lemma)) - frequency
    forms = [lexicon.morphology.synthesize(common, PLURAL & case) for case in (NOMINATIVE, GENITIVE, LOCATIVE)]
    return scale(min([lexicon.prior.form(form or "") for form in forms])) - frequency
