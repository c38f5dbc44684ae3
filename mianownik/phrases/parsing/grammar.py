"""Every way to read a phrase: its head, the head's reading and number, and the words that agree with it.

Each of the first few words is tried as the head. Adjectives before it must agree. After it the parse grows a word at a
time: it may stop, take an adjective that agrees or a noun in apposition, or pass over a word. So "kodeksu postępowania
cywilnego" has one parse that inflects "kodeksu" alone, and one that inflects "cywilnego" too. Each choice adds a
factor, which is a tuple that config/names/features.toml describes, and parser.py adds up their weights.
"""

from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from mianownik.morphology.grid import (
    GENDERS,
    GENITIVE,
    NOMINATIVE,
    NUMBERS,
    PLURAL,
    SINGULAR,
    VOCATIVE,
    agree,
    cases_of,
    genders_of,
    slots_of,
)
from mianownik.morphology.reading import NEW_TUPLE
from mianownik.phrases.parsing.tokens import Option, ParserToken
from mianownik.tagging.factors import Factor
from mianownik.tagging.kinds import case_of, gender_of, number_of

_LAST_HEAD: Final = 6
_LONGEST_JUMP: Final = 5  # tokens passed over between two that inflect: "regulacji [cen] opartej"
_MOST_NOUNS: Final = 3  # readings of one word that are tried in apposition
_MOST_PER_HEAD: Final = 24
_ONLY: Final = 3.0  # how many times likelier a reading must be to rule out its rivals
_SOME: Final = 0.3
_COMMON: Final = 9  # the frequency step of everyday words
_MASCULINE: Final = GENDERS["m1"] | GENDERS["m2"] | GENDERS["m3"]
_ADJECTIVE_GENDERS: Final = (
    *(SINGULAR & gender for gender in (_MASCULINE, GENDERS["f"], GENDERS["n"])),
    *(PLURAL & gender for gender in (GENDERS["m1"], ~GENDERS["m1"])),
)
_WORDS: Final = frozenset({"noun", "unknown", "adj", "participle"})
_PERSONS: Final = frozenset({"given", "surname", "guess"})
_LETTERS: Final = {"prep": "P", "conj": "&", "quote": '"', "adv": "D", "adja": "J", "roman": "R", "number": "R"}
CITATION: Final = SINGULAR & NOMINATIVE & GENDERS["m1"]


class Link(NamedTuple):
    """A token that inflects."""

    place: int
    option: Option
    own: int  # the number and gender of its noun, where they are not the head's; else 0


class Parse(NamedTuple):
    """One analysis of a phrase. With no links, the phrase stays as it is."""

    links: tuple[Link, ...]
    head: int  # the head's place among the links
    cells: int  # one number; the cases and genders that all the links allow
    factors: tuple[Factor, ...]
    lone: bool = False  # an adjective with no noun, cited in the masculine: "kanadyjskim" gives "kanadyjski"


UNPARSED: Final = Parse((), 0, 0, ())


def possible_parses(tokens: Sequence[ParserToken]) -> list[Parse]:
    """All the parses of a phrase; the first leaves it unchanged."""
    found = [Parse((), 0, 0, _unchanged(tokens))]
    for place, token in enumerate(tokens[: _LAST_HEAD + 1]):
        for option in token.options:
            for group in NUMBERS.values() if option.noun else _ADJECTIVE_GENDERS:
                cells = option.reading.cells & group
                if cells:
                    found += _with_head(tokens, place, option, cells)
        if _governs_the_rest(tokens, place):
            break
    return found


def _governs_the_rest(tokens: Sequence[ParserToken], place: int) -> bool:
    """No head stands after a numeral ("siedem grzechów") or a preposition."""
    token = tokens[place]
    if token.role != "prep":
        return token.role == "num"
    dotted = place + 1 < len(tokens) and tokens[place + 1].role == "."
    if dotted or token.cells & NOMINATIVE:  # "W. Sikory", "de Gaulle'a"
        return False
    return token.shape == "lower" or place == 0


