"""A country against the man or the adjective that is spelt like it: "z Niemiec", but "pewien Niemiec".

In a sentence the country is far the likelier, unless a word beside it agrees with a man in the nominative. A large town
is preferred in the same way.
"""

from collections.abc import Sequence
from typing import Final

from mianownik.morphology.grid import GENDERS, GENITIVE, NOMINATIVE, PLURAL, SINGULAR
from mianownik.phrases.countries import is_country, is_town
from mianownik.phrases.parsing.context import Context
from mianownik.phrases.parsing.grammar import Parse
from mianownik.phrases.parsing.tokens import Option, ParserToken

_FOR_COUNTRY: Final = 7.0
_FOR_MAN: Final = -3.0
_MEN: Final = NOMINATIVE & GENDERS["m1"]


def may_be_country(tokens: Sequence[ParserToken]) -> bool:
    """Whether the phrase is one capitalised word, which may name a country and is not mostly a given name: "Kuba"."""
    token = tokens[0]
    if len(tokens) > 1 or token.shape != "title" or token.kind == "given":
        return False
    return any(_is_well_known(option) for option in token.options)


def country_score(token: ParserToken, parse: Parse, context: Context) -> float:
    """What is added to the score of a parse of such a word."""
    if not parse.links or not _is_well_known(parse.links[0].option):
        return 0.0
    if parse.cells & PLURAL and not parse.links[0].option.plural_only:
        return 0.0
    if context.position in ("alone", "base"):  # "Niemcy" is the country, but "Niemiec" may well be the man
        return _FOR_COUNTRY if parse.cells & NOMINATIVE else 0.0
    men = 0
    for option in token.options:
        men |= option.reading.cells & _MEN if option.kind == "people" else 0
    if men and _agrees_with_men(men, context):
        return _FOR_MAN
    unowned = context.position != "inside" and not parse.cells & NOMINATIVE  # a genitive with nothing before it
    return 0.0 if unowned and context.before is None else _FOR_COUNTRY


def _is_well_known(option: Option) -> bool:
    return is_country(option.reading) or is_town(option.reading)


def _agrees_with_men(men: int, context: Context) -> bool:
    before, after = context.before, context.after
    if context.governed & GENITIVE:
        return False
    if before is not None:
        if before.role in ("adj", "participle") and before.cells & men and not before.cells & GENITIVE & PLURAL:
            return True
        if _is_their_verb(before, men):
            return True
        if before.role in ("noun", "unknown") and men & SINGULAR:  # "rząd Niemiec zdecydował"
            return False
    return after is not None and _is_their_verb(after, men)


def _is_their_verb(token: ParserToken, men: int) -> bool:
    """The past tense shows it: "Niemcy wygrali" are men, and "Niemcy wygrały" the country."""
    return token.role == "verb" and token.text.endswith("ł" if men & SINGULAR else "li")
