"""The one `Phrase`, and how it is put into any case and number.

Whoever knows which words of a span inflect (a rule, a pattern, a dictionary's marks or the parser) says so with a
`Phrase`. In "stopą procentową kredytu" the first two parts have a reading and the third has none, so the plural
nominative is "stopy procentowe kredytu".
"""

from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import ANY, NOMINATIVE, PLURAL, SINGULAR, genders_of
from mianownik.morphology.reading import ADJECTIVES, Reading


class Part:
    """One place in a phrase."""

    __slots__ = ("gap", "own", "reading", "text")

    def __init__(self, text: str, reading: Reading | None = None, gap: str = " ", own: int = 0) -> None:
        self.text = text  # in the letter case that the result should have
        self.reading = reading  # None for a token that stays as it is
        self.gap = gap  # what stands between it and the token before
        self.own = own  # the number and gender of its noun, where they are not the head's: "Lewica i Demokraci"


class Phrase:
    """Tokens with a head. Inflecting adjectives agree with the head; other inflecting nouns keep their own gender."""

    __slots__ = ("cells", "head", "parts")

    def __init__(self, parts: list[Part], head: int, cells: int) -> None:
        self.parts = parts
        self.head = head
        self.cells = cells  # where the head stands in the declension grid, once the other words have agreed with it

    def spelt(self, texts: list[str]) -> "Phrase":
        """The same phrase with its tokens in another letter case."""
        parts = [Part(text, part.reading, part.gap, part.own) for part, text in zip(self.parts, texts, strict=True)]
        return Phrase(parts, self.head, self.cells)

    def read_as(self, place: int, reading: Reading) -> "Phrase":
        """The same phrase with another reading of one word."""
        parts, old = self.parts.copy(), self.parts[place]
        parts[place] = Part(old.text, reading, old.gap, old.own)
        return Phrase(parts, self.head, self.cells)

    def in_cells(self, cells: int) -> "Phrase":
        """The same phrase, with its head known to stand in these cells."""
        return Phrase(self.parts, self.head, cells)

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
    for part in phrase.parts:
        text, reading, own = part.text, part.reading, part.own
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
    pieces = []
    for index, part in enumerate(phrase.parts):
        pieces.append(part.gap)
        pieces.append(words[index])
    return "".join(pieces).lstrip()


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
