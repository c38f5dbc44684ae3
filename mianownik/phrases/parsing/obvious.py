"""Names whose words leave no doubt, so that the matcher need not weigh their parses.

"Warszawie" can only be "Warszawa", and "Donald Tusk" only itself. Any rival, however unlikely out of context, sends
the name to the model: "Polski" is mostly an adjective, but not in "do Polski".
"""

from collections.abc import Sequence
from typing import Final

from mianownik.morphology.grid import LOCATIVE, NOMINATIVE, PLURAL, SINGULAR, VOCATIVE, agree
from mianownik.phrases.parsing.grammar import UNPARSED, Link, Parse
from mianownik.phrases.parsing.tokens import Option, ParserToken

_BASE: Final = SINGULAR & NOMINATIVE


def obvious_parse(tokens: Sequence[ParserToken]) -> Parse | None:
    """The parse of one word that has one lemma, or of several words that can only be a base form."""
    if len(tokens) == 1:
        return _one_word(tokens[0]) if tokens[0].options else UNPARSED
    if not all(map(_is_base, tokens[:1] if _shows_case(tokens[0]) else tokens)):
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


def _shows_case(first: ParserToken) -> bool:
    """A common noun declines with its name, while a foreign given name may stay as it is: "Joe Fafarda"."""
    common = first.kind == "common" and first.role == "noun" and not first.proper and not first.foreign
    return common and not first.cells & SINGULAR & LOCATIVE  # "Muzeum" is any case


def _is_base(token: ParserToken) -> bool:
    return all(option.reading.cells & _BASE for option in token.options)


def _one_word(token: ParserToken) -> Parse | None:
    best = token.options[0]
    cells = best.reading.cells
    if _is_base(token):
        return Parse((Link(0, best, 0),), 0, cells & SINGULAR, ())
    if best.kind == "guess" or not all(_same_base(option, best) for option in token.options):
        return None
    either_number = cells & ~(PLURAL if best.plural_only else SINGULAR)  # "Wiadomości"
    return None if either_number or not cells & ~VOCATIVE else Parse((Link(0, best, 0),), 0, cells, ())


def _same_base(option: Option, best: Option) -> bool:
    same_number = bool(option.reading.cells & SINGULAR) != best.plural_only
    return option.noun and same_number and option.reading.lemma.lower() == best.reading.lemma.lower()
