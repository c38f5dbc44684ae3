"""Settings of the global aggregates."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class AggregateSettings:
    """The [aggregates] section."""

    concepts: int = setting(
        100, "How many of each document's best concepts are counted, beside its names; 1000 at most.", minimum=1
    )
    hidden: tuple[str, ...] = setting(
        (), "Keys of concepts that the dashboard and `top` never show, in any letter case. They are still counted."
    )
    record_hours: float = setting(
        168.0, "How long Redis keeps a compressed copy of each record for the HTTP API; 0 keeps none.", minimum=0
    )
    shards: int = setting(
        0,
        "Shards of a new store, or after `rebuild --fresh`. 0 keeps the number, or takes 1, or 16 on a cluster.",
        minimum=0,
    )
    audit_seconds: float = setting(
        2.0, "How often an aggregator compares Redis with concepts.scored, to mend a loss; 0 never.", minimum=0
    )
