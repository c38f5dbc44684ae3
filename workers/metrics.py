"""Every metric of a worker. The Python process's own (process_*) are there too."""

from collections import deque
from collections.abc import Iterable, Mapping

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, Info, ProcessCollector

from streams.conditions import Condition

_SECONDS = (0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 1800)
_RECENT_DOCUMENTS = 200


class Metrics:
    """A registry of its own, so that two workers in one process do not collide."""

    def __init__(self) -> None:
        self.registry = CollectorRegistry()
        ProcessCollector(registry=self.registry)
        self.info = Info("mianownik_worker", "The worker's model and roles.", registry=self.registry)
        self.messages = self._counter("messages", "Messages that a stage has finished.", "stage")
        self.documents = self._counter("documents", "Records written.")
        self.words = self._counter("words", "Words of the documents whose records were written.")
        self.deletions = self._counter("deletions", "Tombstones written.")
        self.superseded = self._counter("superseded", "Versions dropped because a newer one was there.")
        self.dead_letters = self._counter("dead_letters", "Dead letters written.", "stage", "reason")
        self.indexed = self._counter("indexed", "Changes that the indexer has finished, by their end.", "result")
        self.rereads = self._counter("rereads", "Documents read again from docs.raw.", "cause")
        self.refused = self._counter("refused_messages", "Messages that the broker would not take.", "topic")
        self.removed = self._counter("removed_messages", "Messages that were gone unread.", "topic", "partition")
        self.mended = self._counter("mended", "Records that Redis had lost, counted again.")
        self.retries = self._counter("retries", "Calls repeated because a server was away.", "server")
        self.synthesis = self._counter("synthesis", "Forms asked of the synthesis cache.", "outcome")
        self.synthesis_loaded = self._counter("synthesis_loaded", "Entries taken from the synthesis cache in Redis.")
        self.lag = self._gauge("lag_messages", "Unfinished messages in this worker's partitions.", "stage")
        self.waiting = self._gauge("waiting_documents", "Documents whose parts wait in Redis, for all workers.")
        self.server_up = self._gauge("server_up", "1 if the server answered the last check.", "server")
        self.ready = self._gauge("ready", "1 if /readyz passes.")
        self.stuck = self._gauge("stuck", "1 if /healthz fails.")
        self.condition = self._gauge(
            "condition", "1 for each thing that an operator must know.", "condition", "subject", "level", "remedy"
        )
        self.latency = self._histogram("latency_seconds", "From a document's timestamp to its record.")
        self.batch_seconds = self._histogram("batch_seconds", "The time that a stage spends on one batch.", "stage")
        self._recent: deque[float] = deque(maxlen=_RECENT_DOCUMENTS)
        self._synthesis_counts = {"hit": 0, "miss": 0}
        self._removed_counts: dict[tuple[str, int], int] = {}

    def count_record(self, words: int, latency: float) -> None:
        self.documents.inc()
        self.words.inc(words)
        self.latency.observe(max(0, latency))
        self._recent.append(max(0, latency))

    def count_synthesis(self, hits: int, misses: int) -> None:
        """Catch up with the engine's own totals."""
        for outcome, total in (("hit", hits), ("miss", misses)):
            self.synthesis.labels(outcome).inc(max(0, total - self._synthesis_counts[outcome]))
            self._synthesis_counts[outcome] = max(total, self._synthesis_counts[outcome])

    def count_removed(self, totals: Mapping[tuple[str, int], int]) -> None:
        """Catch up with an intake's totals."""
        for place, removed in totals.items():
            self.removed.labels(*place).inc(removed - self._removed_counts.get(place, 0))
            self._removed_counts[place] = removed

    def show_conditions(self, conditions: Iterable[Condition]) -> None:
        self.condition.clear()
        for each in conditions:
            self.condition.labels(each.name, each.subject, each.severity, each.remedy).set(1)

    def recent_latency(self, quantile: float) -> float | None:
        return sorted(self._recent)[int(quantile * len(self._recent))] if self._recent else None

    def _counter(self, name: str, meaning: str, *labels: str) -> Counter:
        return Counter(f"mianownik_{name}", meaning, labels, registry=self.registry)

    def _gauge(self, name: str, meaning: str, *labels: str) -> Gauge:
        return Gauge(f"mianownik_{name}", meaning, labels, registry=self.registry)

    def _histogram(self, name: str, meaning: str, *labels: str) -> Histogram:
        return Histogram(f"mianownik_{name}", meaning, labels, registry=self.registry, buckets=_SECONDS)


def total(counter: Counter) -> int:
    """A counter's sum over its labels."""
    samples = (sample for family in counter.collect() for sample in family.samples)
    return int(sum(sample.value for sample in samples if sample.name.endswith("_total")))
