"""Compile annotations to rules: to the example's whole structure, or literally, to its own tags."""

from collections.abc import Sequence

from mianownik.matchers.rules.annotations import Annotation
from mianownik.matchers.rules.pairing import Pairing, pair
from mianownik.matchers.rules.rule import Guard, Origin, Place, Rule, RuleError, Transition
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.matchers.rules.structure import generalise, verbs_behind
from mianownik.matchers.rules.tags import single_tags, union
from mianownik.morphology.grid import NOMINATIVE
from mianownik.morphology.reading import ADJECTIVES, NOUNS, Reading
from mianownik.tagging.lexicon import Lexicon


def compile_annotation(annotation: Annotation, lexicon: Lexicon, settings: RuleSettings) -> list[Rule]:
    """One rule for each output."""
    origin = annotation.origin
    rules: list[Rule] = []
    for output in annotation.outputs:
        pairings = pair(annotation.phrase, output, lexicon, origin)
        key = _key(pairings, origin)
        if settings.literal:
            places = tuple(_literal_place(index, pairing, settings) for index, pairing in enumerate(pairings))
        else:
            places = generalise(pairings, key, origin)
        name = annotation.structure or f"custom-{len(places)}"
        rule = Rule(places, key, annotation.weight, name, origin, settings.literal)
        rules.append(rule._replace(variant=sum(other.order == rule.order for other in rules)))
    return rules


def _key(pairings: Sequence[Pairing], origin: Origin) -> int:
    """The word marked with @, or else the output's first noun in the nominative."""
    marked = any(pairing.key for pairing in pairings)
    nouns = [
        (_is_attribute(pairing, pairings), pairing.target, index)
        for index, pairing in enumerate(pairings)
        if pairing.output and pairing.key == marked and _is_base_noun(pairing)
    ]
    if not nouns:
        raise RuleError(origin, "the key must be a noun in the nominative; put @ before the output's head noun")
    return min(nouns)[-1]


def _is_attribute(pairing: Pairing, pairings: Sequence[Pairing]) -> bool:
    """In "zielony ludzik" both words can be nouns, but the first agrees with the second as an adjective."""
    own = union(cells for _, cells in pairing.readings(ADJECTIVES)) & NOMINATIVE
    others = (other for other in pairings if other is not pairing and other.output)
    return any(own & cells and reading.chance > 0.05 for other in others for reading, cells in other.readings(NOUNS))


def _is_base_noun(pairing: Pairing) -> bool:
    return any(cells & NOMINATIVE for _, cells in pairing.readings(NOUNS)) or bool(verbs_behind(pairing))


def _literal_place(index: int, pairing: Pairing, settings: RuleSettings) -> Place:
    """A transition for each reading that the input word shares with its output, from its tags to the output's."""
    word, output = pairing.word, pairing.output
    exact = word.text.lower() if pairing.exact else ""
    pairs = _shared_readings(word.all_readings, output.all_readings if output else ())
    if not pairs or (exact and not pairing.changed):
        return Place(Guard((), exact=word.text.lower()), index, True, pairing.target, 0, output.text if output else "")
    classes = {reading.pos for reading, _ in pairs}
    conflict = "subst" in classes and bool(classes & (ADJECTIVES | {"ger"}))
    weights = dict.fromkeys(ADJECTIVES | {"ger"}, settings.conflict_weight)
    weights |= dict.fromkeys(("subst", "depr"), settings.conflict_noun_weight)
    transitions = (
        Transition(
            reading.pos,
            0,
            weights.get(reading.pos, 1.0) if conflict else 1.0,
            single_tags(reading.tags),
            single_tags(tags),
        )
        for reading, tags in pairs
    )
    return Place(Guard(tuple(dict.fromkeys(transitions)), exact=exact), index, True, pairing.target)


def _shared_readings(ours: Sequence[Reading], theirs: Sequence[Reading]) -> list[tuple[Reading, tuple[int, ...]]]:
    """Each input reading with the tags that it is to get. A dropped word keeps all its readings, as guards."""
    if not theirs:
        return [(reading, ()) for reading in ours]
    same_word = [(a, b.tags) for a in ours for b in theirs if a.lexeme == b.lexeme]
    return same_word or [(a, b.tags) for a in ours for b in theirs if a.lemma.lower() == b.lemma.lower()]
