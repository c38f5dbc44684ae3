"""The one `Phrase`, and how it is put into any case and number.

Whoever knows which words of a span inflect (a rule, a pattern, a dictionary's marks or the parser) says so with a
`Phrase`. In "stopą procentową kredytu" the first two parts have a reading and the third has none, so the plural
nominative is "stopy procentowe kredytu".
"""

from typing import NamedTuple

from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import ANY, NOMINATIVE, PLURAL, SINGULAR, genders_of
from mianownik.morphology.reading import ADJECTIVES, Reading


class Part(NamedTuple):
    """One place in a phrase."""

    text: str  # in the letter case that the result should have
    reading: Reading | None = None  # None for a token that stays as it is
    gap: str = " "  # what stands between it and the token before
    own: int = 0  # the number and gender of its noun, where they are not the head's: "Lewica i Demokraci"


class Phrase(NamedTuple):
    """Tokens with a head. Inflecting adjectives agree with the head; other inflecting nouns keep their own gender."""

    parts: tuple[Part, ...]
    head: int
    cells: int  # where the head stands in the declension grid, once the other words have agreed with it

    @property
    def number(self) -> int:
        """The number that the phrase was found in; singular when it could be either."""
        return SINGULAR if self.cells & SINGULAR or not self.cells else PLURAL

    @property
    def inflected(self) -> tuple[int, ...]:
        """The positions of the words that inflect."""
        return tuple([index for index, part in enumerate(self.parts) if part.reading])

    @property
    def texts(self) -> list[str]:
        """Each token as it stands."""
        return [part.text for part in self.parts]


def reinflect_words(phrase: Phrase, morphology: Morphology, number: int, case: int = NOMINATIVE) -> list[str] | None:
    """Each token in that number and case, or None when a word has no such form: "drzwi" has no singular."""
    words = []
    for text, reading, _, own in phrase.parts:
        if reading is not None:
            wanted = case & (_number_beside(own, phrase.number, number) if own else number)
            if reading.pos in ADJECTIVES:
                wanted &= _gender_of_adjective(reading, own or phrase.cells)
            if not reading.cells & wanted:
                form = morphology.synthesize(reading, wanted)
                if form is None:
                    return None
                text = recase(form, text)
        words.append(text)
    return words


def _number_beside(own: int, heads: int, wanted: int) -> int:
    """A second noun follows the head's number if it had it, and else keeps its own."""
    if own & heads:
        return wanted
    return SINGULAR if own & SINGULAR else PLURAL


def _gender_of_adjective(adjective: Reading, noun_cells: int) -> int:
    """One that cannot have the head's gender belongs to another noun, and keeps its own: "Bank Spółka Akcyjna"."""
    gender = genders_of(noun_cells) or ANY
    return gender if adjective.cells & gender else genders_of(adjective.cells) or gender


def reinflect(phrase: Phrase, morphology: Morphology, number: int, case: int = NOMINATIVE) -> str | None:
    """The phrase in that number and case, or None when a word has no such form."""
    words = reinflect_words(phrase, morphology, number, case)
    return None if words is None else join(phrase, words)


def join(phrase: Phrase, words: list[str]) -> str:
    """Put the phrase's own gaps between `words`."""
    if len(words) == 1:
        return words[0]
    return "".join([part.gap + words[index] for index, part in enumerate(phrase.parts)]).lstrip()


def recase(form: str, model: str) -> str:
    """Give a synthesized form the letter case of the token that it replaces: "Łodzi" makes "łódź" "Łódź"."""
    if model.islower():
        return form if form.islower() else form.lower()
    if model.isupper() and len(model) > 1:
        stem, _, ending = form.rpartition("-")
        # An acronym's ending stays in lower case: "ZUS-u".
        return f"{model}-{ending}" if stem.upper() == model else form.upper()
    if "-" in form and form.count("-") == model.count("-"):
        return "-".join(map(recase, form.split("-"), model.split("-")))
    shared = 0
    for ours, theirs in zip(form, model, strict=False):
        if ours.lower() != theirs.lower():
            break
        shared += 1
    if shared == 0 and model[:1].isupper():
        return form[:1].upper() + form[1:]
    return model[:shared] + form[shared:]
