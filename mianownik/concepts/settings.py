"""Settings of base forms and of the document score."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ConceptSettings:
    """The [concepts] section."""
