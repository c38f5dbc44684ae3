"""Clients of Redis, with TLS and log-in as the settings say, and errors that name what to change."""

import re
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from redis.asyncio import Redis
from redis.asyncio.retry import Retry
from redis.backoff import NoBackoff
from redis.exceptions import AuthenticationError, RedisError

from mianownik.errors import InputError
from streams.connections import UnreachableError, tls_context
from streams.settings import RedisSettings

# What a Redis URL may say after its "?". The client would take any of its arguments there, and fail on first use.
_SECONDS = r"(?=.*[1-9])[0-9]{1,6}(\.[0-9]+)?"
_URL_OPTIONS = {
    "db": "[0-9]{1,9}",
    "username": ".*",
    "password": ".*",
    "client_name": "[!-~]+",
    "socket_timeout": _SECONDS,
    "socket_connect_timeout": _SECONDS,
    "health_check_interval": "[0-9]{1,6}",
}
_TLS_URL_OPTIONS = {"ssl_cert_reqs": "none|optional|required", "ssl_check_hostname": "(?i:true|false)"}


def connect_redis(settings: RedisSettings) -> Redis:
    """A client that connects when it is first used, and again after an outage. Values are bytes."""
    options: dict[str, Any] = {}
    if settings.url.startswith("rediss://"):
        tls_context("redis", settings)  # a bad file is reported now, not as an outage later
        options["ssl_ca_certs"] = settings.ca_file or None
        options["ssl_certfile"] = settings.cert_file or None
        options["ssl_keyfile"] = settings.key_file or None
    elif settings.ca_file or settings.cert_file:
        raise InputError("redis.ca_file and redis.cert_file need a redis.url with rediss://", "bad_setting")
    try:
        if "@" in settings.url and "@" not in urlsplit(settings.url).netloc:
            raise ValueError  # a bare / ? or # in the password, whose first half would be taken for the host
        _check_redis_url(settings.url)
        client: Redis = Redis.from_url(
            settings.url,
            password=settings.password or None,
            socket_timeout=settings.timeout_seconds,
            socket_connect_timeout=settings.timeout_seconds,
            socket_keepalive=True,
            retry=Retry(NoBackoff(), 1),  # once, for a pooled connection that Redis has closed meanwhile
            **options,
        )
    except ValueError:
        wanted = "redis://host:port/0 or rediss://host:port/0; give the password in redis.password"
        raise InputError(f"redis.url must look like {wanted}", "bad_setting") from None
    return client


def _check_redis_url(url: str) -> None:
    """No part of the URL is quoted, since any may be a piece of a password."""
    parts = urlsplit(url)
    if parts.fragment or parts.scheme not in ("redis", "rediss", "unix"):
        raise ValueError
    if parts.scheme != "unix" and not re.fullmatch(r"/?|/[0-9]{1,9}/?", parts.path):
        raise InputError("redis.url must end with a database's number, as in redis://host:port/0", "bad_setting")
    allowed = _URL_OPTIONS | (_TLS_URL_OPTIONS if parts.scheme == "rediss" else {})
    for name, value in parse_qsl(parts.query, keep_blank_values=True):
        if name not in allowed:
            raise InputError(f"redis.url has an unknown option; it takes {', '.join(allowed)}", "bad_setting")
        if not re.fullmatch(allowed[name], value):
            raise InputError(f"redis.url has a wrong value of {name}", "bad_setting")


def redis_address(settings: RedisSettings) -> str:
    """The host and port, with no password."""
    where = urlsplit(settings.url)
    return where.netloc.rpartition("@")[2] or where.path


@asynccontextmanager
async def reached_redis(settings: RedisSettings) -> AsyncIterator[Redis]:
    """A client of a Redis that has answered."""
    redis = connect_redis(settings)
    try:
        address = redis_address(settings)
        try:
            await redis.ping()
        except AuthenticationError:
            raise UnreachableError(
                f"Redis at {address} wants another password; set redis.password (MIANOWNIK_REDIS__PASSWORD)"
            ) from None
        except (RedisError, OSError) as error:
            raise UnreachableError(
                f"cannot reach Redis at {address}: {str(error).rstrip('.')}. Start one with `mianownik up`, or set "
                "redis.url (MIANOWNIK_REDIS__URL)"
                + (" and redis.ca_file" if settings.url.startswith("rediss:") else "")
            ) from None
        yield redis
    finally:
        await redis.aclose()
