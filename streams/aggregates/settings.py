"""Settings of the global aggregates."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class AggregateSettings:
    """The [aggregates] section."""

    concepts: int = setting(100, "How many of each document's best concepts are counted; 1000 at most.", minimum=1)
    record_hours: float = setting(
        168.0, "How long Redis keeps a compressed copy of each record for the HTTP API; 0 keeps none.", minimum=0
    )
