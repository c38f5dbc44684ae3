"""The files of `--dictionary` as automata."""

from collections.abc import Sequence
from itertools import groupby
from pathlib import Path

from mianownik.matchers.dictionary.automaton import DictionaryAutomaton, compile_entries, is_compiled, read_automaton
from mianownik.matchers.dictionary.declension import Decliner
from mianownik.matchers.dictionary.glossary import read_glossary


def load_automata(files: Sequence[str], decliner: Decliner) -> list[DictionaryAutomaton]:
    """An automaton for each compiled file and for each run of other files, in their order."""
    automata = []
    for compiled, paths in groupby(map(Path, files), is_compiled):
        if compiled:
            for path in paths:
                with path.open("rb") as file:
                    automata.append(read_automaton(file, str(path)))
        else:
            automata.append(compile_entries((entry for path in paths for entry in read_glossary(path)), decliner))
    return automata
