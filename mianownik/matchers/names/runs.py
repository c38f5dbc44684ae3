"""Where the names of a sentence begin and end: runs of capitalised words, with what may stand between them.

For each capitalised word, `_starts_name` asks whether a name can begin there, and `_end` takes words while they belong
to it: "Ministerstwo Nauki i Szkolnictwa Wyższego". A name of one word must also pass `_stands_alone`. Throughout,
`head` is the name's first noun, `last` its latest word, and `opening` says that any word would have a capital there.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Final

from mianownik.cache import Cache
from mianownik.matchers.names.traits import PROPER, Trait, trait_of
from mianownik.morphology.grid import GENDERS, GENITIVE, SINGULAR, agree, cases_of
from mianownik.morphology.reading import ADJECTIVES, NOUNS, is_guess
from mianownik.phrases.capitals import capital_is_forced
from mianownik.phrases.word_lists import word_lists
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.word import EDGE, Word

_QUOTES: Final = {"„": '”“"', '"': '"”', "“": "”", "«": "»"}
_COUNTED: Final = NOUNS | ADJECTIVES | {"brev", "num"}
_LONGEST: Final = 16
_MAY_BE_PROPER: Final = 0.15


class NameRuns:
    """Finds the runs. `attested` tells whether the user's own text has a word as a name."""

    def __init__(
        self, lexicon: Lexicon, proper_chances: Cache[str, float], attested: Callable[[str], bool], cache_size: int
    ) -> None:
        self._attested = attested
        self._lists = word_lists()
        self._endings = tuple(self._lists["adjective_endings"])
        self.traits: Cache[str, Trait] = Cache(partial(trait_of, lexicon, proper_chances), cache_size)

    def find(self, words: list[Word]) -> Iterator[tuple[int, int]]:
        """The first word of each run and the word after its last, among words with EDGE round every sentence."""
        traits, done = self.traits, 0
        for start in [index for index, word in enumerate(words) if word.casing != "lower"]:
            if start < done or (trait := traits[words[start].text]).kind in ("none", "word"):
                continue
            opening = words[start].casing == "title" and capital_is_forced(words, start)
            if self._starts_name(words, start, trait, opening):
                done = self._end(words, start, trait)
                if done == start + 1 and trait.kind == "noun" and not opening:
                    done = self._after_title(words, start, trait)
                if done > start + 1 or self._stands_alone(words, start, trait, opening):
                    yield start, done

    def _starts_name(self, words: list[Word], start: int, first: Trait, opening: bool) -> bool:
        word, following = words[start], words[start + 1]
        if first.kind == "initial":  # "A. Przychody" is an item of a list
            place = self._after_initials(words, start)
            return place > start and (not opening or self.traits[words[place].text].kind in PROPER)
        if first.lemma in self._lists["numbered"] and self.traits[following.text].kind in ("number", "roman"):
            return False
        if first.kind == "roman":
            return self._numeral_starts_name(words, start)
        if word.casing == "upper":
            if following.casing == "upper" and self.opens_place(first, self.traits[following.text]):
                return True
            return first.kind in PROPER or (first.kind == "acronym" and not self._in_heading(words, start))
        own_capital = first.kind in PROPER or not opening
        if following.casing == "lower":
            return own_capital or self._may_open(word, first)
        second = self.traits[following.text]
        if first.lemma in self._lists["courtesies"]:  # "Pan Młody", but not "Pan Jan"
            common_nouns = first.kind == "noun" and _is_common(following, second)
            return common_nouns and not second.given and not opening
        if first.kind in ("noun", "people") and second.given and _is_title_of(first, second):
            return False  # "Premier Jarosław Kaczyński" is a title and a name
        return own_capital or self._opens_with_name(first, following, second)

    def _numeral_starts_name(self, words: list[Word], start: int) -> bool:
        """It does in "III Rzeczpospolita", but not in "Rozdział III Przepisy ogólne"."""
        following = words[start + 1]
        if not _is_common(following, self.traits[following.text]) or capital_is_forced(words, start):
            return False
        return self.traits[words[start - 1].text].lemma not in self._lists["numbered"]

    def _opens_with_name(self, first: Trait, following: Word, second: Trait) -> bool:
        """Whether a sentence's first word, a common one, belongs with the capitalised word after it."""
        heads_names = first.lemma in self._lists["heads"]
        if heads_names and first.cells & GENDERS["m1"] and second.kind in PROPER:
            return False  # "Prezes Orlenu" is a title and a name too
        agreeing = bool(agree(first.cells, second.cells))
        if first.kind == "adjective":
            classifying = _is_common(following, second) and first.lemma.endswith(self._endings)
            return agreeing and (classifying or first.lemma in self._lists["adjectives"])
        person = first.given and (second.surname or second.kind in ("foreign", "given", "initial"))
        return heads_names or person or (agreeing and second.kind == "adjective")

    def opens_place(self, adjective: Trait, place: Trait) -> bool:
        """Whether two words are one name though both are in capitals: "NOWYM SĄCZU"."""
        listed = place.kind in ("place", "proper") and adjective.lemma in self._lists["adjectives"]
        return listed and bool(agree(adjective.cells, place.cells))

    def _may_open(self, word: Word, trait: Trait) -> bool:
        """Whether a common word that opens a sentence is worth a second look."""
        return trait.proper >= _MAY_BE_PROPER or trait.lemma in self._lists["heads"] or self._attested(word.text)

    def _stands_alone(self, words: list[Word], start: int, trait: Trait, opening: bool) -> bool:
        word, following = words[start], words[start + 1]
        if trait.kind in ("initial", "roman") or trait.lemma in self._lists["courtesies"]:
            return False
        if not opening:
            return word.casing != "upper" or trait.kind in PROPER or trait.kind == "acronym"
        if trait.proper > 0.99 and trait.kind != "foreign":
            return True
        # In "Polska gospodarka" and "Kapela ludowa" the next word shows that the first is a common one.
        if following.casing == "lower" and following.readings and _modifies(word, following):
            return False
        if trait.proper >= 0.5 or self._attested(word.text):
            return True
        return trait.proper >= _MAY_BE_PROPER and not word.readings[0].lemma.islower() and trait.kind == "adjective"

    def _in_heading(self, words: list[Word], index: int) -> bool:
        """A short word in capitals is an acronym, unless it is a common word among others in capitals: "DO ROKU"."""
        common = any(reading.lemma.islower() and not is_guess(reading) for reading in words[index].all_readings)
        neighbours = (words[index - 1], words[index + 1])
        return common and any(w.text.isupper() and self.traits[w.text].kind != "roman" for w in neighbours)

    def _end(self, words: list[Word], start: int, first: Trait) -> int:
        """The place after the last word of the name that starts at `start`."""
        traits = self.traits
        end = self._after_initials(words, start) + 1 if first.kind == "initial" else start + 1
        last = head = traits[words[end - 1].text]
        while end - start < _LONGEST:
            word = words[end]
            if word is EDGE or word.text in (",", "."):
                break
            if head.kind in ("adjective", "roman"):
                head = last
            if word.casing != "lower":
                place = self._after_initials(words, end) if word.casing == "title" else end
                trait = traits[words[place].text]
                cut_surname = trait.kind == "initial" and word.text != "I" and words[end + 1].text == "."
                if last.given and cut_surname:  # "Jan K."
                    return end + 2
                takes_initials = last.given or last.kind == "foreign"  # "George W. Bush"
                if place > end and not takes_initials:
                    break
                if not self._continues(words, place, head, last, trait):
                    break
            else:
                if numbered := self._after_number(words, end, head, last):
                    return numbered
                if quoted := (head.kind == "noun" and _after_quotation(words, end)):
                    return quoted
                place = self._after_link(words, end, head, last, end - start)
                if place == end:
                    break
                trait = traits[words[place].text]
            end, last = place + 1, trait
        return end

    def _after_title(self, words: list[Word], start: int, first: Trait) -> int:
        """The end of a name that capitalises only its noun: "Kościół katolicki", "Prawo ochrony środowiska"."""
        law = first.lemma in self._lists["laws"]
        if words[start].casing != "title" or not (law or first.lemma in self._lists["heads"]):
            return start + 1
        end, cells, endings = start + 1, first.cells, "" if law else self._endings
        while end - start < 5 and words[end].type == "word" and words[end].casing == "lower":
            reading = words[end].readings[0]
            if reading.pos == "adj" and reading.lemma.endswith(endings) and agree(cells, reading.cells):
                cells = agree(cells, reading.cells)
            elif law and reading.pos in NOUNS and reading.cells & GENITIVE:
                cells = reading.cells & GENITIVE
            else:
                break
            end += 1
        return end

    def _continues(self, words: list[Word], place: int, head: Trait, last: Trait, trait: Trait) -> bool:
        """Whether a capitalised word belongs to the name before it, or starts another: "w Polsce Adam Nowak"."""
        word = words[place]
        if trait.kind in ("none", "initial") or (trait.kind == "word" and word.casing == "upper"):
            return False
        if word.casing == "upper" and trait.kind not in ("acronym", "roman"):
            joins = last.given or self.opens_place(last, trait)
            return words[place - 1].casing == "upper" and trait.kind in PROPER and joins
        if trait.kind == "people" and last.kind == "place":
            return False
        if head.kind == "given" and _is_another_name(head, last, trait):
            return False
        if last.kind == "roman" and head.kind != "roman" and trait.kind in ("noun", "word"):
            return False
        in_person = last.given or last.kind == "foreign" or head.kind == "given"
        if trait.kind == "given" and words[place + 1].casing == "title" and not in_person:
            return _takes_person(head, last, trait)
        if head.kind in ("place", "surname", "given") and last.kind in ("place", "surname") and not last.given:
            shares_case = bool(cases_of(last.cells) & trait.cells)
            return trait.kind in ("foreign", "roman") or (shares_case and trait.kind != "acronym")
        return True

    def _after_initials(self, words: list[Word], place: int) -> int:
        """The place of the name that initials lead to, as in "J. K. Rowling"; with no such name, `place`."""
        end = place
        while self.traits[words[end].text].kind == "initial" and words[end + 1].text == ".":
            end += 2
        trait = self.traits[words[end].text]
        return end if words[end].casing == "title" and (trait.kind in PROPER or trait.surname) else place

    def _after_number(self, words: list[Word], place: int, head: Trait, last: Trait) -> int:
        """ "Euro 2012" takes its number; in "w Polsce 20 osób" the number counts what follows."""
        if words[place].text in self._lists["number_words"] and words[place + 1].type == "number":
            return place + 2 if head.kind == "noun" else 0
        text, following = words[place].text, words[place + 1]
        if words[place].type != "number" or len(text) > 4 or last.kind in ("given", "surname", "place", "adjective"):
            return 0
        counted = following.casing == "lower" and following is not EDGE and following.all_readings[0].pos in _COUNTED
        goes_on = following.type == "number" or following.text in ("%", "/", "-", "–")
        return 0 if counted or goes_on or head.kind == "given" else place + 1

    def _after_link(self, words: list[Word], place: int, head: Trait, last: Trait, length: int) -> int:
        """The place of the capitalised word that lower-case words lead on to; if they do not, `place`."""
        end = place
        while end - place < 3 and words[end] is not EDGE and words[end].casing == "lower":
            end += 1
        if words[end].casing == "lower" or (trait := self.traits[words[end].text]).kind in ("none", "initial"):
            return place
        between = [word.text for word in words[place:end]]
        link = " ".join(between)
        if self._lists["particles"].issuperset(between):
            return end
        if head.kind == "place":
            return end if link in self._lists["place_links"] and trait.proper >= _MAY_BE_PROPER else place
        if head.kind != "noun":
            return place
        common = _is_common(words[end], trait)
        if link in ("i", "oraz"):
            return end if length > 1 and common and self._is_joined(last, trait, words[end + 1]) else place
        longer = f"{link} {words[end].text.lower()}"
        if longer in self._lists["links"]:
            return end
        if link in self._lists["links"]:
            abbreviated = link.endswith(".") or link == "imienia"
            return end if abbreviated or (common and trait.lemma not in self._lists["heads"]) else place
        return place

    def _is_joined(self, last: Trait, trait: Trait, following: Word) -> bool:
        """Across "i": "Nauki i Szkolnictwa" are two complements, but "Rady Ministrów i Ministra Finansów" two names."""
        if trait.lemma in self._lists["heads"]:
            return False
        if following.casing != "lower" and not trait.cells & GENITIVE:
            return False
        complements = bool(last.cells & GENITIVE and trait.cells & GENITIVE)
        return complements or (last.kind == trait.kind == "adjective" and bool(agree(last.cells, trait.cells)))


