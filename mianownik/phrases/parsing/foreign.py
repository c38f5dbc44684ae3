"""Foreign names of which only the last word declines: "Nord Streamu", "New York Timesie", "Land Rovera".

The ending shows it, since no language but Polish would put one on that stem. The parser's model learned from text that
has few such names, and would as soon leave them as they are.
"""

from collections.abc import Sequence
from typing import Final

from mianownik.morphology.grid import NOMINATIVE
from mianownik.morphology.word_frequencies import english_rarities, is_foreign
from mianownik.phrases.parsing.grammar import Parse
from mianownik.phrases.parsing.tokens import ParserToken

_FOR_DECLINING: Final = 5.0


def declined_place(tokens: Sequence[ParserToken]) -> int:
    """The place of a foreign stem with a Polish ending that only foreign words precede; 0 if there is none."""
    for place, token in enumerate(tokens):
        if place and _is_declined(token):
            return place
        if token.shape == "lower" or not (token.foreign or token.role == "unknown"):
            break
    return 0


def foreign_score(tokens: Sequence[ParserToken], place: int, parse: Parse) -> float:
    """What is added to the score of a parse that gives that word its stem."""
    stem = tokens[place].options[0].reading.lemma
    declines = any(link.place == place and link.option.reading.lemma == stem for link in parse.links)
    return _FOR_DECLINING if declines else 0.0


def _is_declined(token: ParserToken) -> bool:
    if token.shape != "title" or not token.options or token.text.lower() in english_rarities():
        return False
    reading = token.options[0].reading
    stem = reading.lemma.lower()
    return not reading.cells & NOMINATIVE and token.text.lower().startswith(stem) and is_foreign(stem)
