"""Every way to read a phrase: its head, the head's reading and number, and the words that agree with it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mianownik.morphology.grid import (
    GENDERS,
    GENITIVE,
    NOMINATIVE,
    NUMBERS,
    PLURAL,
    SINGULAR,
    VOCATIVE,
    agree,
    genders_of,
    slots_of,
)
from mianownik.names.factors import Factor
from mianownik.names.tokens import Option, Token, case_of, gender_of, number_of

_LAST_HEAD = 6
_LONGEST_JUMP = 5  # tokens passed over between two that inflect: "regulacji [cen] opartej"
_MOST_NOUNS = 3  # readings of one word that are tried in apposition
_MOST_PER_HEAD = 24
_MASCULINE = GENDERS["m1"] | GENDERS["m2"] | GENDERS["m3"]
_ADJECTIVE_GENDERS = (
    *(SINGULAR & gender for gender in (_MASCULINE, GENDERS["f"], GENDERS["n"])),
    *(PLURAL & gender for gender in (GENDERS["m1"], ~GENDERS["m1"])),
)
_WORDS = frozenset({"noun", "unknown", "adj", "participle"})
CITATION = SINGULAR & NOMINATIVE & GENDERS["m1"]


class Link(NamedTuple):
    """A token that inflects."""

    place: int
    option: Option
    gender: int  # for an adjective, the gender of its noun; 0 when that is the head


class Parse(NamedTuple):
    """One analysis of a phrase. With no links, the phrase stays as it is."""

    links: tuple[Link, ...]
    head: int  # the head's place among the links
    cells: int  # one number; the cases and genders that all the links allow
    factors: tuple[Factor, ...]
    lone: bool = False  # an adjective with no noun, cited in the masculine: "kanadyjskim" gives "kanadyjski"


def parses(tokens: Sequence[Token]) -> list[Parse]:
    """All the parses of a phrase; the first leaves it unchanged."""
    found = [Parse((), 0, 0, _unchanged(tokens))]
    for place, token in enumerate(tokens[: _LAST_HEAD + 1]):
        for option in token.options:
            for group in NUMBERS.values() if option.noun else _ADJECTIVE_GENDERS:
                cells = option.reading.cells & group
                if cells and (cells & ~VOCATIVE or option.kind == "given"):
                    found += _with_head(tokens, place, option, cells)
        if token.shape == "lower" and (token.role == "prep" or _is_only_noun(token)):
            break
    return found


def _is_only_noun(token: Token) -> bool:
    return token.role == "noun" and token.frequency > 4 and all(option.noun for option in token.options)


def _unchanged(tokens: Sequence[Token]) -> tuple[Factor, ...]:
    words = [token for token in tokens if token.role not in ("quote", "(")] or tokens
    first, last = words[0], words[-1]
    second = words[1] if len(words) > 1 else None
    unknown = min(sum([token.role == "unknown" for token in tokens]), 3)
    after = (second.shape, second.role, case_of(second.cells)) if second else ("", "", "")
    return (
        ("unchanged", first.shape, first.kind, case_of(first.cells), min(len(words), 4), unknown, *after),
        ("kept", first.shape, first.role, second is None, first.frequency, first.ending, last.ending[-2:]),
    )


def _with_head(tokens: Sequence[Token], place: int, head: Option, cells: int) -> Iterator[Parse]:
    """The parses that have this head. Adjectives before it inflect whenever they agree."""
    links: list[Link] = []
    factors: list[Factor] = []
    for before, token in enumerate(tokens[:place]):
        adjective = _adjective(token, cells)
        if adjective:
            cells = agree(cells, adjective.reading.cells)
            links.append(Link(before, adjective, 0))
            factors.append(("modifier", token.shape, token.kind, adjective.share, head.kind, tokens[place].shape))
        else:
            hyphen = tokens[before + 1].role == "-"
            case = case_of(token.cells)
            factors.append(("before", token.shape, token.kind, case, hyphen, head.kind, case_of(cells), token.ending))
    first = len(links)
    links.append(Link(place, head, 0))
    alone = len(tokens) == 1
    grown = _grow(tokens, tuple(links), tuple(factors), cells, head, 0)
    for _, (all_links, all_factors, left) in zip(range(_MOST_PER_HEAD), grown, strict=False):
        all_factors += _word(tokens[place], head, left, "alone" if alone else "head")
        pattern = "".join(["AN"[link.option.noun] for link in all_links[:4]])
        rest = all_links[-1].place + 1 < len(tokens)
        whole = (pattern, first, rest, head.kind, case_of(left), number_of(left), gender_of(left), tokens[0].shape)
        yield Parse(all_links, first, left, (*all_factors, ("whole", *whole)))
        if not head.noun and "N" not in pattern and not rest and not left & SINGULAR & _MASCULINE:
            lone = ("lone", tokens[0].shape, tokens[place].kind, len(all_links), case_of(left), gender_of(left))
            yield Parse(all_links, first, left, (*all_factors, (*lone, tokens[place].ending, head.frequency)), True)


def _grow(
    tokens: Sequence[Token], links: tuple[Link, ...], factors: tuple[Factor, ...], cells: int, noun: Option, gender: int
) -> Iterator[tuple[tuple[Link, ...], tuple[Factor, ...], int]]:
    """Stop after the last link, or add one more. `noun` is the latest noun, and `gender` its own if not the head's."""
    start = links[-1].place + 1
    agreeing = slots_of(cells) & gender if gender else cells
    last = tokens[start - 1]
    yield links, (*factors, *_after(tokens, start, last, noun, agreeing)), cells
    passed, complement = "", 0
    for place in range(start, min(start + _LONGEST_JUMP + 1, len(tokens))):
        token = tokens[place]
        adjective = _adjective(token, agreeing)
        if adjective:
            rival = bool(complement & adjective.reading.cells)  # "kodeksu postępowania cywilnego"
            then = tokens[place + 1] if place + 1 < len(tokens) else None
            ahead = "" if then is None else "own" if then.cells & adjective.reading.cells else "other"
            seen = (adjective.kind, token.shape, token.kind, adjective.share, case_of(agreeing), noun.kind, last.shape)
            factor = ("adjective", passed[-3:], rival, *seen, ahead, then.role if then else "")
            left = agree(cells, adjective.reading.cells, same_gender=not gender)
            yield from _grow(tokens, (*links, Link(place, adjective, gender)), (*factors, factor), left, noun, gender)
        if "N" not in passed and "P" not in passed:
            for option in _nouns(token, cells):
                left = agree(cells, option.reading.cells, same_gender=False)
                own = genders_of(option.reading.cells)
                pair = (noun.kind, gender_of(agreeing), last.shape, option.kind, gender_of(own), token.shape)
                added = (
                    ("apposition", passed[-3:], *pair, case_of(left), number_of(left), bool(own & agreeing)),
                    *_word(token, option, option.reading.cells & slots_of(left), "second"),
                )
                link = Link(place, option, 0)
                yield from _grow(tokens, (*links, link), factors + added, left, option, 0 if own & left else own)
        if adjective and token.role != "noun":
            break
        passed += _letter(token)
        if token.shape == "lower" or token.role != "unknown":
            complement |= token.noun_cells if token.role in _WORDS else 0


