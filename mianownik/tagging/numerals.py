"""Roman numerals, which look like acronyms and initials."""

import re
from typing import Final

_ROMAN: Final = re.compile(r"(?=.)M{0,3}(CM|CD|D?C{0,3})(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})")


def spells_roman(text: str) -> bool:
    """Whether it is written as a numeral, and so never inflects. "I" and "L" alone are initials more often."""
    return text in ("V", "X") if len(text) == 1 else _ROMAN.fullmatch(text) is not None


def may_be_roman(text: str) -> bool:
    """Whether it can be the small numeral that its place calls for: "sąd I instancji", "XX wiek"."""
    return bool(text) and not text.strip("IVX")


def is_roman(text: str) -> bool:
    """Whether it is a numeral wherever it stands. "CD" and "MC" are acronyms more often."""
    return not text.strip("IVXL") and spells_roman(text)
