"""Where the names of a sentence begin and end: runs of capitalised words, with what may stand between them."""

import tomllib
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mianownik.cache import Cache
from mianownik.morphology.grid import GENDERS, GENITIVE, agree, cases_of
from mianownik.morphology.lexicon import Lexicon
from mianownik.morphology.reading import ADJECTIVES, NOUNS
from mianownik.morphology.word import EDGE, Word
from mianownik.names.tokens import is_roman
from mianownik.resources import resource

_OPENERS = frozenset(":„\"“«»‘'–—-•*·)…?!")
_QUOTES = {"„": '”“"', '"': '"”', "“": "”", "«": "»"}
_PROPER = frozenset({"given", "surname", "place", "foreign"})
_LONGEST = 16


class Trait(NamedTuple):
    """What matters about a word for the bounds of a name."""

    kind: str  # one of _PROPER, or "noun", "adjective", "acronym", "initial", "roman", "number", "word", "none"
    lemma: str
    cells: int
    given: bool = False  # may well be a given name
    maybe_proper: bool = False


class Run(NamedTuple):
    """The words of a name."""

    start: int
    end: int
    opening: bool  # it stands where any word would have a capital


class Runs:
    """Finds the runs. Whether one word that opens a sentence is a name is left to the caller."""

    def __init__(self, lexicon: Lexicon, cache_size: int) -> None:
        self._lexicon = lexicon
        lists = tomllib.loads(resource("config/names/runs.toml").read_text(encoding="utf-8"))
        self._lists = {name: frozenset(entries) for name, entries in lists.items()}
        self._endings = tuple(lists["adjective_endings"])
        self.traits: Cache[str, Trait] = Cache(self._trait, cache_size)

    def find(self, words: Sequence[Word]) -> Iterator[Run]:
        """The runs among words that have EDGE first, last and between sentences."""
        traits, done = self.traits, 0
        for start in [index for index, word in enumerate(words) if word.casing != "lower"]:
            if start < done or (trait := traits[words[start].text]).kind in ("none", "word"):
                continue
            opening = words[start].casing == "title" and _opens(words, start)
            if self._starts_name(words, start, trait, opening):
                done = self._end(words, start, trait)
                if done > start + 1 or self._stands_alone(words, start, trait, opening):
                    yield Run(start, done, opening)

    def _starts_name(self, words: Sequence[Word], start: int, first: Trait, opening: bool) -> bool:
        word, following = words[start], words[start + 1]
        if first.kind == "initial":
            return self._after_initials(words, start) > start
        second = self.traits[following.text] if following.casing != "lower" else None
        if first.kind == "roman":  # "III Rzeczpospolita", but not "Rozdział III Przepisy ogólne"
            numbers = self.traits[words[start - 1].text].lemma in self._lists["numbered"] or _opens(words, start)
            return (
                second is not None
                and second.kind in ("noun", "adjective")
                and not numbers
                and following.casing == "title"
            )
        if first.lemma in self._lists["numbered"] and self.traits[following.text].kind in ("number", "roman"):
            return False
        if first.lemma in self._lists["courtesies"] and word.casing == "title":
            return (
                second is not None
                and second.kind in ("adjective", "noun")
                and first.kind == "noun"
                and not second.given
            )
        if word.casing == "upper":
            return first.kind in _PROPER or (first.kind == "acronym" and not self._in_heading(words, start))
        if first.kind == "noun" and second and second.given and _is_title_of(first, second):
            return False  # "Premier Jarosław Kaczyński" is a title and a name
        if not opening or first.kind in _PROPER or second is None:
            return True
        if first.kind == "adjective":
            relational = second.kind in ("noun", "adjective") and first.lemma.endswith(self._endings)
            fits = bool(agree(first.cells, second.cells))
            return (fits and (relational or first.lemma in self._lists["adjectives"])) or first.maybe_proper
        fits = second.kind == "adjective" and bool(agree(first.cells, second.cells))
        person = first.given and second.kind in ("surname", "foreign", "given", "initial")
        return fits or person or first.lemma in self._lists["heads"]

    def _stands_alone(self, words: Sequence[Word], start: int, trait: Trait, opening: bool) -> bool:
        if trait.kind in ("initial", "roman") or trait.lemma in self._lists["courtesies"]:
            return False
        if trait.kind in _PROPER or trait.kind == "acronym":
            return True
        return trait.maybe_proper if opening else words[start].casing != "upper"

    def _in_heading(self, words: Sequence[Word], index: int) -> bool:
        """A short word in capitals is an acronym, unless it is a common word among others in capitals: "DO ROKU"."""
        common = any(reading.lemma.islower() and reading.source != "guesser" for reading in words[index].all_readings)
        neighbours = (words[index - 1], words[index + 1])
        return common and any(w.text.isupper() and self.traits[w.text].kind != "roman" for w in neighbours)

    def _end(self, words: Sequence[Word], start: int, first: Trait) -> int:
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
                if not self._continues(words, place, head, last, trait) or (place > end and not last.given):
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

    def _continues(self, words: Sequence[Word], place: int, head: Trait, last: Trait, trait: Trait) -> bool:
        """Whether a capitalised word belongs to the name before it, or starts another: "w Polsce Adam Nowak"."""
        word = words[place]
        if trait.kind in ("none", "initial") or (trait.kind == "word" and word.casing == "upper"):
            return False
        if word.casing == "upper" and trait.kind not in ("acronym", "roman"):
            return words[place - 1].casing == "upper" and trait.kind in _PROPER and last.given
        if last.kind == "roman" and head.kind != "roman" and trait.kind in ("noun", "word"):
            return False
        after = self.traits[words[place + 1].text].kind if words[place + 1].casing == "title" else ""
        if trait.kind == "given" and after and not last.given and last.kind != "foreign" and head.kind != "given":
            owner = head.kind == "noun" and not head.cells & GENDERS["m1"] and last.kind in ("noun", "adjective")
            return (owner and bool(trait.cells & GENITIVE)) or (last.kind == "adjective" and last is head)
        if head.kind in ("place", "surname", "given") and last.kind in ("place", "surname") and not last.given:
            shares_case = bool(cases_of(last.cells) & trait.cells)
            return trait.kind in ("foreign", "roman") or (shares_case and trait.kind != "acronym")
        return True

    def _after_initials(self, words: Sequence[Word], place: int) -> int:
        """The place of the name that initials lead to, as in "J. K. Rowling"; with no such name, `place`."""
        end = place
        while self.traits[words[end].text].kind == "initial" and words[end + 1].text == ".":
            end += 2
        trait = self.traits[words[end].text]
        return end if words[end].casing == "title" and (trait.kind in _PROPER or trait.maybe_proper) else place

    def _after_number(self, words: Sequence[Word], place: int, head: Trait, last: Trait) -> int:
        """ "Euro 2012" takes its number; in "w Polsce 20 osób" the number counts what follows."""
        if words[place].text in self._lists["number_words"] and words[place + 1].type == "number":
            return place + 2 if head.kind == "noun" else 0
        text, following = words[place].text, words[place + 1]
        if words[place].type != "number" or len(text) > 4 or last.kind in ("given", "surname", "place", "adjective"):
            return 0
        counted = following is not EDGE and following.casing == "lower" and following.all_readings[0].pos
        counts = (
            counted in NOUNS or counted in ADJECTIVES or counted in ("brev", "num") or following.text in ("%", "/", "-")
        )
        return 0 if counts or head.kind == "given" or following.type == "number" else place + 1

    def _after_link(self, words: Sequence[Word], place: int, head: Trait, last: Trait, length: int) -> int:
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
            return end if link in self._lists["place_links"] and trait.kind == "place" else place
        if head.kind != "noun":
            return place
        common = trait.kind in ("noun", "adjective") and words[end].casing == "title"
        if link in ("i", "oraz"):
            # "Nauki i Szkolnictwa" are two complements; in "Rady Ministrów i Ministra Finansów" a new name starts.
            new = trait.lemma in self._lists["heads"] or (words[end + 1].casing != "lower" and not trait.cells & GENITIVE)
            complements = bool(last.cells & GENITIVE and trait.cells & GENITIVE)
            adjectives = last.kind == trait.kind == "adjective" and bool(agree(last.cells, trait.cells))
            return end if length > 1 and common and not new and (complements or adjectives) else place
        longer = f"{link} {words[end].text.lower()}"
        if longer in self._lists["links"]:
            return end
        if link in self._lists["links"]:
            abbreviated = link.endswith(".") or link == "imienia"
            return end if abbreviated or (common and trait.lemma not in self._lists["heads"]) else place
        return place

    def _trait(self, text: str) -> Trait:
        if not text:
            return Trait("none", "", 0)
        word = self._lexicon.word(text)
        readings, lower = word.all_readings, text.lower()
        best = readings[0]
        if word.type == "number":
            return Trait("number", "", 0)
        if (
            not text[0].isalnum()
            or word.type in ("url", "email", "datetime")
            or lower.split(".")[0] in self._lists["citations"]
        ):
            return Trait("none", "", 0)
        if text.isupper() and is_roman(text) and (text in ("V", "X") or (len(text) > 1 and not set(text) & set("CDM"))):
            return Trait("roman", "", 0)
        if len(text) == 1:
            return Trait("initial" if text.isupper() else "none", "", 0)
        cells = 0
        proper = given = 0.0
        for reading in readings:
            if reading.chance >= 0.02 and (reading.pos in NOUNS or reading.pos in ADJECTIVES):
                cells |= reading.cells
            proper += 0.0 if reading.lemma.islower() else reading.chance
            given += reading.chance if "imię" in reading.labels else 0.0
        known = best.source != "guesser" and best.pos != "ign"
        if word.casing == "mixed" or (word.casing == "upper" and (len(text) <= 4 or best.lemma.isupper())):
            kind = "acronym"
        elif not known:
            kind = "foreign" if word.casing != "upper" else "acronym" if len(text) <= 7 else "word"
        elif proper >= 0.5 and not best.lemma.islower():
            place = "nazwa_geograficzna" in best.labels
            kind = (
                "given"
                if "imię" in best.labels
                else "place"
                if place
                else "surname"
                if "nazwisko" in best.labels
                else "foreign"
            )
        else:
            kind = "noun" if best.pos in NOUNS else "adjective" if best.pos in ADJECTIVES else "word"
        return Trait(kind, best.lemma.lower(), cells, given >= 0.05, proper >= 0.1)


