"""Settings of the name matcher and the lemmatization cascade."""

from dataclasses import dataclass


@dataclass(frozen=True)
class NameSettings:
    """The [names] section."""