def _is_common(word: Word, trait: Trait) -> bool:
    """Whether it is an ordinary noun or adjective, written with a capital."""
    return word.casing == "title" and trait.kind in ("noun", "adjective")


def _takes_person(head: Trait, last: Trait, given: Trait) -> bool:
    """Whether a person is part of the name before: "Uniwersytet Adama Mickiewicza", "Święty Jan Chrzciciel"."""
    thing = head.kind == "noun" and not head.cells & GENDERS["m1"]
    if thing and last.kind in ("noun", "adjective") and given.cells & GENITIVE:
        return True
    return last is head and last.kind == "adjective"


def _modifies(word: Word, following: Word) -> bool:
    """Whether one of the two words is an adjective that agrees with the other."""
    theirs = following.readings[0]
    wanted = ("adj",) if theirs.pos in NOUNS else NOUNS if theirs.pos == "adj" else ()
    return any(
        ours.pos in wanted and ours.lemma.islower() and agree(ours.cells, theirs.cells) for ours in word.all_readings
    )


def _is_another_name(given: Trait, last: Trait, trait: Trait) -> bool:
    """After a person: "Janowi Kowalskiemu Nagrodę Nobla", or the surname of two people, "i Marią Kowalskimi"."""
    fitting = cases_of(given.cells) & trait.cells
    if trait.kind == "noun" and last is not given and not last.given:
        return not (trait.surname and fitting)
    only_plural = bool(fitting) and not fitting & SINGULAR
    return only_plural and trait.surname and trait.kind != "place"


def _is_title_of(title: Trait, name: Trait) -> bool:
    person = title.cells if title.kind == "people" else title.cells & GENDERS["m1"]
    return not title.given and bool(person and agree(person, name.cells, same_gender=False))


def _after_quotation(words: list[Word], place: int) -> int:
    """The place after a short name in quotes, as in "Fabryka Urządzeń „Kamax”"; 0 if there is none."""
    closers = tuple(_QUOTES.get(words[place].text, ""))
    for end in range(place + 1, place + 6) if closers else ():
        if end > place + 1 and words[end].text in closers:
            return end + 1
        if words[end].casing == "lower" and (end == place + 1 or words[end].type != "number"):
            break
    return 0
