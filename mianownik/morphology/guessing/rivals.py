"""The rival ways to read an unknown word, each with the evidence for it.

"pembrolizumabie" may come from "pembrolizumab" or "pembrolizumaba", by analogy with known words that end so, or be a
foreign word that never changes. The evidence is a list of named features, which the guesser weighs. Most telling are
the "sisters", the other forms that a guess implies: "pembrolizumabem" is in use, and "pembrolizumabą" is not.
"""

import re
from collections.abc import Callable, Sequence
from math import log, log1p
from typing import Final, NamedTuple

from mianownik.morphology.grid import ANY, cases_of
from mianownik.morphology.guessing.endings import COMMON, PROPER, Analogy, Endings, Table
from mianownik.morphology.lexeme import INVARIANT
from mianownik.morphology.reading import Reading
from mianownik.morphology.word_frequencies import RAREST_ENGLISH, Frequencies, borrowedness, english_rarities

_MOST_ANALOGIES: Final = 6
_SHORTEST_TAIL: Final = 4
_SHORTEST_HEAD: Final = 2
_LISTED: Final = 10.0  # the lowest frequency that wordfreq lists, per billion words
_TELLING_SHARE: Final = 0.03
VERB_CLASSES: Final = frozenset({"fin", "praet", "inf", "imps", "pcon", "ger"})
_OPEN_CLASSES: Final = VERB_CLASSES | {"subst", "adj", "adja", "adv", "ppas", "pact"}
_POLISH_LETTERS, _POLISH_DIGRAPH = re.compile("[ąćęłńśźż]").search, re.compile("[crs]z").search
_CASE_ENDING: Final = re.compile("(?:ego|emu|[iy]ch|[iy]mi?|ej|ami|ach|ów|owie?|om|em|[cjs]i|u)$").search
_FOREIGN_LETTERS: Final = re.compile("[^a-pr-uwyząćęłńóśźż]|[gpstw]h|ck$|ee|oo|ou|ea|[aeo]y|([bcfglmprst])\\1").search
_ENDING_AFTER_X: Final = re.compile("x(?:a|u|owi|em|ie|y|ów|om|ami|ach)$").search

Features = list[tuple[str, float]]


class Rival(NamedTuple):
    """One guess. With neither an analogy nor a tail, it is that the word is foreign and does not inflect."""

    lemma: str  # in lower case
    kind: str
    features: Features
    name: bool = False
    analogy: tuple[int, str] | None = None  # the pattern, and the form's ending in it
    tail: Reading | None = None  # the known word that it ends with: "amfetaminą" of "metamfetaminą"

    @property
    def english(self) -> bool:
        """Whether it is an English word that Polish is not seen to inflect."""
        evidence = dict(self.features)
        return evidence.get("unchanged, English", 0) >= 1 and "sisters" not in evidence


