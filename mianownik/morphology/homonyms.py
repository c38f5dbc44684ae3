"""Which word to decline, where several have one base form and gender: "oko" is the one with "oczy"."""

import re
from collections.abc import Sequence
from math import log

from mianownik.morphology.acronyms import ends_as_acronym, spelling_table
from mianownik.morphology.analysers.guesser import FOREIGN
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import CASES, NUMBERS
from mianownik.morphology.lexeme import INVARIANT, Lexeme, make_readings
from mianownik.morphology.reading import Reading
from mianownik.morphology.variants import markedness
from mianownik.morphology.word_frequencies import UNSEEN, form_frequencies

_SLOTS = [number & case for number in NUMBERS.values() for case in CASES.values()]
_CLEARLY = log(5)  # how much commoner a homonym's own forms must be, on average
_LEAST_TELLING = 3  # cases in which two homonyms differ


def usual_homonym(
    text: str, chosen: Reading, readings: Sequence[Reading], cells: int, morphology: Morphology
) -> Reading:
    """Of a noun's readings that stand in `cells` as the `chosen` one does, the one whose forms a reader expects."""
    if chosen.pos != "subst" or len(readings) == 1:
        return chosen
    twins = [other for other in readings if other.pos == "subst" and other.cells & chosen.cells & cells]
    if ends_as_acronym(text):
        # The dictionary has "ZUS" both with endings and without, and "PIN" both as an acronym and as a word.
        declining = [other for other in twins if other.lemma == text and not other.lexeme.endswith(INVARIANT)]
        return chosen if chosen in declining or not declining else declining[0]
    for other in twins:
        if other.lemma == chosen.lemma and other.lexeme != chosen.lexeme and _is_commoner(other, chosen, morphology):
            chosen = other
    return chosen


def _is_commoner(rival: Reading, chosen: Reading, morphology: Morphology) -> bool:
    """Only forms that the two do not share can tell: "oczami" against "okami"."""
    if rival.source != "morfeusz" or markedness(rival.labels) > markedness(chosen.labels):
        return False
    theirs, ours = ({form for form, _ in morphology.paradigm(reading)} for reading in (rival, chosen))
    frequency = form_frequencies().get
    ratios = []
    for slot in _SLOTS:
        their, our = morphology.synthesize(rival, slot), morphology.synthesize(chosen, slot)
        if their and our and their not in ours and our not in theirs:
            ratios.append(log(frequency(their.lower(), UNSEEN) / frequency(our.lower(), UNSEEN)))
    return len(ratios) >= _LEAST_TELLING and sum(ratios) > _CLEARLY * len(ratios)


def is_borrowed(reading: Reading) -> bool:
    """Whether it is an unknown word that was taken for English, and so left with one form."""
    return reading.labels == FOREIGN and reading.lexeme.endswith(INVARIANT)


def naturalised(reading: Reading, morphology: Morphology) -> Reading | None:
    """A borrowed word as the masculine noun that Polish makes of it: "endpointu", "pipeline'u". "proxy" stays."""
    lemma, ends = reading.lemma, spelling_table("borrowed")
    if re.search(ends["silent"], lemma):
        pattern = Lexeme.parse(morphology.analyse(f"{lemma}'u")[0].lexeme).pattern
    elif re.search(ends["consonant"], lemma):
        pattern = ""
    else:
        return None
    (noun,) = make_readings([(lemma, "subst:sg:nom.acc:m3")], reading.source)
    noun = noun._replace(lexeme=str(Lexeme(lemma, "subst:m3", pattern)))
    return noun if morphology.paradigm(noun) else None
