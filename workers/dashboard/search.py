"""Finding the keys that hold a search's words in any of their forms."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import takewhile
from typing import TypedDict

MOST_STEMS = 4


class Wording(TypedDict):
    """What the engine makes of a search, in lower case: its possible base forms, and every form of each word."""

    base_forms: list[str]
    words: list[list[str]]


def bare_words(search: str) -> str:
    """The words without the punctuation that was pasted round them. That inside a word stays: "COVID-19"."""
    marks = "".join(each for each in search if unicodedata.category(each)[0] == "P" or each in "`<>|")
    marks = marks.replace("#", "")  # C# is not C
    return " ".join(filter(None, (word.strip(marks) for word in search.split())))


def phrase_pattern(words: Sequence[Sequence[str]], finished: bool = True) -> re.Pattern[str]:
    """Any one form of each word, in order. They are whole words: "rok" does not find "wyrok"."""
    phrase = r"\W+".join(f"(?:{'|'.join(map(re.escape, forms))})" for forms in words)
    return re.compile(rf"(?<!\w){phrase}" + (r"(?!\w)" if finished else ""), re.IGNORECASE)


def stems(words: Sequence[Sequence[str]]) -> list[str]:
    """A few texts, one of which every key with these words holds. Each costs a scan, and a longer one finds less."""
    return max(map(_stems, words), key=lambda found: (min(map(len, found)), -len(found)))


def _stems(forms: Sequence[str]) -> list[str]:
    """The forms of "stopa" start with "stop" or "stóp"."""
    for length in (4, 3, 2, 1):
        starts = {form[:length] for form in forms}
        shortest = sorted(start for start in starts if not any(start[:end] in starts for end in range(1, len(start))))
        if len(shortest) <= MOST_STEMS:
            break
    return [_shared_start([form for form in forms if form.startswith(start)]) for start in shortest]


def _shared_start(forms: Sequence[str]) -> str:
    columns = takewhile(lambda letters: len(set(letters)) == 1, zip(*forms, strict=False))
    return "".join(letters[0] for letters in columns)
