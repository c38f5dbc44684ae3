"""The evidence on a span, as the factors of config/filter/features.toml.

A span goes wrong in one of four places, and each has its factors: the head is no noun ("wolne od wirusów"), the last
adjective belongs to the next noun ("projektu nowego | podziału"), a noun is the verb's and not a complement ("cały
czas służby | pozostają"), or the preposition is the verb's ("położył | rękę na ramieniu").
"""

from functools import lru_cache
from math import log
from typing import Final

from mianownik.matchers.filter.likings import GENITIVE_LINK, liking
from mianownik.matchers.filter.roles import ADJECTIVAL, NOMINAL, ROLE, Role, link_of, nearest_verb, usable_share
from mianownik.morphology.grid import ACCUSATIVE, DATIVE, GENITIVE, INSTRUMENTAL, NOMINATIVE, VOCATIVE
from mianownik.phrases.base_form import BaseForm
from mianownik.tagging.factors import Factor
from mianownik.tagging.word import Note, Word

_CASE_MARKS: Final = ((NOMINATIVE, "n"), (GENITIVE, "g"), (DATIVE, "d"), (ACCUSATIVE, "a"), (INSTRUMENTAL, "i"))
_WANTS: Final[Note[int]] = Note("wants", lambda word: liking("noun", ROLE.of(word).lemma, GENITIVE_LINK))
_QUOTE: Final = '"'


def factors_of(words: list[Word], first: int, last: int, form: BaseForm, pattern: float) -> list[Factor]:
    """All that the weights see of `words[first:last]` read as `form`. `pattern` is below 0 with the patterns off."""
    at = first + form.lemma.count(" ", 0, form.lemma.find(form.head))
    head, final, after = ROLE.of(words[at]), ROLE.of(words[last - 1]), ROLE.of(words[last])
    sure = _step(form.chance / usable_share(words[at]) if head.kind == "adj" else form.chance)
    factors: list[Factor] = [("whole", form.structure, sure, _step(pattern) if pattern >= 0 else "off")]
    _add_head(factors, words, first, at, form)
    owner, used = _add_inside(factors, words, first, last, at, form)
    # "być" makes a passive of a participle, and is any verb to other words.
    following = "verb" if after.kind == "be" and "ppas" not in final.tag else after.kind
    fit = _next_fit(final, after)
    factors.append(("end", used, final.tag, following, fit, _WANTS.of(words[owner])))
    if head.kind == "adj":
        factors.append(("adjective as head", used, following, fit, sure))
    return factors


def _add_head(factors: list[Factor], words: list[Word], first: int, at: int, form: BaseForm) -> None:
    """The head, which stands `at`, and what comes before the span."""
    head, opening, before = ROLE.of(words[at]), ROLE.of(words[first]), ROLE.of(words[first - 1])
    cells = head.noun_cells
    for index in form.inflected:
        cells = cells & ROLE.of(words[first + index]).adjective_cells or cells
    governed = before.cells & cells if before.kind == "prep" else 0
    fit = "governed" if governed else _fit(before, opening.cells)
    sort = "" if head.sort == "quantity" else head.sort  # it only matters before a complement
    edge = opening.kind if at > first else ""
    factors.append(("head", head.tag, sort, _cases(governed or cells), before.kind, edge, fit))
    verb = nearest_verb(words, first - 1, -1) if opening.kind in ADJECTIVAL and cells & NOMINATIVE else None
    if verb and verb.kind == "be":
        factors.append(("predicate", opening.kind, verb is before))


def _add_inside(
    factors: list[Factor], words: list[Word], first: int, last: int, at: int, form: BaseForm
) -> tuple[int, str]:
    """The other words. Gives the place of the last noun, and what the last word is to the rule."""
    owner, used, prepositional = at, "", False
    for index in range(first, last):
        role = ROLE.of(words[index])
        previous, used = used, "head" if index == at else _use(role, index - first in form.inflected, index < at)
        if used == "preposition":
            factors += _attachment(words, first, index, last, owner)
            prepositional = True
        elif used == "noun":
            if not prepositional:
                factors.append(_complement(words, first, index, owner, previous))
                if governor := _bracket(words, first, role):
                    factors.append(("bracket", governor))
            owner, prepositional = index, False
        elif used == "quotation":
            break
        elif used != "head":
            factors.append(("attribute", used, role.tag, role.sort, previous))
    return owner, used


def _use(role: Role, inflected: bool, leading: bool) -> str:
    """What a word other than the head is to the rule."""
    if inflected:
        return "leading" if leading else "trailing"
    if role.kind == "prep":
        return "preposition"
    if role.kind == _QUOTE:
        return "quotation"
    if role.kind in NOMINAL or role.kind == "letter":
        return "noun"
    return "adjective" if role.kind in ADJECTIVAL else "other"


