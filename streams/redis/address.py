"""What `redis.url` may say. No error quotes a part of it, since any may be a piece of a password."""

import re
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, unquote, urlsplit

from redis.asyncio.connection import parse_url

from mianownik.errors import InputError

_SCHEMES = ("redis", "rediss", "unix", "redis+sentinel", "rediss+sentinel")
# The client would take any of its arguments after the "?", and fail on first use.
_SECONDS = r"(?=.*[1-9])[0-9]{1,6}(\.[0-9]+)?"
_OPTIONS = {
    "db": "[0-9]{1,9}",
    "username": ".*",
    "password": ".*",
    "client_name": "[!-~]+",
    "socket_timeout": _SECONDS,
    "socket_connect_timeout": _SECONDS,
    "health_check_interval": "[0-9]{1,6}",
}
_TLS_OPTIONS = {"ssl_cert_reqs": "none|optional|required", "ssl_check_hostname": "(?i:true|false)"}
_SENTINEL_OPTIONS = {"sentinel_username": ".+"}
_SENTINEL_FORM = "redis+sentinel://host:port,host:port/master"


class Address(NamedTuple):
    """A URL taken apart. `options` are the client's arguments: the user, the database and what follows the "?"."""

    nodes: list[tuple[str, int]]  # servers or sentinels; none for a socket
    tls: bool
    master: str  # its name at the sentinels, if they are asked
    options: dict[str, Any]


def parse_address(url: str) -> Address:
    try:
        return _parse(url)
    except ValueError:
        wanted = f"redis://host:port/0, rediss://host:port/0 or {_SENTINEL_FORM}; give the password in redis.password"
        raise InputError(f"redis.url must look like {wanted}", "bad_setting") from None


def _parse(url: str) -> Address:
    scheme, _, rest = url.partition("://")
    authority, tail = re.split(r"(?=[/?#])|$", rest, maxsplit=1)
    if scheme not in _SCHEMES or "@" in tail or "#" in tail.rstrip("#"):
        raise ValueError  # with a bare / ? or # in the password, its first half would be taken for the host
    login, at, hosts = authority.rpartition("@")
    path, _, query = tail.rstrip("#").partition("?")
    tls, asks_sentinels, master = scheme.startswith("rediss"), scheme.endswith("+sentinel"), ""
    if asks_sentinels:
        master, _, database = path[1:].partition("/")
        if not master:
            raise InputError(f"redis.url must name the master, as in {_SENTINEL_FORM}", "bad_setting")
        path = "/" + database
    if scheme != "unix" and not re.fullmatch(r"/?|/[0-9]{1,9}/?", path):
        raise InputError("redis.url must end with a database's number, as in redis://host:port/0", "bad_setting")
    _check_options(query, _OPTIONS | (_TLS_OPTIONS if tls else {}) | (_SENTINEL_OPTIONS if asks_sentinels else {}))
    if scheme == "unix":
        return Address([], False, "", dict(parse_url(url)))
    options = dict(parse_url(f"redis://{login}{at}host{path}?{query}"))
    del options["host"]
    nodes = [urlsplit("//" + host) for host in hosts.split(",")]
    if len(nodes) > 1 and not all(node.hostname for node in nodes):
        raise ValueError
    port = 26379 if asks_sentinels else 6379
    return Address([(node.hostname or "localhost", node.port or port) for node in nodes], tls, unquote(master), options)


def _check_options(query: str, allowed: dict[str, str]) -> None:
    for name, value in parse_qsl(query, keep_blank_values=True):
        if name not in allowed:
            raise InputError(f"redis.url has an unknown option; it takes {', '.join(allowed)}", "bad_setting")
        if not re.fullmatch(allowed[name], value):
            raise InputError(f"redis.url has a wrong value of {name}", "bad_setting")
