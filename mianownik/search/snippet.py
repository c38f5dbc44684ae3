"""The stretch of a hit that has most of the query's words, with their inflected forms marked.

The engine cannot do it: it matched lemmas, which stand nowhere in the text.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from mianownik.cache import Cache
from mianownik.search.question import Question
from mianownik.tagging.lemmas import search_terms
from mianownik.tagging.lexicon import Lexicon
from mianownik.tagging.spellings import fold
from mianownik.text.cleanup import clean
from mianownik.text.passage import Span

_WORD = re.compile(r"[^\W_](?:[^\W_]|[\xad\u0300-\u036f]|[-'’](?=[^\W_])){0,100}")
_SPACE = re.compile(r"\s+")
_PREFIX = 5  # as in the index's `lemmas.prefixes`
_CHARS = 200
_LEAD = 50  # of those, before the first mark
_ENOUGH_MATCHES = 200


class Snippet(NamedTuple):
    """One line of plain text. Each of the `marks` is the start and end of a match in it."""

    text: str
    marks: list[Span]


class _Match(NamedTuple):
    start: int
    end: int
    word: int  # which of the query's


class Snippets:
    """Cuts snippets. It remembers what each form can be found by."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._handles: Cache[str, list[str]] = Cache(self._handles_of, 100_000)

    def cut(self, text: str, question: Question) -> Snippet:
        """With no match, as when only the title has one, it is the start of the text."""
        matches = list(islice(self._matches(text, question), _ENOUGH_MATCHES))
        best = max((_run_from(matches, first) for first in range(len(matches))), key=_worth, default=[])
        start, end = _window(text, best)
        pieces, marks, done = ["…" * bool(text[:start].strip())], [], start
        for left, right in _joined(text, [match for match in matches if start <= match.start and match.end <= end]):
            pieces += _SPACE.sub(" ", text[done:left]), _SPACE.sub(" ", text[left:right])
            length, done = sum(map(len, pieces)), right
            marks.append((length - len(pieces[-1]), length))
        pieces += _SPACE.sub(" ", text[done:end]).rstrip(), "…" * bool(text[end:].strip())
        return Snippet("".join(pieces), marks)

    def _matches(self, text: str, question: Question) -> Iterator[_Match]:
        sought: dict[str, int] = {}
        for number, word in enumerate(question.words):
            prefixes = [] if word.known else [_prefix(word.terms[0])]
            sought |= dict.fromkeys([*word.terms, _form(word.typed), *prefixes], number)
        # "C#", "12,5" and an address are one word to the index.
        odd = [rf"(?<!\w){re.escape(word.typed)}(?!\w)" for word in question.words if not _WORD.fullmatch(word.typed)]
        for found in re.finditer("|".join([*odd, _WORD.pattern]), text, re.IGNORECASE) if sought else ():
            for handle in self._handles[found[0]]:
                if handle in sought:
                    yield _Match(*found.span(), sought[handle])
                    break

    def _handles_of(self, token: str) -> list[str]:
        token = clean(token).text
        terms = search_terms(self._lexicon.word(token))
        return [*terms, *map(_form, [token, *token.split("-")]), *map(_prefix, terms)]


def _form(typed: str) -> str:
    return f"={fold(typed.lower())}"


def _prefix(term: str) -> str:
    return f"{fold(term)[:_PREFIX]}*"


def _run_from(matches: list[_Match], first: int) -> list[_Match]:
    reach = matches[first].start + _CHARS - _LEAD
    return [match for match in matches[first : first + _CHARS // 4] if match.end <= reach]


def _worth(run: list[_Match]) -> int:
    return len({match.word for match in run})


def _window(text: str, run: list[_Match]) -> Span:
    """Whole words round the run."""
    first, last = (run[0].start, run[-1].end) if run else (0, 0)
    start = max(first - _LEAD, 0)
    if start:
        gap = _SPACE.search(text, start - 1, first)
        start = gap.end() if gap else first
    elif gap := _SPACE.match(text):
        start = gap.end()
    end = max(start + _CHARS, last)
    if end < len(text):
        end = max((gap.start() for gap in _SPACE.finditer(text, max(last, start), end + 1)), default=end)
    return start, end


def _joined(text: str, matches: list[_Match]) -> list[Span]:
    """Neighbours make one mark."""
    spans: list[Span] = []
    for start, end, _ in matches:
        if spans and text[spans[-1][1] : start].isspace():
            start = spans.pop()[0]
        spans.append((start, end))
    return spans
