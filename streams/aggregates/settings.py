"""Settings of the global aggregates."""

from dataclasses import dataclass


@dataclass(frozen=True)
class AggregateSettings:
    """The [aggregates] section."""
