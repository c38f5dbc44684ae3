"""Settings of the connections and of the pipeline."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class KafkaSettings:
    """The [kafka] section."""

    bootstrap: str = setting("127.0.0.1:9092", "Brokers to ask first, as host:port with commas between.")


@dataclass(frozen=True)
class RedisSettings:
    """The [redis] section."""

    url: str = setting("redis://127.0.0.1:6379/0", "Where Redis is; rediss:// for TLS.", secret=True)
    prefix: str = setting("mianownik:", "What every key starts with.")


@dataclass(frozen=True)
class WorkerSettings:
    """The [worker] section."""


@dataclass(frozen=True)
class LogSettings:
    """The [log] section."""
