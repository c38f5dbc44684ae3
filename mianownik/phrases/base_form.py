"""A concept's base form and key."""

from typing import Final, NamedTuple

from mianownik.document import Kind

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


def concept_key(singular: str, kind: Kind) -> str:
    """A term's key is in lower case and a name's keeps its capitals, so "Łódź" is not "łódź". Typography is evened."""
    if not singular.replace(" ", "").isalpha():
        singular = singular.translate(_PLAIN_MARKS)
    return singular if kind == "name" or singular.islower() else singular.lower()
