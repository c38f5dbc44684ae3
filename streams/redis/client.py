"""Clients of Redis, with TLS and log-in as the settings say, and errors that name what to change.

All have the methods of `Redis`. Since one may be a cluster's, no transaction or script may span two hash slots.
"""

from collections.abc import AsyncIterator
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from typing import Any, cast
from urllib.parse import urlsplit

from redis.asyncio import Redis
from redis.asyncio.retry import Retry
from redis.asyncio.sentinel import MasterNotFoundError, Sentinel
from redis.backoff import NoBackoff
from redis.exceptions import AuthenticationError, RedisError, ResponseError

from mianownik.errors import InputError
from streams.connections import UnreachableError, tls_context
from streams.redis.address import Address, parse_address
from streams.redis.cluster import Cluster
from streams.settings import RedisSettings

_CONNECTIONS = 2000  # to one node; the client's own limit is less than a busy dashboard needs
_SENTINEL_SECONDS = 3  # then the next one is asked


class _Followed(Redis):
    """The master that the sentinels name."""

    async def aclose(self, close_connection_pool: bool | None = None) -> None:
        await super().aclose(close_connection_pool)
        await cast(Any, self.connection_pool).sentinel_manager.aclose()


def connect_redis(settings: RedisSettings) -> Redis:
    """A client of one server or of Sentinel's master. It connects when it is first used, and again after an outage."""
    address = parse_address(settings.url)
    options = _options(settings, address)
    if address.master:
        return _followed(settings, address, options)
    if not address.nodes:
        client: Redis = Redis.from_url(settings.url, **options)
        return client
    host, port = address.nodes[0]
    return Redis(host=host, port=port, **options)


def _options(settings: RedisSettings, address: Address) -> dict[str, Any]:
    options: dict[str, Any] = {
        "password": settings.password or None,
        "socket_timeout": settings.timeout_seconds,
        "socket_connect_timeout": settings.timeout_seconds,
        "retry": Retry(NoBackoff(), 1),  # once, for a pooled connection that Redis has closed meanwhile
        "max_connections": _CONNECTIONS,
    }
    if address.tls:
        tls_context("redis", settings)  # a bad file is reported now, not as an outage later
        options["ssl"] = True
        options["ssl_ca_certs"] = settings.ca_file or None
        options["ssl_certfile"] = settings.cert_file or None
        options["ssl_keyfile"] = settings.key_file or None
    elif settings.ca_file or settings.cert_file:
        raise InputError("redis.ca_file and redis.cert_file need a redis.url with rediss://", "bad_setting")
    return options | {"socket_keepalive": True} | address.options if address.nodes else options


def _followed(settings: RedisSettings, address: Address, options: dict[str, Any]) -> Redis:
    theirs = {name: value for name, value in options.items() if name.startswith("ssl")}
    theirs |= dict.fromkeys(("socket_timeout", "socket_connect_timeout"), _SENTINEL_SECONDS)
    user = options.pop("sentinel_username", "default")
    # The user "default" of a sentinel with no password takes any.
    if password := settings.sentinel_password or options["password"]:
        theirs |= {"username": user, "password": password}
    sentinel = Sentinel(address.nodes, sentinel_kwargs=theirs | {"retry": options["retry"]}, **options)
    return cast(Redis, sentinel.master_for(address.master, _Followed))


def redis_address(settings: RedisSettings) -> str:
    """The hosts and ports, with no password."""
    nodes = parse_address(settings.url).nodes
    named = [f"[{host}]:{port}" if ":" in host else f"{host}:{port}" for host, port in nodes]
    return ",".join(named) or urlsplit(settings.url).path


@asynccontextmanager
async def reached_redis(settings: RedisSettings) -> AsyncIterator[Redis]:
    """A client of a Redis that has answered. If that is a node of a cluster, the client is the whole cluster's."""
    address = parse_address(settings.url)
    async with AsyncExitStack() as stack:
        try:
            redis = None
            if address.master or len(address.nodes) <= 1:
                redis = connect_redis(settings)
                stack.push_async_callback(redis.aclose)
                await redis.ping()
            if redis is None or await _is_node(redis):
                await stack.aclose()
                redis = _cluster(settings, address)
                stack.push_async_callback(redis.aclose)
                await redis.exists(settings.prefix)
        except (RedisError, OSError) as error:
            raise UnreachableError(_explained(error, settings, address)) from None
        yield redis


async def _is_node(redis: Any) -> bool:
    with suppress(ResponseError):  # a server that is none says so
        return await redis.execute_command("CLUSTER SLOTS") is not None
    return False


def _cluster(settings: RedisSettings, address: Address) -> Redis:
    options = _options(settings, address)
    if options.pop("db", 0):
        raise InputError("a Redis cluster has only database 0; end redis.url with /0", "bad_setting")
    return cast(Redis, Cluster(address.nodes, **options))


def _explained(error: BaseException, settings: RedisSettings, address: Address) -> str:
    where, said = redis_address(settings), str(error).rstrip(".")
    if isinstance(error, MasterNotFoundError):
        if "AuthenticationError" in said:
            return f"the sentinels at {where} want another password; set redis.sentinel_password"
        if " : " not in said:
            return f"the sentinels at {where} know no live master named {address.master!r}; check redis.url"
        said = "no sentinel answers: " + said.rpartition("): ")[2]  # the rest describes the clients
    elif isinstance(error, AuthenticationError) or "invalid username-password" in said:
        return f"Redis at {where} wants another password; set redis.password (MIANOWNIK_REDIS__PASSWORD)"
    elif "SELECT is not allowed in cluster mode" in said:
        return f"Redis at {where} is a cluster, which has only database 0; end redis.url with /0"
    remedy = "Start one with `mianownik up`, or set redis.url (MIANOWNIK_REDIS__URL)"
    return f"cannot reach Redis at {where}: {said}. {remedy}" + (" and redis.ca_file" if address.tls else "")
