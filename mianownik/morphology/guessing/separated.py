"""Case endings that are set off from their word: "SQL-a", "Joyce'a", "SMSów"."""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from mianownik.morphology.analyser import Paradigm
from mianownik.morphology.lexeme import TagFacts, facts_of

_SPLIT = re.compile(r"(.*[^-'’])([-'’])([a-zó]{1,5})|(.*[A-ZĄĆĘŁŃÓŚŹŻ]{2}|[A-Z][a-z][A-Z])([a-zó]{1,4})").fullmatch


class SeparatedForm(NamedTuple):
    """A form cut before its ending."""

    stem: str
    separator: str
    ending: str
    pattern: int


class SeparatedEndings:
    """The [[separated]] entries of compounds.toml."""

    def __init__(self, entries: Sequence[dict[str, Any]]) -> None:
        self._fits = [re.compile(f"(?:{entry['after']})$").search for entry in entries]
        self._forms = [[pair.split("/") for pair in entry["forms"].split()] for entry in entries]

    def split(self, form: str) -> SeparatedForm | None:
        """The stem and ending of such a form, or None for any other."""
        if match := _SPLIT(form):
            stem, separator, ending = match[1] or match[4], match[2] or "", match[3] or match[5]
            for number, (fits, forms) in enumerate(zip(self._fits, self._forms, strict=True)):
                if fits(stem.lower()) and any(own == ending for own, _ in forms):
                    # "VA-cie" and "PAGE-dzie" have lost a letter to the ending.
                    return SeparatedForm(stem + "T" * (ending == "cie" and stem[-1] != "T"), separator, ending, number)
        return None

    def tags(self, pattern: int, gender: str) -> list[tuple[str, TagFacts]]:
        """Every ending with its tag, the bare stem first."""
        forms = [("", "sg:nom" if gender == "m1" else "sg:nom.acc"), *self._forms[pattern]]
        if gender == "m1":  # a person's accusative is his genitive, which is never in -u
            forms = [
                (own, tag.replace("gen.", "") if own == "u" else tag.replace("gen", "gen.acc"))
                for own, tag in forms
                if (own, tag) != ("u", "sg:gen")
            ]
            forms = [("owie", "pl:nom.voc") if tag == "pl:nom.acc.voc" else (own, tag) for own, tag in forms]
        return [(own, facts_of(f"subst:{tag}:{gender}")) for own, tag in forms]

    def paradigm(self, stem: str, separator: str, pattern: int, gender: str) -> Paradigm:
        """The forms of a stem."""
        forms = [(_attach(stem, separator, own), facts.cells) for own, facts in self.tags(pattern, gender)]
        return [(form, cells) for form, cells in dict.fromkeys(forms) if form]


def _attach(stem: str, separator: str, ending: str) -> str:
    """The form, or "" where the stem takes another ending for that case."""
    if not ending:
        return stem
    softened = {"t": "cie", "d": "zie", "r": "ze"}.get(stem.lower().removesuffix("e")[-1:], "ie")
    if ending in ("ie", "cie", "zie", "ze") and ending != softened:
        return ""
    if separator in ("'", "’") and ending in (softened, "m", "ch", "mi"):
        # No letter is silent before these: "iPhonie", "Kennedym".
        bare = stem.removesuffix("e") if ending == softened else stem
        return (bare[:-1] if ending == "cie" else bare) + ending
    return (stem[:-1] if ending == "cie" else stem) + separator + ending