class RivalGuesses:
    """Finds the rivals. `known` gives the dictionary's readings of a form, and `frequencies` are those of forms."""

    def __init__(self, endings: Endings, known: Callable[[str], Sequence[Reading]], frequencies: Frequencies) -> None:
        self.endings = endings
        self.known = known
        self._frequencies = frequencies

    def of(self, form: str, capitalised: bool) -> list[Rival]:
        """The rivals for a form, given in lower case. A capitalised one may be a name, or first in its sentence."""
        english = english_rarities()
        own = self._frequencies.get(form, 0.0)
        borrowed = borrowedness(form, own)
        tails = self._tails(form)
        per_lemma, most = (1, _MOST_ANALOGIES // 2) if capitalised else (2, _MOST_ANALOGIES)
        common = _varied(_analogies(self.endings.common, form), per_lemma)[:most]
        proper = _varied(_analogies(self.endings.proper, form), 3)[:_MOST_ANALOGIES] if capitalised else []
        foreign_letters, last = bool(_FOREIGN_LETTERS(form)), _last_letter(form)
        declined = (
            [(f"unchanged, -{found[0]}", 1.0), ("unchanged, case ending", 1.0)] if (found := _CASE_ENDING(form)) else []
        )
        # Above 0 when it is spelt more like a common word than like a name.
        ordinary = (self.endings.common.spelling(form) - self.endings.proper.spelling(form)) / 4 if capitalised else 0
        rivals = []
        for table, analogies in ((PROPER, proper), (COMMON, common)):
            for score, lemma, kind, pattern, ending in analogies:
                features = self._attestation(form, own, lemma, pattern, ending)
                features += (f"{table} analogy", max(score, -25.0) / 2), (f"{table} {kind}", 1.0)
                if lemma == form:
                    features += (f"{table} unchanged", 1.0), ("unchanged, English", borrowed), *declined
                else:
                    features.append((f"{table} -{last} to -{_last_letter(lemma)}", 1.0))
                    if lemma in english:
                        features.append(("lemma English", min(len(lemma), 8) / 8))
                    if foreign_letters:
                        features.append((f"foreign letters, to -{_last_letter(lemma)}", 1.0))
                if ordinary and table == COMMON:
                    features += ("common spelling", ordinary), ("common length", len(form) / 10)
                tail = None
                if tails and table == COMMON and (lemma, kind) in tails:
                    tail, size = tails.pop((lemma, kind))
                    features += _tail_features(form, size)
                rivals.append(Rival(lemma, kind, features, table == PROPER, (pattern, ending), tail))
        for (lemma, kind), (tail, size) in tails.items():
            rivals.append(Rival(lemma, kind, [("tail alone", 1.0), *_tail_features(form, size)], tail=tail))
        foreign = [
            ("foreign", 1.0),
            ("foreign, English", borrowed),
            ("foreign, common English", (RAREST_ENGLISH - english.get(form, RAREST_ENGLISH)) / 200),
            ("foreign, Polish digraph", float(bool(_POLISH_DIGRAPH(form)))),
            ("foreign, foreign letters", float(foreign_letters)),
            ("foreign, short", 3 / len(form)),
            (f"foreign, -{last}", 1.0),
        ]
        if _POLISH_LETTERS(form):
            rivals = [rival for rival in rivals if capitalised or not rival.kind.endswith(INVARIANT)]
            if rivals:
                return rivals
        return [*rivals, Rival(form, "foreign", foreign + declined, capitalised)]

    def _attestation(self, form: str, own: float, lemma: str, number: int, ending: str) -> Features:
        """Whether the other forms that the guess implies are in use, and whether any that should be are not."""
        frequencies = self._frequencies
        stem = form[: len(form) - len(ending)]
        pattern = self.endings.patterns[number]
        whole = own / max(pattern.shares[ending], _TELLING_SHARE)
        found, missed, excess, commonest = 0, 0.0, 0.0, own
        for sister, share in pattern.usual:
            if sister != ending:
                if other := frequencies.get(stem + sister):
                    found += 1
                    if other > commonest:
                        commonest = other
                    if other > excess * share:
                        excess = other / share
                else:
                    missed += share
        trust = len(stem) / 7 if len(stem) < 7 else 1.0  # a short stem makes real words by chance
        features = [("sisters missed", log1p(whole * missed / _LISTED) / 2)] if own else []
        if found:
            features += (
                ("sisters", trust * log1p(found)),
                ("sisters share", trust * found / len(pattern.usual)),
                ("sister too common", log1p(excess / max(whole, 3 * _LISTED) / 10) / 2),
            )
        if used := frequencies.get(lemma):
            features.append(("lemma rarer than a sister", trust * log(max(commonest / used, 1.0)) / 2))
        if lemma != form:
            features.append(("lemma used", trust) if used else ("lemma unused", log1p(own / _LISTED)))
        if pattern.ending and ending and "" in pattern.shares and stem in english_rarities():
            features.append(("sister English", trust))  # "blockchain" is no genitive plural of "blockchaina"
        return features

    def _tails(self, form: str) -> dict[tuple[str, str], tuple[Reading, int]]:
        """The readings of the longest known word that the form ends with, and that word's length."""
        for cut in range(_SHORTEST_HEAD, len(form) - _SHORTEST_TAIL + 1):
            tail = form[cut:]
            if self._frequencies.get(tail) or len(tail) > 7:
                readings = [one for one in self.known(tail) if _inflects(one) and one.lemma.islower()]
                if readings:
                    return {(form[:cut] + one.lemma, _kind_of(one)): (one, len(tail)) for one in reversed(readings)}
        return {}


def _analogies(table: Table, form: str) -> list[Analogy]:
    """The dictionary spells "Linuksa" only, so "Linuxa" is read as if its stem ended in "s"."""
    if not (found := _ENDING_AFTER_X(form)):
        return table.analogies(form)
    stem, rest = form[: found.start() + 1], form[found.start() + 1 :]
    return [
        (score, stem + lemma[len(stem) :], kind, pattern, ending)
        for score, lemma, kind, pattern, ending in table.analogies(f"{stem[:-1]}s{rest}")
        if len(ending) <= len(rest)
    ]


def _varied(analogies: list[Analogy], most: int) -> list[Analogy]:
    """At most so many kinds of word for one lemma, so that its genders do not crowd out the other lemmas."""
    seen: dict[str, int] = {}
    kept = []
    for analogy in analogies:
        seen[analogy[1]] = count = seen.get(analogy[1], 0) + 1
        if count <= most:
            kept.append(analogy)
    return kept


def _last_letter(word: str) -> str:
    return word[-1] if word[-1] in "aąeęimosuwy" else "consonant"


def _inflects(reading: Reading) -> bool:
    return reading.pos in _OPEN_CLASSES and cases_of(reading.cells) != ANY


def _kind_of(reading: Reading) -> str:
    """The reading's kind as `Pattern.kind` names it."""
    if reading.pos == "subst":
        return reading.lexeme.partition(" ")[2]
    if reading.pos in VERB_CLASSES:
        return "verb"
    return "adj" if reading.pos == "adja" else reading.pos


def _tail_features(form: str, size: int) -> Features:
    return [("tail", 1.0), ("tail length", (min(size, 10) - _SHORTEST_TAIL) / 3), ("tail part", size / len(form))]
