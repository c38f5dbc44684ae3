"""The evidence that a paragraph holds about one span of it."""

import re

from mianownik.phrases.parsing.context import REACH, Context, context_of
from mianownik.phrases.parsing.parser import Parser
from mianownik.phrases.parsing.tokens import ParserToken
from mianownik.text.cleanup import clean

_NEAR = 120  # characters in which the neighbours are looked for
_FAR = 5000  # and other mentions
_MOST_OTHERS = 30
_WORD = re.compile(r"\w+")
_INSIDE = re.compile(r"[\w,;] +$")
_STOPS = frozenset(".!?…")


def surroundings(parser: Parser, text: str, start: int, end: int) -> tuple[Context, list[ParserToken], str]:
    """A span's neighbours, other words that begin like its own, and how its first word is written elsewhere."""
    token = parser.vocabulary.token
    words = parser.words(clean(text[max(start - _NEAR, 0) : start].rpartition("\n")[2]).text)
    left = [token[word] for word in words[-REACH - 1 :]]
    for place in range(len(left) - 1, -1, -1):
        if left[place].text[0] in _STOPS and not (place and _is_abbreviated(left[place - 1])):
            left = left[place + 1 :]
            break
    following = parser.words(clean(text[end : end + _NEAR].partition("\n")[0]).text)
    context = context_of(left[-REACH:], token[following[0]] if following else None)

    own = _WORD.findall(text, start, min(end, start + _NEAR))
    if not own or text[start:end].islower():
        return context, [], ""
    stems = {word[: max(len(word) - 4, 3)].lower() for word in own if not word.islower()}
    beginnings = tuple(stems)
    others: dict[str, ParserToken] = {}
    seen = set()
    for found in _WORD.finditer(text, max(start - _FAR, 0), end + _FAR):
        word = found[0]
        if word.lower().startswith(beginnings) and not start <= found.start() < end and len(others) < _MOST_OTHERS:
            other = others[word] = token[word]
            if _akin(other, token[own[0]]):
                if word.islower():
                    seen.add("lower")
                elif _INSIDE.search(text, max(found.start() - 3, 0), found.start()):
                    seen.add("title")
    return context, list(others.values()), max(seen, default="")


def _is_abbreviated(token: ParserToken) -> bool:
    return token.shape == "initial" or (token.role == "brev" and token.text != "r")  # "w 2005 r." often ends one


def _akin(one: ParserToken, other: ParserToken) -> bool:
    if one.text.lower() == other.text.lower():
        return True
    lemmas = {option.reading.lemma.lower() for option in one.options[:2]}
    return any(option.reading.lemma.lower() in lemmas for option in other.options[:2])
