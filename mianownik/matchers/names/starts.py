"""Whether a name begins at a capitalised word, or the capital only comes from the word's place.

Inside a sentence nearly any capital starts a name. An `opening` word, which would have one in any case, must be a
proper noun or belong with the word after it: "Rada Ministrów", but not "Decyzja Rady Ministrów".
"""

from collections.abc import Callable
from typing import Final

from mianownik.cache import Cache
from mianownik.matchers.names.joints import after_initials, is_pair
from mianownik.matchers.names.traits import PROPER, Trait, is_common, opens_place
from mianownik.morphology.grid import GENDERS, GENITIVE, NOMINATIVE, SINGULAR, agree
from mianownik.morphology.reading import NOUNS, is_guess
from mianownik.phrases.capitals import capital_is_forced
from mianownik.phrases.roles import role_cells
from mianownik.phrases.shouting import is_ordinary_among_capitals
from mianownik.phrases.word_lists import telling_nouns, word_lists
from mianownik.tagging.word import Word
from mianownik.text.quotes import CLOSERS_OF

_MAY_BE_PROPER: Final = 0.15
_LIKELY_PROPER: Final = 0.5
_SURELY_PROPER: Final = 0.99
_MAN: Final = GENDERS["m1"] & SINGULAR
_BRANDS: Final = frozenset({"marka", "nazwa_firmy"})
_LONGEST_QUOTED: Final = 4
_SURNAME_ENDINGS: Final = ("ski", "cki", "dzki")


def is_opening(words: list[Word], start: int) -> bool:
    """Whether any word would have a capital here. In 'tygodnik „Wprost”' the quotes hold a name, and no sentence."""
    if words[start].casing != "title" or not capital_is_forced(words, start):
        return False
    closers = tuple(CLOSERS_OF.get(words[start - 1].text, ""))
    if not closers or words[start - 2].type != "word":
        return True
    without_capitals = [word.text for word in words[start + 1 : start + _LONGEST_QUOTED] if word.casing == "lower"]
    return not (without_capitals and without_capitals[0] in closers)


