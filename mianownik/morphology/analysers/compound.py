"""Words with a hyphen or an apostrophe, read through their parts."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import Any

import orjson

from mianownik.morphology.acronyms import ends_as_acronym, may_be_acronym, written_whole
from mianownik.morphology.analyser import Analyser, Paradigm
from mianownik.morphology.analysers.guesser import FOREIGN
from mianownik.morphology.definitions import read_definition
from mianownik.morphology.grid import CASES, GENDERS, NUMBERS, VOCATIVE, cases_of, genders_of, slots_of
from mianownik.morphology.guessing.separated import SeparatedEndings, SeparatedForm
from mianownik.morphology.lexeme import INVARIANT, NO_LABELS, Lexeme, facts_of, readings_of, uninflected, with_pattern
from mianownik.morphology.reading import ADJECTIVES, Reading
from mianownik.morphology.variants import markedness
from mianownik.morphology.word_frequencies import UNSEEN, borrowedness, form_frequencies
from mianownik.resources import resource

_BY_PARTS, _BY_ENDING, _BY_SUFFIX = "+", "-", ">"  # how a lexeme's pattern starts
_MOST_PARTS, _MOST_READINGS = 5, 6
_SLOTS = [(number, case) for number in NUMBERS for case in CASES]
_BOTH_NAMES = 20.0  # "Bielska-Białej" is a name, though both parts are common words too
_SURNAME, _GIVEN_NAME, _PLACE = "nazwisko", "imię", "nazwa_geograficzna"
_SUFFIX = re.compile("(?:ow|sk|owsk|owc)[aąeiy][a-z]{0,3}|owiec").fullmatch  # "ZUS-owski", "AK-owiec"

# What a compound is made of: text that stays, and words that inflect.
Parts = Sequence[str | Reading]
Guess = tuple[float, Reading]


class Compound(Analyser):
    """Inflects the last part ("beta-blokera"), both ("klubu-kawiarni"), the first ("cezu-137") or an ending."""

    @cached_property
    def _data(self) -> dict[str, Any]:
        fields = {"fixed": str, "separated": list, "acronyms": dict, "adjectival": dict, "borrowed": dict}
        return read_definition(resource("config/morphology/compounds.toml"), fields)

    @cached_property
    def _fixed(self) -> frozenset[str]:
        return frozenset(self._data["fixed"].split())

    @cached_property
    def _separated(self) -> SeparatedEndings:
        return SeparatedEndings(self._data["separated"])

    def analyse(self, form: str) -> Sequence[Reading]:
        if form.isalpha() and form[1:].islower():
            split = self._after_accent(form) if "é" in form else None
            if split is None:
                return ()
        else:
            split = self._separated.split(form)
        parts = form.split("-")
        # In "Rolls-Royce'a" the ending is the last part's own affair.
        ends_whole = split is not None and (split.separator == "-" or len(parts) == 1)
        if split and ends_whole and any(map(str.isalpha, split.stem)):
            guesses = list(self._with_ending(split))
        elif 1 < len(parts) <= _MOST_PARTS and all(parts):
            guesses = self._hyphenated(parts)
        else:
            return ()
        best: dict[tuple[str, str], Guess] = {}
        for odds, reading in sorted(guesses, key=lambda guess: -guess[0]):
            best.setdefault((reading.lemma, reading.lexeme.split(" ")[1]), (odds, reading))
        kept = list(best.values())[:_MOST_READINGS]
        total = sum(odds for odds, _ in kept)
        return [reading._replace(chance=odds / total) for odds, reading in kept]

    def paradigm(self, lexeme: Lexeme) -> Paradigm:
        name, kind, pattern = lexeme
        if pattern.startswith(_BY_ENDING):
            separated = self._separated.paradigm(name, pattern[2:], int(pattern[1]), kind.partition(":")[2])
            whole = [(written_whole(name, form), cells) for form, cells in separated if ends_as_acronym(name)]
            return list(dict.fromkeys([*whole, *separated]))
        forms_of, form_of = self.morphology.forms_of, self.morphology.form_of
        if pattern.startswith(_BY_SUFFIX):
            size, _, word = pattern[1:].partition(" ")
            return [(name[: int(size) + 1] + form[int(size) :], cells) for form, cells in forms_of(word)]
        if not pattern.startswith(_BY_PARTS):
            return ()
        parts: list[str] = orjson.loads(pattern[1:])
        words = [part for part in parts if " " in part]
        if len(words) == 1:
            forms = forms_of(words[0])
            return [("".join(form if " " in part else part for part in parts), cells) for form, cells in forms]
        gender = sum(GENDERS[value] for value in kind.partition(":")[2].split("."))
        found = []
        for number, case in _SLOTS:
            slot = NUMBERS[number] & CASES[case]
            first, second = (form_of(word, slot & gender) or form_of(word, slot) for word in words)
            # The parts of "Jelcz-Laskowice" differ in number.
            if first and (second := second or form_of(words[1], CASES[case])):
                found.append((f"{first}-{second}", slot & gender))
        return found

    def _after_accent(self, form: str) -> SeparatedForm | None:
        """The accent sets a name's ending off as an apostrophe would: "Barrégo"."""
        stem, accent, ending = form.rpartition("é")
        split = self._separated.split(f"{stem}{accent}'{ending}") if stem.istitle() else None
        own = split and self._data["separated"][split.pattern]["after"] == accent
        return split._replace(separator="") if split and own else None

    def _with_ending(self, split: SeparatedForm) -> Iterator[Guess]:
        stem, separator, ending, pattern = split
        person = separator != "-" and stem[0].isupper() and stem[-1].islower()
        known = [one for one in self.morphology.analyse(stem) if one.lemma == stem and one.pos == "subst"]
        for gender, odds in (("m1", 4.0), ("m3", 1.0)) if person else (("m3", 1.0),):
            alike = [one for one in known if one.cells & GENDERS[gender]] or ([] if person else known)
            labels = NO_LABELS
            if alike:
                labels = alike[0].labels
            elif person:
                labels = frozenset({_SURNAME if gender == "m1" else "nazwa_własna"})
            entries = [(stem, facts, labels) for own, facts in self._separated.tags(pattern, gender) if own == ending]
            for reading in readings_of(entries, self.name):
                odds *= 8 if alike and alike[0].chance == 1 else 1
                yield odds, with_pattern(reading, stem, f"{_BY_ENDING}{pattern}{separator}", self.name)

    def _hyphenated(self, parts: list[str]) -> list[Guess]:
        *before, last = parts
        head = "-".join(before)
        if _SUFFIX(last) and before[-1].isalpha():
            return self._suffixed(head, last)
        if all(map(_is_english, parts)) and (head + last).islower():
            return [(1.0, uninflected(f"{head}-{last}", "m3.n", self.name, FOREIGN))]
        firsts = self._inflecting(head)
        if _is_label(last, head):
            declined = [(odds, one) for odds, one in firsts if one.pos == "subst" and head.lower() not in self._fixed]
            return [(odds, self._join(one, [one, f"-{last}"])) for odds, one in declined]
        lasts = self._inflecting(last)
        if last.istitle():  # "Sagi-Schwartz" has nothing to do with a saga
            firsts = [(odds * (0.05 if one.lemma.islower() else 1), one) for odds, one in firsts]
        adjectives = [(odds, one) for odds, one in lasts if one.pos in ADJECTIVES]
        joining = before[-1].lower().endswith("o") or not before[-1].isalpha()
        if adjectives and joining and last.islower():
            lasts, firsts = adjectives, []
        pairs = list(self._pairs(firsts, lasts)) if head.lower() not in self._fixed else []
        place = any(_PLACE in pair.labels for _, pair in pairs)
        inflected = not any(one.cells & CASES["nom"] for _, one in firsts)  # "Creutzfeldta-Jakoba"
        capitalised = head.istitle() or (head.isupper() and not may_be_acronym(head))
        guesses = list(pairs)
        for odds, one in lasts:
            if joining and one.pos in ADJECTIVES and not place:
                odds *= 30  # "Warmińsko-Mazurskiego" is an adjective, though "Mazurski" is a surname too
            elif _is_declined_given_name(one) and not (pairs and inflected):
                odds *= _BOTH_NAMES * 3  # "Jean-Paula"
            elif pairs:
                continue
            common = one.lemma.islower() and capitalised
            guesses.append((odds, self._join(one, [f"{head.lower() if common else head}-", one])))
        return guesses

    def _suffixed(self, head: str, suffix: str) -> list[Guess]:
        """Read "ZUS-owskiego" as "zusowskiego"."""
        guesses = []
        for odds, one in self._inflecting(head.lower() + suffix):
            if one.lemma.startswith(head.lower()):
                lemma = f"{head}-{one.lemma[len(head) :]}"
                guesses.append((odds, with_pattern(one, lemma, f"{_BY_SUFFIX}{len(head)} {one.lexeme}", self.name)))
        return guesses

    def _inflecting(self, part: str) -> list[Guess]:
        """A part's readings as a noun or an adjective, with odds by how common and how current each word is."""
        if len(part) < 3 or not part[0].isalpha() or may_be_acronym(part):
            return []
        frequency = form_frequencies().get
        guesses = []
        for one in self.morphology.analyse(part):
            lacks_capital = part.islower() and not one.lemma.islower()
            if lacks_capital or ("-" in part and "-" not in one.lemma):
                continue
            if (one.pos in ("subst", "ger") or one.pos in ADJECTIVES) and one.cells & ~VOCATIVE:
                common = frequency(one.lemma.lower(), UNSEEN) / frequency(part.lower(), UNSEEN)
                odds = one.chance * (min(common, 1.0) ** 0.5 if one.chance == 1 else 1.0) / 3 ** markedness(one.labels)
                guesses.append((odds * (0.3 if one.lexeme.endswith(INVARIANT) else 1.0), one))
        return guesses

    def _pairs(self, firsts: list[Guess], lasts: list[Guess]) -> Iterator[Guess]:
        """Two nouns in one case. The pair has the gender of the first."""
        for (first_odds, first), (last_odds, last) in product(firsts, lasts):
            # Only surnames make longer chains: "Wolffa-Parkinsona-White'a".
            chained = "-" in first.lemma and not (_SURNAME in first.labels and _SURNAME in last.labels)
            if first.pos != "subst" or chained or last.pos in ("ppas", "pact"):
                continue
            place = _PLACE in first.labels
            agreeing = last.cells if last.pos == "adj" else slots_of(last.cells)
            listed_places = place and _PLACE in last.labels and first.chance == last.chance == 1
            if listed_places and not first.cells & agreeing:  # the parts of "Jelcz-Laskowice" differ in number
                agreeing, last_odds = cases_of(last.cells), last_odds / 5
            if _SURNAME in first.labels and not place:
                agreeing &= genders_of(last.cells)
                last_odds *= 3 if _SURNAME in last.labels else 1
            if first.lexeme.endswith(INVARIANT):
                agreeing &= genders_of(last.cells)
            if (cells := first.cells & agreeing) & ~VOCATIVE:
                names = 1.0 if first.lemma.islower() == last.lemma.islower() else 0.2
                names *= 1.0 if first.lemma.islower() else _BOTH_NAMES
                names *= 1.0 if cells & NUMBERS["sg"] or (first.chance == 1 and _SURNAME not in first.labels) else 0.1
                yield first_odds * last_odds * names, self._join(self._narrowed(first, cells), [first, "-", last])

    def _narrowed(self, noun: Reading, cells: int) -> Reading:
        if cells == noun.cells:
            return noun
        tagset = self.morphology.tagset
        singles = [facts_of(tagset.format(single)) for tag in noun.tags for single in tagset.expand(tag)]
        entries = [(noun.lemma, facts, noun.labels) for facts in singles if facts.cells & cells]
        return readings_of(entries, self.name)[0]

    def _join(self, head: Reading, parts: Parts) -> Reading:
        """The compound of `parts`, with the tags of `head`."""
        proper = isinstance(parts[0], Reading) and not parts[0].lemma.islower()
        lemmas = []
        for part in parts:
            if isinstance(part, str):
                lemmas.append(part)
            elif part is not parts[0] and isinstance(parts[0], Reading) and part.pos != "subst":
                nominative = CASES["nom"] & NUMBERS["sg"] & (genders_of(head.cells) if part.pos == "adj" else -1)
                lemmas.append(self.morphology.synthesize(part, nominative) or part.lemma)
            else:
                lemmas.append(part.lemma)
        if proper and len(lemmas) > 2:
            lemmas[-1] = lemmas[-1][0].upper() + lemmas[-1][1:]
        # Only a lexeme has a space in it, and it may be a compound's in turn.
        pattern = _BY_PARTS + orjson.dumps([part if isinstance(part, str) else part.lexeme for part in parts]).decode()
        return with_pattern(head, "".join(lemmas), pattern, self.name)


def _is_label(last: str, head: str) -> bool:
    """Whether the last part is a number, a letter or an acronym, which stays while the first declines: "cezu-137"."""
    if not last[0].isalpha() or len(last) == 1:
        return True
    return last.isupper() and not head.isupper()


def _is_declined_given_name(reading: Reading) -> bool:
    return _GIVEN_NAME in reading.labels and not reading.cells & CASES["nom"]


def _is_english(part: str) -> bool:
    return borrowedness(part, form_frequencies().get(part, 0.0)) > 1