def _may_stay_before(token: ParserToken, following: ParserToken, cells: int) -> bool:
    """Whether a word that does not agree can stand before the head, as in "Sankt Petersburgu" or "Joe Fafarda"."""
    if following.role == "-":
        return not _is_inflected_name(token, cells)
    if not token.options or token.foreign or token.role in ("unknown", "adv", "frag"):
        return True
    if token.shape != "title":
        return token.shape != "lower"
    unchanging = token.noun_cells & NOMINATIVE and not cells & NOMINATIVE
    return bool(unchanging) and (token.proper >= 2 or token.frequency < _COMMON)


def _is_inflected_name(token: ParserToken, cells: int) -> bool:
    """Whether half of a double name must share the other's case: "Creutzfeldta-Jakoba", not "Duda-Gracza"."""
    if token.shape != "title" or cells & NOMINATIVE:
        return False
    inflected = base = 0.0
    for option in token.options:
        reading = option.reading
        if option.noun and not reading.lemma.islower():
            if reading.cells & NOMINATIVE & SINGULAR:
                base += reading.chance
            elif reading.cells & cells:
                inflected += reading.chance
    return inflected > _ONLY * base and inflected > _SOME


def _unchanged(tokens: Sequence[ParserToken]) -> tuple[Factor, ...]:
    words = [token for token in tokens if token.role not in ("quote", "(")] or tokens
    first, last = words[0], words[-1]
    second = words[1] if len(words) > 1 else None
    unknown = min(sum([token.role == "unknown" for token in tokens]), 3)
    after = (second.shape, second.role, case_of(second.cells)) if second else ("", "", "")
    return (
        ("unchanged", first.shape, first.kind, case_of(first.cells), min(len(words), 4), unknown, *after),
        ("kept", first.shape, first.role, second is None, first.frequency, first.ending, last.ending[-2:]),
    )


def _with_head(tokens: Sequence[ParserToken], place: int, head: Option, cells: int) -> Iterator[Parse]:
    """The parses that have this head. Adjectives before it inflect whenever they agree."""
    links: list[Link] = []
    factors: list[Factor] = []
    for before, token in enumerate(tokens[:place]):
        adjective = _adjective(token, cells)
        if adjective:
            cells = agree(cells, adjective.reading.cells)
            links.append(Link(before, adjective, 0))
            factors.append(("modifier", token.shape, token.kind, adjective.share, head.kind, tokens[place].shape))
            factors.append(
                ("epithet", "before", token.shape, token.noun_share, token.frequency, token.ending, case_of(cells))
            )
        elif not _may_stay_before(token, tokens[before + 1], cells):
            return
        else:
            hyphen = tokens[before + 1].role == "-"
            case = case_of(token.cells)
            factors.append(("before", token.shape, token.kind, case, hyphen, head.kind, case_of(cells), token.ending))
    if links and not cells & ~VOCATIVE and head.reading.cells & GENITIVE & GENDERS["f"]:
        return  # "prawa własności" calls out to nobody
    first = len(links)
    links.append(Link(place, head, 0))
    role = "alone" if len(tokens) == 1 else "head"
    as_head: dict[int, tuple[Factor, ...]] = {}  # by the cells that are left, which most of the parses share
    grown = _grow(tokens, tuple(links), tuple(factors), cells, head, 0)
    for _, (all_links, all_factors, left) in zip(range(_MOST_PER_HEAD), grown, strict=False):
        if left not in as_head:
            as_head[left] = _word(tokens[place], head, left, role)
        all_factors += as_head[left]
        pattern = "".join(["AN"[link.option.noun] for link in all_links[:4]])
        rest = all_links[-1].place + 1 < len(tokens)
        whole = (pattern, first, rest, head.kind, case_of(left), number_of(left), gender_of(left), tokens[0].shape)
        yield NEW_TUPLE(Parse, (all_links, first, left, (*all_factors, ("whole", *whole)), False))
        only_adjectives = not head.noun and "N" not in pattern and not rest
        if only_adjectives and not left & SINGULAR & _MASCULINE:
            token = tokens[place]
            noun = next((option.kind for option in token.options if option.noun), "")
            lone = ("lone", tokens[0].shape, noun, len(all_links), case_of(left), gender_of(left), token.ending)
            yield Parse(all_links, first, left, (*all_factors, (*lone, head.frequency)), True)


