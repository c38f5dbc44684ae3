"""The Polish words that a form typed without diacritics may stand for: "sad" is "sad" or "sąd".

Every way to put marks on the form's letters that Polish spelling allows is tried against wordfreq's list, and, if that
has none, against Morfeusz. There is no index to build, so a process that sees only correct text pays nothing.
"""

import re
from typing import Final

from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.word_frequencies import UNSEEN, form_frequencies

_FOLD: Final = str.maketrans("ąćęłńóśźżĄĆĘŁŃÓŚŹŻ", "acelnoszzACELNOSZZ")
# Each marked letter, with the places where its plain twin can stand for it: "ć" never comes before a vowel.
_PLACES: Final = [
    (letter, re.compile(place).finditer)
    for letter, place in {
        "ą": "(?<=[^aeouyąę])a(?![aeiouy])",
        "ę": "(?<=[^aeouyąę])e(?![aeiouy])",
        "ó": "o(?=[^aeiouy])",
        "ł": "l(?!i)",
        "ć": "c(?![aeiouyh]|z[^e])",
        "ń": "(?<=.)n(?![aeiouy])",
        "ś": "s(?![aeiouy]|z[^e])",
        "ź": "(?<![cs])z(?![aeiouy])",
        "ż": "(?<!c)z",
    }.items()
]
_MOST_MARKS: Final = 5
_MOST_UNLISTED_MARKS: Final = 3  # Morfeusz is fifty times as slow to ask as the list
_LONGEST: Final = 24
_NEGLIGIBLE: Final = 0.002  # of the commonest spelling's frequency


def fold(text: str) -> str:
    """The text as it is typed without Polish diacritics: "Łódź" gives "Lodz". Its length stays."""
    return text.translate(_FOLD)


def listed_spellings(form: str) -> list[tuple[str, float]]:
    """The other spellings of a lower-case form that are in use, each with its frequency, the commonest first."""
    frequencies = form_frequencies()
    found = []
    for spelling in _marked(form, _MOST_MARKS):
        if frequency := frequencies.get(spelling):
            found.append((spelling, frequency))
    found.sort(key=lambda pair: -pair[1])
    return [pair for pair in found if pair[1] >= _NEGLIGIBLE * found[0][1]]


def spellings(form: str) -> list[tuple[str, float]]:
    """The listed spellings, or for want of any the rare ones that only the dictionary has: "zolwiowym"."""
    found = listed_spellings(form)
    if any(is_known(spelling) for spelling, _ in found) or is_known(form):
        return found
    listed = {spelling for spelling, _ in found}
    rare = [spelling for spelling in _marked(form, _MOST_UNLISTED_MARKS) if spelling not in listed]
    return found + [(spelling, UNSEEN) for spelling in rare if is_known(spelling)]


def is_known(form: str) -> bool:
    """Whether Morfeusz has the form, as a common word or as a name."""
    sgjp = shared_sgjp()
    entries = sgjp.analyse(form)
    if entries is None:  # "zgubił|em"
        return all(entry[1].pos != "ign" for _, _, _, entry in sgjp.graph(form))
    return bool(entries)


def with_case_of(typed: str, spelling: str) -> str:
    """A lower-case spelling with the capitals of what was typed."""
    if typed.islower():
        return spelling
    return "".join([ours.upper() if theirs.isupper() else ours for theirs, ours in zip(typed, spelling, strict=True)])


def _marked(form: str, most: int) -> list[str]:
    """Every spelling with from one to `most` more marks."""
    if len(form) > _LONGEST:
        return []
    places = sorted([(found.start(), letter) for letter, find in _PLACES for found in find(form)])
    marked: list[str] = []
    newest = [(form, -1)]
    for _ in range(most):
        newest = [
            (spelling[:at] + letter + spelling[at + 1 :], at)
            for spelling, done in newest
            for at, letter in places
            if at > done
        ]
        marked += [spelling for spelling, _ in newest]
    return marked
