"""How a declined acronym is written. Its letters all stay, and the ending follows in lower case: "PIT-cie"."""

import tomllib
from functools import cache
from typing import Any

from mianownik.resources import resource


@cache
def _definition() -> dict[str, dict[str, Any]]:
    return tomllib.loads(resource("config/morphology/compounds.toml").read_text("utf-8"))


def spelling_table(name: str) -> dict[str, Any]:
    """A table of compounds.toml."""
    return _definition()[name]


def is_acronym(lemma: str) -> bool:
    """Whether it starts and ends with a capital: "ZUS", "PiS"."""
    return len(lemma) > 1 and lemma[-1].isupper() and lemma[0].isupper() and lemma.isalpha()


def written_whole(lemma: str, form: str) -> str:
    """A form of an acronym with none of its letters lost: "PIT-cie" for "Picie", and "NASA" for "NAS-y"."""
    if form.startswith(lemma):
        return form
    if lemma[-1] in spelling_table("acronyms")["uninflected"]:
        return lemma
    ending = spelling_table("acronyms")["softened"].get(lemma[-1])
    return f"{lemma}-{ending}" if ending else form
