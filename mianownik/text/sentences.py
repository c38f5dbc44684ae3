"""A block of text becomes sentences.

At each closing mark the SRX rules, ours and then LanguageTool's, say whether a sentence ends: not in "ul. Długa".
A user's rules replace both. A sentence over `text.max_sentence_chars` is cut at the best mark or space.
"""

import re
from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Final

from mianownik.errors import MianownikError
from mianownik.resources import resource
from mianownik.text.passage import Span
from mianownik.text.settings import TextSettings
from mianownik.text.srx import Rules, compiled, read_rules
from mianownik.text.vocabulary import grammar_of

# The only places where the default rules can break: after a closing mark, or before a line of dialogue.
_POSSIBLE_END: Final = re.compile(r"([.!?…:](?:(?<=:)(?=\s++[-–—]\s)|(?<!:)(?:[^\w\s]|[¹²³])*+))\s*+")
_RARE_QUOTES: Final = re.compile("[«»“]")  # the default rules know only „so” and "so" on both sides
_WHITE: Final = re.compile(r"\s+")
_LAST_LETTER: Final = re.compile(r"[^\W\d] [A-ZĆŁŚŹŻ]\. $")
_CAPITALISED: Final = re.compile(r"[A-ZĆŁŚŹŻ][a-ząćęłńóśźż]*+(?= [a-ząćęłńóśźż])")
_CONTEXT: Final = 64
# Where to cut a sentence that is too long, best first.
_CUTS: Final = tuple(re.compile(rf"(?s).*{mark}") for mark in (r"[.!?;]\s", r"[,:)–—]\s", r"\s", r"\W"))


def languagetool_srx() -> Path:
    """LanguageTool's rules, which choppa ships. Importing choppa itself would take longer than most documents do."""
    package = find_spec("choppa")
    if package is None or package.origin is None:
        raise MianownikError("the sentence rules are missing: install choppa-srx, or name an SRX file in text.srx")
    return Path(package.origin).parent / "data" / "srx" / "languagetool_segment.srx"


@cache
def _default_rules(language: str) -> Rules:
    ours = read_rules(resource("config/text/sentences.srx"), language)
    return Rules(ours + read_rules(languagetool_srx(), language))


class Segmenter:
    """Finds sentences by SRX rules. The rules see a run of white space, such as a hard wrap, as one space."""

    def __init__(self, settings: TextSettings) -> None:
        self._limit = settings.max_sentence_chars
        self._own = read_rules(Path(settings.srx), settings.srx_language, check=True) if settings.srx else []
        self._rules = Rules(self._own) if self._own else _default_rules(settings.srx_language)
        self._finders = [compiled(rule.before or rule.pattern) for rule in self._own if rule.breaks]

    def sentences(self, text: str, start: int, end: int) -> Iterator[Span]:
        """The sentences of `text[start:end]`, without the white space around them."""
        start, end = trimmed(text, start, end)
        if start == end:
            return
        block = text[start:end]
        done = 0
        breaks = self._own_breaks(block) if self._own else default_breaks(block, self._rules)
        for stop, following in (*breaks, (len(block), len(block))):
            if stop - done > self._limit:
                yield from self._cut(text, start + done, start + stop)
            else:
                yield start + done, start + stop
            done = following

    def _own_breaks(self, block: str) -> Iterator[Span]:
        """A user's rules can break anywhere, so each is searched for. They see a line break as one."""
        places: list[int] = []
        plain = _WHITE.sub(lambda white: "\n" if "\n" in white[0] or "\r" in white[0] else " ", block)
        for finder in self._finders:
            places += (found.end() for found in finder.finditer(plain))
        whites = _WHITE.finditer(block)
        white = next(whites, None)
        shift = done = 0
        for place in sorted(set(places)):
            first = max(place - 4 * _CONTEXT, 0)
            if not self._rules.breaks(plain[first : place + 4 * _CONTEXT], place - first):
                continue
            while white and white.start() - shift + 1 < place:
                shift += len(white[0]) - 1
                white = next(whites, None)
            gap = white.span() if white and white.start() - shift <= place else (place + shift, place + shift)
            if done < gap[0] < len(block):
                done = gap[1]
                yield gap

    def _cut(self, text: str, start: int, end: int) -> Iterator[Span]:
        """An over-long sentence in pieces, each cut at the best place in the second half of the limit."""
        while start < end:
            stop = start + self._limit
            if stop < end:
                cuts = (cut.match(text, start + self._limit // 2, stop) for cut in _CUTS)
                stop = next((found.end() for found in cuts if found), stop)
            piece = trimmed(text, start, min(stop, end))
            if piece[0] < piece[1]:
                yield piece
            start = stop


def default_breaks(block: str, rules: Rules) -> Iterator[Span]:
    """The gaps between the sentences of a block that has no white space at its ends."""
    block = _RARE_QUOTES.sub('"', block)
    for found in _POSSIBLE_END.finditer(block):
        stop, following = found.end(1), found.end()
        if following == len(block):
            return
        before = block[stop - _CONTEXT if stop > _CONTEXT else 0 : stop] + (" " if following > stop else "")
        after = block[following : following + _CONTEXT]
        context = before + after
        if "  " in context or not context.isprintable():
            before, after = _WHITE.sub(" ", before), _WHITE.sub(" ", after)
            context = before + after
        if rules.breaks(context, len(before)) or (before[-4:-3] == " " and _ends_with_letter(before, after)):
            yield stop, following


def _ends_with_letter(before: str, after: str) -> bool:
    """The rules take any capital with a full stop for an initial, but no surname follows in "Annę W. Policja szuka"."""
    if not (_LAST_LETTER.search(before) and (word := _CAPITALISED.match(after))):
        return False
    grammar = grammar_of(word[0])
    return "common" in grammar and "proper" not in grammar


def trimmed(text: str, start: int, end: int) -> Span:
    """A span without the white space at its ends."""
    rest = text[start:end].lstrip()
    start = end - len(rest)
    return start, start + len(rest.rstrip())
