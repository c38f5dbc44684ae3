"""The lines of a list that was copied from a document, without its bullets, numbers and closing marks."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from mianownik.matchers.dictionary.entry import report
from mianownik.morphology.sgjp import shared_sgjp

_BULLET = re.compile(r"[-*•–]\s+").match
# No phrase begins so: "1)", "(b)", "2.1.".
_LABEL = re.compile(r"(?:\(?(?:\d{1,4}[a-z]?|[^\W\d_]|[ivxIVX]{2,4})\)|\[\d{1,4}\]|(?:\d{1,3}\.){2,})\s+").match
# These may be a part of the phrase: "2. wojna światowa", "E. coli".
_ORDINAL = re.compile(r"(\d{1,4}|[a-zA-Z]|[IVX]{2,4})\.(?:\s+|(?<=\d\.)(?=[^\W\d_]{3}))(?=\S)").match
_ROMAN = [
    tens + ones for tens in ("", "X", "XX") for ones in ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
]
_LEAST_NUMBERED = 3
_LONGEST_ABBREVIATION = 4


def bare_lines(lines: Sequence[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    """Each (place, line) with the line cut down to its phrase."""
    ordinals = [_ORDINAL(line) for _, line in lines]
    counted = [(place, found) for place, found in enumerate(ordinals) if found]
    digits = sum(found[1].isdigit() for _, found in counted)
    numbered = digits >= _LEAST_NUMBERED and 2 * digits > len(lines)
    in_sequence = {
        place
        for (first, one), (second, other) in pairwise(counted)
        # "1. Armia" and "2. Armia" are two entries.
        if _follows(one[1], other[1]) and one.string[one.end() :] != other.string[other.end() :]
        if one[1].isdigit() or second == first + 1
        for place in (first, second)
    }
    for place, ((where, line), ordinal) in enumerate(zip(lines, ordinals, strict=True)):
        if marker := _BULLET(line) or _LABEL(line):
            line = line[marker.end() :]
        elif ordinal and (place in in_sequence or (numbered and ordinal[1].isdigit())):
            line = line[ordinal.end() :]
        elif ordinal and ordinal[1].isdigit():
            line = _in_doubt(ordinal, where)
        yield where, _without_closing(line) or line


def _follows(one: str, other: str) -> bool:
    if one.isdigit() or other.isdigit():
        return one.isdigit() and other.isdigit() and int(other) == int(one) + 1
    if one in _ROMAN and other in _ROMAN:
        return _ROMAN.index(other) == _ROMAN.index(one) + 1
    return len(one) == len(other) == 1 and ord(other) == ord(one) + 1


def _in_doubt(ordinal: re.Match[str], where: str) -> str:
    """A number with no other next to it in order. Only "1." before a word in lower case is taken for a list's."""
    line, rest = ordinal.string, ordinal.string[ordinal.end() :]
    if ordinal[1] == "1" and rest.lstrip("*")[:1].islower():
        report(where, f'"1." is taken for a list\'s number and dropped; to keep it, write "- {line}"')
        return rest
    report(where, f'"{ordinal[1]}." is taken for a part of the entry; remove it, or confirm it with "- {line}"')
    return line


def _without_closing(line: str) -> str:
    line = line.rstrip(",;: \xa0")
    return line[:-1].rstrip() if line.endswith(".") and not _ends_abbreviated(line) else line


def _ends_abbreviated(line: str) -> bool:
    """Whether the last full stop is a word's own: "sp. z o.o.", "100 proc.", "Apple Inc.", but not "jama ust."."""
    *before, last = line.split()
    word = last[:-1].lstrip("*(")
    pieces = word.split(".")
    if len(pieces) > 1:
        return all(len(piece) <= _LONGEST_ABBREVIATION and not piece.isdigit() for piece in pieces)
    if not word.isalpha():
        return False
    if before and before[-1].endswith(".") and len(word) <= 2:  # "sp. j."
        return True
    if word.isupper():  # "witamina C.", "podatek VAT."
        return False
    classes = {facts.pos for _, facts, _ in shared_sgjp().analyse(word) or ()}
    if "brev" in classes:
        return len(word) <= 2 or "subst" not in classes or (bool(before) and before[-1][-1].isdigit())
    return not classes and word.istitle() and len(word) < _LONGEST_ABBREVIATION