class NameStarts:
    """Judges first words. `attested` tells whether the user's own text has a word as a name."""

    def __init__(self, traits: Cache[str, Trait], attested: Callable[[str], bool]) -> None:
        self._traits = traits
        self._attested = attested
        self._lists = word_lists()
        self._endings = tuple(self._lists["adjective_endings"])

    def starts_name(self, words: list[Word], start: int, first: Trait, opening: bool) -> bool:
        """Whether a name of any length may begin here."""
        if first.kind in ("initial", "word"):  # no noun or adjective, so only an abbreviation can start a name
            return self._initials_start_name(words, start, opening)
        if self._is_numbered_item(first, words[start + 1]):
            return False
        if first.kind == "roman":
            return self._numeral_starts_name(words, start)
        if words[start].casing == "upper":
            return self._capitals_start_name(words, start, first)
        if words[start + 1].casing == "lower":
            return _owns_capital(first, opening) or self._may_open(words, start, first)
        return self._pair_starts_name(words, start, first, opening)

    def _initials_start_name(self, words: list[Word], start: int, opening: bool) -> bool:
        """They do in "Wlk. Brytania", but "A. Przychody" is an item of a list."""
        place = after_initials(words, self._traits, start)
        return place > start and (not opening or self._traits[words[place].text].kind in PROPER)

    def _is_numbered_item(self, first: Trait, following: Word) -> bool:
        """As "Tabela 3" and "Rozdział II" are."""
        return first.lemma in self._lists["numbered"] and self._traits[following.text].kind in ("number", "roman")

    def _capitals_start_name(self, words: list[Word], start: int, first: Trait) -> bool:
        """For a word that is all in capitals: "NBP", "POLSKA", "NOWY JORK"."""
        following = words[start + 1]
        if following.casing == "upper" and opens_place(first, self._traits[following.text]):
            return True
        if first.abbreviated and _is_amount(words[start - 1]):  # "100 mln USD"
            return False
        return first.kind in PROPER or (first.kind == "acronym" and not is_ordinary_among_capitals(words, start))

    def _pair_starts_name(self, words: list[Word], start: int, first: Trait, opening: bool) -> bool:
        """For a capitalised word with another one after it."""
        following = words[start + 1]
        second = self._traits[following.text]
        if self._is_courtesy(first):  # "Pan Młody", but not "Pan Jan"
            common_nouns = first.kind == "noun" and is_common(following, second)
            return common_nouns and not second.given and not opening
        if _is_title_of(first, second):
            return False
        if _owns_capital(first, opening):
            return True
        if first.kind == "noun" and self._starts_another(words, start + 1):
            return self._heads_body(first)
        return self._opens_with_name(first, following, second)

    def _is_courtesy(self, trait: Trait) -> bool:
        """As "Pan" and "Pani" are. "PAN" is the academy."""
        return trait.lemma in self._lists["courtesies"] and trait.kind != "acronym"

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
        if first.kind == "adjective":
            return self._adjective_opens_name(first, following, second)
        is_person = bool(first.given) and (second.surname or second.kind in ("foreign", "given", "initial"))
        has_adjective = second.kind == "adjective" and bool(agree(first.cells, second.cells))  # "Puszcza Białowieska"
        if heads_names or is_person or has_adjective:
            return True
        if first.lemma in self._lists["firms"] and not second.cells & GENITIVE:  # "Spółka Energia Północ"
            return False
        if first.lemma in self._lists["particles"] or first.lemma in telling_nouns("foreign"):  # "Los Angeles"
            return second.borrowed or second.kind == "foreign"
        if second.town & NOMINATIVE and not second.town & GENITIVE:  # "Ruch Chorzów", but not "Miasto Kraków"
            return bool(first.cells & NOMINATIVE) and telling_nouns().get(first.lemma) != "place"
        tells_type = telling_nouns().get(first.lemma) not in (None, "product")
        return tells_type and self._has_capital_of_a_name(following, second)

    def _adjective_opens_name(self, adjective: Trait, following: Word, second: Trait) -> bool:
        """It does in "Narodowy Bank" and "Wielka Brytania", but not in "Brytyjski Parlament"."""
        if adjective.lemma in self._lists["nations"] and second.lemma in self._lists["organs"]:
            return False
        classifies = is_common(following, second) and adjective.lemma.endswith(self._endings)
        may_open = classifies or adjective.lemma in self._lists["adjectives"]
        return may_open and bool(agree(adjective.cells, second.cells))

    def _has_capital_of_a_name(self, word: Word, trait: Trait) -> bool:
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
        if trait.kind in ("initial", "roman") or self._is_courtesy(trait):
            return False
        if not opening:
            return word.casing != "upper" or trait.kind in PROPER or trait.kind == "acronym"
        surely_proper = trait.proper > _SURELY_PROPER and trait.kind != "foreign"
        if surely_proper or trait.lemma in self._lists["unique"]:
            return True
        if _is_used_as_common(word, trait, following):
            return False
        if self._attested(word.text):
            return True
        if _is_common_subject(word, following):
            return False
        return _is_likely_proper(word, trait) or _is_subject(word, trait, following)


def _owns_capital(trait: Trait, opening: bool) -> bool:
    return trait.kind in PROPER or not opening


def _is_likely_proper(word: Word, trait: Trait) -> bool:
    """A surname that is also an adjective needs less than other words: "Kwaśniewski"."""
    adjectival = trait.kind == "adjective" and not word.readings[0].lemma.islower()
    return trait.country or trait.proper >= (_MAY_BE_PROPER if adjectival else _LIKELY_PROPER)


def _is_used_as_common(word: Word, trait: Trait, following: Word) -> bool:
    """The next word shows it in "Polska gospodarka" and "Kapela ludowa", and the case in "Marka samochodu"."""
    if following.casing == "lower" and following.readings and _modifies(word, following):
        return True
    is_declined_name = bool(trait.given) and not trait.given & NOMINATIVE
    return is_declined_name and _may_be_subject(word)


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
    """Whether the first word says who the second is, and is no part of the name: "Premier Jarosław Kaczyński"."""
    if title.kind not in ("noun", "people") or title.given or not name.given:
        return False
    person = title.cells if title.kind == "people" else title.cells & GENDERS["m1"]
    return bool(person and agree(person, name.cells, same_gender=False))