def _grow(
    tokens: Sequence[ParserToken],
    links: tuple[Link, ...],
    factors: tuple[Factor, ...],
    cells: int,
    noun: Option,
    own: int,
) -> Iterator[tuple[tuple[Link, ...], tuple[Factor, ...], int]]:
    """Stop after the last link, or add one more. `noun` is the latest noun, and `own` is as in its link."""
    start = links[-1].place + 1
    agreeing = cases_of(cells) & own if own else cells
    last = tokens[start - 1]
    hyphenated = start + 1 < len(tokens) and tokens[start].role == "-"
    if not (hyphenated and noun.kind in _PERSONS and _is_inflected_name(tokens[start + 1], agreeing)):
        yield links, (*factors, *_after(tokens, start, last, noun, agreeing)), cells
    passed = ""  # a letter for each token that was passed over
    complement = 0  # the cells of the nouns among them
    for place in range(start, min(start + _LONGEST_JUMP + 1, len(tokens))):
        token = tokens[place]
        adjective = None if _is_complement(token) else _adjective(token, agreeing)
        if adjective:
            rival = bool(complement & adjective.reading.cells)  # "kodeksu postępowania cywilnego"
            then = tokens[place + 1] if place + 1 < len(tokens) else None
            ahead = (
                ("", "", "") if then is None else (bool(then.cells & adjective.reading.cells), then.role, then.shape)
            )
            seen = (adjective.kind, token.shape, token.kind, adjective.share, case_of(agreeing), noun.kind, last.shape)
            factor = ("adjective", passed[-3:], rival, *seen, *ahead)
            side = "after" if then else "last"
            word = ("epithet", side, token.shape, token.noun_share, token.frequency, token.ending, case_of(agreeing))
            left = cells & cases_of(agree(agreeing, adjective.reading.cells))
            left = left if own else agree(left, adjective.reading.cells)
            yield from _grow(tokens, (*links, Link(place, adjective, own)), (*factors, factor, word), left, noun, own)
        # A noun straight after a participle is its object: "dochodzie podlegającym opodatkowaniu".
        is_object = not passed and last.shape == "lower" and links[-1].option.kind in ("pact", "ppas")
        if not is_object and "P" not in passed:
            for option, theirs in _nouns(token, cells, passed):
                if passed == "-" and _is_mismatch(noun, option):
                    continue
                left = cells & cases_of(theirs)
                gender = genders_of(theirs)
                pair = (noun.kind, gender_of(agreeing), last.shape, option.kind, gender_of(gender), token.shape)
                number = number_of(left) + number_of(theirs)
                added = (
                    ("apposition", passed[-3:], *pair, case_of(left), number, bool(gender & agreeing)),
                    *_word(token, option, theirs, "second"),
                )
                apart = 0 if theirs & left else gender & (SINGULAR if theirs & SINGULAR else PLURAL)
                yield from _grow(tokens, (*links, Link(place, option, apart)), factors + added, left, option, apart)
        if adjective and token.role != "noun":
            break
        passed += _letter(token)
        if token.role in _WORDS and (token.shape == "lower" or token.role != "unknown"):
            complement |= token.noun_cells


def _is_mismatch(first: Option, second: Option) -> bool:
    """The halves of a double surname have one gender: "Lévi-Straussa" has no "Lévia" in it."""
    surnames = "nazwisko" in first.reading.labels and first.kind == "guess"
    return surnames and not genders_of(first.reading.cells) & second.reading.cells


