"""Quotation marks. Polish writes „so”, «so» and »so«, and texts also have "so", “so” and „so“."""

import re
from collections.abc import Iterator
from typing import Final

from mianownik.text.edits import Replacement

CLOSERS_OF: Final = {"„": '”“"', '"': '"”', "“": "”", "«": "»", "»": "«"}
OPENING_QUOTES: Final = frozenset(CLOSERS_OF)
CLOSING_QUOTES: Final = frozenset("".join(CLOSERS_OF.values()))
QUOTES: Final = OPENING_QUOTES | CLOSING_QUOTES
MAY_OPEN: Final = QUOTES - {"”"}
ANY_QUOTES: Final = QUOTES | frozenset("'‘’‚")  # with the single ones, which are oftener apostrophes

# An opening mark that clings to a word, what it opens, and the next mark if that clings to the end of it.
_QUOTATION: Final = re.compile(
    r"""(?P<opener>,,|''|„|”)(?=\w)(?:[^„”“"',’]++|,(?!,)|'(?!')|’(?!’))++(?<=\S)(?P<closer>''|’’|[”“"])(?!\w)"""
)
_GUILLEMETS: Final = re.compile(r"«\s[^«»\n]*+»|(?P<arrow>(?<!\S)»(?!\S))")


def makeshift_quotes(text: str) -> Iterator[Replacement]:
    """The proper marks for what is typed on a keyboard without them: ,,so'' and ”so”."""
    for quotation in _QUOTATION.finditer(text):
        before = text[quotation.start() - 1 : quotation.start()]
        if before.strip() not in ("", "(", "["):
            continue
        if quotation["opener"] != "„":
            yield *quotation.span("opener"), "„"
        if quotation["closer"] not in QUOTES:
            yield *quotation.span("closer"), "”"


def arrows(text: str) -> list[Replacement]:
    """A bullet for each » that stands alone and closes nothing, as in "Start » Gospodarka » Rynek pracy"."""
    return [(found.start(), found.end(), "•") for found in _GUILLEMETS.finditer(text) if found["arrow"]]
