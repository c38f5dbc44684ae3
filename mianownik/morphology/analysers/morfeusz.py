"""Morfeusz as a link of the chain."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import ClassVar, Final

from mianownik.cache import Cache
from mianownik.errors import InputError
from mianownik.morphology.acronyms import is_acronym, may_be_acronym
from mianownik.morphology.analyser import Analyser, Paradigm
from mianownik.morphology.conversion import Conversion, load_conversion
from mianownik.morphology.lexeme import INVARIANT, Entry, Lexeme, facts_of, readings_of
from mianownik.morphology.reading import Reading
from mianownik.morphology.segmentation import linearise
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.variants import markedness, usual_first
from mianownik.morphology.word_frequencies import form_frequencies

_SHORTEST: Final = "shortest"
_SURNAME: Final = "nazwisko"
_RARE, _COMMON = 2_000.0, 20_000.0  # per billion words


class Morfeusz(Analyser):
    """Readings and forms from the SGJP dictionary.

    The option `segmentation` is "fold", "shortest", or a file of rules to fold by.
    """

    option_types: ClassVar[Mapping[str, type]] = {"segmentation": str}

    def load(self) -> None:
        self._sgjp = shared_sgjp()
        self._tag_ids: Cache[tuple[str, int], list[int]] = Cache(self._find_tag_ids, 2048)
        self._segmentation: str = self.options["segmentation"] or "fold"
        self.version = self._sgjp.version
        self._folding = cache(self._read_folding)
        self._tags = cache(self._sgjp.tags)
        if self._segmentation not in ("fold", _SHORTEST):
            self._folding()  # a fault in the user's file is reported at the start

    def analyse(self, form: str) -> Sequence[Reading]:
        if "'" in form:  # SGJP has "Kennedy’ego" with the typographic apostrophe only
            return [one._replace(lemma=one.lemma.replace("’", "'")) for one in self.analyse(form.replace("'", "’"))]
        entries = self._sgjp.analyse(form)
        readings = readings_of(self._fold(form) if entries is None else entries, self.name)
        if readings and _has_other_case(form, readings[0].lemma):
            belief = _belief(form, readings)
            if belief < 1:
                odds = [(1.0 if one.lemma.islower() else 0.2) / 2 ** markedness(one.labels) for one in readings]
                return [one._replace(chance=belief * own / sum(odds)) for one, own in zip(readings, odds, strict=True)]
        return readings

    def paradigm(self, lexeme: Lexeme) -> Paradigm:
        if lexeme.pattern not in ("", INVARIANT):
            return ()
        forms = self._sgjp.generate(lexeme.name)
        own = lexeme.select(forms)
        if len(own) == 1 and not lexeme.pattern and lexeme.kind.startswith("subst"):
            # "w ręku" is masculine, and the rest of "ręka" is not.
            own += [pair for pair in forms if pair[1][0] == lexeme.name and pair[1][1].pos == "subst"]
        return usual_first(own)

    def shortcut(self, lexeme: Lexeme, cells: int) -> str | None:
        name, kind, pattern = lexeme
        if not pattern and not kind.startswith("subst"):
            for tag in self._tag_ids[kind, cells]:
                if forms := self._sgjp.generate_tagged(name, tag):
                    return forms[0][0] if len(forms) == 1 else usual_first(forms)[0][0]
        return None

    def _fold(self, form: str) -> list[Entry]:
        """The entries of a form with several segments. A word that no rule joins is read as its first: "daj|że"."""
        edges = self._sgjp.graph(form)
        if not edges or not form.isalpha():
            return [entry for _, _, text, entry in edges if text == form and entry[1].pos != "ign"]
        if any(facts.pos == "ign" for _, _, _, (_, facts, _) in edges):
            return []
        written = self.morphology.tagset.format
        host = linearise(edges, self._folding())[0]
        return [(one.lemma, facts_of(written(one.tag)), one.labels) for one in host.interpretations]

    def _read_folding(self) -> Conversion | None:
        if self._segmentation == _SHORTEST:
            return None
        conversion = load_conversion(self._segmentation)
        if not conversion.source is conversion.target is self.morphology.tagset:
            raise InputError(f'{self._segmentation}: rules of segmentation need "morfeusz" as source and as target')
        return conversion

    def _find_tag_ids(self, key: tuple[str, int]) -> list[int]:
        kind, cells = key
        pos = kind.partition(":")[0] + ":"
        tags = {tag: facts_of(text) for tag, text in self._tags().items() if text.startswith(pos)}
        wanted = {tag: facts.cells & cells for tag, facts in tags.items() if facts.kind == kind and facts.cells & cells}
        return sorted(wanted, key=lambda tag: (wanted[tag] & -wanted[tag], -tags[tag].cells.bit_count()))


def _has_other_case(form: str, lemma: str) -> bool:
    return form.isupper() or (form[0].islower() and not lemma.islower())


def _belief(form: str, readings: Sequence[Reading]) -> float:
    """How far to trust readings whose letter case is not the form's. The guesser takes the rest."""
    frequency = form_frequencies().get(form.lower(), 0.0)
    if not form.isupper():
        # A rare word in lower case is more likely an unknown term than the surname that it happens to spell.
        surname = all(_SURNAME in reading.labels and not reading.lemma.islower() for reading in readings)
        return 0.4 if surname and frequency < _RARE else 1.0
    short = form.isalpha() and len(form) > 1 and may_be_acronym(form)
    if not short or any(one.lemma.isupper() for one in readings):
        return 1.0
    # "GAD" and "REM" are acronyms before they are reptiles and units; "PRAWO" in a heading is not.
    if frequency < _RARE:
        return 0.3
    if frequency > _COMMON or not is_acronym(form, readings[0]):
        return 1.0
    return 0.4 if len(form) <= 3 else 0.7
