"""The one re-inflector: a phrase whose inflecting words are known, put into any case and number."""

from typing import NamedTuple

from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import ANY, NOMINATIVE, PLURAL, SINGULAR, genders_of
from mianownik.morphology.reading import ADJECTIVES, Reading


class Part(NamedTuple):
    """One token of a phrase."""

    text: str  # in the letter case that the result should have
    reading: Reading | None = None  # None for a token that stays as it is
    gap: str = " "  # what stands between it and the token before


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
        return tuple(index for index, part in enumerate(self.parts) if part.reading)


def reinflect_words(phrase: Phrase, morphology: Morphology, number: int, case: int = NOMINATIVE) -> list[str] | None:
    """Each token in that number and case, or None when a word has no such form: "drzwi" has no singular."""
    words = [text for text, _, _ in phrase.parts]
    inflecting = [(index, part.reading) for index, part in enumerate(phrase.parts) if part.reading]
    return put_into(words, inflecting, phrase.cells, number & case, morphology)


def put_into(
    words: list[str], inflecting: list[tuple[int, Reading]], cells: int, slot: int, morphology: Morphology
) -> list[str] | None:
    """A copy of `words` with the `inflecting` ones in `slot`, a number and case. `cells` are the head's."""
    words = words.copy()
    for index, reading in inflecting:
        wanted = slot
        if reading.pos in ADJECTIVES:  # one that cannot have the head's gender has another noun: "Bank Spółka Akcyjna"
            gender = genders_of(cells) or ANY
            wanted &= gender if reading.cells & gender else genders_of(reading.cells) or gender
        if not reading.cells & wanted:
            form = morphology.synthesize(reading, wanted)
            if form is None:
                return None
            words[index] = recase(form, words[index])
    return words


def reinflect(phrase: Phrase, morphology: Morphology, number: int, case: int = NOMINATIVE) -> str | None:
    """The phrase in that number and case, or None when a word has no such form."""
    words = reinflect_words(phrase, morphology, number, case)
    return None if words is None else join(phrase, words)


def join(phrase: Phrase, words: list[str]) -> str:
    """Put the phrase's own gaps between `words`."""
    return "".join([part.gap + word for part, word in zip(phrase.parts, words, strict=True)]).lstrip()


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