def _opens(words: Sequence[Word], index: int) -> bool:
    """Whether the word starts a sentence, an item of a list or a quotation."""
    before = words[index - 1]
    if before is EDGE or before.text in _OPENERS:
        return before.text != ")" or words[max(index - 3, 0)] is EDGE or words[max(index - 4, 0)] is EDGE
    if before.text[0].isalpha():
        return False
    for place in range(index - 1, max(index - 6, 0), -1):
        if words[place].text[0].isalpha() and len(words[place].text) > 1:
            # "Art. 5. Ustawa określa": a full stop after a number ends a label even where it ends no sentence.
            return before.text == "." and (words[index - 2].type == "number" or words[index - 2].text[0].isdigit())
        if words[place - 1] is EDGE:
            return True
    return before.text == "."


def _is_title_of(title: Trait, name: Trait) -> bool:
    person = title.cells & GENDERS["m1"]
    return not title.given and bool(person and agree(person, name.cells, same_gender=False))


def _after_quotation(words: Sequence[Word], place: int) -> int:
    """The place after a short name in quotes, as in "Fabryka Urządzeń „Kamax”"; 0 if there is none."""
    closers = _QUOTES.get(words[place].text)
    for end in range(place + 1, place + 6) if closers else ():
        if closers and words[end].text and words[end].text in closers and end > place + 1:
            return end + 1
        if words[end].casing == "lower" and (end == place + 1 or words[end].type != "number"):
            break
    return 0
