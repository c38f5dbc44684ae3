"""Settings of the connections and of the pipeline."""

from dataclasses import dataclass

from mianownik.setting import setting


@dataclass(frozen=True)
class KafkaSettings:
    """The [kafka] section."""

    bootstrap: str = setting("127.0.0.1:9092", "Brokers to ask first, as host:port with commas between.")
    prefix: str = setting("", "What the names of topics and consumer groups start with.")
    source_topic: str = setting("", "A topic of your own to read instead of docs.raw. It is never written or changed.")
    message_bytes: int = setting(
        1_000_000, "The largest message, compressed. It sizes topics, producers and fetches.", minimum=10_000
    )
    compression: str = setting("zstd", "How messages are compressed.", choices=("zstd", "lz4", "gzip", "none"))
    partitions: int = setting(12, "Partitions of a new topic: the most workers that can share a stage.", minimum=1)
    replication: int = setting(0, "Replicas of a new topic; 0 is three, or all of a smaller cluster.", minimum=0)
    min_replicas: int = setting(
        0, "Replicas that must have a write (min.insync.replicas); 0 is two, or one if there is one.", minimum=0
    )
    raw_days: float = setting(7.0, "How long a new docs.raw keeps a message.", minimum=0.01)
    event_days: float = setting(3.0, "The same for docs.sentences and concepts.found.", minimum=0.01)
    dead_days: float = setting(30.0, "The same for docs.dead.", minimum=0.01)
    timeout_seconds: float = setting(20.0, "How long to wait for a broker's answer.", minimum=1)
    session_seconds: float = setting(30.0, "How long a silent worker keeps its partitions.", minimum=1)
    tls: bool = setting(False, "Connect with TLS.")
    ca_file: str = setting("", "Certificates to trust instead of the system's, in PEM.", file=True)
    cert_file: str = setting("", "This client's certificate, in PEM.", file=True)
    key_file: str = setting("", "The certificate's private key, if it is in a file of its own.", file=True)
    sasl: str = setting(
        "none", "How to log in.", choices=("none", "PLAIN", "SCRAM-SHA-256", "SCRAM-SHA-512", "OAUTHBEARER")
    )
    username: str = setting("", "The SASL user, or the OAuth client's id.")
    password: str = setting("", "The SASL password, or the OAuth client's secret.", secret=True)
    token_url: str = setting("", "For OAUTHBEARER: where the client's credentials are exchanged for a token.")
    token_scope: str = setting("", "The scopes to ask for, with spaces between.")
    token_extensions: tuple[str, ...] = setting((), "SASL extensions to send with the token, each as name=value.")


@dataclass(frozen=True)
class RedisSettings:
    """The [redis] section."""

    url: str = setting(
        "redis://127.0.0.1:6379/0",
        "A server, nodes of a cluster, or redis+sentinel://HOST:PORT,HOST:PORT/MASTER; rediss for TLS.",
        secret=True,
    )
    prefix: str = setting("mianownik:", "What every key starts with.")
    password: str = setting("", "The password, if the URL has none.", secret=True)
    ca_file: str = setting("", "Certificates to trust beside the system's, in PEM.", file=True)
    cert_file: str = setting("", "This client's certificate, in PEM.", file=True)
    key_file: str = setting("", "The certificate's private key, if it is in a file of its own.", file=True)
    timeout_seconds: float = setting(20.0, "How long to wait for Redis's answer.", minimum=1)
    sentinel_password: str = setting("", "The sentinels' password, if it is not the master's.", secret=True)


@dataclass(frozen=True)
class WorkerSettings:
    """The [worker] section."""

    concepts: int = setting(1000, "The most concepts in a record on concepts.scored.", minimum=1)
    host: str = setting("127.0.0.1", "Where /metrics, /healthz and /readyz listen.")
    port: int = setting(0, "Their port; 0 takes a free one and logs it.", minimum=0)
    share: str = setting("", "As 2/3: take the second third of the partitions, and join no consumer group.")
    create_topics: bool = setting(True, "Create missing topics at the start.")
    synthesis_bytes: int = setting(4_000_000, "The size of the synthesis cache in Redis; 0 turns it off.", minimum=0)
    sweep_seconds: float = setting(30.0, "How often to look for documents that have lost a part.", minimum=0.1)
    stuck_seconds: float = setting(300.0, "/healthz fails when an agent has not moved for this long.", minimum=0.1)
    drain_seconds: float = setting(25.0, "How long to spend on the work in hand after SIGTERM.", minimum=0)


@dataclass(frozen=True)
class LogSettings:
    """The [log] section."""

    level: str = setting("info", "The least that is logged.", choices=("debug", "info", "warning", "error"))
    format: str = setting("text", "How a line of the log is written.", choices=("text", "json"))
