"""Everything that the engine can be told."""

from dataclasses import dataclass, field

from mianownik.concepts.settings import ConceptSettings, TermSettings
from mianownik.matchers.rules.settings import RuleSettings
from mianownik.matchers.settings import MweSettings
from mianownik.morphology.settings import MorphologySettings
from mianownik.phrases.settings import NameSettings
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
