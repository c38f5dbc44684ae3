"""A term's base form, chosen with the whole corpus as evidence.

One document has only "krzywej podaży" and calls it "krzywa podaż"; another has "krzywą podaży". The first base form
has no form of its own, so it is a parasite. "polityk" and "polityka" share forms too, but each has its own.
"""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache

from mianownik.concepts.rivals import surface, survivors
from mianownik.extractor import Extractor
from mianownik.phrases.base_form import BaseForm
from mianownik.phrases.number import is_cited_in_plural
from mianownik.tools.terms.tally import Tally, by_frequency

_NO_VOWELS = str.maketrans("", "", "aąeęioóuy")


def neighbourhood(key: str) -> str:
    """The same for rival base forms: endings differ, and the beginnings of words do not."""
    return " ".join([word[:2] for word in key.split(" ")])


class CorpusRivals:
    """`structures` says how common each structure is in the corpus."""

    def __init__(self, extractor: Extractor, structures: Mapping[str, int]) -> None:
        self._extractor = extractor
        self._structures = structures

    def without_parasites(self, neighbours: list[Tally]) -> list[Tally]:
        """The concepts of one neighbourhood, with each parasite merged into the base form that beat it."""
        if len(neighbours) == 1:
            return neighbours
        kept = {tally.key: tally for tally in neighbours}
        seen = {tally.key: set(map(surface, tally.forms)) for tally in neighbours}
        alike: dict[tuple[str, str], list[str]] = {}
        for tally in neighbours:
            for likeness in _likenesses(tally, seen[tally.key]):
                alike.setdefault(likeness, []).append(tally.key)

        @cache
        def paradigm(key: str) -> set[str]:
            forms = self._extractor.inflect(by_frequency(kept[key].lemmas)[0])["forms"]
            return {surface(form["form"]) for form in forms}

        for tally in neighbours:
            own = seen[tally.key]
            others = {key for likeness in _likenesses(tally, own) for key in alike[likeness] if key in kept}
            if tally.attested or len(others) == 1:
                continue
            rivals = [
                key
                for key in sorted(others)
                if kept[key].kind == tally.kind
                and (own <= seen[key] or (_one_stem(key, tally.key) and own <= seen[key] | paradigm(key)))
            ]
            if len(rivals) == 1:
                continue
            forms = set().union(*[seen[key] for key in rivals])
            coverage = {key: len(forms & (seen[key] | paradigm(key))) for key in rivals}
            winner = self._best([kept[key] for key in rivals], coverage)
            if winner != tally.key:
                kept[winner].absorb(kept.pop(tally.key))
                seen[winner] |= own
                for likeness in _likenesses(kept[winner], own):
                    alike.setdefault(likeness, []).append(winner)
        return list(kept.values())

    def _best(self, rivals: list[Tally], coverage: Mapping[str, int]) -> str:
        """The one that covers most forms, then the commoner structure, then the prior. A dictionary beats them all."""
        forms = list(map(self._base_form, [tally for tally in rivals if tally.attested] or rivals))
        forms.sort(key=lambda form: (-self._structures.get(form.structure, 0), -form.chance))
        return survivors(forms, coverage)[0].key

    def _base_form(self, tally: Tally) -> BaseForm:
        """Its chance is how often documents chose it, by how common its rarest word is in general Polish."""
        chance = tally.count * min(map(self._extractor.lexicon.prior.form, tally.key.split(" "))) ** 0.5
        return BaseForm(tally.key, "", "", "", tally.kind, (), 1.0, chance, by_frequency(tally.structures)[0], "")


def _likenesses(tally: Tally, forms: set[str]) -> Iterator[tuple[str, str]]:
    """Rivals have a form in common, or differ in vowels alone: "stop" and "stopa", "marek" and "marka"."""
    yield "consonants", tally.key.translate(_NO_VOWELS)
    for form in forms:
        yield "form", form


def _one_stem(key: str, other: str) -> bool:
    """A quick way to tell that "kot" and "kit" have no form in common."""
    pairs = zip(key.split(" "), other.split(" "), strict=True)
    return all(one[: (stem := min(len(one), len(two)) - 2)] == two[:stem] for one, two in pairs if one != two)


def without_inner_parasite(tally: Tally, winners: Mapping[str, str], extractor: Extractor) -> Tally:
    """If "krzywa obojętność" lost to "krzywa obojętności", so does "wyższa krzywa obojętność", forms permitting."""
    words = tally.key.split(" ")
    for cut in range(1, 0 if tally.attested else len(words) - 1):
        if winner := winners.get(" ".join(words[cut:])):
            key = " ".join([*words[:cut], winner])
            forms = {surface(form["form"]) for form in extractor.inflect(key)["forms"]}
            # A key has lost the capitals of "faza REM", so only a base form without any can be rebuilt from it.
            if all(map(str.islower, tally.lemmas)) and forms.issuperset(map(surface, tally.forms)):
                return replace(tally, key=key, lemmas={key: tally.count}, parasites=[tally.key, *tally.parasites])
    return tally


def base_form(tally: Tally, extractor: Extractor) -> str:
    """The singular, unless the corpus uses the phrase several times and only in the plural: "drogi oddechowe"."""
    lemmas = by_frequency(tally.lemmas)
    lemma = next((lemma for lemma in lemmas if lemma.lower() == tally.key.lower()), lemmas[0])
    if tally.attested or tally.kind == "name":
        return lemmas[0]
    least, head = extractor.settings.concepts.plural_mentions, tally.key.partition(" ")[0]
    # The base form itself shows a singular, unless it had a rival: "odsetek" is also the genitive of "odsetki".
    if not is_cited_in_plural(tally.key, head, tally.count, least) or (lemma in tally.forms and not tally.parasites):
        return lemma
    numbers: dict[str, set[str]] = {}
    plural = lemma
    for form in extractor.inflect(lemma)["forms"]:
        numbers.setdefault(surface(form["form"]), set()).add(form["number"])
        if (form["number"], form["case"]) == ("pl", "nom"):
            plural = form["form"]
    found = [(numbers.get(surface(form), set()), count) for form, count in tally.forms.items()]
    # "prawa człowieka" may be either number, and so says nothing; "praw człowieka" can only be plural.
    certain = sum(count for number, count in found if number == {"pl"})
    # A document's context may have told what the forms alone do not.
    certain = max(certain, tally.lemmas.get(plural, 0))
    only_plural = all("pl" in number for number, _ in found)
    return plural if only_plural and is_cited_in_plural(tally.key, head, certain, least) else lemma
