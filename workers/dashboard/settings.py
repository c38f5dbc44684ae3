"""Settings of the dashboard's server."""

from dataclasses import dataclass


@dataclass(frozen=True)
class HttpSettings:
    """The [http] section."""
