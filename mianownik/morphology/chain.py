"""The analyser chain: for each type of token, the analysers that are asked in turn.

The first that is sure has the last word: Morfeusz, for "stopy". One whose readings' chances add up to less than 1
leaves the rest of the chance to those after it.
"""

import re
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any, Final

from mianownik.errors import InputError
from mianownik.morphology.analyser import Analyser
from mianownik.morphology.analysers.constant import Constant
from mianownik.morphology.answers import Answers
from mianownik.morphology.definitions import checked, read_definition, strings
from mianownik.morphology.grid import NOMINATIVE, SINGULAR
from mianownik.morphology.reading import Reading
from mianownik.morphology.settings import MorphologySettings
from mianownik.morphology.synthesis import Synthesis
from mianownik.morphology.tagset import Tagset
from mianownik.resources import resource

ENTRY_POINTS: Final = "mianownik.analysers"
_BUILT_IN: Final = ("patch", "morfeusz", "dictionary", "compound", "guesser", "constant")
_CITED: Final = SINGULAR & NOMINATIVE
_SURE: Final = 0.999
# No analyser is troubled with what cannot be a word: Morfeusz raises on some of it and is quadratic on the rest.
_WORDLIKE: Final = re.compile(r"[^\s\x00-\x1f\ud800-\udfff\ufffd]{1,100}").fullmatch


class Morphology:
    """Analysis and synthesis. Not thread-safe."""

    def __init__(self, settings: MorphologySettings | None = None) -> None:
        self.settings = settings = settings or MorphologySettings()
        self.tagset = Tagset.load()
        self._path = Path(settings.chain) if settings.chain else resource("config/morphology/chain.toml")
        content = read_definition(self._path, {"chains": dict, "analysers": dict})
        if "default" not in content["chains"]:
            raise InputError(f'{self._path}: [chains] needs a "default" chain, for the types that have none')
        self._options: Mapping[str, Any] = content["analysers"]
        self._analysers: dict[str, Analyser] = {}
        self._chains = {type_: self._link(names, type_) for type_, names in content["chains"].items()}
        self._default = self._chains["default"]
        self._unknown = Constant("none", {"tag": "ign"}, self)
        self.answers = Answers()
        self.synthesis = Synthesis(self._default, self.answers, settings.cache_size)

    @property
    def versions(self) -> dict[str, str]:
        """The versions of the analysers' data, where no file of the settings holds it: for the model's fingerprint."""
        chains = self._chains.values()
        return {analyser.name: analyser.version for chain in chains for analyser in chain if analyser.version}

    def analyse(self, form: str, token_type: str = "word") -> tuple[Reading, ...]:
        """A form's readings; one with the class "ign" if no analyser answers."""
        unsure: list[Reading] = []
        left = 1.0
        for analyser in self._chains.get(token_type, self._default) if _WORDLIKE(form) else self._constants(token_type):
            readings = analyser.analyse(form)
            if not readings:
                continue
            if not unsure and readings[0].chance == 1.0:
                return tuple(readings)
            unsure += [reading._replace(chance=reading.chance * left) for reading in readings] if unsure else readings
            total = sum([reading.chance for reading in readings])
            if total > _SURE:
                break
            left *= 1 - total
        return tuple(sorted(unsure, key=lambda reading: -reading.chance) or self._unknown.analyse(form))

    def guess(self, form: str) -> tuple[Reading, ...]:
        """What the guesser alone makes of a form, known or not, best first."""
        for name in ("compound", "guesser") if _WORDLIKE(form) else ():
            if readings := self.analyser(name).analyse(form):
                return tuple(readings)
        return tuple(self._unknown.analyse(form))

    def synthesize(self, reading: Reading, cells: int) -> str | None:
        """The usual form of that word in any of those cells, or None if it has none."""
        if reading.pos == "subst" and cells == _CITED and reading.cells & SINGULAR:
            return reading.lemma
        return self.synthesis.form(reading.lexeme, cells)

    def paradigm(self, reading: Reading) -> tuple[tuple[str, int], ...]:
        """Every (form, cells) of that word in the reading's class, degree and negation, usual variants first."""
        return self.synthesis.paradigms[reading.lexeme]

    def form_of(self, lexeme: str, cells: int) -> str | None:
        """`synthesize`, for a word that is known by its lexeme alone."""
        return self.synthesis.form(lexeme, cells)

    def forms_of(self, lexeme: str) -> tuple[tuple[str, int], ...]:
        """`paradigm`, for a word that is known by its lexeme alone."""
        return self.synthesis.paradigms[lexeme]

    def analyser(self, name: str) -> Analyser:
        """The analyser of that name, built on first use."""
        if name not in self._analysers:
            where = f"{self._path}: analyser {name}"
            options = self._options.get(name, {})
            kind = self._class_of(str(options.get("use", name)) if isinstance(options, dict) else name)
            self._analysers[name] = kind(name, checked(options, {"use": str, **kind.option_types}, where), self)
        return self._analysers[name]

    def _link(self, names: Any, token_type: str) -> Sequence[Analyser]:
        analysers = map(self.analyser, strings(names, f"{self._path}: chain {token_type}"))
        return [analyser for analyser in analysers if not analyser.empty]

    def _constants(self, token_type: str) -> list[Analyser]:
        return [analyser for analyser in self._chains.get(token_type, self._default) if isinstance(analyser, Constant)]

    def _class_of(self, name: str) -> type[Analyser]:
        if name in _BUILT_IN:
            built_in: type[Analyser] = getattr(import_module(f"mianownik.morphology.analysers.{name}"), name.title())
            return built_in
        from importlib.metadata import entry_points

        plug_ins = entry_points(group=ENTRY_POINTS)
        if name not in plug_ins.names:
            known = ", ".join([*_BUILT_IN, *sorted(plug_ins.names)])
            raise InputError(f'{self._path}: there is no analyser "{name}"; install its package or use one of {known}')
        try:
            found = plug_ins[name].load()
        except (ImportError, AttributeError) as error:
            raise InputError(f'the plug-in "{name}" cannot be loaded: {error}') from error
        if not (isinstance(found, type) and issubclass(found, Analyser)):
            raise InputError(f'the plug-in "{name}" is not a subclass of mianownik.morphology.analyser.Analyser')
        return found
