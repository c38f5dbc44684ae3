"""Everything that the engine can be told."""

from dataclasses import dataclass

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

    text: TextSettings = TextSettings()
    morphology: MorphologySettings = MorphologySettings()
    rules: RuleSettings = RuleSettings()
    names: NameSettings = NameSettings()
    mwe: MweSettings = MweSettings()
    terms: TermSettings = TermSettings()
    concepts: ConceptSettings = ConceptSettings()