def _is_complement(token: ParserToken) -> bool:
    """After a noun, a likely noun in the genitive beats an adjective that is spelt alike: "wartość dobra".

    An adjective that is a genitive too stays possible ("ceny stałej"), unless its noun is plural-only: "baz danych".
    """
    if token.shape != "lower" or not token.noun_cells & GENITIVE:
        return False
    if token.options and token.options[0].kind == "guess-adj":  # "punkt swapowy": the noun "swapowa" is a mere guess
        return False
    genitives = [option for option in token.options if option.reading.cells & GENITIVE]
    only_nouns = all(option.noun for option in genitives)
    return any(option.share >= -2 if only_nouns else option.plural_only and option.share >= -1 for option in genitives)


def _letter(token: ParserToken) -> str:
    """A token that is passed over, in one letter."""
    if token.shape == "initial":
        return "I"
    if token.role not in _WORDS:
        return _LETTERS.get(token.role, token.role if len(token.role) == 1 else "x")
    if token.role == "unknown" or token.proper >= 2:
        return "F"  # foreign, or a name
    return "N" if token.role == "noun" else "A"


def _after(
    tokens: Sequence[ParserToken], start: int, last: ParserToken, noun: Option, cells: int
) -> tuple[Factor, ...]:
    """How well the first word that stays can do without inflecting."""
    passed = ""
    for token in tokens[start : start + 3]:
        if token.role in _WORDS or token.role == "prep":
            apposed = "noun" if token.noun_cells & slots_of(cells) else ""
            could = "adj" if _adjective(token, cells) else apposed  # how it could have inflected
            stands = ("g" if token.cells & GENITIVE else "") + ("n" if token.cells & NOMINATIVE else "")
            gender = gender_of(cells)
            ours = (noun.kind, gender, case_of(cells), last.shape)
            return (
                ("after", passed, token.shape, token.kind, could, stands, *ours, gender_of(token.cells)),
                ("ending", token.role, token.ending, token.frequency, token.noun_share, could, noun.kind, gender),
            )
        passed += _letter(token)
    return ()


def _word(token: ParserToken, option: Option, cells: int, role: str) -> tuple[Factor, ...]:
    """How likely a word is to be this noun or adjective, in this case and number."""
    case, number, gender = case_of(cells), number_of(cells), gender_of(cells)
    kind, changes = option.kind, not cells & NOMINATIVE
    ratio = option.frequency - token.frequency
    twin = option.frequency - max([other.frequency for other in token.options if other is not option], default=0)
    lemma = option.reading.lemma.lower()
    likelihood = (option.usage, option.share, token.kind, option.plural_only, token.proper)
    return (
        ("reading", role, token.shape, kind, case, number, gender, *likelihood),
        ("frequency", role, token.shape, kind, changes, number, option.frequency, ratio, option.plural_only, twin),
        ("form", role, kind, changes, gender, option.edit, token.ending, token.ending[-2:], lemma[-3:], lemma[-2:]),
    )


def _adjective(token: ParserToken, cells: int) -> Option | None:
    for option in token.options:
        if not option.noun and agree(cells, option.reading.cells):
            return option
    return None


def _nouns(token: ParserToken, cells: int, passed: str) -> list[tuple[Option, int]]:
    """The readings that could be in apposition or joined by "i", with their cells; those of one gender first."""
    fitting = []
    for option in token.options:
        # Beyond a complement only a person's name follows: "komendantowi policji Zenonowi Smolarkowi".
        if option.noun and (option.kind == "given" or "N" not in passed):
            theirs = agree(option.reading.cells, cells, same_gender=False)
            if not theirs and passed == "&":  # "Lewicy i Demokratów"
                theirs = option.reading.cells & cases_of(cells)
            if theirs:
                fitting.append((option, theirs))
    if len(fitting) > _MOST_NOUNS:
        fitting.sort(key=lambda pair: not pair[1] & cells)
    return fitting[:_MOST_NOUNS]
