"""What a link of the chain can be asked. A plug-in subclasses `Analyser`."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, Protocol

from mianownik.morphology.lexeme import Lexeme
from mianownik.morphology.reading import Reading
from mianownik.morphology.settings import MorphologySettings
from mianownik.morphology.tagset import Tagset

# Each form with its cells in the declension grid, the usual variant of a cell before the others.
Paradigm = Sequence[tuple[str, int]]


class Chain(Protocol):
    """What an analyser may ask of the whole chain, as one for compounds does about their parts."""

    settings: MorphologySettings
    tagset: Tagset

    def analyse(self, form: str, token_type: str = "word") -> tuple[Reading, ...]: ...

    def synthesize(self, reading: Reading, cells: int) -> str | None: ...

    def form_of(self, lexeme: str, cells: int) -> str | None: ...

    def forms_of(self, lexeme: str) -> Paradigm: ...


class Analyser:
    """A source of readings and forms. Its answers may depend on nothing but the question and its own data."""

    option_types: ClassVar[Mapping[str, type]] = {}  # what the chain file may say about it
    partial = False  # true when it may know only some forms of a word, so that synthesis asks on for the others
    empty = False  # true when it has no data, so that the chain can leave it out
    version = ""  # changes whenever its answers do; it goes into the model's fingerprint

    def __init__(self, name: str, options: Mapping[str, Any], morphology: Chain) -> None:
        self.name = name
        self.options = options
        self.morphology = morphology
        self.load()

    def load(self) -> None:
        """Read whatever data it needs."""

    def analyse(self, form: str) -> Sequence[Reading]:
        """The form's readings, or none. If their chances add up to less than 1, later analysers share the rest."""
        raise NotImplementedError

    def paradigm(self, lexeme: Lexeme) -> Paradigm:
        """The word's forms, or none if it does not know the word."""
        return ()

    def completes(self, lexeme: Lexeme) -> bool:
        """Whether the paradigm that it gave for this word is the whole of it."""
        return not self.partial

    def shortcut(self, lexeme: Lexeme, cells: int) -> str | None:
        """The paradigm's first form in any of those cells, if that can be had more cheaply than the paradigm."""
        return None
