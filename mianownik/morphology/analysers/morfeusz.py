"""Morfeusz as a link of the chain."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import ClassVar

from mianownik.cache import Cache
from mianownik.morphology.analyser import Analyser, Paradigm
from mianownik.morphology.lexeme import INVARIANT, Lexeme, facts_of, readings_of
from mianownik.morphology.reading import Reading
from mianownik.morphology.sgjp import shared_sgjp
from mianownik.morphology.variants import usual_first


class Morfeusz(Analyser):
    """Readings and forms from the SGJP dictionary."""

    option_types: ClassVar[Mapping[str, type]] = {"segmentation": str}

    def load(self) -> None:
        self._sgjp = shared_sgjp()
        self._tag_ids: Cache[tuple[str, int], list[int]] = Cache(self._find_tag_ids, 2048)
        self.version = self._sgjp.version

    def analyse(self, form: str) -> Sequence[Reading]:
        entries = self._sgjp.analyse(form)
        if entries is None:
            edges = self._sgjp.graph(form)
            if not edges or "-" in form:
                entries = [entry for _, _, text, entry in edges if text == form]
            else:
                entries = [entry for start, _, _, entry in edges if start == 0]
        return readings_of(entries, self.name)

    def paradigm(self, lexeme: Lexeme) -> Paradigm:
        name, kind, pattern = lexeme
        if pattern not in ("", INVARIANT):
            return ()
        suffix = f" {kind} {pattern}".rstrip()
        forms = self._sgjp.generate(name)
        return usual_first([form for form in forms if form[1][1].suffix == suffix and form[1][1].pos != "depr"])

    def shortcut(self, lexeme: Lexeme, cells: int) -> str | None:
        name, kind, pattern = lexeme
        if not pattern and not kind.startswith("subst"):
            for tag in self._tag_ids[kind, cells]:
                if forms := self._sgjp.generate_tagged(name, tag):
                    return forms[0][0] if len(forms) == 1 else usual_first(forms)[0][0]
        return None

    @cached_property
    def _tags(self) -> dict[int, str]:
        return self._sgjp.tags()

    def _find_tag_ids(self, key: tuple[str, int]) -> list[int]:
        kind, cells = key
        pos = kind.partition(":")[0] + ":"
        tags = {tag: facts_of(text) for tag, text in self._tags.items() if text.startswith(pos)}
        wanted = {tag: facts.cells & cells for tag, facts in tags.items() if facts.kind == kind and facts.cells & cells}
        return sorted(wanted, key=lambda tag: (wanted[tag] & -wanted[tag], -tags[tag].cells.bit_count()))
