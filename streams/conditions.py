"""What a worker has to tell its operator, each thing with its remedy.

A condition is reported once, here, and reaches the log, the `mianownik_condition` metric with its alerts, the
heartbeat that the dashboard reads, and /readyz if it holds the work up:

    conditions.report(Condition("redis_full", "Redis refuses writes", "raise maxmemory", blocks=True))
    conditions.clear("redis_full")

Reporting one that stands already only renews it, so a check may report on every round.
"""

import logging
from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import inf
from time import monotonic, time
from typing import Literal

log = logging.getLogger(__name__)
_REMINDER_SECONDS = 300


@dataclass(frozen=True)
class Condition:
    """`name`, `subject` and `remedy` become labels of a metric, so figures belong in `detail`."""

    name: str  # its kind, such as "access_denied"
    detail: str  # what is so
    remedy: str  # what to do about it
    subject: str = ""  # tells two of a kind apart: a topic, a partition, a server
    severity: Literal["warning", "critical"] = "critical"
    blocks: bool = False  # the work waits until it is mended, and a restart would not help
    since: float = 0.0  # seconds since the epoch; `report` fills it in

    def __str__(self) -> str:
        return f"{self.detail}; {self.remedy}"


@dataclass
class _Standing:
    condition: Condition
    logged: float
    until: float


class Conditions:
    """The conditions that stand in one worker."""

    def __init__(self) -> None:
        self._standing: dict[tuple[str, str], _Standing] = {}

    def report(self, condition: Condition, seconds: float = inf) -> None:
        """It stands until it is cleared, or for `seconds`, which suits a thing that happened once."""
        now, key = monotonic(), (condition.name, condition.subject)
        self._expire()
        known = self._standing.get(key)
        is_news = known is None or known.condition.detail != condition.detail
        logged = known.logged if known else now
        if is_news or (condition.blocks and now - logged > _REMINDER_SECONDS):
            level = logging.ERROR if condition.severity == "critical" else logging.WARNING
            log.log(level, "%s", condition, extra={"condition": condition.name, "subject": condition.subject})
            logged = now
        since = known.condition.since if known else time()
        self._standing[key] = _Standing(replace(condition, since=since), logged, now + seconds)

    def clear(self, name: str, subject: str = "") -> None:
        """It is over. Clearing one that does not stand does nothing."""
        if known := self._standing.pop((name, subject), None):
            log.info("no longer so: %s", known.condition.detail, extra={"condition": name, "subject": subject})

    def replace(self, name: str, conditions: Iterable[Condition]) -> None:
        """These are now all the conditions of this name."""
        current = {condition.subject: condition for condition in conditions}
        for subject in [subject for kind, subject in self._standing if kind == name and subject not in current]:
            self.clear(name, subject)
        for condition in current.values():
            self.report(condition)

    def standing(self) -> list[Condition]:
        """Oldest first."""
        self._expire()
        return [each.condition for each in self._standing.values()]

    def blocking(self) -> list[Condition]:
        return [condition for condition in self.standing() if condition.blocks]

    def _expire(self) -> None:
        now = monotonic()
        self._standing = {key: each for key, each in self._standing.items() if each.until > now}
