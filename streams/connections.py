"""Clients of Kafka, with TLS and log-in as the settings say, and errors that name what to change."""

import asyncio
import logging
import re
import ssl
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from typing import Any, Protocol

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer
from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.errors import KafkaError
from redis.exceptions import RedisError

from mianownik.errors import InputError, MianownikError
from streams.quirks import pace_empty_fetches
from streams.settings import KafkaSettings

_ADDRESS = re.compile(r"(?:[\w.-]+|\[[0-9A-Fa-f:.]+\])(?::(\d{1,5}))?")
_PREFIX = re.compile(r"[A-Za-z0-9._-]{0,200}")
_PRODUCER_BATCH_BYTES = 256_000
_SECURITY_SETTINGS = "kafka.tls, kafka.ca_file, kafka.cert_file, kafka.sasl, kafka.username and kafka.password"


class UnreachableError(MianownikError):
    """A server does not answer, or does not let this client in."""


# What a call raises when a server is away or unwell, as opposed to a fault in the input or in the code.
OUTAGES = (KafkaError, RedisError, OSError, UnreachableError)


def check_prefix(settings: KafkaSettings) -> None:
    """Refuse a prefix that no topic's name can have."""
    if not _PREFIX.fullmatch(settings.prefix):
        allowed = "up to 200 ASCII letters, digits, dots, hyphens and underscores"
        raise InputError(f"kafka.prefix is {settings.prefix!r}; use {allowed}", "bad_setting")


def kafka_options(settings: KafkaSettings) -> dict[str, Any]:
    """The arguments that every aiokafka client takes."""
    check_prefix(settings)
    servers = [server.strip() for server in settings.bootstrap.split(",")]
    for server in servers:
        if not (address := _ADDRESS.fullmatch(server)) or int(address[1] or 0) > 65535:
            raise InputError("kafka.bootstrap must be host:port, or several with commas between", "bad_setting")
    options: dict[str, Any] = {
        "bootstrap_servers": servers,
        "client_id": "mianownik",
        "request_timeout_ms": int(settings.timeout_seconds * 1000),
        "security_protocol": "SSL" if settings.tls else "PLAINTEXT",
    }
    if settings.tls:
        options["ssl_context"] = tls_context("kafka", settings)
    elif settings.ca_file or settings.cert_file:
        raise InputError("kafka.ca_file and kafka.cert_file need kafka.tls = true", "bad_setting")
    if settings.sasl != "none":
        if not (settings.username and settings.password):
            raise InputError("kafka.sasl needs kafka.username and kafka.password", "bad_setting")
        options["security_protocol"] = "SASL_" + options["security_protocol"]
        options["sasl_mechanism"] = settings.sasl
        options["sasl_plain_username"] = settings.username
        options["sasl_plain_password"] = settings.password
    elif settings.password:
        raise InputError("kafka.password needs kafka.sasl, such as SCRAM-SHA-512", "bad_setting")
    return options


def consumer_options(settings: KafkaSettings) -> dict[str, Any]:
    """The arguments of a consumer that starts at the beginning and commits nothing by itself."""
    return kafka_options(settings) | {
        "enable_auto_commit": False,
        "auto_offset_reset": "earliest",
        "isolation_level": "read_committed",
        "max_partition_fetch_bytes": settings.message_bytes,
        "fetch_max_bytes": 16 * settings.message_bytes,
    }


@asynccontextmanager
async def kafka_producer(settings: KafkaSettings) -> AsyncIterator[AIOKafkaProducer]:
    """A started producer that compresses, and waits for every replica."""
    producer = AIOKafkaProducer(
        **kafka_options(settings),
        acks="all",
        compression_type=None if settings.compression == "none" else settings.compression,
        # Messages that share a batch must fit together. One that is larger travels alone.
        max_batch_size=min(_PRODUCER_BATCH_BYTES, settings.message_bytes // 2),
        # aiokafka would measure before compressing, and the broker measures after; see streams.delivery.fits.
        max_request_size=2**31 - 1,
    )
    async with _started(producer.start, producer.stop, settings):
        yield producer


@asynccontextmanager
async def kafka_consumer(
    settings: KafkaSettings, *topics: str, news: asyncio.Event | None = None, **options: Any
) -> AsyncIterator[AIOKafkaConsumer]:
    """A started consumer, in no group unless `options` name one. Set `news` when there is surely something to fetch."""
    consumer = AIOKafkaConsumer(*topics, **consumer_options(settings) | options)
    async with _started(consumer.start, consumer.stop, settings):
        pace_empty_fetches(consumer, news or asyncio.Event())
        yield consumer


@asynccontextmanager
async def kafka_admin(settings: KafkaSettings) -> AsyncIterator[AIOKafkaAdminClient]:
    """A started client for topics and consumer groups."""
    admin = AIOKafkaAdminClient(**kafka_options(settings))
    async with _started(admin.start, admin.close, settings):
        yield admin


class _LastComplaint(logging.Handler):
    """aiokafka logs why it could not connect, and raises an error that does not say."""

    cause = "no answer"

    def emit(self, record: logging.LogRecord) -> None:
        if isinstance(record.args, tuple) and record.args and isinstance(error := record.args[-1], Exception):
            self.cause = str(error) or type(error).__name__


@asynccontextmanager
async def _started(
    start: Callable[[], Awaitable[None]], stop: Callable[[], Awaitable[None]], settings: KafkaSettings
) -> AsyncIterator[None]:
    complaint = _LastComplaint(logging.WARNING)
    logging.getLogger("aiokafka").addHandler(complaint)
    try:
        try:
            await start()
        except (KafkaError, OSError, ValueError) as error:
            cause = complaint.cause if "Unable to bootstrap" in str(error) else str(error) or type(error).__name__
            remedy = "Start one with `mianownik up`, or set kafka.bootstrap (MIANOWNIK_KAFKA__BOOTSTRAP)"
            # A broker that wants TLS, a certificate or a log-in often just hangs up.
            if settings.tls or settings.sasl != "none" or cause.endswith("closed"):
                remedy += f"; if it is there, check {_SECURITY_SETTINGS}"
            raise UnreachableError(
                f"cannot reach Kafka at {settings.bootstrap}: {cause.rstrip('.')}. {remedy}"
            ) from None
        finally:
            logging.getLogger("aiokafka").removeHandler(complaint)
        yield
    finally:
        # Whatever mattered has been awaited by now, and a broker that is away must not hold up the exit.
        await asyncio.wait([asyncio.ensure_future(stop())], timeout=3)


class Certificates(Protocol):
    """A section of the settings that names the files for TLS."""

    @property
    def ca_file(self) -> str: ...

    @property
    def cert_file(self) -> str: ...

    @property
    def key_file(self) -> str: ...


def tls_context(section: str, settings: Certificates) -> ssl.SSLContext:
    """A client's context from a section's certificate files. A bad file is an error that names its setting."""
    name = "ca_file"
    try:
        context = ssl.create_default_context(cafile=settings.ca_file or None)
        name = f"cert_file or {section}.key_file"
        if settings.cert_file:
            context.load_cert_chain(settings.cert_file, settings.key_file or None, password="")
    except OSError as error:
        raise InputError(f"cannot use {section}.{name}: {error.strerror}", "bad_setting") from None
    return context
