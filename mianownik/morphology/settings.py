"""Settings of the analyser chain."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MorphologySettings:
    """The [morphology] section."""
