"""Settings of dictionaries and syntactic patterns."""

from dataclasses import dataclass


@dataclass(frozen=True)
class MweSettings:
    """The [mwe] section."""
