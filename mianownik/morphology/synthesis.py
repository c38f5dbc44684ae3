"""Synthesis through the chain, for the forms that are not among the known answers."""

from collections.abc import Sequence
from typing import Final

from mianownik.cache import Cache
from mianownik.morphology.analyser import Analyser
from mianownik.morphology.answers import Answers
from mianownik.morphology.grid import NOMINATIVE, VOCATIVE
from mianownik.morphology.lexeme import Lexeme
from mianownik.morphology.variants import in_keeping

_TO_VOCATIVE: Final = VOCATIVE.bit_length() - NOMINATIVE.bit_length()  # how far its cells are in the grid


class Synthesis:
    """Forms and `paradigms[lexeme]`, each computed once."""

    def __init__(self, analysers: Sequence[Analyser], answers: Answers, size: int) -> None:
        self._analysers = analysers
        self._answers = answers
        self.requests = 0
        self.misses = 0
        self._forms: Cache[tuple[str, int], str | None] = Cache(self._synthesize, size)
        # A paradigm weighs as much as a dozen forms.
        self.paradigms: Cache[str, tuple[tuple[str, int], ...]] = Cache(self._paradigm, size // 20 + 1)

    @property
    def hits(self) -> int:
        """How many forms were answered from the cache."""
        return self.requests - self.misses

    def form(self, lexeme: str, cells: int) -> str | None:
        """The word's usual form in any of those cells."""
        self.requests += 1
        return self._forms[lexeme, cells]

    def _synthesize(self, key: tuple[str, int]) -> str | None:
        lexeme, cells = key
        question = f"form {cells:x} {lexeme}"
        form: str | None
        if known := self._answers.get(question):
            form = known[0]
        else:
            self.misses += 1
            form = self._find(lexeme, cells)
            self._answers.keep(question, [form])
        return form

    def _find(self, name: str, cells: int) -> str | None:
        lexeme, patched = Lexeme.parse(name), False
        for analyser in self._analysers:
            if not analyser.partial:
                if form := analyser.shortcut(lexeme, cells):
                    return form
                break
            if listed := analyser.paradigm(lexeme):
                patched = any(own & cells for _, own in listed)
                break
        paradigm = self.paradigms[name]
        declined_man = lexeme.kind == "subst:m1" and not cells & NOMINATIVE
        if declined_man and not patched and (form := in_keeping(paradigm, cells)):
            return form
        return next((form for form, own in paradigm if own & cells), None)

    def _paradigm(self, name: str) -> tuple[tuple[str, int], ...]:
        lexeme = Lexeme.parse(name)
        forms = self._listed(lexeme)
        if lexeme.kind.startswith("ger"):  # the tagset gives a verbal noun no vocative; it is the nominative
            return tuple([(form, cells | (cells & NOMINATIVE) << _TO_VOCATIVE) for form, cells in forms])
        return forms

    def _listed(self, lexeme: Lexeme) -> tuple[tuple[str, int], ...]:
        forms: list[tuple[str, int]] = []
        for analyser in self._analysers:
            found = analyser.paradigm(lexeme)
            if found and analyser.completes(lexeme):
                return tuple(dict.fromkeys([*forms, *found]) if forms else found)
            forms += found
        return tuple(forms)
