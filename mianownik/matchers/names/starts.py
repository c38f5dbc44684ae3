"""Whether a name begins at a capitalised word, or the capital only comes from the word's place.

Inside a sentence nearly any capital starts a name. An `opening` word, which would have one in any case, must be a
proper noun or belong with the word after it: "Rada Ministrów", but not "Decyzja Rady Ministrów".
"""

from collections.abc import Callable
from typing import Final

from mianownik.cache import Cache
from mianownik.matchers.names.joints import QUOTES, after_initials, is_pair
from mianownik.matchers.names.traits import PROPER, Trait, is_common, opens_place
from mianownik.morphology.grid import GENDERS, GENITIVE, NOMINATIVE, SINGULAR, agree
from mianownik.morphology.reading import NOUNS, is_guess
from mianownik.phrases.capitals import capital_is_forced
from mianownik.phrases.roles import role_cells
from mianownik.phrases.word_lists import telling_nouns, word_lists
from mianownik.tagging.word import Word

_MAY_BE_PROPER: Final = 0.15
_MAN: Final = GENDERS["m1"] & SINGULAR
_BRANDS: Final = frozenset({"marka", "nazwa_firmy"})
_LONGEST_QUOTED: Final = 4
_SURNAME_ENDINGS: Final = ("ski", "cki", "dzki")


def is_opening(words: list[Word], start: int) -> bool:
    """Whether any word would have a capital here. In 'tygodnik „Wprost”' the quotes hold a name, and no sentence."""
    if words[start].casing != "title" or not capital_is_forced(words, start):
        return False
    closers = tuple(QUOTES.get(words[start - 1].text, ""))
    if not closers or words[start - 2].type != "word":
        return True
    after = next(word for word in words[start + 1 : start + _LONGEST_QUOTED] + words[:1] if word.casing == "lower")
    return after.text not in closers


class NameStarts:
    """Judges first words. `attested` tells whether the user's own text has a word as a name."""

    def __init__(self, traits: Cache[str, Trait], attested: Callable[[str], bool]) -> None:
        self._traits = traits
        self._attested = attested
        self._lists = word_lists()
        self._endings = tuple(self._lists["adjective_endings"])

    def starts_name(self, words: list[Word], start: int, first: Trait, opening: bool) -> bool:
        """Whether a name of any length may begin here."""
        word, following = words[start], words[start + 1]
        if first.kind in ("initial", "word"):  # "Wlk. Brytania", but "A. Przychody" is an item of a list
            place = after_initials(words, self._traits, start)
            return place > start and (not opening or self._traits[words[place].text].kind in PROPER)
        if first.lemma in self._lists["numbered"] and self._traits[following.text].kind in ("number", "roman"):
            return False
        if first.kind == "roman":
            return self._numeral_starts_name(words, start)
        if word.casing == "upper":
            if following.casing == "upper" and opens_place(first, self._traits[following.text]):
                return True
            if first.abbreviated and _is_amount(words[start - 1]):  # "100 mln USD"
                return False
            return first.kind in PROPER or (first.kind == "acronym" and not self._in_heading(words, start))
        own_capital = first.kind in PROPER or not opening
        if following.casing == "lower":
            return own_capital or self._may_open(words, start, first)
        second = self._traits[following.text]
        if first.lemma in self._lists["courtesies"] and first.kind != "acronym":  # "Pan Młody", but not "Pan Jan"
            common_nouns = first.kind == "noun" and is_common(following, second)
            return common_nouns and not second.given and not opening
        if first.kind in ("noun", "people") and second.given and _is_title_of(first, second):
            return False  # "Premier Jarosław Kaczyński" is a title and a name
        if not own_capital and first.kind == "noun" and self._starts_another(words, start + 1):
            return self._heads_body(first)
        return own_capital or self._opens_with_name(first, following, second)

    def _starts_another(self, words: list[Word], place: int) -> bool:
        """Whether the word goes with those after it: "Władze Wielkiej Brytanii", "Los Prawa i Sprawiedliwości"."""
        adjective, noun = self._traits[words[place].text], self._traits[words[place + 1].text]
        return opens_place(adjective, noun) or is_pair(words, self._traits, place)

    def _heads_body(self, trait: Trait) -> bool:
        return trait.lemma in self._lists["heads"] and not trait.cells & _MAN

    def _numeral_starts_name(self, words: list[Word], start: int) -> bool:
        """It does in "III Rzeczpospolita", but not in "Rozdział III Przepisy ogólne"."""
        following = words[start + 1]
        if not is_common(following, self._traits[following.text]) or capital_is_forced(words, start):
            return False
        return self._traits[words[start - 1].text].lemma not in self._lists["numbered"]

    def _opens_with_name(self, first: Trait, following: Word, second: Trait) -> bool:
        """Whether a sentence's first word, a common one, belongs with the capitalised word after it."""
        heads_names = first.lemma in self._lists["heads"]
        if heads_names and first.cells & _MAN and _is_proper(second):
            return False  # "Prezes Orlenu" is a title and a name too
        agreeing = bool(agree(first.cells, second.cells))
        if first.kind == "adjective":
            classifying = is_common(following, second) and first.lemma.endswith(self._endings)
            if first.lemma in self._lists["nations"] and second.lemma in self._lists["organs"]:
                return False
            return agreeing and (classifying or first.lemma in self._lists["adjectives"])
        person = bool(first.given) and (second.surname or second.kind in ("foreign", "given", "initial"))
        if heads_names or person or (agreeing and second.kind == "adjective"):
            return True
        if first.lemma in self._lists["firms"] and not second.cells & GENITIVE:  # "Spółka Energia Północ"
            return False
        if first.lemma in self._lists["particles"] or first.lemma in telling_nouns("foreign"):  # "Los Angeles"
            return second.borrowed or second.kind == "foreign"
        if second.town & NOMINATIVE and not second.town & GENITIVE:  # "Ruch Chorzów", but not "Miasto Kraków"
            return bool(first.cells & NOMINATIVE) and telling_nouns().get(first.lemma) != "place"
        return telling_nouns().get(first.lemma, "product") != "product" and self._owes_capital(following, second)

    def _owes_capital(self, word: Word, trait: Trait) -> bool:
        """Whether a noun can have its capital only from the name that it is in: "Mistrzostwa Świata"."""
        named = trait.lemma in telling_nouns() or trait.lemma in self._lists["papers"] or role_cells(word)
        return word.casing == "title" and trait.kind == "noun" and not named and not trait.borrowed

    def _may_open(self, words: list[Word], start: int, trait: Trait) -> bool:
        """Whether a common word that opens a sentence is worth a second look."""
        listed = trait.lemma in self._lists["heads"] or trait.lemma in self._lists["unique"]
        if listed or trait.proper >= _MAY_BE_PROPER or self._attested(words[start].text):
            return True
        return _is_subject(words[start], trait, words[start + 1]) or is_pair(words, self._traits, start)

    def stands_alone(self, words: list[Word], start: int, trait: Trait, opening: bool) -> bool:
        """Whether the word is a name by itself."""
        word, following = words[start], words[start + 1]
        if trait.kind in ("initial", "roman") or (trait.lemma in self._lists["courtesies"] and trait.kind != "acronym"):
            return False
        if not opening:
            return word.casing != "upper" or trait.kind in PROPER or trait.kind == "acronym"
        if (trait.proper > 0.99 and trait.kind != "foreign") or trait.lemma in self._lists["unique"]:
            return True
        # In "Polska gospodarka" and "Kapela ludowa" the next word shows that the first is a common one.
        if following.casing == "lower" and following.readings and _modifies(word, following):
            return False
        if trait.given and not trait.given & NOMINATIVE and _may_be_subject(word):  # "Marka samochodu"
            return False
        if _is_common_subject(word, following) and not self._attested(word.text):
            return False
        if trait.proper >= 0.5 or trait.country or _is_subject(word, trait, following) or self._attested(word.text):
            return True
        return trait.proper >= _MAY_BE_PROPER and not word.readings[0].lemma.islower() and trait.kind == "adjective"

    def _in_heading(self, words: list[Word], index: int) -> bool:
        """A short word in capitals is an acronym, unless it is a common word among others in capitals: "DO ROKU"."""
        common = any(reading.lemma.islower() and not is_guess(reading) for reading in words[index].all_readings)
        neighbours = (words[index - 1], words[index + 1])
        return common and any(w.text.isupper() and self._traits[w.text].kind != "roman" for w in neighbours)


