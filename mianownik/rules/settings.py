"""Settings of the rules and of their weights."""

from dataclasses import dataclass


@dataclass(frozen=True)
class RuleSettings:
    """The [rules] section."""
