"""Names whose words leave no doubt, so that the matcher need not weigh their parses. Most names are such."""

from collections.abc import Sequence
from typing import Final

from mianownik.morphology.grid import LOCATIVE, NOMINATIVE, PLURAL, SINGULAR, VOCATIVE, agree
from mianownik.phrases.parsing.grammar import UNPARSED, Link, Parse
from mianownik.phrases.parsing.tokens import Option, ParserToken

_DOUBT: Final = 0.1
_BASE: Final = SINGULAR & NOMINATIVE


def obvious_parse(tokens: Sequence[ParserToken]) -> Parse | None:
    """The parse of one word that has one likely lemma, or of several words that can only be a base form."""
    if len(tokens) == 1:
        return _one_word(tokens[0]) if tokens[0].options else UNPARSED
    first = tokens[0]
    # A foreign given name may stay as it is while the surname declines ("Joe Fafarda"), but a common noun may not.
    common = first.kind == "common" and first.role == "noun" and not first.proper
    deciding = tokens[:1] if common and not first.cells & SINGULAR & LOCATIVE else tokens  # "Muzeum" is any case
    if not all(map(_is_base, deciding)):
        return None
    links: list[Link] = []
    cells = _BASE
    for place, token in enumerate(tokens):
        option = next((o for o in token.options[:3] if agree(cells, o.reading.cells)), None)
        if option and (place == 0 or not option.noun or token.role == "unknown" or token.proper >= 2):
            links.append(Link(place, option, 0))
            cells = agree(cells, option.reading.cells)
        elif links and token.role not in ("-", ".") and token.shape != "initial":
            break
    head = next((index for index, link in enumerate(links) if link.option.noun), 0)
    return Parse(tuple(links), head, cells, ()) if links else UNPARSED


def _is_base(token: ParserToken) -> bool:
    return sum([option.reading.chance for option in token.options if not option.reading.cells & _BASE]) <= _DOUBT


def _one_word(token: ParserToken) -> Parse | None:
    best = token.options[0]
    if best.reading.cells & _BASE and _is_base(token):
        return Parse((Link(0, best, 0),), 0, best.reading.cells & SINGULAR, ())
    doubt = sum([option.reading.chance for option in token.options if not _same_base(option, best)])
    number = PLURAL if best.plural_only else SINGULAR
    # "Wiadomości" may be singular or plural, and a guess is never obvious.
    if (
        doubt > _DOUBT
        or best.kind in ("guess", "guess-adj")
        or not best.noun
        or best.reading.cells & ~number
        or not best.reading.cells & ~VOCATIVE
    ):
        return None
    return Parse((Link(0, best, 0),), 0, best.reading.cells, ())


def _same_base(option: Option, best: Option) -> bool:
    same_number = bool(option.reading.cells & SINGULAR) != best.plural_only
    return option.noun and same_number and option.reading.lemma.lower() == best.reading.lemma.lower()