def _complement(words: list[Word], first: int, index: int, owner: int, previous: str) -> Factor:
    """A noun that could as well be the clause's subject or object is one, if the clause lacks it."""
    role = ROLE.of(words[index])
    cells = role.noun_cells
    if previous == "adjective":
        cells = cells & ROLE.of(words[index - 1]).adjective_cells or cells
    clause = after = ""
    if cells & (NOMINATIVE | ACCUSATIVE | DATIVE | INSTRUMENTAL):
        clause = _clause(nearest_verb(words, first - 1, -1), _is_governed(words, first))
        after = ROLE.of(words[index + 1]).kind
    sort = "and" if previous == "other" else ROLE.of(words[owner]).sort
    return ("complement", role.tag, role.sort, _cases(cells), sort, _WANTS.of(words[owner]), clause, after)


def _bracket(words: list[Word], first: int, noun: Role) -> str:
    """What stands before the span and waits for that noun: "zgromadzonych na | schodach ludzi"."""
    first -= 1
    if not ROLE.of(words[first]).cells:
        return ""
    while ROLE.of(words[first]).kind == "adj":
        first -= 1
    link = ROLE.of(words[first])
    governor = ROLE.of(words[first - 1]) if link.kind == "prep" else link
    if governor.kind == "ger" and link.lemma == "przez":  # "przyjęcie przez | rząd projektu"
        return "agent"
    is_waiting = governor.kind in ADJECTIVAL and governor.adjective_cells & noun.noun_cells
    if not is_waiting:
        return ""
    has_noun = ROLE.of(words[first - 1 - (link is not governor)]).cells & governor.adjective_cells
    return "taken" if has_noun else "free"


def _attachment(words: list[Word], first: int, index: int, last: int, owner: int) -> list[Factor]:
    governed = _is_governed(words, first)
    noun, following = ROLE.of(words[owner]), ROLE.of(words[index + 1])
    link = link_of(ROLE.of(words[index]), following)
    target = ROLE.of(words[index + 2]) if following.kind in ADJECTIVAL and index + 2 < last else following
    verb, later = nearest_verb(words, first - 1, -1), nearest_verb(words, last, 1)
    previous = ROLE.of(words[index - 1])
    own = liking("verb", previous.verb, link) if previous.kind in ("pact", "ppas") else _noun_liking(noun, link)
    rival = verb or later
    verbs = f"{'before' if verb else 'after'} {liking('verb', rival.verb, link)}" if rival else ""
    earlier = _earlier_noun(words, owner)
    return [
        (
            *("preposition", link, own, verbs),
            *(_noun_liking(earlier, link) if earlier else "", liking("object", target.lemma, link)),
        ),
        ("attachment", link, noun.sort, target.sort, _clause(verb, governed), ROLE.of(words[last]).kind),
    ]


def _noun_liking(noun: Role, link: str) -> int:
    """A verbal noun that is seldom seen takes after its verb."""
    return liking("noun", noun.lemma, link) or (liking("verb", noun.verb, link) if noun.verb else 0)


def _earlier_noun(words: list[Word], index: int) -> Role | None:
    """The noun that this one is a complement of: "oddawania" in "oddawania tego tekstu do druku"."""
    if not ROLE.of(words[index]).noun_cells & GENITIVE:
        return None
    index -= 1
    while ROLE.of(words[index]).kind in ADJECTIVAL:
        index -= 1
    role = ROLE.of(words[index])
    return role if role.kind in NOMINAL else None


def _is_governed(words: list[Word], first: int) -> bool:
    """Whether a preposition stands before the span, perhaps with adjectives between."""
    first -= 1
    while ROLE.of(words[first]).kind == "adj":
        first -= 1
    return ROLE.of(words[first]).kind == "prep"


def _clause(verb: Role | None, governed: bool) -> str:
    kind = "none" if verb is None else "be" if verb.kind == "be" else "verb"
    return f"{kind}, governed" if governed else kind


def _fit(before: Role, cells: int) -> str:
    if not before.cells or before.kind == "prep":
        return ""
    return "agrees" if before.cells & cells & ~VOCATIVE else "clashes"


def _next_fit(final: Role, after: Role) -> str:
    """Whether the last word could go with the next one instead, and if not, whether that could go on the phrase."""
    if not after.cells or after.kind == "prep":
        return ""
    shared = final.adjective_cells & after.cells & ~VOCATIVE
    if shared:
        return "agrees in the genitive" if shared & GENITIVE else "agrees"
    if final.kind in ADJECTIVAL and after.sort == "name":
        return "a name"
    return "a genitive" if after.cells & GENITIVE else "clashes"


@lru_cache(maxsize=4096)
def _cases(cells: int) -> str:
    return "".join([mark for case, mark in _CASE_MARKS if cells & case]) or "-"


def _step(chance: float) -> int:
    """0 for a chance near 1, and one more each time that it halves."""
    return 8 if chance < 0.004 else round(-log(min(chance, 1.0)) * 1.44)
