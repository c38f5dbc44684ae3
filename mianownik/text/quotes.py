"""Quotation marks. Polish writes „so” and «so», and texts also have "so", “so” and „so“."""

from typing import Final

CLOSERS_OF: Final = {"„": '”“"', '"': '"”', "“": "”", "«": "»"}
OPENING_QUOTES: Final = frozenset(CLOSERS_OF)
CLOSING_QUOTES: Final = frozenset("".join(CLOSERS_OF.values()))
QUOTES: Final = OPENING_QUOTES | CLOSING_QUOTES
MAY_OPEN: Final = QUOTES - {"”"}  # a capital after "»" may be forced too
ANY_QUOTES: Final = QUOTES | frozenset("'‘’‚")  # with the single ones, which are oftener apostrophes
