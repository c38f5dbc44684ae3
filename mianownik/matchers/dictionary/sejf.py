"""Dictionaries in the notation of SEJF and SEJFEK.

A line has a pattern, a tab, and the base form with its tag. `$c` marks what follows the phrase's case, and braces
name another entry:

    adaptacyjny(adj:sg:$c:n:pos) {kształtowanie cen}(subst:sg:$c:n:ncol)    adaptacyjne kształtowanie cen(subst:sg:$c:n)
"""

import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from mianownik.matchers.dictionary.entry import Entry, report
from mianownik.morphology.grid import ANY, CASES, GENDERS, NUMBERS
from mianownik.text.decoding import read_text

_TAG = r"\(([\w$.:-]+)\)"
_HEADWORD = re.compile(rf"(.*\S){_TAG}")
_ITEM = re.compile(rf"\{{([^{{}}]+)\}}(?:{_TAG})?|(\S+?){_TAG}(?!\S)|(\S+)")
_ATOM = re.compile(r"\w+|\S")
_LOOSE_APOSTROPHE = re.compile(r"(?<=\w) ' (?=[a-ząę])")
_FOLLOWS = 0

# A word of the base form and its case: `_FOLLOWS` the phrase's, or its own if only its number follows ("staże prac").
_Mark = tuple[int, int, int]


class _Line(NamedTuple):
    pattern: str
    lemma: str
    tag: list[str]


def read_sejf(path: Path) -> list[Entry]:
    """The entries of a .dic file, each with its base form, class, numbers and inflecting words."""
    return list(parse_sejf(read_text(path), str(path)))


def looks_like_sejf(line: str) -> bool:
    """Whether a line has a pattern, a tab and a tagged base form."""
    pattern, _, headword = line.strip().partition("\t")
    found = _HEADWORD.fullmatch(headword.strip())
    return found is not None and bool(pattern) and ":" in found[2]


def parse_sejf(text: str, name: str) -> Iterator[Entry]:
    """The entries of the text. A line that is not in the notation is reported by its number."""
    lines: dict[int, _Line] = {}
    for number, row in enumerate(text.split("\n"), 1):
        if not row.strip() or row.startswith("#"):
            continue
        pattern, _, headword = _LOOSE_APOSTROPHE.sub("'", row).strip().partition("\t")
        if found := _HEADWORD.fullmatch(headword.strip()):
            lines[number] = _Line(pattern.strip(), found[1], found[2].split(":"))
        else:
            report(f"{name}:{number}", "expected a pattern, a tab and a base form with its tag in brackets; skipped")
    nested = {line.lemma.lower(): line for line in lines.values() if "(" in line.pattern}
    for number, line in lines.items():
        marks = _marks(line, nested)
        label = line.lemma if marks is not None else _variant(line)
        inflecting = None if marks is None else tuple(mark[:2] for mark in marks if mark[2] == _FOLLOWS)
        complements = tuple(mark for mark in marks or () if mark[2] != _FOLLOWS)
        # A few tags start with a lemma: "teoria:subst:sg:$c:f".
        word_class = line.tag[1] if line.tag[1:2] == ["subst"] else line.tag[0]
        cells = _cells(line.tag) if label == line.lemma else ANY
        if word_class == "subst":
            inflecting = inflecting or None  # a noun with no marks may well inflect: "zasady wymiany produktu"
        entry = Entry(line.lemma, label, "", inflecting, cells, word_class=word_class, where=f"{name}:{number}")
        yield entry._replace(complements=complements, any_gender="$g" in line.tag)


def _variant(line: _Line) -> str:
    """Spell out a pattern that is another name for its base form: "KNF", "II filar"."""
    words = []
    for inner, _, word, tag, fixed in _ITEM.findall(line.pattern):
        if tag.startswith(("adj", "ppas", "pact")):  # the pattern has "Handlowy" where the phrase has "Handlowa"
            word = next((form for form in line.lemma.split() if form[:-1] == word[:-1]), word)
        words.append(inner or word or fixed)
    return " ".join(words).replace(" .", ".").replace(" - ", "-")


def _cells(tag: list[str]) -> int:
    values = {value for attribute in tag for value in attribute.split(".")}
    numbers, genders = (sum(masks.get(value, 0) for value in values) or ANY for masks in (NUMBERS, GENDERS))
    return numbers & genders


def _marks(line: _Line, nested: Mapping[str, _Line], within: tuple[str, ...] = ()) -> list[_Mark] | None:
    """Walk along the pattern and the base form together. None when they do not line up."""
    lemma, position = line.lemma, 0
    marks: list[_Mark] = []
    for inner, inner_tag, word, word_tag, fixed in _ITEM.findall(line.pattern):
        if fixed:
            letters = re.compile(r"\s*".join(["", *map(re.escape, fixed)]), re.IGNORECASE).match(lemma, position)
            if letters is None:
                return None
            position = letters.end()
            continue
        size = len(_ATOM.findall(inner or word))
        atoms = [atom.span() for atom in _ATOM.finditer(lemma, position)][:size]
        if len(atoms) < size:
            return None
        position = atoms[-1][1]
        tag = (inner_tag or word_tag).split(":")
        # A word's case that looks like the nominative is a slip for $c: "abonament kwartalny(adj:$n:voc:m3:pos)".
        follows = "$c" in tag or bool(
            word and {"nom", "voc", "acc"}.intersection(tag) and (tag[0] != "subst" or not marks)
        )
        case = _FOLLOWS if follows else sum(CASES.get(value, 0) for value in tag) if "$n" in tag else None
        if word:
            # The pattern may spell one word in two pieces: "bezregres ów(adj…)".
            start = atoms[0][0] - len(re.split(r"[^\w-]", lemma[: atoms[0][0]])[-1])
            marks += [] if case is None else [(start, position, case)]
            continue
        entry = nested.get(inner.lower())
        own = _marks(entry, nested, (*within, inner)) if entry and inner not in within else None
        if own is None and follows:
            return None
        for start, end, own_case in own or ():
            first, last = (len(_ATOM.findall(inner[:edge])) for edge in (start, end))
            if own_case or case is not None:
                marks.append((atoms[first][0], atoms[last - 1][1], own_case or case or _FOLLOWS))
    return None if lemma[position:].strip() else marks
