"""Large dictionaries in Morfologik's format."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from mianownik.morphology.analyser import Analyser, Paradigm
from mianownik.morphology.dictionary_lines import spellings
from mianownik.morphology.lexeme import INVARIANT, NO_LABELS, Lexeme, facts_of, make_readings
from mianownik.morphology.reading import Reading
from mianownik.morphology.variants import usual_first

if TYPE_CHECKING:
    from mianownik.morphology.compiled import CompiledDictionary


class Dictionary(Analyser):
    """Reads the files of `morphology.dictionaries`. The option `conversion` says what tags the text ones have."""

    option_types: ClassVar[Mapping[str, type]] = {"conversion": str}

    def load(self) -> None:
        self._dictionaries = [self._read(Path(path)) for path in self.morphology.settings.dictionaries]
        self.empty = not self._dictionaries

    def analyse(self, form: str) -> Sequence[Reading]:
        for dictionary in self._dictionaries:
            if pairs := [pair for spelling in spellings(form) for pair in dictionary.lemmas(spelling)]:
                return make_readings(pairs, self.name)
        return ()

    def paradigm(self, lexeme: Lexeme) -> Paradigm:
        lemma = lexeme.lemma
        for dictionary in self._dictionaries if lexeme.pattern in ("", INVARIANT) else ():
            forms = [(form, (lemma, facts_of(tag), NO_LABELS)) for form, tag in dictionary.forms(lemma)]
            if own := lexeme.select(forms):
                return usual_first(own)
        return ()

    def _read(self, path: Path) -> "CompiledDictionary":
        from mianownik.morphology.compiled import DEFAULT_CONVERSION, CompiledDictionary
        from mianownik.morphology.conversion import load_conversion

        compiled = CompiledDictionary.load(path)
        if compiled is not None:
            return compiled
        return CompiledDictionary.from_text([path], load_conversion(self.options["conversion"] or DEFAULT_CONVERSION))
