"""Everything that a process can be told: the engine's sections and the servers'."""

from dataclasses import dataclass

from mianownik.settings import EngineSettings
from streams.aggregates.settings import AggregateSettings
from streams.settings import KafkaSettings, LogSettings, RedisSettings, WorkerSettings
from workers.dashboard.settings import HttpSettings


@dataclass(frozen=True)
class Settings(EngineSettings):
    """All sections of the settings file."""

    kafka: KafkaSettings = KafkaSettings()
    redis: RedisSettings = RedisSettings()
    worker: WorkerSettings = WorkerSettings()
    aggregates: AggregateSettings = AggregateSettings()
    http: HttpSettings = HttpSettings()
    log: LogSettings = LogSettings()