def _letter(token: Token) -> str:
    """A token that is passed over, in one letter. No apposition lies beyond a noun (N) or a preposition (P)."""
    if token.shape == "initial":
        return "I"
    if token.role in _WORDS:
        return "F" if token.role == "unknown" or token.proper >= 2 else "A" if token.role != "noun" else "N"
    return {"prep": "P", "conj": "&", "quote": '"', "adv": "D", "adja": "J", "roman": "R", "number": "R"}.get(
        token.role, token.role if len(token.role) == 1 else "x"
    )


def _after(tokens: Sequence[Token], start: int, last: Token, noun: Option, cells: int) -> tuple[Factor, ...]:
    """How well the first word that stays can do without inflecting."""
    passed = ""
    for token in tokens[start : start + 3]:
        if token.role in _WORDS or token.role == "prep":
            could = "adj" if _adjective(token, cells) else "noun" if token.noun_cells & slots_of(cells) else ""
            stands = ("g" if token.cells & GENITIVE else "") + ("n" if token.cells & NOMINATIVE else "")
            ours = (noun.kind, gender_of(cells), case_of(cells), last.shape)
            return (
                ("after", passed, token.shape, token.kind, could, stands, *ours, gender_of(token.cells)),
                ("ending", token.shape, token.role, token.ending, noun.kind, gender_of(cells), case_of(cells)),
            )
        passed += _letter(token)
    return ()


def _word(token: Token, option: Option, cells: int, role: str) -> tuple[Factor, ...]:
    """How likely a word is to be this noun or adjective, in this case and number."""
    case, number, gender = case_of(cells), number_of(cells), gender_of(cells)
    kind, changes = option.kind, not cells & NOMINATIVE
    only = number_of(option.reading.cells) == "pl" and option.edit == "-+"
    ratio = option.lemma_frequency - token.frequency
    lemma = option.reading.lemma.lower()
    return (
        ("reading", role, token.shape, kind, case, number, gender, option.usage, option.share, token.kind, only),
        ("frequency", role, token.shape, kind, changes, number, option.frequency, ratio, option.lemma_frequency),
        ("form", role, kind, changes, gender, option.edit, token.ending, token.ending[-2:], lemma[-3:], lemma[-2:]),
    )


def _adjective(token: Token, cells: int) -> Option | None:
    for option in token.options:
        if not option.noun and agree(cells, option.reading.cells):
            return option
    return None


def _nouns(token: Token, cells: int) -> list[Option]:
    """The readings that could stand in apposition, those of the same gender first."""
    fitting = [o for o in token.options if o.noun and agree(cells, o.reading.cells, same_gender=False)]
    if len(fitting) > _MOST_NOUNS:
        fitting.sort(key=lambda option: not option.reading.cells & cells)
    return fitting[:_MOST_NOUNS]
