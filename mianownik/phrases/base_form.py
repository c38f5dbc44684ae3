"""A concept's base form and key. `base_form` makes them from a phrase, for the matchers and for `lemmatize` alike.

"stopami procentowymi" gives the lemma "stopa procentowa", the plural "stopy procentowe" and the head "stopa".
"""

from typing import Final, NamedTuple

from mianownik.document import Kind, NameType
from mianownik.morphology.chain import Morphology
from mianownik.morphology.reading import NEW_TUPLE
from mianownik.phrases.number import nominatives, reads_as_plural
from mianownik.phrases.phrase import Phrase, join

_PLAIN_MARKS: Final = str.maketrans("„”“«»‘’‚–—", '"""""' + "'''" + "--")


class BaseForm(NamedTuple):
    """One way to read a run of words as a concept. It holds plain values only, as it travels on concepts.found."""

    key: str
    lemma: str  # singular, unless the concept has no singular or is a name or an entry that is plural
    plural: str  # the base form in the plural when the words can only be plural and `lemma` is not; else ""
    head: str  # the head word as it stands in `lemma`
    kind: Kind
    inflected: tuple[int, ...]  # which of the words inflect, counted from the first
    weight: float  # the rule paper's weight of this one mention
    chance: float  # how likely it is against rival base forms of the same words
    structure: str
    source: str  # the matcher: "rules", "names", "dictionary" or "patterns"
    entry: str = ""  # the user's id of a dictionary entry
    output: int = 0  # forms with different outputs are not rivals: one annotation can yield several concepts
    type: NameType | None = None  # of a name, where the user's dictionary states it
    synonym: str = ""  # the dictionary's other label for the concept, if the words are a form of that


def base_form(
    phrase: Phrase,
    kind: Kind,
    morphology: Morphology,
    source: str,
    structure: str,
    *,
    inflected: tuple[int, ...] | None = None,
    weight: float = 1.0,
    chance: float = 1.0,
    output: int = 0,
    listed: bool = False,
) -> BaseForm | None:
    """The phrase in the nominative; None if a word of it has none. `listed` says that the user gave it in this number.

    `inflected` is for a phrase whose parts are not the text's words one for one.
    """
    words, in_plural = nominatives(phrase, kind, morphology, listed=listed)
    if words is None:
        return None
    lemma, plural = join(phrase, words), join(phrase, in_plural) if in_plural else ""
    key, head = concept_key(lemma, kind), _head_word(phrase, words)
    if not plural and kind == "term" and reads_as_plural(phrase, key, head):
        plural = join(phrase, phrase.texts) if words != phrase.texts else ""
    places = phrase.inflected if inflected is None else inflected
    fields = key, lemma, plural, head, kind, places, weight, chance, structure, source, "", output, None, ""
    return NEW_TUPLE(BaseForm, fields)


def as_it_stands(phrase: Phrase, kind: Kind, source: str, structure: str, chance: float = 1.0) -> BaseForm:
    """The base form of a phrase in which nothing inflects."""
    lemma, head = join(phrase, phrase.texts).strip(), _head_word(phrase, phrase.texts)
    return BaseForm(concept_key(lemma, kind), lemma, "", head, kind, (), 1.0, chance, structure, source)


def reweighed(form: BaseForm, weight: float, chance: float, plural: str) -> BaseForm:
    """What `_replace` would give, several times as fast."""
    fields = form.key, form.lemma, plural, form.head, form.kind, form.inflected, weight, chance
    return NEW_TUPLE(BaseForm, (*fields, form.structure, form.source, form.entry, form.output, form.type, form.synonym))


def _head_word(phrase: Phrase, words: list[str]) -> str:
    """The head, with the other halves of a double name that was cut at its hyphen: "Bielsko-Biała"."""
    parts = phrase.parts
    first = last = phrase.head
    while first >= 2 and words[first - 1] == "-" and not parts[first - 1].gap + parts[first].gap:
        first -= 2
    while last + 2 < len(words) and words[last + 1] == "-" and not parts[last + 1].gap + parts[last + 2].gap:
        last += 2
    return words[first] if first == last else "".join(words[first : last + 1])


def concept_key(singular: str, kind: Kind) -> str:
    """A term's key is in lower case and a name's keeps its capitals, so "Łódź" is not "łódź". Typography is evened."""
    if not singular.replace(" ", "").isalpha():
        singular = singular.translate(_PLAIN_MARKS)
    return singular if kind == "name" or singular.islower() else singular.lower()
