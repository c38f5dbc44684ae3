"""Names in which a brand stands beside the noun that declines: "Alior Bank", "Bank Pocztowy Spółka Akcyjna"."""

from collections.abc import Sequence

from mianownik.morphology.grid import GENITIVE, NOMINATIVE, SINGULAR, agree, genders_of
from mianownik.phrases.parsing.grammar import Link, Parse
from mianownik.phrases.parsing.tokens import Option, ParserToken
from mianownik.phrases.word_lists import word_lists


def with_company_nouns(tokens: Sequence[ParserToken], parse: Parse) -> Parse:
    """A parse of a name in the nominative, in which every noun for a kind of body declines, with its adjectives.

    Such a noun in the nominative cannot be a complement. A brand before it stays, unless only a legal form follows.
    """
    lists = word_lists()
    links = {link.place: link for link in parse.links}
    head, cells = parse.links[parse.head].place if parse.links else -1, parse.cells
    for place, token in enumerate(tokens):
        if token.role in ("prep", "quote", "."):
            break
        noun = _body(token, lists["heads"] | lists["legal_forms"]) if place and token.shape == "title" else None
        if noun is None:
            continue
        own = noun.reading.cells & SINGULAR & NOMINATIVE
        after_brand = 0 <= head < place and _is_brand(tokens[head], links[head].option)
        if head < 0 or (after_brand and noun.reading.lemma not in lists["legal_forms"]):
            links, head, cells = {}, place, own
        elif not cells & SINGULAR:
            break
        links.update(_group(tokens, place, noun, own, 0 if own & cells else genders_of(own) & SINGULAR))
    ordered = tuple(sorted(links.values()))
    return Parse(ordered, [link.place for link in ordered].index(head), cells, ()) if ordered else parse


def _is_brand(token: ParserToken, option: Option) -> bool:
    everyday = token.shape == "title" and token.kind == "common" and token.frequency >= 9
    return token.shape != "lower" and not everyday and option.reading.lemma not in word_lists()["heads"]


def _body(token: ParserToken, lemmas: frozenset[str]) -> Option | None:
    for option in token.options:
        cells = option.reading.cells
        if option.reading.lemma in lemmas and cells & SINGULAR & NOMINATIVE and not cells & GENITIVE:
            return option
    return None


def _group(tokens: Sequence[ParserToken], place: int, noun: Option, cells: int, own: int) -> dict[int, Link]:
    """The noun and the adjectives round it. In "Fortis Bank Polska Spółka Akcyjna", "Polska" is not one."""
    group = {place: Link(place, noun, own)}
    for side in (range(place - 1, -1, -1), range(place + 1, len(tokens))):
        for index in side:
            options = tokens[index].options
            adjective = next((o for o in options if not o.noun and agree(cells, o.reading.cells)), None)
            if adjective is None or (index < place and any(option.kind == "place" for option in options)):
                break
            group[index] = Link(index, adjective, own)
    return group
