"""A reviewer's decisions: a plain file with one to a line, of which the later wins.

    # mianownik term decisions, version 1
    accept <tab> stopa procentowa
    reject <tab> duże znaczenie
    correct <tab> krzywa podaż <tab> krzywa podaży

The cells after the third are the concept keys that the decision is about. Without them the base form tells the key.
"""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from mianownik.errors import InputError
from mianownik.phrases.base_form import concept_key
from mianownik.phrases.capitals import kind_of
from mianownik.phrases.lemmatizer import Lemmatizer
from mianownik.text.decoding import read_text

VERSION = 1
HEADER = f"# mianownik term decisions, version {VERSION}"
ACCEPT, REJECT, CORRECT = VERDICTS = ("accept", "reject", "correct")
_HEADER = re.compile(r"\W*mianownik term decisions, version (\w+)")
_QUOTED = re.compile(r'"(?:[^"]|"")*+"')
_INVISIBLE = re.compile("[\xad\u200b\u2060\ufeff\0\x1a]")


class Decision(NamedTuple):
    """What a reviewer said of one candidate."""

    verdict: str
    lemma: str
    correction: str = ""
    keys: tuple[str, ...] = ()

    def line(self) -> str:
        """As it stands in the file."""
        cells = map(one_line, (self.verdict, self.lemma, self.correction, *self.keys))
        return "\t".join(map(_quoted, cells)).rstrip("\t")


class Decisions(NamedTuple):
    """The decisions in force."""

    accepted: tuple[str, ...]  # base forms, which become dictionary entries
    rejected: frozenset[str]  # concept keys, which disappear
    base_forms: dict[str, str]  # for each key that was accepted or corrected, its base form


def load_decisions(paths: Iterable[str], lemmatizer: Lemmatizer) -> Decisions:
    """The decisions of all the files together."""
    return in_force((line for path in paths for line in parse_decisions(read_text(Path(path)), path)), lemmatizer)


def in_force(decisions: Iterable[Decision], lemmatizer: Lemmatizer) -> Decisions:
    """What is left when each decision has overruled the earlier ones on its term."""
    outcomes: dict[str, str | None] = {}
    keys_by_lemma: dict[str, list[str]] = {}
    for verdict, lemma, correction, given in decisions:
        keys = list(given or _keys(lemma, lemmatizer))
        # A term that is itself a correction takes the forms that were corrected to it along.
        keys += [key for key in keys_by_lemma.pop(lemma, ()) if outcomes[key] == lemma]
        outcome = None if verdict == REJECT else correction or lemma
        if correction:
            keys += _keys(correction, lemmatizer)
        outcomes.update(dict.fromkeys(keys, outcome))
        if outcome:
            keys_by_lemma.setdefault(outcome, []).extend(dict.fromkeys(keys))
    base_forms = {key: lemma for key, lemma in outcomes.items() if lemma}
    return Decisions(tuple(dict.fromkeys(base_forms.values())), frozenset(outcomes.keys() - base_forms), base_forms)


def is_decisions(text: str) -> bool:
    """Whether a file's text opens as a file of decisions does."""
    return bool(_HEADER.match(text))


def parse_decisions(text: str, name: str) -> Iterator[Decision]:
    """Each decision of a file. A line that cannot be understood is an error: a decision must not get lost."""
    for number, line in enumerate(re.split(r"\r\n?|\n", text), 1):
        if (header := _HEADER.match(line)) and header[1] != str(VERSION):
            raise InputError(f"{name}: decisions of version {header[1]} need a newer mianownik", "bad_decisions")
        cells = [_unquoted(one_line(cell)) for cell in line.strip().split("\t")]
        if any(cells) and not header and not cells[0].startswith("#"):
            yield _decision(cells, f"{name}:{number}")


def one_line(text: str) -> str:
    """A cell or a typed base form with single spaces and composed letters."""
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if cell.startswith('"') else cell


def _unquoted(cell: str) -> str:
    """A spreadsheet that saves the file may put its cells in quotes."""
    return cell[1:-1].replace('""', '"').strip() if _QUOTED.fullmatch(cell) else cell


def _decision(cells: Sequence[str], where: str) -> Decision:
    # An editor may have made the first tab a space.
    verdict, _, rest = cells[0].partition(" ")
    verdict = verdict.lower()
    lemma, correction, *keys = [*([rest] if rest else []), *cells[1:], "", ""]
    if verdict not in VERDICTS or not lemma:
        advice = "expected accept, reject or correct, a tab and a term; a sheet is read by `terms review --import`"
        raise InputError(f"{where}: {advice}", "bad_decisions")
    if (verdict == CORRECT) != bool(correction):
        advice = "correct takes the wrong base form, a tab and the right one; accept and reject take one term"
        raise InputError(f"{where}: {advice}", "bad_decisions")
    return Decision(verdict, lemma, correction, tuple(filter(None, keys)))


def _keys(lemma: str, lemmatizer: Lemmatizer) -> list[str]:
    """A name is its own key. A term's is in the singular: "drogi oddechowe" is under "droga oddechowa"."""
    if kind_of(lemma) == "name":
        return [lemma]
    forms = lemmatizer.inflect(lemma)["forms"]
    nominatives = [form["form"] for form in forms if form["case"] == "nom"]
    singular = nominatives[0] if lemma in nominatives else lemma
    return [concept_key(text, "term") for text in dict.fromkeys((lemma, singular))]
