"""Rules in the Segmentation Rules eXchange format: reading them, and asking them about one place in a text."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, product
from pathlib import Path
from typing import Any, Final
from xml.etree import ElementTree

import regex

from mianownik.errors import InputError
from mianownik.text.decoding import read_text

_JAVA: Final = re.compile(r"\\Q(.*?)(?:\\E|$)|\\x\{([0-9a-fA-F]{1,6})\}|\\.|\(\?U\)", re.DOTALL)
_FROM_JAVA: Final = {r"\h": r"\p{H}", r"\v": r"\p{V}", r"\z": r"\Z", "(?U)": ""}
_LETTER: Final = re.compile(r"(?:([^\W\d_])|\[([^\W\d_]+)\])(\??)")
# A rule about one abbreviation, such as "\b[Aa]dw?\.\s": most rules are of this kind.
_ABBREVIATION: Final = re.compile(
    rf"(?:\(\?iu?\))?[^|()]*?(?<!\\)\\[bs.](?P<word>(?:{_LETTER.pattern}){{1,12}})\\\.(?:\\p\{{Pe\}}\?|\\\)\?)?(?:\\s\??)?"
)
_WORD_BEFORE_STOP: Final = regex.compile(r"(?r)(\w+)\.[^\w\s]?\s?")
_LANGUAGE_CODES: Final = re.compile(r"\(([A-Za-z|]+)\)\.\*")
_BACK_REFERENCE: Final = re.compile(r"\\[1-9]")


@dataclass(frozen=True, slots=True)
class Rule:
    """Break, or do not break, between text that matches `before` and text that matches `after`."""

    breaks: bool
    before: str
    after: str

    @property
    def pattern(self) -> str:
        """An expression that matches, with no width, at the place itself."""
        return f"(?<={self.before})(?={self.after})"


def compiled(pattern: str) -> Any:
    """A pattern in the dialect closest to Java's, in which SRX files are written."""
    return regex.compile(pattern, regex.V1)


def read_rules(path: Path, language: str, check: bool = False) -> list[Rule]:
    """The rules that a file's map gives for a language, in order.

    `check` is for a user's file: its accents are composed, as the text's are, and a bad rule is named.
    """
    text = unicodedata.normalize("NFC", read_text(path)) if check else read_text(path)
    try:
        if "<!ENTITY" in text:
            raise ElementTree.ParseError("it declares entities")
        root = ElementTree.fromstring(text.lstrip())
        maps = [
            entry.get("languagerulename")
            for entry in root.iterfind(".//{*}languagemap")
            if _is_for(entry.get("languagepattern", ""), language)
        ]
    except (ElementTree.ParseError, regex.error) as error:
        raise InputError(f"{path}: not an SRX file: {error}", "bad_srx") from None
    header = root.find("{*}header")
    cascade = header is None or header.get("cascade") != "no"
    groups = {group.get("languagerulename"): group for group in root.iterfind(".//{*}languagerule")}
    rules = [
        Rule(rule.get("break") != "no", _side(rule, "beforebreak"), _side(rule, "afterbreak"))
        for name in (maps if cascade else maps[:1])
        for rule in groups.get(name, ())
    ]
    if not rules:
        raise InputError(
            f'{path}: no rules for the language "{language}"; add a <languagemap> or set text.srx_language', "bad_srx"
        )
    for pattern in (side for rule in rules for side in (rule.before, rule.after)) if check else ():
        try:
            compiled(pattern)
        except regex.error as error:
            raise InputError(f"{path}: {pattern} is not a regular expression: {error}", "bad_srx") from None
    return rules


def _is_for(pattern: str, language: str) -> bool:
    """LanguageTool's file has dozens of patterns such as "(PL|pl).*", and `regex` is slow to compile them."""
    if codes := _LANGUAGE_CODES.fullmatch(pattern):
        return language.startswith(tuple(codes[1].split("|")))
    return regex.fullmatch(pattern, language) is not None


def _side(rule: ElementTree.Element, name: str) -> str:
    def translate(found: re.Match[str]) -> str:
        if found[1] is not None:
            return re.escape(found[1])
        return rf"\U{int(found[2], 16):08x}" if found[2] else _FROM_JAVA.get(found[0], found[0])

    return _JAVA.sub(translate, rule.findtext("{*}" + name) or "")


class Rules:
    """Answers whether a sentence ends at a given place: the first rule that matches there decides.

    Neighbouring rules with the same verdict form a tier, within which order does not matter. A rule about one
    abbreviation is filed under it, and is compiled and tried only after that word. The rest make one expression.
    """

    def __init__(self, rules: Sequence[Rule]) -> None:
        self._verdicts: list[bool] = []
        self._by_word: dict[str, list[tuple[int, str]]] = defaultdict(list)
        self._alone: list[tuple[int, str]] = []
        self._compiled: dict[str, Any] = {}
        shared = []
        for tier, (breaks, members) in enumerate(groupby(rules, lambda rule: rule.breaks)):
            self._verdicts.append(breaks)
            befores: dict[str, list[str]] = defaultdict(list)
            for rule in members:
                if abbreviation := _ABBREVIATION.fullmatch(rule.before):
                    for word in set(_spellings(abbreviation["word"])):
                        self._by_word[word].append((tier, rule.pattern))
                elif _BACK_REFERENCE.search(rule.pattern):
                    self._alone.append((tier, rule.pattern))
                else:
                    befores[rule.after].append(f"(?:{rule.before})")
            if befores:
                options = "|".join(f"(?={after})(?<={'|'.join(group)})" for after, group in befores.items())
                shared.append(f"(?:{options})(?P<t{tier}>)")
        self._shared = compiled("|".join(shared) or "(?!)").match
        self._verdicts.append(False)

    def breaks(self, text: str, place: int) -> bool:
        """Whether the rules put a break before `text[place]`."""
        found = self._shared(text, place)
        best = int(found.lastgroup[1:]) if found else len(self._verdicts) - 1
        word = _WORD_BEFORE_STOP.match(text, 0, place)
        for tier, pattern in (*self._by_word.get(word[1].lower(), ()), *self._alone) if word else self._alone:
            if tier < best:
                if pattern not in self._compiled:
                    self._compiled[pattern] = compiled(pattern)
                if self._compiled[pattern].match(text, place):
                    best = tier
        return self._verdicts[best]


def _spellings(word: str) -> Iterator[str]:
    """Every word, in lower case, that a pattern such as "[Aa]dw?" matches."""
    places = [{*(one or some).lower(), *([""] if optional else [])} for one, some, optional in _LETTER.findall(word)]
    return map("".join, product(*places))
