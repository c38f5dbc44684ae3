"""Everything that a process can be told: the engine's sections and the servers'."""

from dataclasses import dataclass, field

from mianownik.settings import EngineSettings
from streams.aggregates.settings import AggregateSettings
from streams.search.settings import SearchSettings
from streams.settings import KafkaSettings, LogSettings, RedisSettings, WorkerSettings
from workers.http_settings import HttpSettings


@dataclass(frozen=True)
class Settings(EngineSettings):
    """All sections of the settings file."""

    kafka: KafkaSettings = field(default_factory=KafkaSettings)
    redis: RedisSettings = field(default_factory=RedisSettings)
    search: SearchSettings = field(default_factory=SearchSettings)
    worker: WorkerSettings = field(default_factory=WorkerSettings)
    aggregates: AggregateSettings = field(default_factory=AggregateSettings)
    http: HttpSettings = field(default_factory=HttpSettings)
    log: LogSettings = field(default_factory=LogSettings)
