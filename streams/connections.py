"""Clients of Kafka, with TLS and log-in as the settings say, and errors that name what to change."""

import asyncio
import re
import ssl
from collections.abc import AsyncIterator, Awaitable, Callable
from contextlib import asynccontextmanager
from functools import partial
from time import monotonic
from typing import Any, Protocol, TypeVar

from aiokafka import AIOKafkaConsumer, AIOKafkaProducer
from aiokafka.admin import AIOKafkaAdminClient
from aiokafka.errors import ClusterAuthorizationFailedError, KafkaError
from redis.exceptions import RedisError

from mianownik.errors import InputError, MianownikError
from streams.oauth import tokens
from streams.producer import Producer
from streams.remedies import explained
from streams.settings import KafkaSettings
from streams.wire.batches import read_batches_leniently
from streams.wire.calls import abandon, fetch_when_all_is_taken
from streams.wire.client import client_of
from streams.wire.stand_ins import is_noida, pace_empty_fetches

T = TypeVar("T")
_ADDRESS = re.compile(r"(?:[\w.-]+|\[[0-9A-Fa-f:.]+\])(?::(\d{1,5}))?")
_PREFIX = re.compile(r"[A-Za-z0-9._-]{0,200}")
_METADATA_MS = 4000  # how soon a client learns of new partitions, and of a broker that has gone silent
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
        "metadata_max_age_ms": _METADATA_MS,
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
    if settings.sasl == "OAUTHBEARER":
        options["sasl_oauth_token_provider"] = tokens(settings)
    elif settings.token_url:
        raise InputError("kafka.token_url needs kafka.sasl = OAUTHBEARER", "bad_setting")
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
async def kafka_producer(settings: KafkaSettings, connect: bool = True) -> AsyncIterator[Producer]:
    """A producer that compresses, waits for every replica, and does not write twice what it has to send twice."""
    producer = Producer(partial(_start_producer, settings), settings.timeout_seconds)
    try:
        if connect:
            await _reach(producer.open(), settings)
        yield producer
    finally:
        await producer.close()


async def _start_producer(settings: KafkaSettings, idempotent: bool = True) -> AIOKafkaProducer:
    producer = AIOKafkaProducer(
        **kafka_options(settings),
        acks="all",
        enable_idempotence=idempotent,
        compression_type=None if settings.compression == "none" else settings.compression,
        # Messages that share a batch must fit together. One that is larger travels alone.
        max_batch_size=min(_PRODUCER_BATCH_BYTES, settings.message_bytes // 2),
        # aiokafka would measure before compressing, and the broker measures after; see streams.delivery.fits.
        max_request_size=2**31 - 1,
    )
    try:
        await (client := client_of(producer)).bootstrap()
        # When it is killed, noida-db forgets which numbers it has given to producers.
        if not (idempotent and is_noida(client)):
            await asyncio.wait_for(producer.start(), settings.timeout_seconds)
            return producer
    except BaseException:
        await abandon(producer)
        raise
    await abandon(producer)
    return await _start_producer(settings, idempotent=False)


@asynccontextmanager
async def kafka_consumer(
    settings: KafkaSettings, *topics: str, news: asyncio.Event | None = None, **options: Any
) -> AsyncIterator[AIOKafkaConsumer]:
    """A started consumer, in no group unless `options` name one. Set `news` when there is surely something to fetch."""
    read_batches_leniently()
    consumer = AIOKafkaConsumer(*topics, **consumer_options(settings) | options)
    async with _started(consumer, consumer.stop, settings):
        fetch_when_all_is_taken(consumer)
        pace_empty_fetches(consumer, news or asyncio.Event())
        yield consumer


@asynccontextmanager
async def kafka_admin(settings: KafkaSettings) -> AsyncIterator[AIOKafkaAdminClient]:
    """A started client for topics and consumer groups."""
    admin = AIOKafkaAdminClient(**kafka_options(settings))
    async with _started(admin, admin.close, settings):
        yield admin


async def through_changes(call: Callable[[], Awaitable[T]], settings: KafkaSettings) -> T:
    """Repeat a call while a leader or a coordinator is moving, for up to `kafka.timeout_seconds`."""
    deadline = monotonic() + settings.timeout_seconds
    while True:
        try:
            return await call()
        except KafkaError as error:
            if not error.retriable or monotonic() > deadline:
                raise
        await asyncio.sleep(0.2)


@asynccontextmanager
async def _started(owner: Any, stop: Callable[[], Awaitable[None]], settings: KafkaSettings) -> AsyncIterator[None]:
    client = client_of(owner)
    try:
        await _reach(owner.start(), settings)
        yield
    finally:
        # Whatever mattered has been awaited by now, and a broker that is away must not hold up the exit.
        await asyncio.wait([asyncio.ensure_future(stop())], timeout=3)
        await client.close()


async def _reach(start: Awaitable[None], settings: KafkaSettings) -> None:
    try:
        await start
    except ClusterAuthorizationFailedError as error:
        raise explained(error) from None
    except (KafkaError, OSError, ValueError) as error:
        cause = str(error) or "no answer"
        remedy = "Start one with `mianownik up`, or set kafka.bootstrap (MIANOWNIK_KAFKA__BOOTSTRAP)"
        # A broker that wants TLS, a certificate or a log-in often just hangs up.
        if settings.tls or settings.sasl != "none" or cause.endswith("closed"):
            remedy += f"; if it is there, check {_SECURITY_SETTINGS}"
        raise UnreachableError(f"cannot reach Kafka at {settings.bootstrap}: {cause.rstrip('.')}. {remedy}") from error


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
