"""Roman numerals, which look like acronyms and initials."""

import re
from typing import Final

_ROMAN: Final = re.compile(r"(?=.)(XL|L?X{0,3})(IX|IV|V?I{0,3})")


def may_be_roman(text: str) -> bool:
    """Whether it can be the small numeral that its place calls for: "sąd I instancji", "XX wiek"."""
    return bool(text) and not text.strip("IVX")


def is_roman(text: str) -> bool:
    """Whether it is a numeral wherever it stands. "CD" and "MC" are acronyms more often, and "I" and "L" initials."""
    if len(text) == 1:
        return text in ("V", "X")
    return _ROMAN.fullmatch(text) is not None
