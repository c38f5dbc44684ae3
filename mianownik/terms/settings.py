"""Settings of term review."""

from dataclasses import dataclass


@dataclass(frozen=True)
class TermSettings:
    """The [terms] section."""
