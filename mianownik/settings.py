"""Everything that the engine can be told."""

from dataclasses import dataclass, field

from mianownik.concepts.settings import ConceptSettings
from mianownik.morphology.settings import MorphologySettings
from mianownik.mwe.settings import MweSettings
from mianownik.names.settings import NameSettings
from mianownik.rules.settings import RuleSettings
from mianownik.terms.settings import TermSettings
from mianownik.text.settings import TextSettings


@dataclass(frozen=True)
class EngineSettings:
    """The engine's sections of the settings file."""

    text: TextSettings = field(default_factory=TextSettings)
    morphology: MorphologySettings = field(default_factory=MorphologySettings)
    rules: RuleSettings = field(default_factory=RuleSettings)
    names: NameSettings = field(default_factory=NameSettings)
    mwe: MweSettings = field(default_factory=MweSettings)
    terms: TermSettings = field(default_factory=TermSettings)
    concepts: ConceptSettings = field(default_factory=ConceptSettings)
