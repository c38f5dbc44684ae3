"""The changes that a rule makes before its key's group is inflected: recast complements and verbal nouns."""

from collections.abc import Sequence

from mianownik.matchers.rules.automaton import Match
from mianownik.matchers.rules.tags import as_kind, first_case
from mianownik.morphology.chain import Morphology
from mianownik.morphology.grid import GENDERS, NOMINATIVE, PLURAL, SINGULAR, genders_of
from mianownik.morphology.reading import Reading
from mianownik.morphology.word_frequencies import form_frequencies
from mianownik.phrases.phrase import recase
from mianownik.tagging.word import Word

_VERBAL_NOUN = SINGULAR & NOMINATIVE & GENDERS["n"]


def rewrite(words: Sequence[Word], match: Match, morphology: Morphology) -> tuple[Sequence[Word], Match] | None:
    """The match as if the text had said "czytanie książki" for "czyta książkę"; None if a word has no such form."""
    rule, words, bindings, groups = match.rule, list(words), list(match.bindings), list(match.cells)

    def put(index: int, reading: Reading, cells: int, form: str) -> None:
        word, readings = words[index], (reading._replace(cells=cells),)
        words[index] = Word(recase(form, word.text), word.type, word.casing, readings, readings)
        bindings[index] = bindings[index]._replace(reading=0)

    for group, cells in enumerate(groups):
        members = {
            index: words[index].readings[bindings[index].reading]
            for index, place in enumerate(rule.places)
            if place.group == group and place.recast
        }
        if not members:
            continue
        for wanted in _destinations(cells, rule.places[min(members)].recast):
            forms = {index: morphology.synthesize(reading, wanted) or "" for index, reading in members.items()}
            if all(forms.values()):
                break
        else:
            return None
        for index, reading in members.items():
            if not reading.cells & wanted:
                put(index, reading, wanted, forms[index])
    if rule.places[rule.key].nominalised:
        if any(chosen >= 0 and _is_rather_subject(words[at], chosen) for at, (chosen, _) in enumerate(bindings)):
            return None
        noun = as_kind(words[rule.key].readings[bindings[rule.key].reading], "ger:aff")
        form = morphology.synthesize(noun, _VERBAL_NOUN)
        # The dictionary makes one for nearly every verb, but nobody says "możenie".
        if form is None or not form_frequencies().get(form):
            return None
        put(rule.key, noun, _VERBAL_NOUN, form)
        groups[rule.places[rule.key].group] = _VERBAL_NOUN
    return words, Match(rule, tuple(bindings), tuple(groups))


def _is_rather_subject(word: Word, chosen: int) -> bool:
    """A woman's title does not decline, but in "podpisał prezydent" the word is the man's, in the nominative."""
    reading, man = word.readings[chosen], NOMINATIVE & GENDERS["m1"]
    if reading.pos != "subst" or not reading.cells & GENDERS["f"]:
        return False
    return any(other.lemma == reading.lemma and other.cells & man for other in word.all_readings)


def _destinations(cells: int, recast: int) -> list[int]:
    """What the rule does not set stays as found. The other number comes second, for nouns such as "drzwi"."""
    case = first_case(recast if recast not in (SINGULAR, PLURAL) else cells)
    found = SINGULAR if cells & SINGULAR else PLURAL
    numbers = (SINGULAR, PLURAL) if (recast & found or recast) & SINGULAR else (PLURAL, SINGULAR)
    return [case & number & genders_of(cells) for number in numbers]