def _is_proper(trait: Trait) -> bool:
    return trait.kind in PROPER or trait.kind == "acronym" or (trait.kind == "noun" and trait.proper >= _MAY_BE_PROPER)


def _is_amount(word: Word) -> bool:
    return word.type == "number" or (word.text.islower() and word.readings[0].pos == "brev")


def _is_subject(word: Word, trait: Trait, following: Word) -> bool:
    """Whether a likely name stands right before its verb: "Kowalska milczała", "Opole rośnie", "Audi traci"."""
    if not _is_verb(following):
        return False
    surname = trait.surname and trait.lemma.endswith(_SURNAME_ENDINGS) and trait.cells & NOMINATIVE
    brand = any(one.labels & _BRANDS and one.cells & NOMINATIVE for one in word.all_readings)
    return bool(surname or brand or trait.town & NOMINATIVE)


def _is_common_subject(word: Word, following: Word) -> bool:
    """Whether it stands before a verb, and is a nominative only as a common noun: "Leśnicy" is not "Leśnica" here."""
    named = [one for one in word.all_readings if not one.lemma.islower()]
    declined = bool(named) and not any(one.cells & NOMINATIVE for one in named)
    return declined and _is_verb(following) and _may_be_subject(word)


def _is_verb(word: Word) -> bool:
    return bool(word.readings) and word.readings[0].pos in ("praet", "fin", "bedzie")


def _may_be_subject(word: Word) -> bool:
    return any(one.lemma.islower() and one.cells & NOMINATIVE and not is_guess(one) for one in word.readings)


def _modifies(word: Word, following: Word) -> bool:
    """Whether one of the two words is an adjective that agrees with the other."""
    theirs = following.readings[0]
    wanted = ("adj",) if theirs.pos in NOUNS else NOUNS if theirs.pos == "adj" else ()
    return any(
        ours.pos in wanted and ours.lemma.islower() and agree(ours.cells, theirs.cells) for ours in word.all_readings
    )


def _is_title_of(title: Trait, name: Trait) -> bool:
    person = title.cells if title.kind == "people" else title.cells & GENDERS["m1"]
    return not title.given and bool(person and agree(person, name.cells, same_gender=False))
