"""What the words round a phrase say about its case, and what its paragraph says about its head."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from mianownik.morphology.grid import NOMINATIVE, cases_of
from mianownik.phrases.parsing.grammar import Parse
from mianownik.phrases.parsing.tokens import ParserToken
from mianownik.tagging.factors import Factor
from mianownik.tagging.kinds import case_of, gender_of, number_of

REACH: Final = 4  # tokens to the left among which a preposition is looked for
_OPENERS: Final = frozenset({"quote", "(", "dash", "-", ":"})


class Context(NamedTuple):
    """The neighbours of a phrase within its sentence."""

    position: str  # "alone" with no text round it; else "start", "opened" (after a colon or a quote) or "inside"
    before: ParserToken | None = None
    after: ParserToken | None = None
    governed: int = 0  # the cases of a preposition before it
    attribute: int = 0  # the cells of an adjective before it that follows a verb, and so has no other noun


ALONE: Final = Context("alone")
BASE: Final = Context("base")  # alone, and expected to be in the nominative


def context_of(left: Sequence[ParserToken], after: ParserToken | None) -> Context:
    """The context, from up to REACH tokens before the phrase in its sentence and the one after it."""
    if not any(token.text[0].isalpha() for token in left) and len(left) < REACH:
        return Context("start", None, after)
    governed = 0
    for token in reversed(left):
        if token.role == "prep":
            governed = token.cells
            break
        # "z nowym [Rustlerem]", "do Francji i [Niemiec]": the preposition reaches across adjectives and names.
        crossed = token.role in ("adj", "participle", "quote") or token.proper >= 2 or token.text == "i"
        if not crossed:
            break
    before = left[-2] if left[-1].role == "." and len(left) > 1 else left[-1]  # "ul. [Długiej]"
    attribute = before.cells if [token.role for token in left[-2:]] == ["verb", "adj"] else 0
    return Context("opened" if left[-1].role in _OPENERS else "inside", before, after, governed, attribute)


def context_factors(context: Context, first: ParserToken, parse: Parse) -> tuple[Factor, ...]:
    """How a parse fits between its neighbours."""
    cells = parse.cells
    kind = parse.links[parse.head].option.kind if parse.links else "unchanged"
    own = ("lone" if parse.lone else kind, case_of(cells), number_of(cells), gender_of(cells), first.shape)
    if context.position in ("alone", "base"):
        return (("alone", *own),) if context is ALONE else (("base", *own[:1], *own[2:], len(parse.links)),)
    governed = ""
    if context.governed and cells:
        governed = "fits" if context.governed & cells else "clashes"
    sides = []
    for name, token in (("left", context.before), ("right", context.after)):
        if token is None:
            sides.append((name, *own, context.position, "", "", "", ""))
            continue
        fit = ""
        if cases_of(token.cells) & cells:
            fit = "same" if token.cells & cells else "case"
        ending = token.ending if token.shape == "lower" else token.ending[-1:]
        sides.append((name, *own, token.kind, token.shape, fit, case_of(token.cells), ending))
    return (("governed", *own, governed, bool(context.governed)), *sides)


def mention_factors(tokens: Sequence[ParserToken], parse: Parse, others: Sequence[ParserToken]) -> tuple[Factor, ...]:
    """Whether other forms of the words that inflect, or their lemmas, stand among the paragraph's `others`."""
    factors = []
    for place, option, _ in parse.links:
        token, lemma = tokens[place], option.reading.lemma
        kin = [other for other in others if other.text[:2] == token.text[:2] and other.text != token.text]
        if kin and token.shape != "lower":
            covered = {other.text for other in kin if any(o.reading.lemma == lemma for o in other.options)}
            changes = not parse.cells & NOMINATIVE
            factors.append(("mentions", option.kind, changes, min(len(covered), 2), lemma in covered))
    return tuple(factors)


def capital_factors(tokens: Sequence[ParserToken], parse: Parse, position: str, seen: str = "") -> tuple[Factor, ...]:
    """The evidence that the capital of the first word only comes from its place, and is not its own.

    `seen` tells how the word is written elsewhere in the paragraph: "lower", "title" or "".
    """
    first = tokens[0]
    option = parse.links[0].option if parse.links and parse.links[0].place == 0 else None
    kind = option.kind if option else "kept-" + first.role
    if parse.lone:
        kind = "lone"
    words = [token for token in tokens[1:] if token.text[0].isalpha()]
    content = [token for token in words if token.role not in ("prep", "conj")]
    # Capitals on words that have none of their own mark a name: "Ministerstwo Nauki", but not "Teoria Lazarusa".
    marked = any(token.shape == "title" and token.proper < 2 and token.role != "unknown" for token in content)
    second = (content[0].shape, content[0].kind, case_of(content[0].cells)) if content else ("", "", "")
    place = "inside" if position == "opened" else position
    return (
        ("capital", position, kind, first.proper, min(len(words), 3), marked, *second, seen),
        ("capitalised", place, kind, bool(words), first.frequency, first.ending, gender_of(parse.cells)),
    )
